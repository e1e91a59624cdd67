// SPDX-License-Identifier: GPL-2.0-only
/* A frame for a character display. The driver finds the glyph slots for bars and icons. */

#include "frame.h"

#define VERTICAL_BARS	L" ▁▂▃▄▅▆▇█"
#define NO_SLOT		'?'

static wchar_t figure_cell(const struct page *page, struct glyphs *glyphs, wchar_t value, int row)
{
	unsigned char bits[CELL_HEIGHT] = { };

	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			bits[y] = bits[y] << 1 | figure_dot(page, value, x, row * CELL_HEIGHT + y);
	return glyph_cell(glyphs, bits, NO_SLOT);
}

bool collect_figure_glyphs(const struct page *page, struct glyphs *glyphs)
{
	for (wchar_t value = 0; value <= COLON * DIGIT_CELLS; value++)
		for (size_t row = 0; row < figure_rows(page); row++)
			if (figure_cell(page, glyphs, value, row) == NO_SLOT)
				return false;
	return glyphs->count;
}

static bool has_figures(const struct page *page, const struct frame *frame)
{
	for (size_t row = 0; row < page->rows; row++)
		for (size_t column = 0; column < page->columns; column++)
			if (frame->cells[row][column].kind == FIGURE)
				return true;
	return false;
}

static wchar_t cell_code(const struct page *page, struct glyphs *glyphs, struct cell cell, int row)
{
	switch (cell.kind) {
	case HORIZONTAL_BAR:
		return HORIZONTAL_BARS[cell.value];
	case VERTICAL_BAR:
		return VERTICAL_BARS[cell.value];
	case FIGURE:
		return figure_cell(page, glyphs, cell.value, row);
	default:
		return cell.value;
	}
}

/* This sets every mode and glyph that it needs, so earlier writers cannot spoil it. */
void encode_frame(struct term_buffer *buffer, const struct page *page, const struct frame *frame,
		  const struct glyphs *figures)
{
	bool block = frame->cursor == LCDD_CURSOR_BLOCK;
	struct glyphs glyphs = *figures;

	if (!has_figures(page, frame))
		glyphs.count = 0;
	term_printf(buffer, "\f\033[LD");
	term_define_glyphs(buffer, &glyphs);

	for (size_t row = 0; row < page->rows; row++) {
		term_move(buffer, row, 0);
		for (size_t column = 0; column < page->columns; column++)
			term_put_cell(buffer,
				      cell_code(page, &glyphs, frame->cells[row][column], row));
	}

	term_move(buffer, frame->cursor_row, frame->cursor_column);
	term_printf(buffer, "\033[L%c", frame->cursor && !block ? 'C' : 'c');
	term_printf(buffer, "\033[L%c", block ? 'B' : 'b');
}
