// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../util.h"
#include "board.h"
#include "tree.h"

const struct board *find_board(const char **path)
{
	static const struct board *const boards[] = { &raspberrypi, &beaglebone };

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		*path = boards[i]->locate();
		if (*path)
			return boards[i];
	}
	return NULL;
}

const struct header_pin *find_pin(const struct board *board, const char *name)
{
	char *spelled = format("%s", name);

	/* P8.7 and P8_7 are P8_07. */
	if (strlen(name) > 3 && strchr("._", name[2]))
		spelled = format("%.2s_%s%s", name, name[4] ? "" : "0", name + 3);

	for (const struct header_pin *pin = board->pins; pin->name; pin++)
		if (!strcasecmp(spelled, pin->name) || !strcasecmp(name, pin->gpio))
			return pin;
	return NULL;
}

/* As the board's owner knows it. */
const char *gpio_name(struct gpio gpio)
{
	if (same(gpio.controller, node_labelled("gpio")))
		return format("GPIO %u", gpio.line);
	for (const struct header_pin *pin = beaglebone.pins; pin->name; pin++)
		if (same_gpio(gpio, (struct gpio){ node_labelled(pin->bank), pin->line }))
			return pin->name;
	return format("GPIO %u of %s", gpio.line, node_name(gpio.controller));
}

struct entry *new_entry(const struct board *board, const struct module *module, struct line *line)
{
	struct entry *entry = allocate(sizeof(*entry));

	entry->line = line;
	entry->name = module->name;
	entry->settings.board = board;
	entry->settings.module = module;
	return entry;
}

char *read_installed(const char *name, size_t *size)
{
	char *path = format("%s" DATADIR "/%s", root, name);
	char *data = read_file(path, size);

	if (!data)
		err(EXIT_FAILURE, "winstar-lcd is not fully installed: %s", path);
	return data;
}
