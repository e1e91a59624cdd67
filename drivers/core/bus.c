// SPDX-License-Identifier: GPL-2.0-only
/* Write and read cycles on the 6800 bus. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "bus.h"
#include "clock.h"

#define DATA_LINES	GENMASK(WINSTAR_LINE_RS - 1, WINSTAR_LINE_DATA)
#define ADDRESS_LINES	GENMASK(WINSTAR_LINE_E - 1, WINSTAR_LINE_RS)
#define ENABLE_LINES	GENMASK(WINSTAR_LINES - 1, WINSTAR_LINE_E)

#define STATUS_BUSY	BIT(7)
/* How long past its due time a busy flag is believed */
#define POLL_GRACE_NS	(10 * NSEC_PER_MSEC)

static unsigned long bus_changes(struct winstar_bus *bus, unsigned long mask,
				 unsigned long levels)
{
	return mask & bus->wired & ((levels ^ bus->levels) | bus->stale);
}

/* Set those lines of @mask that differ, in one call: on an expander, one transfer. */
static int bus_drive(struct winstar_bus *bus, unsigned long mask, unsigned long levels)
{
	unsigned long changes = bus_changes(bus, mask, levels), values = 0;
	struct gpio_desc *lines[WINSTAR_LINES];
	unsigned int count = 0;
	int ret;

	if (!changes)
		return 0;

	for (unsigned long left = changes; left; left &= left - 1) {
		unsigned int line = __ffs(left);

		values |= (levels >> line & 1) << count;
		lines[count++] = bus->lines[line];
	}

	ret = gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	if (ret)
		return ret;

	bus->levels = (bus->levels & ~changes) | (levels & changes);
	bus->stale &= ~changes;

	/* A read cannot overtake the write, so the pin has changed when it returns. */
	if (bus->posted)
		gpiod_get_value_cansleep(lines[0]);

	return 0;
}

static int bus_turn_round(struct winstar_bus *bus, bool reading)
{
	winstar_wait_until(bus->hold_until);

	for (int i = 0; i < bus->width; i++) {
		struct gpio_desc *line = bus->lines[WINSTAR_LINE_DATA + i];
		int ret;

		ret = reading ? gpiod_direction_input(line) : gpiod_direction_output(line, 0);
		if (ret)
			return ret;
	}

	bus->levels &= ~DATA_LINES;
	bus->reading = reading;
	return 0;
}

/*
 * One pulse of E. RS, R/W and CS are timed from its rise and must go first.
 * Data is timed from its fall, so it may ride along with either step.
 *
 * Returns what a read found on the data lines.
 */
static int bus_cycle(struct winstar_bus *bus, unsigned int chips, unsigned long levels)
{
	bool read = levels & BIT(WINSTAR_LINE_RW);
	unsigned long data = read ? 0 : DATA_LINES, value = 0;
	ktime_t start = bus->hold_until, rose, fell;
	int ret;

	for (int chip = 0; chip < bus->chips; chip++) {
		if (chips & BIT(chip)) {
			levels |= bus->select[chip];
			/* The status may be read while the chip is busy. */
			if (!read || levels & BIT(WINSTAR_LINE_RS))
				start = max(start, bus->ready_at[chip]);
		}
	}
	for (int e = 0; e < WINSTAR_MAX_ENABLES; e++)
		if (levels & BIT(WINSTAR_LINE_E + e))
			start = max(start, bus->rise_at[e]);

	if (bus->reading != read) {
		ret = bus_turn_round(bus, read);
		if (ret)
			return ret;
	}

	if (bus_changes(bus, ADDRESS_LINES, levels)) {
		winstar_wait_until(bus->hold_until);
		ret = bus_drive(bus, ADDRESS_LINES | data, levels);
		if (ret)
			return ret;
		start = max(start, winstar_stamp() + bus->spec.setup_ns);
	}

	winstar_wait_until(start);
	ret = bus_drive(bus, ENABLE_LINES | data, levels);
	if (ret)
		return ret;

	rose = winstar_stamp();
	winstar_wait_until(rose + bus->spec.high_ns);
	if (read)
		ret = gpiod_get_array_value_cansleep(bus->width, &bus->lines[WINSTAR_LINE_DATA],
						     NULL, &value);
	ret = bus_drive(bus, ENABLE_LINES, 0) ?: ret;

	fell = winstar_stamp();
	bus->hold_until = fell + bus->spec.hold_ns;
	for (int e = 0; e < WINSTAR_MAX_ENABLES; e++)
		if (levels & BIT(WINSTAR_LINE_E + e))
			bus->rise_at[e] = max(rose + bus->spec.cycle_ns, fell + bus->spec.low_ns);

	return ret ?: value;
}

/* One byte either way, high nibble first; R/W is low again afterwards. */
static int bus_transfer(struct winstar_bus *bus, unsigned int chips,
			unsigned long address, u8 byte)
{
	int ret = 0, result = 0;

	for (int shift = 8 - bus->width; shift >= 0 && ret >= 0; shift -= bus->width) {
		ret = bus_cycle(bus, chips, address | (byte >> shift & (BIT(bus->width) - 1)));
		result |= (ret & 0xff) << shift;
	}

	if (address & BIT(WINSTAR_LINE_RW)) {
		winstar_wait_until(bus->hold_until);
		ret = bus_drive(bus, BIT(WINSTAR_LINE_RW), 0) ?: ret;
	}

	return ret < 0 ? ret : result;
}

/* Wait on the busy flag of those @chips that have one worth reading. */
static int bus_poll(struct winstar_bus *bus, unsigned int chips)
{
	for (unsigned int left = chips & bus->polled; left; left &= left - 1) {
		unsigned int chip = __ffs(left);
		ktime_t start = ktime_get();
		ktime_t limit = max(start, bus->ready_at[chip]) + POLL_GRACE_NS;

		for (;;) {
			ktime_t now = ktime_get();
			int status = bus_transfer(bus, BIT(chip), BIT(WINSTAR_LINE_RW), 0);

			if (status < 0)
				return status;
			if (!(status & STATUS_BUSY)) {
				bus->ready_at[chip] = winstar_stamp() + bus->spec.settle_ns;
				break;
			}
			if (now > limit) {
				winstar_bus_report(bus, chip, false);
				break;
			}
			/* Back off, so that a long wait is slept through. */
			winstar_wait_until(now + bus->spec.busy_ns / 4 + ((now - start) >> 1));
		}
	}

	return 0;
}

/* Say that the last cycle keeps @chips busy for @busy_ns. */
void winstar_bus_busy_for(struct winstar_bus *bus, unsigned int chips, u32 busy_ns)
{
	ktime_t fell = bus->hold_until - bus->spec.hold_ns;

	for (int chip = 0; chip < bus->chips; chip++)
		if (chips & BIT(chip))
			bus->ready_at[chip] = fell + busy_ns;
}
EXPORT_SYMBOL_GPL(winstar_bus_busy_for);

/* A single instruction cycle, whatever the width: half a byte on four lines. */
int winstar_bus_strobe(struct winstar_bus *bus, unsigned int chips, u8 value, u32 busy_ns)
{
	int ret = bus_cycle(bus, chips, value);

	winstar_bus_busy_for(bus, chips, busy_ns);
	return ret;
}
EXPORT_SYMBOL_GPL(winstar_bus_strobe);

int winstar_bus_write(struct winstar_bus *bus, unsigned int chips, bool rs, u8 byte)
{
	int ret;

	/* Encoded selects reach one chip at a time. */
	while (chips) {
		unsigned int batch = bus->broadcast ? chips : BIT(__ffs(chips));

		ret = bus_poll(bus, batch) ?:
		      bus_transfer(bus, batch, rs ? BIT(WINSTAR_LINE_RS) : 0, byte);
		if (ret)
			return ret;

		winstar_bus_busy_for(bus, batch, bus->spec.busy_ns);
		chips &= ~batch;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(winstar_bus_write);

/**
 * winstar_bus_read() - read the status or a byte of RAM, once the chip is ready
 * @bus: the bus
 * @chip: its index
 * @rs: read RAM
 *
 * Return: the byte, -ENODATA if the chip cannot be read, or the bus's error.
 */
int winstar_bus_read(struct winstar_bus *bus, unsigned int chip, bool rs)
{
	int ret = bus_poll(bus, BIT(chip));

	if (ret)
		return ret;
	if (!(bus->polled & BIT(chip)))
		return -ENODATA;

	winstar_wait_until(bus->ready_at[chip]);
	ret = bus_transfer(bus, BIT(chip),
			   BIT(WINSTAR_LINE_RW) | (rs ? BIT(WINSTAR_LINE_RS) : 0), 0);
	if (rs)
		winstar_bus_busy_for(bus, BIT(chip), bus->spec.busy_ns);

	return ret;
}
EXPORT_SYMBOL_GPL(winstar_bus_read);

/* From here on the busy flags are valid. Without read-back this does nothing. */
void winstar_bus_start_polling(struct winstar_bus *bus)
{
	bus->polled = bus->read_back ? winstar_bus_all(bus) : 0;
}
EXPORT_SYMBOL_GPL(winstar_bus_start_polling);

/* A chip that does not answer gets timed writes. Only changes are logged. */
void winstar_bus_report(struct winstar_bus *bus, unsigned int chip, bool answers)
{
	bool answered = !(bus->silent & BIT(chip));

	if (!answers)
		bus->polled &= ~BIT(chip);
	if (answers == answered)
		return;

	bus->silent ^= BIT(chip);
	if (answers)
		dev_info(bus->dev, "controller %u of %u answers again\n", chip + 1, bus->chips);
	else
		dev_warn(bus->dev, "controller %u of %u does not answer; using timed writes\n",
			 chip + 1, bus->chips);
}
EXPORT_SYMBOL_GPL(winstar_bus_report);

/* Assume nothing about the lines or the chips; an error may have left E high. */
int winstar_bus_restart(struct winstar_bus *bus)
{
	int ret;

	bus->polled = 0;
	bus->stale = bus->wired;
	ret = bus_drive(bus, ENABLE_LINES, 0);
	bus->hold_until = winstar_stamp() + max(bus->spec.hold_ns, bus->spec.low_ns);

	return ret;
}
EXPORT_SYMBOL_GPL(winstar_bus_restart);

/* A high line would feed an unpowered module through its protection diodes. */
void winstar_bus_park(struct winstar_bus *bus)
{
	winstar_wait_until(bus->hold_until);

	for (int i = bus->reading ? WINSTAR_LINE_RS : 0; i < WINSTAR_LINE_E; i++)
		if (i != WINSTAR_LINE_RW)
			gpiod_set_raw_value_cansleep(bus->lines[i], 0);
}
