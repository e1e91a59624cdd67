// SPDX-License-Identifier: GPL-2.0-only
/* The effect of /dev/lcd's language, once charlcd has parsed it. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../core/compat.h"
#include "terminal.h"

/* No sequence or accent continues what was typed before this. */
void text_terminal_interrupt(struct text_terminal *term)
{
	term->pen.length = 0;
	term->pen.after_letter = false;
}

void text_terminal_move(struct text_terminal *term, unsigned long x, unsigned long y)
{
	const struct text_panel *panel = term->panel;

	term->pen = (struct text_pen) {
		.cells = y < panel->rows ? term->screen->cells[y] : term->nowhere,
		.width = panel->columns,
		.x = min_t(unsigned long, x, panel->columns),
	};
	term->returned_from = 0;
	term->padded_from = -1;
	term->screen->cursor_x = min(x, panel->line_width - 1UL);
	term->screen->cursor_y = min_t(unsigned long, y, panel->rows);
}

void text_terminal_return(struct text_terminal *term)
{
	unsigned int from = max(term->pen.x, term->returned_from);

	text_terminal_move(term, 0, term->screen->cursor_y);
	term->returned_from = from;
}

void text_terminal_clear(struct text_terminal *term)
{
	for (int row = 0; row < TEXT_MAX_ROWS; row++)
		memset32(term->screen->cells[row], ' ', TEXT_MAX_COLUMNS);
	term->screen->shift = 0;
	text_terminal_move(term, 0, 0);
}

/* Glyphs outlast this, as they do on the chip. */
void text_terminal_reset(struct text_terminal *term)
{
	term->screen->modes = (struct text_modes) {
		.on = true,
		.two_lines = term->panel->rows > 1,
	};
	text_terminal_clear(term);
}

void text_terminal_type(struct text_terminal *term, u8 byte)
{
	struct text_pen *pen = &term->pen;
	unsigned int before = pen->x;

	if (term->raw)
		text_pen_code(pen, byte);
	else
		text_pen_utf8(pen, byte);

	term->returned_from = 0;
	if (pen->x != before)
		term->screen->cursor_x = min(pen->x, pen->width - 1);
}

/*
 * charlcd erases the rest of a row one cell at a time: for a line feed with a
 * rising @x, for "kill line" with the same @x throughout. Only the line feed
 * spares the text that a carriage return has just passed over.
 */
void text_terminal_pad(struct text_terminal *term, unsigned long x)
{
	struct text_pen *pen = &term->pen;
	unsigned int from = min_t(unsigned long, x, pen->width);

	if (term->padded_from == from)
		term->returned_from = 0;
	term->padded_from = from;

	from = max(from, term->returned_from);
	memset32(pen->cells + from, ' ', pen->width - from);
	text_terminal_interrupt(term);
}

/*
 * @text is a slot's digit and up to eight rows in hex. With no rows at all,
 * the slot is given back for letters that the ROM lacks.
 */
void text_terminal_define(struct text_terminal *term, const char *text, size_t length)
{
	struct text_screen *screen = term->screen;
	unsigned int slot, row = 0;
	u8 dots = 0;

	if (!length)
		return;

	slot = text[0] - '0';
	if (slot >= term->panel->slots)
		return;

	/* As in the stock driver, a character that is not hex counts as a digit. */
	for (size_t i = 1; i < length && row < TEXT_GLYPH_ROWS; i++) {
		int digit = hex_to_bin(text[i]);

		if (digit < 0)
			continue;
		if (i & 1) {
			dots |= digit << 4;
		} else {
			screen->glyphs[slot][row++] = (dots | digit) & TEXT_GLYPH_DOTS;
			dots = 0;
		}
	}

	if (row)
		screen->defined |= BIT(slot);
	else if (length == 1)
		screen->defined &= ~BIT(slot);
}
