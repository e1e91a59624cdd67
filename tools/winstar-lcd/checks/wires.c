// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of the pins and the I2C bus between the processor and a display. */

#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"
#include "i2c.h"
#include "owners.h"

static void find_other_owners(struct owner **owners, const char *node)
{
	const char *const ours[] = { node, NULL };

	for (const struct gpio_use *use = node ? node_gpios(node) : NULL; use; use = use->next)
		find_owners(owners, use->gpio,
			    describe_gpio(use->gpio, use->property ?: node_name(node)), ours);
}

bool check_owners(const struct live *live)
{
	struct owner *owners = NULL;
	bool free = true;

	find_other_owners(&owners, live->node);
	find_other_owners(&owners, live->bus);
	find_other_owners(&owners, node_linked(live->node, "backlight"));

	for (const struct owner *owner = owners; owner; owner = owner->next) {
		if (owner->hold == WANTED) {
			note(format("%s: %s has no driver, and with one would take %s.", live->name,
				    owner->name, owner->pins));
			continue;
		}
		fault(format("%s: %s has taken %s.", live->name, owner->name, owner->pins),
		      format("Turn that off. Or move the wires, %s.",
			     change_advice(live, "pin_NAME=PIN...")));
		free = false;
	}
	return free;
}

void check_pads(const struct live *live)
{
	bool reads = node_has(live->node, "winstar,read-back");

	for (const struct gpio_use *use = node_gpios(live->node); use; use = use->next) {
		const char *function = pad_function(use->gpio, !reads);

		if (use->property && function)
			fault(format("%s: something has made %s %s.", live->name,
				     describe_gpio(use->gpio, use->property), function),
			      "Stop the program or overlay that sets this pin up, and reboot.");
	}
}

static const char *bit_banging_advice(const struct live *live)
{
	struct live moved = *live;

	if (!live->origin.module)
		return "put it on a bit-banged bus, as wo1602g-i2c-gpio does";
	moved.origin.module = find_module("wo1602g-i2c-gpio");
	return change_advice(&moved, NULL);
}

static const char *wiring_advice(const struct live *live, enum i2c_chip chip)
{
	if (chip == EXPANDER)
		return "Check the backpack's supply, SDA and SCL.";
	if (live->panel->family == AIP31068)
		return "Check VCC, SDA and SCL. A read, as by i2cdetect, hangs it: cut its power.";
	if (bit_banged(live->bus))
		return "Check VDD, RST, SDA and SCL, and that both have a pull-up.";
	return format("Check VDD, RST, SDA and SCL. With pull-ups under 10k, %s.",
		      bit_banging_advice(live));
}

static void report_silence(const struct live *live, const struct i2c_scan *scan,
			   enum i2c_chip chip, long address)
{
	const char *finding = format("%s: nothing answers at 0x%02lx", live->name, address);
	int count, skipped;
	const char *others = scan_list(scan, chip, ANSWERS, address, &count);
	const char *unasked = scan_list(scan, chip, NOT_ASKED, address, &skipped);

	if (count)
		fault(format("%s; something does at %s.", finding, others),
		      format("If that is the display, %s.",
			     change_advice(live, format("addr=%s", count > 1 ? "..." : others))));
	else if (scan->failure)
		fault(format("%s (no acknowledge). Other addresses were not tried: %s.", finding,
			     scan->failure), wiring_advice(live, chip));
	else if (skipped)
		fault(format("%s (no acknowledge). Not tried, as a read can hang a display: %s.",
			     finding, unasked), wiring_advice(live, chip));
	else
		fault(format("%s (no acknowledge), nor at its other addresses.", finding),
		      wiring_advice(live, chip));
}

bool check_bus(const struct live *live)
{
	if (!live->client || bus_adapter(live->bus))
		return true;

	fault(format("%s: its bus, %s, is not running.", live->name, node_name(live->bus)),
	      bit_banged(live->bus) ? "Run 'sudo modprobe i2c-gpio', and read what it says." :
	      format("Turn that bus on. Or move the wires, %s.", change_advice(live, "i2c_bus=N")));
	return false;
}

/* @driver_failed: the driver has reported a missing acknowledge or a bad status. */
bool check_i2c(const struct live *live, bool driver_failed)
{
	enum i2c_chip chip = same(live->client, live->node) ? NATIVE_CONTROLLER : EXPANDER;
	long address = node_number(live->client, "reg", 0) & (I2C_ADDRESSES - 1);
	bool ignores_nak = node_has(live->node, "winstar,ignore-nak");
	const struct i2c_scan *scan;

	if (ignores_nak && !bit_banged(live->bus))
		note(format("%s: ignore_nak works only on a bit-banged bus; to have it, %s.",
			    live->name, bit_banging_advice(live)));
	/* No probe is needed: the driver checks each acknowledge, or ignore_nak is on. */
	if (chip == NATIVE_CONTROLLER && !driver_failed &&
	    (display_of(live) || (ignores_nak && bit_banged(live->bus))))
		return true;

	scan = scan_bus(live->bus, chip, live->client, true);
	if (scan->answers[address] == ANSWERS)
		return true;
	if (scan->answers[address] == TAKEN) {
		fault(format("%s: another device has address 0x%02lx.", live->name, address),
		      format("Give one of them another address; for the display, %s.",
			     change_advice(live, "addr=...")));
		return false;
	}
	if (scan->answers[address] == NOT_ASKED && !driver_failed) {
		if (scan->failure)
			note(format("%s: its address was not tried: %s.", live->name,
				    scan->failure));
		return true;
	}
	report_silence(live, scan, chip, address);
	return false;
}
