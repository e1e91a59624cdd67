// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the screen to a frame: the ROM code of each cell, and the glyphs that the slots need.
 *
 * The display shift is applied here and never sent. The chip's own shift can
 * only be reset by Return Home, so a repair would make shifted text jump.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "frame.h"

#define EVEN_SLOTS		0x55
#define IGNORED_GLYPH_BIT	BIT(5)

struct render {
	const struct text_panel *panel;
	const struct text_screen *screen;
	struct text_slots *slots;
	struct text_frame *frame;
	/* The 5x10 font: a glyph takes two slots, and is known by the even one. */
	bool tall;
	/* Masks of the slots that exist, and of those that this frame has given out so far */
	unsigned int usable;
	unsigned int taken;
	/* Mask of the programs' own glyphs that are on the screen */
	unsigned int own_shown;
	/* How many more slots may go to signs: characters that are not Greek or Cyrillic letters */
	unsigned int sign_slots;
	/* What the glass is to show, and whether all of it is ASCII that the ROM has */
	u32 cells[TEXT_MAX_ROWS][TEXT_MAX_COLUMNS];
	bool ascii;
};

static u8 frame_function(const struct text_panel *panel, const struct text_modes *modes)
{
	u8 function = TEXT_FUNCTION | panel->function | panel->rom_bits;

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
static unsigned int frame_source(const struct render *r, unsigned int row, unsigned int column)
{
	unsigned int address = text_row_address(r->panel, row) + column;
	unsigned int line = address & (TEXT_SECOND_CHIP | TEXT_SECOND_LINE);
	u8 function = r->frame->function;
	bool short_line = function & TEXT_FUNCTION_2LINES ||
			  (function & TEXT_FUNCTION_LARGE && r->panel->double_height);

	address += r->screen->shift - line;
	return line + (short_line ? address % TEXT_LINE_CELLS : address % TEXT_RAM_CELLS);
}

static u32 frame_cell(const struct render *r, unsigned int address)
{
	for (int row = 0; row < r->panel->rows; row++) {
		unsigned int column = address - text_row_address(r->panel, row);

		if (column < r->panel->columns)
			return r->screen->cells[row][column];
	}

	return ' ';
}

/* In the 5x10 font, add the other half of each pair to a mask of slots. */
static unsigned int frame_pair_up(const struct render *r, unsigned int slots)
{
	unsigned int even = (slots | slots >> 1) & EVEN_SLOTS;

	return r->tall ? even | even << 1 : slots;
}

/* The slot in which a program defined the glyph of @cell, or -1 if it is not such a cell */
static int frame_own_slot(const struct render *r, u32 cell)
{
	int slot = cell % TEXT_SLOTS & (r->tall ? ~1 : ~0);

	if (cell < TEXT_ROM_CODE || cell >= TEXT_ROM_CODE + TEXT_GLYPH_CODES)
		return -1;

	return r->usable & BIT(slot) ? slot : -1;
}

/* What @cell needs in a slot, if anything */
static const u8 *frame_glyph(const struct render *r, u32 cell)
{
	int own = frame_own_slot(r, cell);

	if (cell & TEXT_ROM_CODE)
		return own < 0 ? NULL : r->screen->glyphs[own];

	cell &= ~TEXT_LETTER;
	return winstar_text_rom_code(r->panel->rom, cell) < 0 ? winstar_text_glyph(cell) : NULL;
}

static int frame_find_slot(const struct render *r, const u8 *glyph)
{
	for (int slot = 0; slot < TEXT_SLOTS; slot++)
		if (r->slots->glyph[slot] == glyph)
			return slot;

	return -1;
}

/*
 * Choose a slot that is not on the glass if possible, since redrawing one that is would
 * flash a wrong letter. Among those, a program's glyph gets the slot that it was defined
 * in, and any other glyph avoids the slots that programs have defined.
 */
static int frame_new_slot(const struct render *r, u32 cell)
{
	unsigned int free = r->usable & ~r->taken;
	unsigned int unseen = free & ~r->slots->on_glass, undefined;
	int own = frame_own_slot(r, cell);

	if (!unseen)
		unseen = free;
	if (own >= 0 && BIT(own) & (r->slots->glyph[own] ? unseen : free))
		return own;

	undefined = unseen & ~frame_pair_up(r, r->screen->defined | r->own_shown);
	return __ffs(undefined ? undefined : unseen);
}

/* Reserve the slot that already holds @cell's glyph. With @take_new, any free one will do. */
static void frame_claim(struct render *r, u32 cell, bool take_new)
{
	const u8 *glyph = frame_glyph(r, cell);
	int slot;

	if (!glyph)
		return;

	slot = frame_find_slot(r, glyph);
	if (slot < 0 ? !take_new : r->taken & BIT(slot))
		return;

	if (!(cell & (TEXT_ROM_CODE | TEXT_LETTER))) {
		if (!r->sign_slots)
			return;
		r->sign_slots--;
	}

	if (slot < 0)
		slot = frame_new_slot(r, cell);
	r->slots->glyph[slot] = glyph;
	r->taken |= BIT(slot);
}

static void frame_claim_kind(struct render *r, u32 kind, bool take_new)
{
	for (int row = 0; row < r->panel->rows; row++)
		for (int column = 0; column < r->panel->columns; column++)
			if ((r->cells[row][column] & (TEXT_ROM_CODE | TEXT_LETTER)) == kind)
				frame_claim(r, r->cells[row][column], take_new);
}

/* Programs' glyphs, then letters, then signs */
static void frame_claim_all(struct render *r, bool take_new)
{
	frame_claim_kind(r, TEXT_ROM_CODE, take_new);
	frame_claim_kind(r, TEXT_LETTER, take_new);
	frame_claim_kind(r, 0, take_new);
}

static u8 frame_code(const struct render *r, u32 cell)
{
	const u8 *glyph = frame_glyph(r, cell);
	int slot = glyph ? frame_find_slot(r, glyph) : -1;

	if (cell & TEXT_ROM_CODE)
		return slot < 0 ? cell : cell - frame_own_slot(r, cell) + slot;
	if (slot >= 0 && r->taken & BIT(slot))
		return slot;

	return winstar_text_rom_stand_in(r->panel->rom, cell & ~TEXT_LETTER);
}

static void frame_read_screen(struct render *r)
{
	r->ascii = true;
	for (int row = 0; row < r->panel->rows; row++) {
		bool driven = text_row_is_driven(r->frame->function, row);

		for (int column = 0; column < r->panel->columns; column++) {
			u32 cell = driven ? frame_cell(r, frame_source(r, row, column)) : ' ';
			int own = frame_own_slot(r, cell);

			if (own >= 0)
				r->own_shown |= BIT(own);
			if (!(cell & TEXT_ROM_CODE))
				cell = winstar_text_nearest(r->panel->rom, cell);
			r->cells[row][column] = cell;
			r->ascii &= cell <= '~' && !frame_glyph(r, cell);
		}
	}
}

static void frame_cells(struct render *r)
{
	unsigned int left;

	frame_read_screen(r);
	left = hweight8(r->usable & ~r->own_shown);
	r->sign_slots = winstar_text_fit_letters(&r->slots->fallback, r->panel, left, r->cells);

	/* Two passes, so that a new glyph never takes the slot of one that is still needed. */
	if (!r->ascii) {
		frame_claim_all(r, false);
		frame_claim_all(r, true);
	}

	for (int row = 0; row < r->panel->rows; row++)
		for (int column = 0; column < r->panel->columns; column++)
			r->frame->codes[row][column] = frame_code(r, r->cells[row][column]);
}

static void frame_glyphs(struct render *r)
{
	unsigned int defined = frame_pair_up(r, r->screen->defined) & r->usable, needed = r->taken;
	const u8 (*programs)[TEXT_GLYPH_ROWS] = r->screen->glyphs;
	struct text_frame *frame = r->frame;

	for (int slot = 0; slot < TEXT_SLOTS; slot++) {
		const u8 *glyph = r->slots->glyph[slot] ?: programs[slot];

		/* A program's glyph is loaded even if unused, unless a letter has its slot. */
		if (glyph == programs[slot])
			needed |= defined & BIT(slot);
		if (!(needed & BIT(slot)))
			continue;

		memcpy(frame->glyphs[slot], glyph, TEXT_GLYPH_ROWS);
		for (int own = 0; r->tall && own < TEXT_SLOTS; own += 2)
			if (glyph == programs[own])
				memcpy(frame->glyphs[slot | 1], programs[own + 1],
				       TEXT_GLYPH_ROWS);
	}

	frame->needed = frame_pair_up(r, needed) & (BIT(r->panel->slots) - 1);
	r->slots->on_glass = frame_pair_up(r, r->taken);
}

static int frame_cursor(const struct render *r)
{
	const struct text_screen *screen = r->screen;
	unsigned int address = text_row_address(r->panel, screen->cursor_y) + screen->cursor_x;

	if (!(screen->modes.cursor || screen->modes.blink) || screen->cursor_y >= r->panel->rows)
		return -1;

	for (int row = 0; row < r->panel->rows; row++)
		for (int column = 0; column < r->panel->columns; column++)
			if (text_row_is_driven(r->frame->function, row) &&
			    frame_source(r, row, column) == address)
				return text_address(r->panel, row, column);

	return -1;
}

/* Code 8 is the same glyph as code 0, and a glyph's rows have bits that are ignored. */
static void frame_without_zeros(struct text_frame *frame)
{
	for (int row = 0; row < TEXT_MAX_ROWS; row++)
		for (int column = 0; column < TEXT_MAX_COLUMNS; column++)
			frame->codes[row][column] = frame->codes[row][column] ?: TEXT_SLOTS;

	for (int slot = 0; slot < TEXT_SLOTS; slot++)
		for (int row = 0; row < TEXT_GLYPH_ROWS; row++)
			frame->glyphs[slot][row] |= IGNORED_GLYPH_BIT;
}

void winstar_text_render(const struct text_panel *panel, const struct text_screen *screen,
			 struct text_slots *slots, struct text_frame *frame)
{
	struct render r = { .panel = panel, .screen = screen, .slots = slots, .frame = frame };
	const struct text_modes *modes = &screen->modes;

	memset(frame, 0, sizeof(*frame));
	frame->function = frame_function(panel, modes);
	frame->control = TEXT_CONTROL | (modes->on ? TEXT_CONTROL_ON : 0) |
			 (modes->cursor ? TEXT_CONTROL_CURSOR : 0) |
			 (modes->blink ? TEXT_CONTROL_BLINK : 0);
	frame->cursor = frame_cursor(&r);

	r.tall = modes->large && !panel->double_height &&
		 !(frame->function & TEXT_FUNCTION_2LINES);
	r.usable = (BIT(panel->slots) - 1) & (r.tall ? EVEN_SLOTS : ~0U);
	for (int slot = 0; slot < TEXT_SLOTS; slot++)
		if (!(r.usable & BIT(slot)))
			slots->glyph[slot] = NULL;

	frame_cells(&r);
	frame_glyphs(&r);
	if (panel->no_zeros)
		frame_without_zeros(frame);
}
