// SPDX-License-Identifier: GPL-2.0-only
/* Winstar's WS0010 character OLEDs, in text mode. Datasheet: version A, 2011-05-30. */

#include <linux/property.h>

#include "hd44780.h"

/* The datasheet gives no time, only a busy flag. luma.lcd waits this long, and LCDproc longer. */
#define WS0010_WRITE_NS		(100 * NSEC_PER_USEC)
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

/* The font tables, with their FT1 and FT0. The first two work only in 8-bit mode. */
#define WS0010_WIDE_TABLES	2
static const struct text_rom_choice ws0010_tables[] = {
	{ "western1", 1 }, { "western2", 3 }, { "japanese", 0 }, { "russian", 2 }, { }
};

/*
 * Five zero nibbles and a 2 resynchronise the chip. In 4-bit mode they end as Return Home,
 * and in 8-bit mode they select 4-bit mode. In 8-bit mode the unwired DB0 to DB3 may turn
 * a zero into Clear Display, so the caller may ask for a wait after the last zero.
 */
static int ws0010_synchronise(struct hd44780_link *link, u32 wait_ns)
{
	const struct hd44780_step steps[WS0010_ZEROS + 1] = {
		[WS0010_ZEROS - 1] = { 0, wait_ns },
		[WS0010_ZEROS] = { TEXT_HOME },
	};

	return winstar_hd44780_strobe(link, steps, ARRAY_SIZE(steps));
}

/*
 * Function Set must come straight after the zeros, and while the display is off. Turning it
 * off needs a chip that is synchronised already, so the zeros are sent twice. Each time there
 * are exactly five, because the nibble before them is not a zero.
 */
static int ws0010_set_nibbles(struct hd44780_link *link, struct text_restore how)
{
	const u8 lead = how.hide_cursor ? how.hide_cursor : WS0010_SPACER;
	const struct hd44780_step lead_steps[] = { { lead >> 4 }, { lead & 0xf } };
	const struct hd44780_step off = { TEXT_CONTROL }, function = { how.function };
	int ret;

	ret = winstar_hd44780_strobe(link, lead_steps, ARRAY_SIZE(lead_steps));
	if (ret)
		return ret;

	ret = ws0010_synchronise(link, WS0010_CLEAR_NS);
	if (ret)
		return ret;

	ret = winstar_hd44780_instruct(link, &off, 1);
	if (ret)
		return ret;

	ret = ws0010_synchronise(link, 0);
	if (ret)
		return ret;

	return winstar_hd44780_instruct(link, &function, 1);
}

/*
 * In 8-bit mode each of these bytes is harmless. A chip in 4-bit mode sees only their high
 * halves: five zeros, an 8 that turns it off, and the Function Set 38 that brings it back.
 * A cold chip may take Function Set only as its first instruction, so it gets that first.
 */
static int ws0010_set_bytes(struct hd44780_link *link, struct text_restore how)
{
	const u8 lead = how.hide_cursor ? how.hide_cursor : WS0010_SPACER;
	const struct hd44780_step steps[] = {
		{ how.cold ? how.function : lead }, { WS0010_SPACER },
		{ TEXT_HOME }, { TEXT_HOME }, { TEXT_HOME }, { TEXT_HOME },
		{ TEXT_CONTROL }, { WS0010_SPACER },
		{ how.function }, { WS0010_SPACER }, { how.function },
	};

	return winstar_hd44780_strobe(link, steps, ARRAY_SIZE(steps));
}

static int ws0010_restore(void *data, struct text_restore how)
{
	/* The datasheets disagree on whether the converter is on after power-up. */
	const struct hd44780_step modes[] = {
		{ TEXT_CONTROL | TEXT_CONTROL_ON, .skip = !how.display_on },
		{ WS0010_TEXT_POWER_ON },
	};
	struct hd44780_link *link = data;
	int ret;

	ret = link->transport->restart(link, WS0010_CLEAR_NS);
	if (ret)
		return ret;

	ret = link->width == 8 ? ws0010_set_bytes(link, how) : ws0010_set_nibbles(link, how);
	if (ret)
		return ret;

	ret = winstar_hd44780_instruct(link, modes, ARRAY_SIZE(modes));
	if (ret)
		return ret;

	return winstar_hd44780_finish_restore(link, how.lcd, 0);
}

static const struct text_controller ws0010_controller = {
	.restore = ws0010_restore,
	.send = winstar_hd44780_send,
	.read = winstar_hd44780_read,
	.function_set_needs_restore = true,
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
 * The datasheet gives a way to 4-bit mode from any state, but none back to 8-bit mode.
 * So eight lines are used as four, unless the font table needs 8-bit mode.
 */
static void ws0010_adapt(struct device *dev, struct hd44780_link *link, struct text_panel *panel)
{
	if (link->width == 8 && !ws0010_needs_bytes(dev)) {
		link->width = 4;
		link->hw.bus->width = 4;
		/* To a chip in 8-bit mode the zeros then mean "display off". */
		link->hw.bus->low_half = TEXT_CONTROL;
	}

	panel->rom_choices = ws0010_tables + (link->width == 8 ? 0 : WS0010_WIDE_TABLES);
	/* Zero nibbles in data may count towards the five that resynchronise the chip. */
	panel->no_zeros = true;
	link->hw.oled = true;
	/* Programs put the backlight out, as "ESC [ L I" does, and expect their text to stay. */
	link->hw.ignores_light_escapes = true;
}

const struct hd44780_chip winstar_ws0010 = {
	.bus = &ws0010_bus,
	.controller = &ws0010_controller,
	.model = { .rom = "japanese", .columns = 16, .rows = 2 },
	.power_up_ms = WS0010_POWER_UP_MS,
	.adapt = ws0010_adapt,
};
