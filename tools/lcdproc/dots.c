// SPDX-License-Identifier: GPL-2.0-only
/* A frame for a graphic display. */

#include "../lib/letters.h"
#include "frame.h"

/* Bars leave a line of dots free, so that those side by side can be told apart. */
static void draw_one(struct canvas *canvas, const struct page *page, struct cell cell, int left,
		     int top)
{
	switch (cell.kind) {
	case LETTER:
		draw_cell(canvas, page->font, left, top, cell.value);
		break;
	case HORIZONTAL_BAR:
		draw_box(canvas, left, top, cell.value, FONT_HEIGHT - 1);
		break;
	case VERTICAL_BAR:
		draw_box(canvas, left, top + FONT_HEIGHT - cell.value, FONT_WIDTH - 1, cell.value);
		break;
	case FIGURE:
		for (int y = top; y < top + FONT_HEIGHT; y++)
			for (int x = 0; x < FONT_WIDTH; x++)
				if (figure_dot(page, cell.value, x, y))
					draw_dot(canvas, left + x, y);
		break;
	}
}

/* The cell in reverse, or its last row */
static void draw_cursor(struct canvas *canvas, const struct frame *frame)
{
	bool *corner = canvas->dots + frame->cursor_row * FONT_HEIGHT * canvas->width +
		       frame->cursor_column * FONT_WIDTH;

	for (int y = frame->cursor == LCDD_CURSOR_BLOCK ? 0 : FONT_HEIGHT - 1; y < FONT_HEIGHT; y++)
		for (int x = 0; x < FONT_WIDTH; x++)
			corner[y * canvas->width + x] ^= true;
}

void draw_cells(struct canvas *canvas, const struct page *page, const struct frame *frame)
{
	for (size_t row = 0; row < page->rows; row++)
		for (size_t column = 0; column < page->columns; column++)
			draw_one(canvas, page, frame->cells[row][column], column * FONT_WIDTH,
				 row * FONT_HEIGHT);
	if (frame->cursor)
		draw_cursor(canvas, frame);
}
