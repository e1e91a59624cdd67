// SPDX-License-Identifier: GPL-2.0-only
/* What enable asks of the system before it writes anything. */

#include <stdlib.h>
#include <strings.h>

#include "../boot/board.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "../settings/saved.h"
#include "checks.h"
#include "i2c.h"
#include "owners.h"

static void append(const char **nodes, const char *node)
{
	while (*nodes)
		nodes++;
	*nodes = node;
}

/*
 * The nodes that came from a display's overlay, ours or the stock one. The boot
 * file, not the running system, says which of those the next boot will have.
 */
static const char **display_nodes(const char *bus)
{
	size_t room = 3;
	const char **nodes;

	for (const struct live *live = live_displays(); live; live = live->next)
		room += 3;
	nodes = allocate(room * sizeof(*nodes));

	for (const struct live *live = live_displays(); live; live = live->next) {
		if (!live->origin.module)
			continue;
		append(nodes, live->node);
		append(nodes, node_linked(live->node, "backlight"));
		append(nodes, bit_banged(live->bus) ? live->bus : NULL);
	}
	/* Behind a multiplexer, it is the parent that has the pins. */
	append(nodes, bus);
	append(nodes, node_parent(bus));
	return nodes;
}

static void check_pin_owners(const struct settings *settings, struct remark **remarks)
{
	const struct live *replaced = find_live(settings);
	const char *old_bus = replaced && replaced->bus ? node_path(replaced->bus) : NULL;
	struct owner *owners = NULL;

	for (int id = 0; id < PINS; id++) {
		const struct header_pin *pin = settings_header_pin(settings, id);
		struct gpio gpio = { pin ? node_labelled(pin->bank) : NULL, pin ? pin->line : 0 };
		bool shared = settings_on_shared_bus(settings, id);

		if (gpio.controller)
			find_owners(&owners, gpio,
				    format("%s (%s)", gpio_name(gpio), parameters[id].name),
				    display_nodes(shared ? settings->board->bus(settings) : NULL));
	}

	for (const struct owner *owner = owners; owner; owner = owner->next) {
		const char *has = format("%s has %s", owner->name, owner->pins);

		if (owner->hold == WANTED)
			remark(remarks, CAUTION,
			       format("%s has no driver, and with one would take %s", owner->name,
				      owner->pins));
		else if (owner->hold == HELD_BY_PROGRAM)
			remark(remarks, CAUTION, format("%s now; see that it does not start", has));
		else if (same(owner->name, old_bus))
			remark(remarks, CAUTION,
			       format("%s for the old display; see that nothing else turns it on",
				      has));
		else
			remark(remarks, OBJECTION,
			       format("%s; choose other pins, or turn that off", has));
	}
}

/* What is saved is applied after the overlay. */
static void check_overrides(const struct settings *settings, struct remark **remarks)
{
	static const enum parameter_id shared[] = { ROM, BUSY_US, EDGE_NS };

	for (size_t i = 0; i < ARRAY_SIZE(shared); i++) {
		const char *name = parameters[shared[i]].name, *value = settings->given[shared[i]];
		const struct saved_line *line = !value ? NULL :
			saved_find(saved_read(format("%s" SAVED_PATH, root)),
				   settings_node(settings), name);

		if (line && strcasecmp(line->value, value))
			remark(remarks, CAUTION,
			       format("line %d of " SAVED_PATH " overrides %s=%s; delete it",
				      line->number, name, value));
	}
}

void check_system(const struct settings *settings, struct remark **remarks)
{
	const char *unsupported = system_unsupported(settings->config), *unfit, *remedy;

	if (unsupported) {
		remark(remarks, OBJECTION, unsupported);
		return;
	}
	settings->board->review(settings, remarks);
	check_overrides(settings, remarks);
	if (settings->module->family == ST7032 && settings_on(settings, IGNORE_NAK) &&
	    !bit_banged(settings->board->bus(settings)))
		remark(remarks, CAUTION,
		       "ignore_nak works only on a bit-banged bus, such as that of wo1602g-i2c-gpio");
	if (!tree_root()) {
		remark(remarks, CAUTION,
		       "with no running system, the board and its pins' other users are not known; run 'winstar-lcd doctor' on it");
		return;
	}

	check_pin_owners(settings, remarks);
	unfit = kernel_unfit(&remedy);
	if (unfit)
		remark(remarks, CAUTION, format("%s. %s", unfit, remedy));
}

/* Only proposed: what answers may be another device, with the backpack not yet wired. */
void propose_address(const struct settings *settings, bool may_load, struct remark **remarks)
{
	const char *bus = settings->module->family & BACKPACK ? settings->board->bus(settings) :
								NULL;
	const struct live *replaced = find_live(settings);
	const struct survey *survey;
	const char *others;
	long address;
	int count;

	if (!bus || !bus_adapter(bus) || !settings->value[ADDR])
		return;
	address = strtol(settings->value[ADDR], NULL, 16) % I2C_ADDRESSES;
	survey = survey_bus(bus, EXPANDER, replaced && same(replaced->bus, bus) &&
			    !same(replaced->client, replaced->node) ? replaced->client : NULL,
			    may_load);
	others = survey_list(survey, EXPANDER, ANSWERS, address, &count);

	if (survey->failure)
		remark(remarks, CAUTION, format("the address was not tried: %s", survey->failure));
	else if (survey->answers[address] == ANSWERS)
		return;
	else if (count == 1)
		remark(remarks, CAUTION,
		       format("something answers at %s; if that is the backpack, run '%s addr=%s'",
			      others, keep_command(settings), others));
	else if (count)
		remark(remarks, CAUTION,
		       format("%s answer; if one is the backpack, run '%s addr=...'", others,
			      keep_command(settings)));
	else if (survey->answers[address] == TAKEN)
		remark(remarks, CAUTION,
		       format("another device has address %s now", settings->value[ADDR]));
}
