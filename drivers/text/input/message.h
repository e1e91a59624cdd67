/* SPDX-License-Identifier: GPL-2.0-only */
/* Text that is written a whole row at a time, with no escapes. A long line scrolls. */
#ifndef WINSTAR_MESSAGE_H
#define WINSTAR_MESSAGE_H

#include <linux/ktime.h>

#include "../output/fallback.h"
#include "pen.h"
#include "../screen.h"

/* The most bytes in a message, and in all the lines that scroll at one time */
#define TEXT_MESSAGE_MAX	1024
/* The longest read: any cell may take four bytes, and each row ends in a line feed. */
#define TEXT_MESSAGE_READ_MAX \
	((TEXT_MESSAGE_MAX + TEXT_MAX_ROWS * (TEXT_MAX_COLUMNS + 1)) * TEXT_UTF8_MAX)

/**
 * struct text_long_line - a line that scrolls through one row
 * @start: its place in &text_long_lines.cells
 * @length: in cells, or 0 if the row has no such line
 * @hash: of the last one that the row had
 * @since: when it began to scroll
 * @stopped_at: when it was last stopped
 */
struct text_long_line {
	u16 start;
	u16 length;
	u32 hash;
	ktime_t since;
	ktime_t stopped_at;
};

/**
 * struct text_long_lines - the lines that are too long for their rows; starts as zero
 * @rows: each row's line
 * @used: how many of @cells they take
 * @cells: the lines end to end, and room to read one more row. Text never has more cells
 *	than bytes.
 */
struct text_long_lines {
	struct text_long_line rows[TEXT_MAX_ROWS];
	unsigned int used;
	u32 cells[TEXT_MESSAGE_MAX + TEXT_MAX_COLUMNS + 1];
};

/**
 * struct text_view - what the functions below work on
 * @panel: the module
 * @screen: gets the short lines, and the visible part of the long ones
 * @lines: the long ones
 * @now: the time
 */
struct text_view {
	const struct text_panel *panel;
	struct text_screen *screen;
	struct text_long_lines *lines;
	ktime_t now;
};

unsigned int winstar_text_count_lines(const char *text, size_t size);
int winstar_text_set_row(const struct text_view *view, unsigned int row, const char *text,
			 size_t size);
int winstar_text_set_rows(const struct text_view *view, unsigned int first, const char *text,
			  size_t size);
void winstar_text_stop_scrolling(const struct text_view *view, unsigned int rows);
ktime_t winstar_text_scroll(const struct text_view *view, unsigned int step_ms);
void winstar_text_list_tickers(const struct text_view *view, struct text_ticker *tickers);
size_t winstar_text_format_row(const struct text_view *view, unsigned int row, bool glyph_codes,
			       char *out);

#endif
