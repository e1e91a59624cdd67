// SPDX-License-Identifier: GPL-2.0-only
/*
 * Write cycles after a kernel panic. The worker may have been stopped anywhere, and the
 * clock's lock may be held. So every line is set for each cycle, and every wait is a delay loop.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "bus.h"
#include "lcd.h"

/* Longer than any setup, hold, pulse or cycle time of our chips */
#define STEP_US		2
/* The WS0010's Clear Display, which is the longest that any of them is busy */
#define CLEAR_MAX_US	10000U
/* No real chip needs more for a write. This bounds the time that a picture takes. */
#define WRITE_MAX_US	200U

static void bus_panic_set(struct winstar_bus *bus, int first, int end, unsigned long levels)
{
	for (int line = first; line < end; line++)
		gpiod_set_value(bus->lines[line], levels >> line & 1);

	if (bus->posted)
		gpiod_get_value(bus->lines[WINSTAR_LINE_E]);
	udelay(STEP_US + winstar_edge_ns(&bus->lcd->timing) / NSEC_PER_USEC);
}

void winstar_bus_panic_cycle(struct winstar_bus *bus, unsigned long levels)
{
	bus_panic_set(bus, WINSTAR_LINE_DATA, WINSTAR_LINE_E, levels);
	bus_panic_set(bus, WINSTAR_LINE_E, WINSTAR_LINES, levels);
	bus_panic_set(bus, WINSTAR_LINE_E, WINSTAR_LINES, 0);
}

void winstar_bus_panic_wait(struct winstar_bus *bus, u32 busy_ns)
{
	unsigned int us = min_t(unsigned int, DIV_ROUND_UP(busy_ns, NSEC_PER_USEC), CLEAR_MAX_US);

	mdelay(us / USEC_PER_MSEC);
	udelay(us % USEC_PER_MSEC);
}

/* Make the bus fit for use after a panic. Returns false if it cannot be. */
bool winstar_bus_enter_panic(struct winstar_bus *bus)
{
	struct winstar_timing *timing = &bus->lcd->timing;

	/* The panic came during a read, and turning the lines round could sleep. */
	if (bus->direction != WINSTAR_BUS_OUT)
		return false;

	bus->panicking = true;
	bus->polled = 0;
	timing->busy_us = min(timing->busy_us, WRITE_MAX_US);

	/* End any cycle that was under way, and let the chip carry it out. */
	bus_panic_set(bus, WINSTAR_LINE_E, WINSTAR_LINES, 0);
	winstar_bus_panic_wait(bus, CLEAR_MAX_US * NSEC_PER_USEC);
	return true;
}
