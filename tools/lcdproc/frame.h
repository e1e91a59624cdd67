/* SPDX-License-Identifier: GPL-2.0-only */
/* What LCDd wants on the glass, cell by cell, and how each kind of display shows that. */

#ifndef WINSTAR_FRAME_H
#define WINSTAR_FRAME_H

#include "../lib/page.h"
#include "../lib/terminal.h"
#include "lcdd.h"

/* Big figures: the ten digits, three cells wide, and a colon of one */
#define COLON		10
#define DIGIT_CELLS	3

enum cell_kind {
	LETTER,
	HORIZONTAL_BAR,	/* the value is the columns of dots, from the left */
	VERTICAL_BAR,	/* the value is the rows of dots, from the bottom */
	FIGURE,		/* the value is digit * DIGIT_CELLS + the column within the digit */
};

struct cell {
	enum cell_kind kind;
	wchar_t value;
};

/* It has no padding, so memcmp() can compare two. Rows and columns count from 0. */
struct frame {
	struct cell cells[MOST_ROWS][MOST_COLUMNS];
	enum lcdd_cursor cursor;
	int cursor_column, cursor_row;
	int light;
};

/* How many rows a big figure takes; 0 on a display with only one */
size_t figure_rows(const struct page *page);
/* Whether a FIGURE cell has the dot at @x, and at @y from the figure's top */
bool figure_dot(const struct page *page, wchar_t value, int x, int y);

/* Every figure's glyphs, so that none is redefined as a clock ticks. False if they do not fit. */
bool collect_figure_glyphs(const struct page *page, struct glyphs *glyphs);
void encode_frame(struct term_buffer *buffer, const struct page *page, const struct frame *frame,
		  const struct glyphs *figures);
void draw_cells(struct canvas *canvas, const struct page *page, const struct frame *frame);

#endif
