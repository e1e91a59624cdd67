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

/* Bits, so that one row of buses[] can serve several generations */
enum generation { BEFORE_PI_4 = 1, PI_4 = 2, PI_5 = 4, ANY_PI = 7 };

/* On an image the processor is not known, and the first row with the bus's number is used. */
static const struct bus {
	int number;
	enum generation generations;
	int sda;		/* SCL is the next GPIO */
} buses[] = {
	{ 1, ANY_PI, 2 },
	{ 0, BEFORE_PI_4 | PI_4, 0 },
	{ 3, PI_4, 4 },
	{ 4, PI_4, 8 },
	{ 5, PI_4, 12 },
	{ 6, PI_4, 22 },
	{ 0, PI_5, 0 },
	{ 2, PI_5, 4 },
	{ 3, PI_5, 6 },
	/* On the camera connectors, by their older and their newer numbers */
	{ 4, PI_5, NO_PINS },
	{ 6, PI_5, NO_PINS },
	{ 10, ANY_PI, NO_PINS },
	{ 11, PI_5, NO_PINS },
};

static enum generation generation(void)
{
	if (!tree_root())
		return ANY_PI;
	if (node_is(tree_root(), "brcm,bcm2712"))
		return PI_5;
	return node_is(tree_root(), "brcm,bcm2711") ? PI_4 : BEFORE_PI_4;
}

static int bus_number(const struct params *params)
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

/* The parameters of the bus's own overlay, such as dtoverlay=i2c3. NULL if it is not loaded. */
static char *bus_overlay(const struct config *config, int number)
{
	bool in_scope = false;
	char *words = NULL;

	for (const struct statement *s = config->firmware->statements; s; s = s->next) {
		const char *rest = skip_prefix(statement_overlay(s), format("i2c%d", number));

		rest = skip_prefix(rest, "-pi5") ?: rest;
		if (s->applies && statement_overlay(s)) {
			in_scope = rest && strchr(",:", *rest);
			words = in_scope ? format("%s", rest) : words;
		} else if (s->applies && in_scope && statement_dtparam(s)) {
			words = format("%s,%s", words, statement_dtparam(s));
		}
	}
	return words;
}

/* The GPIO of SDA, which a parameter such as pins_12_13 of that overlay may have moved */
static int configured_sda(const struct config *config, const struct bus *bus)
{
	char *words = bus_overlay(config, bus->number), *word;
	int sda = bus->sda;

	while ((word = strsep(&words, ",:"))) {
		const char *value = strchr(word = trim(word), '=');

		if (!value || among(value + 1, ON_WORDS))
			sscanf(word, "pins_%2d", &sda);
	}
	return sda;
}

/* i2c-gpio has sda-gpios and scl-gpios, or both in "gpios". Each is <phandle line flags>. */
static const char *bit_banged_pin(const char *bus, const char *property, size_t index)
{
	bool own = node_has(bus, property);
	size_t count, line = own ? 1 : 3 * index + 1;
	const uint32_t *cells = node_cells(bus, own ? property : "gpios", &count);

	return line < count ? format("%u", cells[line]) : NULL;
}

/* Sets PIN_SDA and PIN_SCL to the GPIOs of the display's bus, if those are known. */
void pi_bus_pins(struct params *params)
{
	const struct bus *bus = params->given[I2C_PATH] ? NULL : find_bus(bus_number(params));
	int sda = bus ? configured_sda(params->config, bus) : NO_PINS;
	const char *node = pi_bus(params);

	if (bit_banged(node)) {
		params->value[PIN_SDA] = bit_banged_pin(node, "sda-gpios", 0);
		params->value[PIN_SCL] = bit_banged_pin(node, "scl-gpios", 1);
	} else if (sda >= 0) {
		params->value[PIN_SDA] = format("%d", sda);
		params->value[PIN_SCL] = format("%d", sda + 1);
	}
}

/* The numbers that i2c_bus can take on the running board, or "" if its tree does not say */
static const char *aliased_buses(void)
{
	const char *list = "";

	for (int number = 0; number <= parameters[I2C_BUS].values.max; number++)
		if (node_at(format("i2c%d", number)))
			list = format("%s%s%d", list, *list ? ", " : "", number);
	return list;
}

/* Before the Pi 5, bus 0 is behind a multiplexer. Our overlay enables the bus, but not that. */
static bool lacks_bus_0_mux(const struct config *config, const struct bus *bus)
{
	return !bus->number && bus->generations != PI_5 && !bus_overlay(config, 0) &&
	       !config_txt_turned_on(config, "i2c_vc") && !config_txt_turned_on(config, "i2c0");
}

/* Whether the next boot has an i2c-gpio bus of this number */
static bool will_be_bit_banged(const struct config *config, int number)
{
	for (const struct other_overlay *other = config->others; other; other = other->next)
		if (same(other->name, "i2c-gpio") && among(format("bus=%d", number), other->words))
			return true;
	return false;
}

/*
 * To the firmware, i2c_bus=N means the device tree's alias i2cN. The owner may give the number
 * that Linux shows for a bus with no such alias, like a multiplexer's channel. That becomes
 * i2c-path=PATH. Any other word is returned as it is.
 */
const char *pi_resolve_bus(const struct config *config, const char *word)
{
	const char *number = in_range(skip_prefix(word, "i2c_bus=") ?: "", 0, INT_MAX);
	const char *name = format("i2c%s", number ?: ""), *node, *path;

	if (!number)
		return word;
	path = format("/i2c@%x", atoi(number));
	if (!bit_banged(node_at(name)) &&
	    (bit_banged(node_at(path)) || will_be_bit_banged(config, atoi(number))))
		return format("i2c-path=%s", path);

	node = device_node(format("%s/sys/bus/i2c/devices/i2c-%s", root, number));
	if (node && !same(node, node_at(name) ?: node_labelled(name)))
		return format("i2c-path=%s", node_path(node));
	if (atoi(number) > parameters[I2C_BUS].values.max)
		errx(EXIT_USAGE, "the running device tree has no I2C bus %s; %s", number,
		     "boot with its overlay, such as dtoverlay=i2c-mux,pca9548, and run this again");
	return word;
}

/* Whether an overlay adds an i2c-gpio bus at this path at the next boot */
static bool will_exist(const struct config *config, const char *path)
{
	const char *digits = skip_prefix(path, "/i2c@");
	long number;

	return digits && parse_number(digits, 16, &number) && will_be_bit_banged(config, number);
}

void pi_check_bus(const struct params *params, struct note **notes)
{
	const char *path = params->given[I2C_PATH];
	int number = bus_number(params);
	const char *aliased = aliased_buses(), *node = pi_bus(params);
	const char *gpio_bus = format("/i2c@%x", number);
	const struct bus *bus = find_bus(number);

	if (path) {
		if (tree_root() && !node_at(path) && !will_exist(params->config, path))
			add_note(notes, OBJECTION, format("this %s has no I2C bus at %s",
							  machine_name(), path));
	} else if (!bit_banged(node) && bit_banged(node_at(gpio_bus))) {
		add_note(notes, node ? CAUTION : OBJECTION,
			 format("the bit-banged bus %d has no alias; name it as i2c-path=%s",
				number, gpio_bus));
	} else if (*aliased && !node_at(format("i2c%d", number))) {
		add_note(notes, OBJECTION, format("this %s has no I2C bus %d; it has %s",
						  machine_name(), number, aliased));
	} else if (!*aliased && !bus) {
		add_note(notes, OBJECTION,
			 format("this %s has no I2C bus %d; the one on GPIO 2 and 3 is bus 1",
				machine_name(), number));
	} else if (bit_banged(node)) {
		return;
	} else if (!bus) {
		/* Before the Pi 5, bus 2 is HDMI's, which the firmware uses too. */
		add_note(notes, number == 2 ? OBJECTION : CAUTION,
			 format("I2C bus %d of this %s is not on the header", number,
				machine_name()));
	} else if (lacks_bus_0_mux(params->config, bus)) {
		add_note(notes, OBJECTION, format("I2C bus 0 is off until %s has the line %s",
						  params->config->file->path, "dtparam=i2c_vc=on"));
	} else if (!tree_root() && bus->generations != ANY_PI && number) {
		add_note(notes, CAUTION,
			 format("a Pi 3 or older has no I2C bus %d; the pins here are a Pi %d's",
				number, bus->generations == PI_5 ? 5 : 4));
	}
}

/* The running tree's node for the display's bus, or NULL */
const char *pi_bus(const struct params *params)
{
	const char *name = format("i2c%d", bus_number(params));

	if (params->given[I2C_PATH])
		return node_at(params->given[I2C_PATH]);
	return node_at(name) ?: node_labelled(name);
}
