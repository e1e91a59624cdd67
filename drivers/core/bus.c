// SPDX-License-Identifier: GPL-2.0-only
/* Write and read cycles on the 6800 bus. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "bus.h"
#include "clock.h"
#include "lcd.h"

#define DATA_LINES	GENMASK(WINSTAR_LINE_RS - 1, WINSTAR_LINE_DATA)
#define ADDRESS_LINES	GENMASK(WINSTAR_LINE_E - 1, WINSTAR_LINE_RS)
#define ENABLE_LINES	GENMASK(WINSTAR_LINES - 1, WINSTAR_LINE_E)

#define STATUS_BUSY	BIT(7)
/* A chip whose busy flag stays set for this much longer than it should is taken as missing. */
#define POLL_GRACE_NS	(10 * NSEC_PER_MSEC)
/* A rough time for one byte through a GPIO expander: six short transfers at 100 kHz */
#define EXPANDER_BYTE_NS	(1200 * NSEC_PER_USEC)

/* A read cannot overtake a posted write, so the pins have changed when it returns. */
static void bus_drain(struct winstar_bus *bus)
{
	gpiod_get_value_cansleep(bus->lines[WINSTAR_LINE_E]);
}

/* The time at which the last change of the lines has reached the pins */
static __always_inline ktime_t bus_stamp(struct winstar_bus *bus)
{
	if (bus->posted)
		bus_drain(bus);

	return winstar_timestamp() - bus->link_ns;
}

/* An idle PCIe link enters a power-saving state, and leaving that would delay the next edge. */
static void bus_wait_link_awake(struct winstar_bus *bus, ktime_t deadline)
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
		bus_wait_link_awake(bus, deadline);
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

	/* Setting an array is slower for one line, but only it returns an error on old kernels. */
	if (bus->on_expander || (bus->can_set_multiple && changes & (changes - 1))) {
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

static int bus_set_direction(struct winstar_bus *bus, bool reading)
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

/* Set the lines of @mask between two pulses, and delay the next pulse by the setup time. */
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

	set_up = bus_stamp(bus) + bus->spec.setup_ns + winstar_edge_ns(&bus->lcd->timing);
	for (int e = 0; e < WINSTAR_MAX_ENABLES; e++)
		bus->rise_at[e] = max(bus->rise_at[e], set_up);

	return 0;
}

/* The levels of all lines while E is high, for a cycle on the mask @chips */
static __always_inline unsigned long bus_levels(struct winstar_bus *bus, unsigned int chips,
						unsigned long levels)
{
	if (bus->width < bus->data_lines)
		levels = (levels & ~DATA_LINES) | (levels << 4 & DATA_LINES) | bus->low_half;

	for (; chips; chips &= chips - 1)
		levels |= bus->select[__ffs(chips)];

	return levels;
}

/*
 * One pulse of E. @levels has the data, RS and R/W, as bits of enum winstar_line. Returns
 * what a read found on the data lines, or an error.
 *
 * RS, R/W and CS must be stable before E rises, so they are set first. The data only has to
 * be stable before E falls. If one call can set several lines, the data goes in the same
 * call as RS or E. If not, it is set while E has to wait for the chip anyway.
 */
static int bus_cycle(struct winstar_bus *bus, unsigned int chips, unsigned long levels)
{
	bool read = levels & BIT(WINSTAR_LINE_RW);
	bool one_call = bus->on_expander || bus->can_set_multiple;
	unsigned long data = read ? 0 : DATA_LINES, value = 0;
	u32 edge = winstar_edge_ns(&bus->lcd->timing);
	/* What is read has to come back through the same wires. */
	u32 pulse = bus->spec.high_ns + (read ? 2 * edge : edge);
	ktime_t ready = 0, start, rose, fell;
	int ret, read_ret = 0;

	levels = bus_levels(bus, chips, levels);
	if (unlikely(bus->panicking)) {
		winstar_bus_panic_cycle(bus, levels);
		return 0;
	}

	/* Only the status may be read while the chip is busy. */
	if (!read || levels & BIT(WINSTAR_LINE_RS))
		for (; chips; chips &= chips - 1)
			ready = max(ready, bus->ready_at[__ffs(chips)]);

	if (bus->direction != (read ? WINSTAR_BUS_IN : WINSTAR_BUS_OUT)) {
		ret = bus_set_direction(bus, read);
		if (ret)
			return ret;
	}

	if (bus_changes(bus, ADDRESS_LINES, levels)) {
		ret = bus_prepare(bus, ADDRESS_LINES | (one_call ? data : 0), levels);
		if (ret)
			return ret;
	}

	start = ready;
	if (bus->spec.latches_late && !read) {
		/* Its busy time runs between two falls of E, which the wires delay equally. */
		ready -= edge;
		start = ready - pulse - 2 * bus->link_ns;
	}
	for (unsigned int e = levels >> WINSTAR_LINE_E; e; e &= e - 1)
		start = max(start, bus->rise_at[__ffs(e)]);

	if (!one_call && start > bus->hold_until) {
		ret = bus_prepare(bus, data, levels);
		if (ret)
			return ret;
	}

	bus_wait(bus, max(start, bus->hold_until));
	ret = bus_drive(bus, ENABLE_LINES | data, levels);
	if (ret)
		return ret;

	rose = bus_stamp(bus);
	bus_wait(bus, max(rose + pulse, ready));
	if (read)
		read_ret = gpiod_get_array_value_cansleep(bus->data_lines,
							  &bus->lines[WINSTAR_LINE_DATA], NULL,
							  &value);
	ret = bus_drive(bus, ENABLE_LINES, 0);

	fell = bus_stamp(bus);
	bus->fell_at = fell;
	bus->hold_until = fell + bus->spec.hold_ns + edge;
	for (unsigned int e = levels >> WINSTAR_LINE_E; e; e &= e - 1)
		bus->rise_at[__ffs(e)] = max(rose + bus->spec.cycle_ns,
					     fell + bus->spec.low_ns) + edge;

	if (ret)
		return ret;
	if (read_ret)
		return read_ret;

	return value >> (bus->data_lines - bus->width);
}

/* Get the display's turn for one byte. If the first of @chips is busy for long, wait without it. */
static __always_inline void bus_take_turn(struct winstar_bus *bus, unsigned int chips)
{
	struct winstar_budget *budget = &bus->lcd->budget;
	ktime_t ready = chips ? bus->ready_at[__ffs(chips)] : 0;

	if (unlikely(bus->panicking))
		return;

	if (!(chips & bus->polled) && ready - bus->fell_at >= WINSTAR_LONG_WAIT_NS)
		winstar_budget_wait_until(budget, ready - bus->spec.cycle_ns);

	/* The time of the last edge saves reading the clock for each byte. */
	if (bus->on_expander)
		winstar_budget_use_bus(budget, EXPANDER_BYTE_NS);
	else if (bus->fell_at >= budget->cpu.ends_at)
		winstar_budget_use_cpu(budget, 0);
}

/* Read a byte, high nibble first, and put R/W low again. */
static int bus_fetch(struct winstar_bus *bus, unsigned int chip, bool rs)
{
	unsigned long address = BIT(WINSTAR_LINE_RW) | (rs ? BIT(WINSTAR_LINE_RS) : 0);
	int byte, ret;

	bus_take_turn(bus, BIT(chip));

	byte = bus_cycle(bus, BIT(chip), address);
	if (byte >= 0 && bus->width == 4) {
		int low = bus_cycle(bus, BIT(chip), address);

		byte = low < 0 ? low : byte << 4 | low;
	}

	ret = bus_prepare(bus, BIT(WINSTAR_LINE_RW), 0);
	if (ret)
		return ret;

	return byte;
}

/* Wait for the busy flag to clear, on those @chips that are polled. */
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
				bus->ready_at[chip] = winstar_timestamp() + bus->spec.settle_ns;
				break;
			}
			if (now > limit) {
				winstar_bus_set_answers(bus, chip, false);
				break;
			}
			/* Poll less and less often, so that a long wait is slept through. */
			winstar_budget_wait_until(&bus->lcd->budget,
						  now + winstar_busy_ns(&bus->lcd->timing) / 4 +
						  ((now - start) >> 1));
		}
	}

	return 0;
}

/* Say that the last cycle keeps @chips busy for @busy_ns. */
void winstar_bus_busy_for(struct winstar_bus *bus, unsigned int chips, u32 busy_ns)
{
	ktime_t ready = bus->fell_at + winstar_edge_ns(&bus->lcd->timing) + busy_ns;

	if (unlikely(bus->panicking))
		winstar_bus_panic_wait(bus, busy_ns);

	for (; chips; chips &= chips - 1)
		bus->ready_at[__ffs(chips)] = ready;
}
EXPORT_SYMBOL_GPL(winstar_bus_busy_for);

/* A single instruction cycle, whatever the width: half a byte on four lines. */
int winstar_bus_strobe(struct winstar_bus *bus, unsigned int chips, u8 value, u32 busy_ns)
{
	int ret;

	bus_take_turn(bus, chips);
	ret = bus_cycle(bus, chips, value);
	winstar_bus_busy_for(bus, chips, busy_ns);
	return ret;
}
EXPORT_SYMBOL_GPL(winstar_bus_strobe);

int winstar_bus_write(struct winstar_bus *bus, unsigned int chips, bool rs, u8 byte)
{
	unsigned long address = rs ? BIT(WINSTAR_LINE_RS) : 0;
	int ret;

	/* With winstar,cs-codes a cycle reaches only one chip. */
	while (chips) {
		unsigned int batch = bus->broadcast ? chips : BIT(__ffs(chips));

		if (bus->polled) {
			ret = bus_poll(bus, batch);
			if (ret)
				return ret;
		}

		bus_take_turn(bus, batch);
		if (bus->width == 4) {
			ret = bus_cycle(bus, batch, address | byte >> 4);
			if (ret)
				return ret;
		}

		ret = bus_cycle(bus, batch, address | (byte & (BIT(bus->width) - 1)));
		if (ret)
			return ret;

		winstar_bus_busy_for(bus, batch, winstar_busy_ns(&bus->lcd->timing));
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
		winstar_bus_busy_for(bus, BIT(chip), winstar_busy_ns(&bus->lcd->timing));

	return ret;
}
EXPORT_SYMBOL_GPL(winstar_bus_read);

/* From here on the busy flags are valid. Without read-back this does nothing. */
void winstar_bus_start_polling(struct winstar_bus *bus)
{
	bus->polled = bus->read_back && !bus->panicking ? winstar_bus_all(bus) : 0;
}
EXPORT_SYMBOL_GPL(winstar_bus_start_polling);

/* Record whether a chip answers. One that does not gets timed writes. Log only a change. */
void winstar_bus_set_answers(struct winstar_bus *bus, unsigned int chip, bool answers)
{
	bool answered = !(bus->unresponsive & BIT(chip));

	if (!answers)
		bus->polled &= ~BIT(chip);
	if (answers == answered)
		return;

	bus->unresponsive ^= BIT(chip);
	if (!__ratelimit(&bus->log_limit))
		return;

	if (answers)
		dev_info(bus->dev, "controller %u of %u answers again\n", chip + 1, bus->chips);
	else
		dev_warn(bus->dev, "controller %u of %u does not answer; using timed writes\n",
			 chip + 1, bus->chips);
}
EXPORT_SYMBOL_GPL(winstar_bus_set_answers);

/*
 * An expander that has lost its power has made every pin an input, and its driver does not
 * know. Changing the direction of one line makes that driver write all of them again.
 */
static int bus_restore_directions(struct winstar_bus *bus)
{
	struct gpio_desc *line = bus->lines[WINSTAR_LINE_DATA];
	int ret;

	if (!gpiod_cansleep(line) || bus->direction != WINSTAR_BUS_OUT)
		return 0;

	bus_wait(bus, bus->hold_until);
	ret = gpiod_direction_input(line);
	if (ret)
		return ret;

	return gpiod_direction_output(line, 0);
}

/*
 * Assume nothing about the lines or the chips. An error may have left E high,
 * and its fall then keeps them busy for up to @busy_ns.
 */
int winstar_bus_restart(struct winstar_bus *bus, u32 busy_ns)
{
	int ret;

	if (bus->panicking)
		return 0;

	bus->polled = 0;
	bus_take_turn(bus, 0);
	bus->stale = bus->wired;
	ret = bus_drive(bus, ENABLE_LINES, 0);
	bus->fell_at = bus_stamp(bus);
	bus->hold_until = bus->fell_at + max(bus->spec.hold_ns, bus->spec.low_ns) +
			  winstar_edge_ns(&bus->lcd->timing);
	if (ret || !bus->on_expander)
		return ret;

	winstar_bus_busy_for(bus, winstar_bus_all(bus), busy_ns);
	return bus_restore_directions(bus);
}
EXPORT_SYMBOL_GPL(winstar_bus_restart);

/* Set the lines low. A high one would feed an unpowered module through its protection diodes. */
void winstar_bus_park(struct winstar_bus *bus)
{
	int first = bus->direction == WINSTAR_BUS_OUT ? WINSTAR_LINE_DATA : WINSTAR_LINE_RS;

	bus_wait(bus, bus->hold_until);

	for (int i = first; i < WINSTAR_LINE_E; i++)
		if (i != WINSTAR_LINE_RW)
			gpiod_set_raw_value_cansleep(bus->lines[i], 0);
}
