// SPDX-License-Identifier: GPL-2.0-only
/* Winstar's WS0010 character OLEDs, in text mode. Datasheet: version A, 2011-05-30. */

#include <linux/property.h>

#include "hd44780.h"

/* Listed as no time, with a busy flag. This is the most that proven drivers allow. */
#define WS0010_WRITE_NS		(50 * NSEC_PER_USEC)
/* Clear Display takes 6.2 ms at 250 kHz, and fOSC has no stated limit. */
#define WS0010_CLEAR_NS		(10 * NSEC_PER_MSEC)
/* "Initialization by Instruction" */
#define WS0010_POWER_UP_MS	500

#define WS0010_TEXT_POWER_ON	0x17	/* G/C = 0, PWR = 1 */
/* The "synchronization function": after so many zero nibbles, the next is a low half. */
#define WS0010_ZEROS		5
/* Neither of its halves is 0, and it only sets the address. */
#define WS0010_SPACER		(TEXT_SET_DDRAM | 0x08)

static const struct winstar_bus_spec ws0010_bus = {
	.setup_ns = 20,		/* tAS68 */
	.hold_ns = 20,		/* tDH68 */
	.high_ns = 250,		/* tPW68 */
	.cycle_ns = 500,	/* tCY68 */
	.busy_ns = WS0010_WRITE_NS,
	.settle_ns = 8000,	/* the HD44780's tADD; the address here too follows the flag */
	.min_enables = 1,
	.max_enables = 2,
	.nibbles = true,
};

/* FT1 and FT0. The 4-bit interface is forbidden the first two. */
#define WS0010_WIDE_TABLES	2
static const struct text_table ws0010_tables[] = {
	{ "western1", 1 }, { "western2", 3 }, { "japanese", 0 }, { "russian", 2 }, { }
};

/*
 * The zeros and a 2 make Return Home, or take a chip in 8-bit mode to four. To that one
 * a zero is whatever the open DB0 to DB3 make of it, hence the @wait_ns for a Clear.
 */
static int ws0010_synchronise(struct hd44780_link *link, u32 wait_ns)
{
	int ret = 0;

	for (int zero = 1; zero <= WS0010_ZEROS && !ret; zero++)
		ret = hd44780_strobe(link, 0, zero == WS0010_ZEROS ? wait_ns : 0);

	return ret ?: hd44780_strobe(link, TEXT_HOME, 0);
}

/*
 * Function Set must find the display off, and must follow the zeros directly. Only a chip
 * that is in step can be turned off, so there are two rounds. Their runs are of exactly five.
 */
static int ws0010_set_nibbles(struct hd44780_link *link, struct text_restore how)
{
	u8 lead = how.hide ?: WS0010_SPACER;

	return hd44780_strobe(link, lead >> 4, 0) ?:
	       hd44780_strobe(link, lead & 0xf, 0) ?:
	       ws0010_synchronise(link, WS0010_CLEAR_NS) ?:
	       hd44780_instruct(link, TEXT_CONTROL, 0) ?:
	       ws0010_synchronise(link, 0) ?:
	       hd44780_instruct(link, how.function, 0);
}

/*
 * Each byte is harmless in 8-bit mode, and their high halves bring a chip in 4-bit mode
 * back: five zeros, an 8 that turns it off, and the Function Set 38. A chip that has just
 * got its power may take Function Set only as its first instruction, so that comes first.
 */
static int ws0010_set_bytes(struct hd44780_link *link, struct text_restore how)
{
	const u8 bytes[] = {
		how.cold ? how.function : how.hide ?: WS0010_SPACER, WS0010_SPACER,
		TEXT_HOME, TEXT_HOME, TEXT_HOME, TEXT_HOME, TEXT_CONTROL, WS0010_SPACER,
		how.function, WS0010_SPACER, how.function,
	};
	int ret = 0;

	for (int i = 0; i < ARRAY_SIZE(bytes) && !ret; i++)
		ret = hd44780_strobe(link, bytes[i], 0);

	return ret;
}

static int ws0010_restore(void *data, struct text_restore how)
{
	struct hd44780_link *link = data;
	int ret;

	ret = link->transport->restart(link, WS0010_CLEAR_NS);
	if (ret)
		return ret;

	ret = link->width == 8 ? ws0010_set_bytes(link, how) : ws0010_set_nibbles(link, how);
	if (ret)
		return ret;

	/* The datasheets disagree on the converter and the direction after power-up. */
	return (how.lit ? hd44780_instruct(link, TEXT_CONTROL | TEXT_CONTROL_ON, 0) : 0) ?:
	       hd44780_instruct(link, WS0010_TEXT_POWER_ON, 0) ?:
	       hd44780_check(link) ?:
	       hd44780_instruct(link, TEXT_ENTRY_INCREMENT, 0) ?:
	       hd44780_instruct(link, TEXT_HOME, 0) ?:
	       hd44780_flush(link);
}

static const struct text_controller ws0010_controller = {
	.restore = ws0010_restore,
	.send = winstar_hd44780_send,
	.read = winstar_hd44780_read,
	.restores_function = true,
};

static bool ws0010_needs_bytes(struct device *dev)
{
	for (int i = 0; i < WS0010_WIDE_TABLES; i++)
		if (!device_property_match_string(dev, "winstar,character-rom",
						  ws0010_tables[i].rom))
			return true;

	return false;
}

/*
 * Nothing promises a way from 4-bit mode back to eight, while there is one to four from
 * any state. So eight lines are used as four, unless the font table forbids it.
 */
static void ws0010_adapt(struct device *dev, struct hd44780_link *link, struct text_panel *panel)
{
	if (link->width == 8 && !ws0010_needs_bytes(dev)) {
		link->width = 4;
		link->module.bus->width = 4;
		/* To a chip in 8-bit mode the zeros then mean "display off". */
		link->module.bus->low_half = TEXT_CONTROL;
	}

	panel->tables = ws0010_tables + (link->width == 8 ? 0 : WS0010_WIDE_TABLES);
	/* Data may count towards the five zeros. */
	panel->no_zeros = true;
	link->module.glows = true;
	/* charlcd puts the light out by itself, and programs expect text to outlast it. */
	link->module.steady_light = true;
}

const struct hd44780_chip winstar_ws0010 = {
	.bus = &ws0010_bus,
	.controller = &ws0010_controller,
	.model = { .rom = "japanese", .columns = 16, .rows = 2 },
	.power_up_ms = WS0010_POWER_UP_MS,
	.adapt = ws0010_adapt,
};
