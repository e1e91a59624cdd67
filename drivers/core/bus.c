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
/* A busy flag that stays set for this long past its due time means a silent chip. */
#define POLL_GRACE_NS	(10 * NSEC_PER_MSEC)

/* A read cannot overtake a posted write, so the pins have changed when it returns. */
static void bus_drain(struct winstar_bus *bus)
{
	gpiod_get_value_cansleep(bus->lines[WINSTAR_LINE_E]);
}

/* The time to count from, for a wait that depends on the last change of the lines */
static __always_inline ktime_t bus_stamp(struct winstar_bus *bus)
{
	if (bus->posted)
		bus_drain(bus);

	return winstar_stamp() - bus->link_ns;
}

/* An idle PCIe link enters a power-saving state, and leaving that would delay the next edge. */
static void bus_wait_awake(struct winstar_bus *bus, ktime_t deadline)
{
	s64 left;

	while ((left = deadline - ktime_get()) > 2 * bus->link_ns && left < WINSTAR_SLEEP_MIN_NS)
		bus_drain(bus);

	if (left > 0)
		winstar_wait_until(deadline);
}

static __always_inline void bus_wait(struct winstar_bus *bus, ktime_t deadline)
{
	if (bus->posted)
		bus_wait_awake(bus, deadline);
	else
		winstar_wait_until(deadline);
}

static __always_inline unsigned long bus_changes(struct winstar_bus *bus, unsigned long mask,
						 unsigned long levels)
{
	return mask & bus->wired & ((levels ^ bus->levels) | bus->stale);
}

static int bus_set_together(struct winstar_bus *bus, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *lines[WINSTAR_LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	for (; mask; mask &= mask - 1) {
		unsigned int line = __ffs(mask);

		values |= (levels >> line & 1) << count;
		lines[count++] = bus->lines[line];
	}

	return gpiod_set_array_value_cansleep(count, lines, NULL, &values);
}

/* Set those lines of @mask that differ, at once where the bank can. */
static __always_inline int bus_drive(struct winstar_bus *bus, unsigned long mask,
				     unsigned long levels)
{
	unsigned long changes = bus_changes(bus, mask, levels);

	if (!changes)
		return 0;

	/* The array form has a cost of its own, but only it has a result on every kernel. */
	if (bus->may_fail || (bus->set_multiple && changes & (changes - 1))) {
		int ret = bus_set_together(bus, changes, levels);

		if (ret)
			return ret;
	} else {
		for (unsigned long left = changes; left; left &= left - 1) {
			unsigned int line = __ffs(left);

			gpiod_set_value_cansleep(bus->lines[line], levels >> line & 1);
		}
	}

	bus->levels = (bus->levels & ~changes) | (levels & changes);
	bus->stale &= ~changes;

	return 0;
}

static int bus_turn_round(struct winstar_bus *bus, bool reading)
{
	bus_wait(bus, bus->hold_until);
	bus->direction = WINSTAR_BUS_MIXED;

	for (int i = 0; i < bus->data_lines; i++) {
		struct gpio_desc *line = bus->lines[WINSTAR_LINE_DATA + i];
		int ret;

		ret = reading ? gpiod_direction_input(line) : gpiod_direction_output(line, 0);
		if (ret)
			return ret;
	}

	bus->levels &= ~DATA_LINES;
	bus->direction = reading ? WINSTAR_BUS_IN : WINSTAR_BUS_OUT;
	return 0;
}

/* Set the lines of @mask between two pulses. The next waits for RS, R/W and CS to set up. */
static int bus_prepare(struct winstar_bus *bus, unsigned long mask, unsigned long levels)
{
	unsigned long changes = bus_changes(bus, mask, levels);
	ktime_t set_up;
	int ret;

	if (!changes)
		return 0;

	bus_wait(bus, bus->hold_until);
	ret = bus_drive(bus, mask, levels);
	if (ret || !(changes & ADDRESS_LINES))
		return ret;

	set_up = bus_stamp(bus) + bus->spec.setup_ns + winstar_edge_ns(&bus->pace);
	for (int e = 0; e < WINSTAR_MAX_ENABLES; e++)
		bus->rise_at[e] = max(bus->rise_at[e], set_up);

	return 0;
}

/*
 * One pulse of E. RS, R/W and CS are timed from its rise and must go first.
 * Data is timed from its fall: where several lines cost one call it is set with
 * either step, and elsewhere while E has to wait anyway.
 *
 * Returns what a read found on the data lines.
 */
static int bus_cycle(struct winstar_bus *bus, unsigned int chips, unsigned long levels)
{
	bool read = levels & BIT(WINSTAR_LINE_RW), rides = bus->may_fail || bus->set_multiple;
	unsigned long data = read ? 0 : DATA_LINES, value = 0;
	unsigned int spare = bus->data_lines - bus->width;
	u32 edge = winstar_edge_ns(&bus->pace);
	/* What is read has to come back through the same wires. */
	u32 pulse = bus->spec.high_ns + (read ? 2 * edge : edge);
	ktime_t ready = 0, start, rose, fell;
	int ret = 0;

	if (spare)
		levels = (levels & ~DATA_LINES) | (levels << spare & DATA_LINES) | bus->low_half;

	for (; chips; chips &= chips - 1) {
		levels |= bus->select[__ffs(chips)];
		/* The status may be read while the chip is busy. */
		if (!read || levels & BIT(WINSTAR_LINE_RS))
			ready = max(ready, bus->ready_at[__ffs(chips)]);
	}

	if (bus->direction != (read ? WINSTAR_BUS_IN : WINSTAR_BUS_OUT))
		ret = bus_turn_round(bus, read);
	if (!ret && bus_changes(bus, ADDRESS_LINES, levels))
		ret = bus_prepare(bus, ADDRESS_LINES | (rides ? data : 0), levels);
	if (ret)
		return ret;

	start = ready;
	if (bus->spec.latches_late && !read) {
		/* Its busy time runs from one fall of E to the next; the edge time cancels. */
		ready -= edge;
		start = ready - pulse - 2 * bus->link_ns;
	}
	for (unsigned int e = levels >> WINSTAR_LINE_E; e; e &= e - 1)
		start = max(start, bus->rise_at[__ffs(e)]);

	if (!rides && start > bus->hold_until)
		ret = bus_prepare(bus, data, levels);
	bus_wait(bus, max(start, bus->hold_until));
	ret = ret ?: bus_drive(bus, ENABLE_LINES | data, levels);
	if (ret)
		return ret;

	rose = bus_stamp(bus);
	bus_wait(bus, max(rose + pulse, ready));
	if (read)
		ret = gpiod_get_array_value_cansleep(bus->data_lines,
						     &bus->lines[WINSTAR_LINE_DATA], NULL, &value);
	ret = bus_drive(bus, ENABLE_LINES, 0) ?: ret;

	fell = bus_stamp(bus);
	bus->fell_at = fell;
	bus->hold_until = fell + bus->spec.hold_ns + edge;
	for (unsigned int e = levels >> WINSTAR_LINE_E; e; e &= e - 1)
		bus->rise_at[__ffs(e)] = max(rose + bus->spec.cycle_ns,
					     fell + bus->spec.low_ns) + edge;

	return ret ?: value >> spare;
}

/* Read a byte, high nibble first, and put R/W low again. */
static int bus_fetch(struct winstar_bus *bus, unsigned int chip, bool rs)
{
	unsigned long address = BIT(WINSTAR_LINE_RW) | (rs ? BIT(WINSTAR_LINE_RS) : 0);
	int byte = bus_cycle(bus, BIT(chip), address);

	if (byte >= 0 && bus->width == 4) {
		int low = bus_cycle(bus, BIT(chip), address);

		byte = low < 0 ? low : byte << 4 | low;
	}

	return bus_prepare(bus, BIT(WINSTAR_LINE_RW), 0) ?: byte;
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
			int status = bus_fetch(bus, chip, false);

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
			winstar_wait_until(now + winstar_busy_ns(&bus->pace) / 4 +
					   ((now - start) >> 1));
		}
	}

	return 0;
}

/* Say that the last cycle keeps @chips busy for @busy_ns. */
void winstar_bus_busy_for(struct winstar_bus *bus, unsigned int chips, u32 busy_ns)
{
	for (; chips; chips &= chips - 1)
		bus->ready_at[__ffs(chips)] = bus->fell_at + winstar_edge_ns(&bus->pace) + busy_ns;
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
	unsigned long address = rs ? BIT(WINSTAR_LINE_RS) : 0;
	int ret;

	/* Encoded selects reach one chip at a time. */
	while (chips) {
		unsigned int batch = bus->broadcast ? chips : BIT(__ffs(chips));

		ret = bus->polled ? bus_poll(bus, batch) : 0;
		if (!ret && bus->width == 4)
			ret = bus_cycle(bus, batch, address | byte >> 4);
		if (!ret)
			ret = bus_cycle(bus, batch, address | (byte & (BIT(bus->width) - 1)));
		if (ret)
			return ret;

		winstar_bus_busy_for(bus, batch, winstar_busy_ns(&bus->pace));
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

	bus_wait(bus, bus->ready_at[chip]);
	ret = bus_fetch(bus, chip, rs);
	if (rs)
		winstar_bus_busy_for(bus, BIT(chip), winstar_busy_ns(&bus->pace));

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
	if (!__ratelimit(&bus->log_limit))
		return;

	if (answers)
		dev_info(bus->dev, "controller %u of %u answers again\n", chip + 1, bus->chips);
	else
		dev_warn(bus->dev, "controller %u of %u does not answer; using timed writes\n",
			 chip + 1, bus->chips);
}
EXPORT_SYMBOL_GPL(winstar_bus_report);

/*
 * An expander that lost its power has made every pin an input, while its driver
 * remembers otherwise. Only a change makes that write the directions again.
 */
static int bus_remind_expander(struct winstar_bus *bus)
{
	struct gpio_desc *line = bus->lines[WINSTAR_LINE_DATA];

	if (!gpiod_cansleep(line) || bus->direction != WINSTAR_BUS_OUT)
		return 0;

	bus_wait(bus, bus->hold_until);
	return gpiod_direction_input(line) ?: gpiod_direction_output(line, 0);
}

/*
 * Assume nothing about the lines or the chips. An error may have left E high,
 * and its fall then keeps them busy for up to @busy_ns.
 */
int winstar_bus_restart(struct winstar_bus *bus, u32 busy_ns)
{
	int ret;

	bus->polled = 0;
	bus->stale = bus->wired;
	ret = bus_drive(bus, ENABLE_LINES, 0);
	bus->fell_at = bus_stamp(bus);
	bus->hold_until = bus->fell_at + max(bus->spec.hold_ns, bus->spec.low_ns) +
			  winstar_edge_ns(&bus->pace);
	if (ret || !bus->may_fail)
		return ret;

	winstar_bus_busy_for(bus, winstar_bus_all(bus), busy_ns);
	return bus_remind_expander(bus);
}
EXPORT_SYMBOL_GPL(winstar_bus_restart);

/* A high line would feed an unpowered module through its protection diodes. */
void winstar_bus_park(struct winstar_bus *bus)
{
	int first = bus->direction == WINSTAR_BUS_OUT ? WINSTAR_LINE_DATA : WINSTAR_LINE_RS;

	bus_wait(bus, bus->hold_until);

	for (int i = first; i < WINSTAR_LINE_E; i++)
		if (i != WINSTAR_LINE_RW)
			gpiod_set_raw_value_cansleep(bus->lines[i], 0);
}
