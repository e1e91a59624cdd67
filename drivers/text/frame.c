// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display shift is applied here and never sent. The chip's own shift can
 * only be reset by Return Home, so a repair would make shifted text jump.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "frame.h"

/* Codes below this show glyph slots; the upper eight repeat the lower. */
#define GLYPH_CODES	0x10
#define EVEN_SLOTS	0x55

struct render {
	const struct text_panel *panel;
	const struct text_screen *screen;
	struct text_slots *slots;
	struct text_frame *frame;
	/* The 5x10 font: a glyph takes two slots, and is known by the even one. */
	bool tall;
	/* Masks of slots: left to programs, and showing one of our letters */
	unsigned int reserved;
	unsigned int taken;
};

static u8 render_function(const struct text_panel *panel, const struct text_modes *modes)
{
	u8 function = TEXT_FUNCTION | panel->function;

	if (panel->split)
		return function | TEXT_FUNCTION_2LINES;
	if (modes->large)
		function |= TEXT_FUNCTION_LARGE;
	/* The ST7032 forbids double height in two-line mode. */
	if (modes->two_lines && !(modes->large && panel->double_height))
		function |= TEXT_FUNCTION_2LINES;

	return function;
}

/* The address that a shifted chip would show at this place on the glass */
static unsigned int render_source(const struct render *r, unsigned int row, unsigned int column)
{
	unsigned int address = text_row_address(r->panel, row) + column;
	unsigned int line = address & (TEXT_SECOND_CHIP | TEXT_SECOND_LINE);
	u8 function = r->frame->function;
	bool short_line = function & TEXT_FUNCTION_2LINES ||
			  (function & TEXT_FUNCTION_LARGE && r->panel->double_height);

	address += r->screen->shift - line;
	return line + (short_line ? address % TEXT_LINE_CELLS : address % TEXT_RAM_CELLS);
}

static u32 render_cell(const struct render *r, unsigned int address)
{
	for (int row = 0; row < r->panel->rows; row++) {
		unsigned int column = address - text_row_address(r->panel, row);

		if (column < r->panel->columns)
			return r->screen->cells[row][column];
	}

	return ' ';
}

static unsigned int render_widen(const struct render *r, unsigned int slots)
{
	return r->tall ? ((slots | slots >> 1) & EVEN_SLOTS) * 3 : slots;
}

static int render_find_slot(const struct render *r, const u8 *glyph)
{
	for (int slot = 0; glyph && slot < TEXT_SLOTS; slot++)
		if (r->slots->glyph[slot] == glyph)
			return slot;

	return -1;
}

static unsigned int render_usable_slots(const struct render *r)
{
	return (BIT(r->panel->slots) - 1) & ~r->reserved & (r->tall ? EVEN_SLOTS : ~0U);
}

/* Redrawing a slot that the glass still shows would flash the wrong letter. */
static int render_new_slot(struct render *r, const u8 *glyph)
{
	unsigned int free = render_usable_slots(r) & ~r->taken;
	int slot;

	if (!glyph || !free)
		return -1;

	slot = __ffs(free & ~r->slots->on_glass ?: free);
	r->slots->glyph[slot] = glyph;
	return slot;
}

static int render_rom_code(const struct render *r, u32 cell)
{
	return cell & TEXT_RAW ? cell & 0xff : text_rom_code(r->panel->rom, cell);
}

static void render_reserve(struct render *r, unsigned int row, unsigned int column, u32 cell)
{
	if (cell >= TEXT_RAW && cell < TEXT_RAW + GLYPH_CODES)
		r->reserved |= render_widen(r, BIT(cell % TEXT_SLOTS));
}

/* Letters that have a slot keep it, wherever on the glass a newcomer stands. */
static void render_keep(struct render *r, unsigned int row, unsigned int column, u32 cell)
{
	int slot = render_rom_code(r, cell) < 0 ? render_find_slot(r, text_glyph(cell)) : -1;

	if (slot >= 0)
		r->taken |= BIT(slot);
}

static void render_code(struct render *r, unsigned int row, unsigned int column, u32 cell)
{
	int code = render_rom_code(r, cell);

	if (code < 0) {
		const u8 *glyph = text_glyph(cell);

		code = render_find_slot(r, glyph);
		if (code < 0)
			code = render_new_slot(r, glyph);
		if (code < 0)
			code = text_rom_stand_in(r->panel->rom, cell);
		else
			r->taken |= BIT(code);
	}

	r->frame->codes[row][column] = code;
}

static void render_each_cell(struct render *r,
			     void (*visit)(struct render *r, unsigned int row,
					   unsigned int column, u32 cell))
{
	for (int row = 0; row < r->panel->rows; row++) {
		if (!text_row_is_driven(r->frame->function, row))
			continue;
		for (int column = 0; column < r->panel->columns; column++)
			visit(r, row, column, render_cell(r, render_source(r, row, column)));
	}
}

static void render_glyphs(struct render *r)
{
	struct text_frame *frame = r->frame;

	for (int slot = 0; slot < TEXT_SLOTS; slot++) {
		if (r->reserved & BIT(slot))
			memcpy(frame->glyphs[slot], r->screen->glyphs[slot], TEXT_GLYPH_ROWS);
		else if (r->taken & BIT(slot))
			memcpy(frame->glyphs[slot], r->slots->glyph[slot], TEXT_GLYPH_ROWS);
	}

	frame->needed = render_widen(r, r->reserved | r->taken) & (BIT(r->panel->slots) - 1);
	r->slots->on_glass = frame->needed;
}

static int render_cursor(const struct render *r)
{
	const struct text_screen *screen = r->screen;
	unsigned int address = text_row_address(r->panel, screen->cursor_y) + screen->cursor_x;

	if (!(screen->modes.cursor || screen->modes.blink) || screen->cursor_y >= r->panel->rows)
		return -1;

	for (int row = 0; row < r->panel->rows; row++)
		for (int column = 0; column < r->panel->columns; column++)
			if (text_row_is_driven(r->frame->function, row) &&
			    render_source(r, row, column) == address)
				return text_address(r->panel, row, column);

	return -1;
}

void text_render(const struct text_panel *panel, const struct text_screen *screen,
		 struct text_slots *slots, struct text_frame *frame)
{
	struct render r = { .panel = panel, .screen = screen, .slots = slots, .frame = frame };
	const struct text_modes *modes = &screen->modes;

	memset(frame, 0, sizeof(*frame));
	frame->function = render_function(panel, modes);
	frame->control = TEXT_CONTROL | (modes->on ? TEXT_CONTROL_ON : 0) |
			 (modes->cursor ? TEXT_CONTROL_CURSOR : 0) |
			 (modes->blink ? TEXT_CONTROL_BLINK : 0);
	frame->cursor = render_cursor(&r);

	r.tall = modes->large && !panel->double_height &&
		 !(frame->function & TEXT_FUNCTION_2LINES);
	r.reserved = render_widen(&r, screen->defined);
	render_each_cell(&r, render_reserve);

	for (int slot = 0; slot < TEXT_SLOTS; slot++)
		if (!(render_usable_slots(&r) & BIT(slot)))
			slots->glyph[slot] = NULL;

	render_each_cell(&r, render_keep);
	render_each_cell(&r, render_code);
	render_glyphs(&r);
}
