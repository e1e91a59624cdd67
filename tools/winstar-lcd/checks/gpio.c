// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "../boot/board.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "gpio.h"

/* An entry of gpio-ranges, which maps @count GPIO lines to the pads of a pin controller */
static struct range {
	struct range *next;
	struct gpio line, pad;
	unsigned int count;
} *ranges;

bool same_gpio(struct gpio a, struct gpio b)
{
	return a.line == b.line && same(a.controller, b.controller);
}

static const struct range *all_ranges(void)
{
	static bool known;

	for (char **node = tree_nodes(); !known && *node; node++) {
		size_t count;
		const uint32_t *cells = node_cells(*node, "gpio-ranges", &count);

		for (size_t i = 0; i + 4 <= count; i += 4) {
			struct range *range = allocate(sizeof(*range));

			*range = (struct range){ ranges, { *node, cells[i + 1] },
						 { node_of_phandle(cells[i]), cells[i + 2] },
						 cells[i + 3] };
			ranges = range;
		}
	}
	known = true;
	return ranges;
}

/* A line's pad, or a pad's line. Without a range, the two are the same. */
static struct gpio translate(struct gpio gpio, bool to_pad)
{
	for (const struct range *range = all_ranges(); range; range = range->next) {
		struct gpio from = to_pad ? range->line : range->pad;
		struct gpio to = to_pad ? range->pad : range->line;

		if (same(gpio.controller, from.controller) && gpio.line - from.line < range->count)
			return (struct gpio){ to.controller, to.line + gpio.line - from.line };
	}
	return gpio;
}

struct gpio gpio_pad(struct gpio gpio)
{
	return translate(gpio, true);
}

static void add_use(struct gpio_use **link, struct gpio gpio, const char *node,
		    const char *property)
{
	for (; *link; link = &(*link)->next)
		if (!property && same_gpio((*link)->gpio, gpio))
			return;
	*link = allocate(sizeof(**link));
	**link = (struct gpio_use){ NULL, gpio, node, property };
}

static void add_lines(struct gpio_use **uses, const char *node, const char *property)
{
	/* A hog is a child of its controller, and so has no phandles. */
	bool hog = node_has(node, "gpio-hog");
	size_t count, i = 0;
	const uint32_t *cells = node_cells(node, property, &count);

	while (i < count) {
		const char *controller = hog ? node_parent(node) : node_of_phandle(cells[i++]);
		long size = node_number(controller, "#gpio-cells", 0);

		/* A phandle of 0 is a gap in the list. */
		if (!controller)
			continue;
		if (size < 1 || (size_t)size > count - i)
			return;
		add_use(uses, (struct gpio){ controller, cells[i] }, node, property);
		i += size;
	}
}

/* Adds the pads of a pinctrl group. A Pi, a BeagleBone and a Pi 5 each list them differently. */
static void add_pads(struct gpio_use **uses, const char *node, const char *group)
{
	struct gpio pad = { node_with_compatible(group), 0 };
	size_t stride = 1 + (node_number(pad.controller, "#pinctrl-cells", 1) & 0xff), count;
	const uint32_t *cells = node_cells(group, "brcm,pins", &count);

	/* A pin controller's own groups are boot defaults, which any driver may override. */
	if (!pad.controller || same(pad.controller, node))
		return;

	for (size_t i = 0; i < count; i++) {
		pad.line = cells[i];
		add_use(uses, translate(pad, false), node, NULL);
	}

	cells = node_cells(group, "pinctrl-single,pins", &count);
	for (size_t i = 0; i < count; i += stride) {
		pad.line = cells[i] / sizeof(uint32_t);
		add_use(uses, translate(pad, false), node, NULL);
	}

	for (const char **name = node_strings(group, "pins"); *name; name++)
		if (sscanf(*name, "gpio%u", &pad.line) == 1)
			add_use(uses, translate(pad, false), node, NULL);

	for (char **child = find_paths(group, "*/name"); *child; child++)
		add_pads(uses, node, node_parent(*child));
}

struct gpio_use *property_gpios(const char *node, const char *property)
{
	struct gpio_use *uses = NULL;

	add_lines(&uses, node, property);
	return uses;
}

struct gpio_use *node_gpios(const char *node)
{
	struct gpio_use *uses = NULL;
	size_t count;
	const uint32_t *groups = node_cells(node, "pinctrl-0", &count);

	/* These two hold names and paths, some of which look like such properties. */
	if (skip_prefix(node_name(node), "__") || same(node_name(node), "aliases"))
		return NULL;

	for (char **path = find_paths(node, "*gpio*"); *path; path++) {
		const char *name = node_name(*path), *dash = strrchr(name, '-');
		const char *kind = dash ? dash + 1 : name;

		if ((same(kind, "gpios") || same(kind, "gpio")) && !strstr(name, "nr-gpio"))
			add_lines(&uses, node, name);
	}
	for (size_t i = 0; i < count; i++)
		if (node_of_phandle(groups[i]))
			add_pads(&uses, node, node_of_phandle(groups[i]));
	return uses;
}

struct gpio_use *group_gpios(const char *group)
{
	struct gpio_use *uses = NULL;

	add_pads(&uses, NULL, group);
	return uses;
}

/* NULL if it is not on the board's header */
const struct header_pin *gpio_header_pin(struct gpio gpio)
{
	const struct board *board = node_labelled("gpio") ? &raspberrypi : &beaglebone;

	for (const struct header_pin *pin = board->pins; pin->name; pin++)
		if (same_gpio(gpio, (struct gpio){ node_labelled(pin->bank), pin->line }))
			return pin;
	return NULL;
}

const char *describe_gpio(struct gpio gpio, const char *use)
{
	const struct header_pin *pin = gpio_header_pin(gpio);

	if (pin)
		return describe_pin(pin, use);
	return format("GPIO %u of %s (%s)", gpio.line, node_name(gpio.controller), use);
}
