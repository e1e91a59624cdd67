/* SPDX-License-Identifier: GPL-2.0-only */
/* What LCDd wants on the glass, cell by cell, and how each kind of display shows that. */

#ifndef WINSTAR_FRAME_H
#define WINSTAR_FRAME_H

#include "../lib/page.h"
#include "../lib/typing.h"
#include "lcdd.h"

/* Big figures: the ten digits, three cells wide, and a colon of one */
#define COLON		10
#define DIGIT_CELLS	3

enum cell_kind {
	LETTER,
	LEVEL_BAR,	/* so many columns of dots, from the left */
	UPRIGHT_BAR,	/* so many rows, from the bottom */
	FIGURE,		/* a figure times DIGIT_CELLS, plus the cell's place in it */
};

struct cell {
	enum cell_kind kind;
	wchar_t value;
};

/* Of ints alone, so that memcmp() can compare two. Places count from 0. */
struct frame {
	struct cell cells[MOST_ROWS][MOST_COLUMNS];
	enum lcdd_cursor cursor;
	int cursor_column, cursor_row;
	int light;
};

/* The rows of a big figure, from the top. With fewer than two there are none. */
size_t figure_rows(const struct page *page);
/* Whether a FIGURE cell has the dot at @x, and at @y from the figure's top */
bool figure_dot(const struct page *page, wchar_t value, int x, int y);

/* Every figure's glyphs, so that none is redefined as a clock ticks. False if they do not fit. */
bool collect_figure_glyphs(const struct page *page, struct glyphs *glyphs);
void type_frame(struct typing *typing, const struct page *page, const struct frame *frame,
		const struct glyphs *figures);
void draw_cells(struct canvas *canvas, const struct page *page, const struct frame *frame);

#endif
