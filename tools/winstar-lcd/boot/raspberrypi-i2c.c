// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi's I2C buses, which differ with the processor. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../common/util.h"
#include "board.h"
#include "config-txt.h"
#include "tree.h"

#define NO_PINS	(-1)

enum generation { EARLY = 1, PI_4 = 2, PI_5 = 4, UNKNOWN = 7 };

/* Where the processor is not known, the first row for a number is taken. */
static const struct bus {
	int number;
	enum generation generations;
	int sda;		/* SCL is the next GPIO */
	const char *needs;	/* the line without which it has no pins */
} buses[] = {
	{ 1, UNKNOWN, 2, NULL },
	{ 0, EARLY | PI_4, 0, "dtparam=i2c_vc=on" },
	{ 3, PI_4, 4, NULL },
	{ 4, PI_4, 8, NULL },
	{ 5, PI_4, 12, NULL },
	{ 6, PI_4, 22, NULL },
	{ 0, PI_5, 0, NULL },
	{ 2, PI_5, 4, "dtoverlay=i2c2-pi5" },
	{ 3, PI_5, 6, "dtoverlay=i2c3-pi5" },
	/* On the camera connectors */
	{ 4, PI_5, NO_PINS, NULL },
	{ 6, PI_5, NO_PINS, NULL },
};

static enum generation generation(void)
{
	if (!tree_root())
		return UNKNOWN;
	if (node_is(tree_root(), "brcm,bcm2712"))
		return PI_5;
	return node_is(tree_root(), "brcm,bcm2711") ? PI_4 : EARLY;
}

static int number_of(const struct params *params)
{
	return atoi(params->given[I2C_BUS] ?: "1");
}

static const struct bus *find_bus(int number)
{
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		if (buses[i].number == number && buses[i].generations & generation())
			return &buses[i];
	return NULL;
}

/* What follows the name on the line that loads the bus's own overlay, or NULL. */
static const char *bus_overlay(const struct config *config, int number)
{
	const char *found = NULL;

	for (const struct statement *s = config->firmware->statements; s; s = s->next) {
		const char *rest = skip_prefix(statement_overlay(s), format("i2c%d", number));

		rest = skip_prefix(rest, "-pi5") ?: rest;
		if (s->applies && rest && strchr(",:", *rest))
			found = rest;
	}
	return found;
}

void pi_bus_pins(struct params *params)
{
	const struct bus *bus = find_bus(number_of(params));
	const char *moved;
	int sda;

	if (!bus || params->given[I2C_PATH])
		return;
	moved = strstr(bus_overlay(params->config, bus->number) ?: "", "pins_");
	if (!moved || sscanf(moved, "pins_%2d", &sda) != 1)
		sda = bus->sda;
	if (sda >= 0) {
		params->value[PIN_SDA] = format("%d", sda);
		params->value[PIN_SCL] = format("%d", sda + 1);
	}
}

static bool is_set_up(const struct config *config, const struct bus *bus)
{
	return !bus->needs || bus_overlay(config, bus->number) ||
	       (!bus->number &&
		(config_txt_switch(config, "i2c_vc") || config_txt_switch(config, "i2c0")));
}

void pi_bus_review(const struct params *params, struct note **notes)
{
	const char *path = params->given[I2C_PATH];
	int number = number_of(params);
	const struct bus *bus = find_bus(number);

	if (path) {
		if (tree_root() && !node_at(path))
			add_note(notes, OBJECTION, format("this %s has no I2C bus at %s",
							  machine_name(), path));
	} else if (!bus) {
		add_note(notes, OBJECTION,
			 format("this %s has no I2C bus %d; the one on GPIO 2 and 3 is bus 1",
				machine_name(), number));
	} else if (!is_set_up(params->config, bus)) {
		add_note(notes, OBJECTION, format("I2C bus %d has no pins until %s has the line %s",
						  number, params->config->file->path,
						  bus->needs));
	} else if (!tree_root() && number > 1) {
		add_note(notes, CAUTION,
			 format("a Pi 3 or older has no I2C bus %d; the pins here are a Pi %d's",
				number, bus->generations == PI_5 ? 5 : 4));
	}
}

const char *pi_bus(const struct params *params)
{
	const char *name = format("i2c%d", number_of(params));

	if (params->given[I2C_PATH])
		return node_at(params->given[I2C_PATH]);
	return node_at(name) ?: node_labelled(name);
}
