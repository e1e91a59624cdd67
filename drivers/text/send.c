// SPDX-License-Identifier: GPL-2.0-only
/* Sending a frame to a character display, and the repair that may come before it. */

#include <linux/minmax.h>

#include "../core/clock.h"
#include "text.h"

/* The most writes, and time, between two checkpoints. A whole 16x2 fits in one batch. */
#define BATCH_WRITES	40U
#define BATCH_NS	(50 * NSEC_PER_MSEC)

/*
 * A repair goes through RAM in pieces of this many bytes. A cursor is hidden meanwhile, or it
 * would travel with the writes. So if there is one, it is shown again between the pieces.
 */
#define PIECE_BYTES	TEXT_GLYPH_ROWS
#define PIECE_GAP_NS	(20 * NSEC_PER_MSEC)

/* Whether the glass has a cursor now, and is to have one after this frame too */
static bool send_keeps_cursor(const struct winstar_text *text)
{
	return text->cursor_shown && text->frame.cursor >= 0;
}

/* The Display Control that hides the cursor, or 0 if none is shown */
static u8 send_hiding_control(const struct winstar_text *text)
{
	return text->cursor_shown ? TEXT_CONTROL | TEXT_CONTROL_ON : 0;
}

/* Forget those of @count bytes that the chip no longer holds, or all if it cannot be read. */
static int send_check_bytes(struct winstar_text *text, unsigned int chip, u8 instruction, u8 mask,
			    s16 *shown, unsigned int count)
{
	u8 bytes[PIECE_BYTES];
	int ret = -ENODATA;

	if (text->controller->read)
		ret = text->controller->read(text->chip, chip, instruction, bytes, count);

	for (unsigned int i = 0; i < count; i++) {
		if (!ret && shown[i] != TEXT_UNKNOWN) {
			if (!((shown[i] ^ bytes[i]) & mask))
				continue;
			text->lcd.counters.mismatches++;
		}
		shown[i] = TEXT_UNKNOWN;
	}

	return ret == -ENODATA ? 0 : ret;
}

static int send_check_glyph(struct winstar_text *text, unsigned int slot)
{
	unsigned int offset = slot * TEXT_GLYPH_ROWS;
	s16 *shown = &text->shown.glyphs[offset];

	if (!(text->frame.needed & BIT(slot))) {
		memset(shown, TEXT_UNKNOWN, TEXT_GLYPH_ROWS * sizeof(*shown));
		return 0;
	}

	for (int chip = 0; chip < text->panel.chips; chip++) {
		int ret = send_check_bytes(text, chip, TEXT_SET_CGRAM | offset, TEXT_GLYPH_DOTS,
					   shown, TEXT_GLYPH_ROWS);

		if (ret)
			return ret;
	}

	return 0;
}

/* Check the cells from number @cell on, up to a piece of them. Returns how many, or an error. */
static int send_check_cells(struct winstar_text *text, unsigned int cell)
{
	const struct text_panel *panel = &text->panel;
	unsigned int row = cell / panel->columns, column = cell % panel->columns;
	unsigned int address = text_address(panel, row, column), run = text_run_length(panel);
	unsigned int count = min_t(unsigned int, PIECE_BYTES, run - column % run);
	int ret;

	if (!text_row_is_driven(text->shown.function, row))
		return count;

	ret = send_check_bytes(text, address / TEXT_SECOND_CHIP, TEXT_SET_DDRAM | address, 0xff,
			       &text->shown.codes[row][column], count);
	if (ret)
		return ret;

	return count;
}

/* Check the next piece: the glyphs come first, since the cells show them. */
static int send_check_piece(struct winstar_text *text)
{
	unsigned int cells = text->panel.rows * text->panel.columns;
	int ret;

	winstar_text_forget_addresses(&text->shown);

	while (text->unchecked_slots) {
		unsigned int slot = __ffs(text->unchecked_slots);

		text->unchecked_slots &= ~BIT(slot);
		ret = send_check_glyph(text, slot);
		if (ret || text->frame.needed & BIT(slot))
			return ret;
	}

	ret = send_check_cells(text, cells - text->unchecked_cells);
	if (ret < 0)
		return ret;

	text->unchecked_cells -= ret;
	return 0;
}

/* Go on with a repair of RAM. What this forgets, the frame then writes again. */
static int send_check_ram(struct winstar_text *text)
{
	struct text_write hide = { .chips = BIT(text->panel.chips) - 1 };
	int ret;

	hide.byte = send_hiding_control(text);
	if (hide.byte) {
		memset(text->shown.control, TEXT_UNKNOWN, sizeof(text->shown.control));
		ret = text->controller->send(text->chip, &hide, 1);
		if (ret)
			return ret;
	}

	do {
		ret = winstar_check_cancel(&text->lcd);
		if (ret)
			return ret;

		ret = send_check_piece(text);
		if (ret)
			return ret;
	} while (text->unchecked_cells && !send_keeps_cursor(text));

	return 0;
}

/* Set the controller's modes, and stop trusting what its RAM holds. */
static int send_restore(struct winstar_text *text, enum winstar_refresh_kind kind)
{
	struct text_shown *shown = &text->shown;
	struct text_restore how = {
		.lcd = &text->lcd,
		.function = text->frame.function,
		.hide_cursor = text->warming_up ? 0 : send_hiding_control(text),
		.display_on = text->glass_on && text->frame.control & TEXT_CONTROL_ON,
		.cold = kind == WINSTAR_INIT,
	};
	int ret;

	ret = text->controller->restore(text->chip, how);
	if (ret)
		return ret;

	if (kind != WINSTAR_REPAIR || shown->function != how.function) {
		winstar_text_forget(shown);
		shown->function = how.function;
		text->unchecked_cells = 0;
		return 0;
	}

	memset(shown->control, TEXT_UNKNOWN, sizeof(shown->control));
	winstar_text_forget_addresses(shown);

	/* If the last repair has not got through RAM yet, this refresh finishes that. */
	if (!text->unchecked_cells) {
		text->unchecked_slots = BIT(TEXT_SLOTS) - 1;
		text->unchecked_cells = text->panel.rows * text->panel.columns;
		/* Do not keep a cursor hidden any longer: RAM waits for the next refresh. */
		text->ram_postponed = send_keeps_cursor(text);
	}

	text->cursor_shown = false;
	return 0;
}

/*
 * An ST7032 makes the glass's supply itself, and must not get "display on" until that has
 * settled. Hiding the cursor is such an instruction. A repair cannot know whether the supply
 * was off, so it starts the supply first, and does the rest when that has had time to settle.
 */
static int send_restore_in_two_steps(struct winstar_text *text, enum winstar_refresh_kind kind)
{
	const struct text_controller *controller = text->controller;
	int ret = 0;

	if (kind > WINSTAR_REPAIR) {
		text->warming_up = true;
		text->settled_at = 0;
		ret = send_restore(text, kind);
	} else if (kind == WINSTAR_REPAIR) {
		ret = controller->start_supply(text->chip, text->frame.function);
	}

	if (kind != WINSTAR_UPDATE) {
		text->restore_due = kind == WINSTAR_REPAIR;
		if (!text->settled_at)
			text->settled_at = ktime_add_ms(winstar_timestamp(), controller->settle_ms);
	}
	if (ret || !text->settled_at)
		return ret;

	if (ktime_get() < text->settled_at) {
		winstar_refresh_at(&text->lcd, text->settled_at);
		return 0;
	}

	text->settled_at = 0;
	text->warming_up = false;
	return text->restore_due ? send_restore(text, WINSTAR_REPAIR) : 0;
}

static int send_restore_if_due(struct winstar_text *text, enum winstar_refresh_kind kind)
{
	if (text->controller->start_supply)
		return send_restore_in_two_steps(text, kind);

	if (text->controller->function_set_needs_restore &&
	    text->shown.function != text->frame.function)
		kind = max(kind, WINSTAR_REPAIR);

	return kind == WINSTAR_UPDATE ? 0 : send_restore(text, kind);
}

static int send_plan(struct winstar_text *text)
{
	unsigned int batch = BATCH_NS / winstar_busy_ns(&text->lcd.timing), count;
	const struct text_plan *plan = &text->plan;
	int ret;

	text->lcd.counters.writes += plan->count;

	for (unsigned int sent = 0; sent < plan->count; sent += count) {
		ret = winstar_check_cancel(&text->lcd);
		if (ret)
			return ret;

		count = min3(plan->count - sent, batch, BATCH_WRITES);
		ret = text->controller->send(text->chip, plan->writes + sent, count);
		if (ret)
			return ret;
	}

	return 0;
}

static int send_frame(struct winstar_text *text)
{
	const struct text_frame *frame = &text->frame;
	bool on = frame->control & TEXT_CONTROL_ON;
	bool with_control = !text->warming_up || !on;
	int ret;

	if (text->unchecked_cells && !text->ram_postponed) {
		ret = send_check_ram(text);
		if (ret)
			return ret;
	}

	if (text->controller->send_settings) {
		ret = text->controller->send_settings(text->chip, frame->function);
		if (ret < 0)
			return ret;
		if (ret)
			winstar_text_forget_addresses(&text->shown);
	}

	winstar_text_plan(&text->panel, frame, with_control, &text->shown, &text->plan);
	text->glass_on = on && with_control;
	text->cursor_shown = text->glass_on && frame->cursor >= 0;

	ret = send_plan(text);
	if (ret)
		return ret;

	if (text->unchecked_cells)
		winstar_refresh_at(&text->lcd, ktime_get() + PIECE_GAP_NS);

	return text->warming_up ? -EINPROGRESS : 0;
}

static int send_blank(struct winstar_text *text)
{
	const struct text_write off = { .chips = BIT(text->panel.chips) - 1, .byte = TEXT_CONTROL };

	winstar_text_forget(&text->shown);
	text->unchecked_cells = 0;
	text->glass_on = false;
	text->cursor_shown = false;

	return text->controller->send(text->chip, &off, 1);
}

int winstar_text_send(struct winstar_lcd *lcd, enum winstar_refresh_kind kind, bool blank)
{
	struct winstar_text *text = to_winstar_text(lcd);
	int ret;

	if (lcd->hw.oled && !lcd->light.wanted.percent)
		text->frame.control = TEXT_CONTROL;

	text->ram_postponed = false;
	ret = send_restore_if_due(text, kind);
	if (!ret)
		ret = blank ? send_blank(text) : send_frame(text);

	/* The planner has recorded writes that were never made. */
	if (ret == -ECANCELED)
		winstar_text_forget(&text->shown);

	return ret;
}

void winstar_text_show_panic(struct winstar_lcd *lcd, const char *reason)
{
	struct winstar_text *text = to_winstar_text(lcd);

	winstar_text_render_panic(text, reason);
	text->glass_on = false;
	text->cursor_shown = false;
	if (!send_restore(text, WINSTAR_INIT))
		send_frame(text);
}
