// SPDX-License-Identifier: GPL-2.0-only
/* The header's pins that other overlays will take at the next boot, read from their files. */

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "../boot/blob.h"
#include "../boot/board.h"
#include "../boot/config-txt.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"
#include "gpio.h"

/* An AM335x pad is its offset, its bias and its mode. */
#define PAD_CELLS	3

/* The pin groups of every Raspberry Pi's base tree. On an image, we cannot read them from it. */
static const struct {
	const char *devices, *group;
	unsigned int first, last;
} usual_groups[] = {
	{ "i2s i2s_clk_producer i2s_clk_consumer", "i2s_pins", 18, 21 },
	{ "spi0", "spi0_pins", 9, 11 },
	{ "spi0", "spi0_cs_pins", 7, 8 },
	{ "i2c1 i2c_arm", "i2c1_pins", 2, 3 },
};

/* The parameters of a Raspberry Pi's base tree that turn such a device on */
static const struct {
	const char *name, *device;
} switches[] = {
	{ "i2s", "i2s" }, { "spi", "spi0" },
	{ "i2c_arm", "i2c_arm" }, { "i2c1", "i2c1" }, { "i2c", "i2c_arm" },
};

struct overlay {
	struct overlay *next;
	const struct other_overlay *entry;
	struct blob_node *root;
};

/* The take_...() functions mark in @taken those of the display's pins that they come across. */
struct search {
	const struct params *params;
	struct overlay *overlays;
	bool i2c;		/* the device at hand is an I2C bus, which a display can share */
	bool taken[PINS];
};

static void take(struct search *search, const struct header_pin *pin)
{
	for (int id = 0; pin && id < PINS; id++)
		if (params_header_pin(search->params, id) == pin &&
		    !(search->i2c && params_on_shared_bus(search->params, id)))
			search->taken[id] = true;
}

static void take_line(struct search *search, const char *bank, unsigned int line)
{
	if (same(bank, "rp1_gpio"))
		bank = "gpio";
	for (const struct header_pin *pin = search->params->board->pins; pin->name; pin++)
		if (same(pin->bank, bank) && pin->line == line)
			take(search, pin);
}

static void take_running(struct search *search, const struct gpio_use *use)
{
	for (; use; use = use->next)
		take(search, gpio_header_pin(use->gpio));
}

/* The phandle of the node that this one describes: a fragment's target, or else its own */
static uint32_t target_of(const struct blob_node *node)
{
	if (same(node->name, "__overlay__"))
		return blob_cell(blob_property(node->parent, "target"), 0);
	return blob_cell(blob_property(node, "phandle"), 0);
}

/*
 * The last value that any fragment gives to a property of the node @phandle, or NULL.
 * Unless @phandle is a label of the base tree, it is valid only within the overlay @root.
 */
static const struct blob_property *overlaid(const struct search *search,
					    const struct blob_node *root, uint32_t phandle,
					    const char *name)
{
	const struct blob_property *last = NULL;

	for (const struct overlay *o = search->overlays; o && phandle; o = o->next) {
		if (o->root != root && !phandle_label(phandle))
			continue;
		for (const struct blob_node *node = o->root; node; node = node->next)
			if (same(node->name, "__overlay__") && target_of(node) == phandle)
				last = blob_property(node, name) ?: last;
	}
	return last;
}

/* A property of @node once all fragments have been applied */
static const struct blob_property *merged(const struct search *search, const struct blob_node *node,
					  const char *name)
{
	return overlaid(search, node->root, target_of(node), name) ?: blob_property(node, name);
}

/* @pads is one of the properties in pad_lists[], or NULL. Returns false for NULL. */
static bool take_pads(struct search *search, const struct blob_property *pads)
{
	unsigned int line;

	if (!pads)
		return false;
	if (same(pads->name, "brcm,pins")) {
		for (size_t i = 0; i < blob_cells(pads); i++)
			take_line(search, "gpio", blob_cell(pads, i));
	} else if (same(pads->name, "pins")) {
		for (size_t at = 0; at < pads->size; at += strlen(pads->value + at) + 1)
			if (sscanf(pads->value + at, "gpio%u", &line) == 1)
				take_line(search, "gpio", line);
	} else if (search->params->board == &beaglebone) {
		for (size_t i = 0; i < blob_cells(pads); i += PAD_CELLS)
			take(search, beaglebone_pad(blob_cell(pads, i)));
	}
	return true;
}

static const char *const pad_lists[] = { "brcm,pins", "pins", "pinctrl-single,pins" };

/* Returns whether an overlay has given new pins to the base tree's group. */
static bool take_moved_group(struct search *search, const char *label)
{
	bool moved = false;

	for (size_t i = 0; i < ARRAY_SIZE(pad_lists); i++)
		moved |= take_pads(search,
				   overlaid(search, NULL, label_phandle(label), pad_lists[i]));
	return moved;
}

static void take_base_group(struct search *search, const char *label)
{
	if (take_moved_group(search, label))
		return;
	if (node_labelled(label)) {
		take_running(search, group_gpios(node_labelled(label)));
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(usual_groups); i++)
		for (unsigned int n = usual_groups[i].first; n <= usual_groups[i].last; n++)
			if (same(usual_groups[i].group, label))
				take_line(search, "gpio", n);
}

static void take_running_group(struct search *search, const char *group)
{
	bool moved = false;

	for (const struct overlay *o = search->overlays; o; o = o->next) {
		for (const struct blob_node *node = o->root; node; node = node->next) {
			const char *label = phandle_label(target_of(node));

			if (label && same(node_labelled(label), group))
				moved |= take_moved_group(search, label);
		}
	}
	if (group && !moved)
		take_running(search, group_gpios(group));
}

/* Takes the pins that the base tree gives to a device, unless an overlay replaces them. */
static void take_base_device(struct search *search, const char *label)
{
	const char *node = node_labelled(label);
	size_t count;
	const uint32_t *groups = node_cells(node, "pinctrl-0", &count);

	search->i2c = skip_prefix(label, "i2c");
	if (node && !overlaid(search, NULL, label_phandle(label), "cs-gpios"))
		take_running(search, property_gpios(node, "cs-gpios"));
	if (overlaid(search, NULL, label_phandle(label), "pinctrl-0"))
		return;
	for (size_t i = 0; i < count; i++)
		take_running_group(search, node_of_phandle(groups[i]));
	for (size_t i = 0; i < ARRAY_SIZE(usual_groups) && !count; i++)
		if (among(label, usual_groups[i].devices))
			take_base_group(search, usual_groups[i].group);
}

/* A group inside one of the overlay's own devices, such as an expander, has that chip's pins. */
static bool is_in_a_device(const struct blob_node *node)
{
	for (; node && node->parent; node = node->parent)
		if (blob_property(node, "compatible"))
			return true;
	return false;
}

static void take_groups(struct search *search, const struct blob_property *groups)
{
	for (size_t i = 0; i < blob_cells(groups); i++) {
		uint32_t phandle = blob_cell(groups, i);
		const struct blob_node *group = blob_of_phandle(groups->node->root, phandle);

		if (phandle_label(phandle))
			take_base_group(search, phandle_label(phandle));
		if (is_in_a_device(group))
			continue;
		for (const struct blob_node *node = group; node; node = node->next)
			for (size_t list = 0; list < ARRAY_SIZE(pad_lists); list++)
				if (node == group || node->parent == group)
					take_pads(search, merged(search, node, pad_lists[list]));
	}
}

static bool lists_lines(const char *name)
{
	return among(name, "gpio gpios interrupts-extended") || !fnmatch("*-gpios", name, 0) ||
	       !fnmatch("*-gpio", name, 0);
}

static void take_property(struct search *search, const struct blob_property *property)
{
	const struct blob_node *node = property->node;

	if (same(property->name, "pinctrl-0")) {
		take_groups(search, property);
	} else if (same(property->name, "brcm,pins") && phandle_label(target_of(node))) {
		/* It moves a group of the base tree, as audremap does the headphone socket's. */
		take_pads(search, property);
	} else if (same(property->name, "interrupts")) {
		take_line(search,
			  phandle_label(blob_cell(merged(search, node, "interrupt-parent"), 0)),
			  blob_cell(property, 0));
	} else if (same(property->name, "gpios") && blob_property(node, "gpio-hog")) {
		/* A hog is a child of its controller, and so has no phandles. */
		for (size_t i = 0; i < blob_cells(property); i += 2)
			take_line(search, phandle_label(target_of(node->parent)),
				  blob_cell(property, i));
	} else if (lists_lines(property->name)) {
		for (size_t i = 1; i < blob_cells(property); i++)
			take_line(search, phandle_label(blob_cell(property, i - 1)),
				  blob_cell(property, i));
	}
}

static bool is_off(const struct search *search, const struct blob_node *node)
{
	const struct blob_property *status = node ? merged(search, node, "status") : NULL;

	return status && !skip_prefix(status->value, "ok");
}

/* Whether the node is in a fragment that is applied, and nothing turns it off */
static bool is_active(const struct search *search, const struct blob_node *node)
{
	for (; node->parent && !is_off(search, node); node = node->parent)
		if (same(node->name, "__overlay__"))
			return !is_off(search, blob_of_phandle(node->root, target_of(node)));
	return false;
}

static void take_node(struct search *search, const struct blob_node *node)
{
	const struct blob_property *compatible = merged(search, node, "compatible");
	const char *label = phandle_label(target_of(node));

	search->i2c = skip_prefix(label, "i2c") ||
		      (compatible && same(compatible->value, "i2c-gpio"));
	for (const struct blob_property *p = node->properties; p; p = p->next)
		if (merged(search, node, p->name) == p)
			take_property(search, p);
	if (label && blob_property(node, "status"))
		take_base_device(search, label);
}

static void report(struct search *search, const char *name, const struct line *line,
		   struct note **notes)
{
	const char *pins = "";

	for (int id = 0; id < PINS; id++)
		if (search->taken[id])
			pins = format("%s, %s", pins, params_describe_pin(search->params, id));
	memset(search->taken, 0, sizeof(search->taken));
	if (*pins)
		add_note(notes, CLASH,
			 format("%s, on %s, takes%s; choose other pins, or turn that off", name,
				line_place(line), pins + 1));
}

void check_other_overlays(const struct params *params, struct note **notes)
{
	const struct config *config = params->config;
	struct search search = { .params = params };
	struct overlay **link = &search.overlays;

	for (const struct other_overlay *other = config->others; other; other = other->next) {
		if (!other->path)
			continue;
		*link = allocate(sizeof(**link));
		**link = (struct overlay){ NULL, other, dtbo_read(other->path, other->words) };
		link = &(*link)->next;
	}

	for (const struct overlay *o = search.overlays; o; o = o->next) {
		for (const struct blob_node *node = o->root; node; node = node->next)
			if (is_active(&search, node))
				take_node(&search, node);
		report(&search, o->entry->name, o->entry->line, notes);
	}

	for (size_t i = 0; i < ARRAY_SIZE(switches) && config->firmware; i++) {
		const struct statement *on = config_txt_turned_on(config, switches[i].name);

		if (!on || overlaid(&search, NULL, label_phandle(switches[i].device), "status"))
			continue;
		take_base_device(&search, switches[i].device);
		report(&search, format("dtparam=%s", switches[i].name), on->line, notes);
	}
}
