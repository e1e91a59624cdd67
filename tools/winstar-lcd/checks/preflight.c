// SPDX-License-Identifier: GPL-2.0-only
/* What enable asks of the system before it writes anything. */

#include <stdlib.h>

#include "../boot/board.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"
#include "i2c.h"
#include "owners.h"

/*
 * The nodes whose pins do not count as taken: @bus, and those of the running displays.
 * Whether such a display remains at the next boot is checked in the boot file instead.
 */
static const char **display_nodes(const char *bus)
{
	size_t room = 3;	/* for the bus, its parent and the final NULL */
	const char **nodes;

	for (const struct live *live = live_displays(); live; live = live->next)
		room += 3;
	nodes = allocate(room * sizeof(*nodes));

	for (const struct live *live = live_displays(); live; live = live->next) {
		if (!live->origin.module)
			continue;
		add_once(nodes, live->node);
		add_once(nodes, node_linked(live->node, "backlight"));
		add_once(nodes, bit_banged(live->bus) ? live->bus : NULL);
	}
	/* Behind a multiplexer, it is the parent that has the pins. */
	add_once(nodes, bus);
	add_once(nodes, node_parent(bus));
	return nodes;
}

static void check_pin_owners(const struct params *params, struct note **notes)
{
	const struct live *replaced = find_live(params);
	/* Whether something else keeps this bus on is known from the boot file. */
	const char *old_bus = replaced && replaced->bus ? node_path(replaced->bus) : NULL;
	const char *bus = params->module->family & SHARED_BUS ? params->board->bus(params) : NULL;
	const char **ours = display_nodes(NULL), **ours_and_bus = display_nodes(bus);
	struct owner *owners = NULL;

	for (int id = 0; id < PINS; id++) {
		const struct header_pin *pin = params_header_pin(params, id);
		struct gpio gpio = { pin ? node_labelled(pin->bank) : NULL, pin ? pin->line : 0 };

		if (gpio.controller)
			find_owners(&owners, gpio, params_describe_pin(params, id),
				    params_on_shared_bus(params, id) ? ours_and_bus : ours);
	}

	for (const struct owner *owner = owners; owner; owner = owner->next) {
		const char *has = format("%s has %s", owner->name, owner->pins);

		if (owner->hold == WANTED)
			add_note(notes, CAUTION,
				 format("%s has no driver, and with one would take %s", owner->name,
					owner->pins));
		else if (owner->hold == HELD_BY_PROGRAM)
			add_note(notes, CAUTION, format("%s now; see that it does not start", has));
		else if (!same(owner->name, old_bus))
			add_note(notes, OBJECTION,
				 format("%s; choose other pins, or turn that off", has));
	}
}

void check_system(const struct params *params, struct note **notes)
{
	const char *unsupported = system_unsupported(params->config), *unfit, *remedy;

	if (unsupported) {
		add_note(notes, OBJECTION, unsupported);
		return;
	}
	params->board->check(params, notes);
	check_other_overlays(params, notes);
	if (params->module->family == ST7032 && params_on(params, IGNORE_NAK) &&
	    !bit_banged(params->board->bus(params)))
		add_note(notes, CAUTION,
			 "ignore_nak works only on a bit-banged bus, such as that of wo1602g-i2c-gpio");
	if (!tree_root()) {
		add_note(notes, CAUTION,
			 "with no running system, the board and the pins that it uses itself are not known; run 'winstar-lcd doctor' on it");
		return;
	}

	check_pin_owners(params, notes);
	unfit = kernel_unfit(&remedy);
	if (unfit)
		add_note(notes, CAUTION, format("%s. %s", unfit, remedy));
}

/* We only suggest an address: the backpack may not be wired yet, and another device may answer. */
void propose_address(const struct params *params, bool may_load, struct note **notes)
{
	const char *bus = params->module->family & BACKPACK ? params->board->bus(params) :
								NULL;
	const struct live *replaced = find_live(params);
	const struct i2c_scan *scan;
	const char *others, *old_backpack = NULL;
	long address;
	int count;

	if (!bus || !bus_adapter(bus) || !params->value[ADDR])
		return;
	address = strtol(params->value[ADDR], NULL, 16) % I2C_ADDRESSES;
	/* The backpack that this one replaces does not count as another device. */
	if (replaced && same(replaced->bus, bus) && !same(replaced->client, replaced->node))
		old_backpack = replaced->client;
	scan = scan_bus(bus, EXPANDER, old_backpack, may_load);
	others = scan_list(scan, EXPANDER, ANSWERS, address, &count);

	if (scan->failure)
		add_note(notes, CAUTION, format("the address was not tried: %s", scan->failure));
	else if (scan->answers[address] == ANSWERS)
		return;
	else if (count == 1)
		add_note(notes, CAUTION,
			 format("something answers at %s; if that is the backpack, run '%s %s'",
				others, keep_command(params), format("addr=%s", others)));
	else if (count)
		add_note(notes, CAUTION,
			 format("%s answer; if one is the backpack, run '%s addr=...'", others,
				keep_command(params)));
	else if (scan->answers[address] == TAKEN)
		add_note(notes, CAUTION,
			 format("another device has address %s now", params->value[ADDR]));
}
