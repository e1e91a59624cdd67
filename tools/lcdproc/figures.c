// SPDX-License-Identifier: GPL-2.0-only
/*
 * Big figures of seven segments. Clients leave no cell between two, so each has
 * its own margin. That is why they are not shared with "show --big".
 */

#include <sys/param.h>

#include "frame.h"

#define MOST_FIGURE_ROWS	4
#define VERTICAL_WIDTH		3

enum segment {
	TOP = 0x01, UPPER_RIGHT = 0x02, LOWER_RIGHT = 0x04, BOTTOM = 0x08,
	LOWER_LEFT = 0x10, UPPER_LEFT = 0x20, MIDDLE = 0x40,
};

static const unsigned char segments[COLON] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
};

size_t figure_rows(const struct page *page)
{
	return MIN(page->rows / 2 * 2, MOST_FIGURE_ROWS);
}

/* The middle segment ends at the bottom of a cell, so it can use the bottom segment's glyph. */
static unsigned int horizontal_segment(int y, int height)
{
	int stroke = height > 2 * CELL_HEIGHT ? 3 : 2;

	if (y < stroke)
		return TOP;
	if (y >= height - stroke)
		return BOTTOM;
	return y >= height / 2 - stroke && y < height / 2 ? MIDDLE : 0;
}

static bool colon_dot(int x, int y, int height)
{
	int row = y / CELL_HEIGHT, middle = height / 2 / CELL_HEIGHT;

	return (row == middle - 1 || row == middle) && x >= 1 && x <= 3 &&
	       y % CELL_HEIGHT >= 3 && y % CELL_HEIGHT <= 5;
}

bool figure_dot(const struct page *page, wchar_t value, int x, int y)
{
	int figure = value / DIGIT_CELLS, place = value % DIGIT_CELLS;
	int width = page->font ? FONT_WIDTH : CELL_WIDTH, height = figure_rows(page) * CELL_HEIGHT;
	unsigned int horizontal = horizontal_segment(y, height), vertical;

	if (figure == COLON)
		return colon_dot(x, y, height);
	if (place == 1)
		return segments[figure] & horizontal;
	if (place ? x >= VERTICAL_WIDTH : x < width - VERTICAL_WIDTH)
		return false;

	if (y < height / 2)
		vertical = place ? UPPER_RIGHT : UPPER_LEFT;
	else
		vertical = place ? LOWER_RIGHT : LOWER_LEFT;
	/* Corners would take more glyphs than a character display has. */
	return segments[figure] & (vertical | (page->font ? horizontal : 0));
}
