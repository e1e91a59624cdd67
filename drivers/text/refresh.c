// SPDX-License-Identifier: GPL-2.0-only
/* A character display's part of the worker: a frame, and the repair before it. */

#include <linux/jhash.h>
#include <linux/minmax.h>

#include "../core/clock.h"
#include "text.h"

/* The most between two checkpoints. A whole 16x2 fits, since a break costs I2C a transfer. */
#define BATCH_WRITES	40U
#define BATCH_NS	(50 * NSEC_PER_MSEC)

/* Replace what is known of @count bytes with what the chip says that it holds. */
static int text_compare(struct winstar_text *text, unsigned int chip, u8 instruction,
			u8 mask, s16 *shown, unsigned int count)
{
	u8 bytes[TEXT_MAX_COLUMNS];
	int ret;

	ret = winstar_checkpoint(&text->lcd) ?:
	      text->controller->read(text->chip, chip, instruction, bytes, count);
	for (unsigned int i = 0; i < count; i++) {
		if (!ret && shown[i] != TEXT_UNKNOWN && !((shown[i] ^ bytes[i]) & mask))
			continue;

		text->lcd.counters.mismatches += !ret && shown[i] != TEXT_UNKNOWN;
		shown[i] = TEXT_UNKNOWN;
	}

	return ret == -ENODATA ? 0 : ret;
}

static int text_read_back(struct winstar_text *text)
{
	const struct text_panel *panel = &text->panel;
	unsigned int run = text_run_length(panel);
	struct text_shown *shown = &text->shown;
	int ret = 0;

	for (int row = 0; row < panel->rows; row++) {
		if (!text_row_is_driven(shown->function, row))
			continue;

		for (int column = 0; column < panel->columns && !ret; column += run) {
			unsigned int address = text_address(panel, row, column);

			ret = text_compare(text, address / TEXT_SECOND_CHIP,
					   TEXT_SET_DDRAM | address, 0xff,
					   &shown->codes[row][column], run);
		}
	}

	for (int at = 0; at < ARRAY_SIZE(shown->glyphs); at += TEXT_GLYPH_ROWS) {
		if (!(text->frame.needed & BIT(at / TEXT_GLYPH_ROWS))) {
			memset(&shown->glyphs[at], TEXT_UNKNOWN, TEXT_GLYPH_ROWS * sizeof(s16));
			continue;
		}

		for (int chip = 0; chip < panel->chips && !ret; chip++)
			ret = text_compare(text, chip, TEXT_SET_CGRAM | at, TEXT_GLYPH_DOTS,
					   &shown->glyphs[at], TEXT_GLYPH_ROWS);
	}

	memset(shown->control, TEXT_UNKNOWN, sizeof(shown->control));
	winstar_text_forget_addresses(shown);
	return ret;
}

/* The Display Control that hides the cursor, or 0 if none is shown */
static u8 text_hide_cursor(const struct winstar_text *text)
{
	for (int chip = 0; chip < text->panel.chips; chip++) {
		s16 control = text->shown.control[chip];

		if (control != TEXT_UNKNOWN && control & TEXT_CONTROL_ON &&
		    control & (TEXT_CONTROL_CURSOR | TEXT_CONTROL_BLINK))
			return TEXT_CONTROL | TEXT_CONTROL_ON;
	}

	return 0;
}

static int text_restore(struct winstar_text *text, enum winstar_trust trust)
{
	const struct text_controller *controller = text->controller;
	struct text_restore how = {
		.lcd = &text->lcd,
		.function = text->frame.function,
		.hide = text->cold ? 0 : text_hide_cursor(text),
		.lit = text->shown.control[0] != TEXT_UNKNOWN &&
		       text->shown.control[0] & text->frame.control & TEXT_CONTROL_ON,
		.cold = trust == WINSTAR_COLD,
	};
	int ret;

	ret = controller->restore(text->chip, how);
	if (ret)
		return ret;

	if (controller->read && trust == WINSTAR_DOUBTED && text->shown.function == how.function)
		return text_read_back(text);

	winstar_text_forget(&text->shown);
	text->shown.function = how.function;
	return 0;
}

/*
 * A controller that makes the glass's supply must not be told "display on" until
 * that has settled, and hiding the cursor tells it so. A repair cannot know
 * whether it has just started the supply, so it does that first and the rest later.
 */
static int text_repair_in_two_steps(struct winstar_text *text, enum winstar_trust trust)
{
	const struct text_controller *controller = text->controller;
	int ret = 0;

	if (trust > WINSTAR_DOUBTED) {
		WRITE_ONCE(text->cold, true);
		text->settled_at = 0;
		ret = text_restore(text, trust);
	} else if (trust == WINSTAR_DOUBTED) {
		ret = controller->wake(text->chip, text->frame.function);
	}
	if (trust != WINSTAR_TRUSTED) {
		text->repair_due = trust == WINSTAR_DOUBTED;
		if (!text->settled_at)
			text->settled_at = ktime_add_ms(winstar_stamp(), controller->settle_ms);
	}
	if (ret || !text->settled_at)
		return ret;

	if (ktime_get() < text->settled_at) {
		winstar_revisit(&text->lcd, text->settled_at);
		return 0;
	}

	text->settled_at = 0;
	WRITE_ONCE(text->cold, false);
	return text->repair_due ? text_restore(text, WINSTAR_DOUBTED) : 0;
}

static int text_repair(struct winstar_text *text, enum winstar_trust trust)
{
	if (text->controller->wake)
		return text_repair_in_two_steps(text, trust);

	if (text->controller->restores_function && text->shown.function != text->frame.function)
		trust = max(trust, WINSTAR_DOUBTED);

	return trust == WINSTAR_TRUSTED ? 0 : text_restore(text, trust);
}

static int text_send_plan(struct winstar_text *text)
{
	unsigned int batch = BATCH_NS / winstar_busy_ns(text->lcd.module.pace), sent = 0;
	const struct text_plan *plan = &text->plan;
	int ret = 0;

	text->lcd.counters.writes += plan->count;

	while (sent < plan->count && !ret) {
		unsigned int count = min3(plan->count - sent, batch, BATCH_WRITES);

		ret = winstar_checkpoint(&text->lcd) ?:
		      text->controller->send(text->chip, plan->writes + sent, count);
		sent += count;
	}

	return ret;
}

static int text_send_frame(struct winstar_text *text)
{
	bool with_control = !text->cold || !(text->frame.control & TEXT_CONTROL_ON);

	if (text->controller->update) {
		int ret = text->controller->update(text->chip, text->frame.function);

		if (ret < 0)
			return ret;
		if (ret)
			winstar_text_forget_addresses(&text->shown);
	}

	winstar_text_plan(&text->panel, &text->frame, with_control, &text->shown, &text->plan);
	return text_send_plan(text);
}

static int text_send_off(struct winstar_text *text)
{
	const struct text_write off = { .chips = BIT(text->panel.chips) - 1, .byte = TEXT_CONTROL };

	winstar_text_forget(&text->shown);
	return text->controller->send(text->chip, &off, 1);
}

static void text_spelling_checkpoint(struct text_spelling *spelling)
{
	winstar_checkpoint(&container_of(spelling, struct winstar_text, slots.spelling)->lcd);
}

/* A hash of what can be seen, in which a line that scrolls is the same at every step */
static u32 text_gist(const struct text_copy *copy, const struct text_ticker *tickers)
{
	const struct text_screen *screen = &copy->screen;
	u32 gist = jhash(&screen->modes, sizeof(screen->modes), screen->shift);

	if (screen->modes.cursor || screen->modes.blink)
		gist = jhash_2words(screen->cursor_x, screen->cursor_y, gist);

	for (int row = 0; row < copy->panel.rows; row++)
		gist = tickers[row].length ? jhash_1word(tickers[row].hash, gist) :
		       jhash2(screen->cells[row], copy->panel.columns, gist);

	return jhash(screen->glyphs, sizeof(screen->glyphs), gist);
}

static void text_render_wanted(struct winstar_text *text)
{
	struct text_spelling *spelling = &text->slots.spelling;
	struct text_copy *copy = &text->copy;
	bool scrolls;
	u32 gist;

	mutex_lock(&text->lock);
	copy->panel = text->panel;
	copy->screen = text->screen;
	scrolls = !text->parting && text->scroll_step_ms && text->message.lines;
	if (scrolls)
		copy->message = text->message;
	if (text->parting)
		winstar_text_draw_farewell(text, copy);
	mutex_unlock(&text->lock);

	spelling->checkpoint = text_spelling_checkpoint;
	winstar_text_message_tickers(scrolls ? &copy->message : NULL, &copy->panel,
				     spelling->tickers);
	winstar_text_render(&copy->panel, &copy->screen, &text->slots, &text->frame);
	if (text->lcd.module.glows && !winstar_is_lit(&text->lcd))
		text->frame.control = TEXT_CONTROL;

	gist = text_gist(copy, spelling->tickers);
	if (gist != text->gist)
		winstar_undim(&text->lcd);
	text->gist = gist;
}

int winstar_text_refresh(struct winstar_lcd *lcd, enum winstar_trust trust, bool dark)
{
	struct winstar_text *text = to_winstar_text(lcd);
	int ret;

	text_render_wanted(text);
	ret = text_repair(text, trust);
	if (!ret)
		ret = dark ? text_send_off(text) : text_send_frame(text);
	if (ret == -ECANCELED)
		winstar_text_forget(&text->shown);

	return ret;
}
