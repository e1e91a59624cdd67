/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Text and escapes for /dev/lcdN. They are gathered in a buffer and sent in one write, so
 * that no other writer can come between them.
 */

#ifndef WINSTAR_TERMINAL_H
#define WINSTAR_TERMINAL_H

#include <wchar.h>

#include "page.h"

/* In dots */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8
#define MOST_GLYPHS	8

/* A cell of a bar, by the number of its columns that are filled */
#define HORIZONTAL_BARS	L" ▏▍▌▊█"

/* Initialise it to zero. @bytes is twice what the largest screen takes with all its glyphs. */
struct term_buffer {
	char bytes[4096];
	size_t size;
	bool non_ascii;
};

/* A program's own glyphs. The display has @limit slots for them. */
struct glyphs {
	unsigned char rows[MOST_GLYPHS][CELL_HEIGHT];
	int count, limit;
};

bool takes_rom_codes(const struct display *display);
struct glyphs empty_glyphs(const struct display *display);
/*
 * The cell that shows the dots @rows: a space if they are blank, or else a glyph's number.
 * A new glyph is added to @glyphs. Returns @otherwise if there is no slot left for it.
 */
wchar_t glyph_cell(struct glyphs *glyphs, const unsigned char rows[CELL_HEIGHT], wchar_t otherwise);

[[gnu::format(printf, 2, 3)]] void term_printf(struct term_buffer *buffer, const char *fmt, ...);
/* Both count from 0. */
void term_move(struct term_buffer *buffer, size_t row, size_t column);
void term_put_cell(struct term_buffer *buffer, wchar_t cell);
/* Cut or padded to the display's width */
void term_put_row(struct term_buffer *buffer, const struct display *display, size_t y,
		  const struct row *row);
void term_define_glyph(struct term_buffer *buffer, int slot, const unsigned char rows[CELL_HEIGHT]);
/* Unused slots are released, so that the driver can draw letters that the ROM lacks. */
void term_define_glyphs(struct term_buffer *buffer, const struct glyphs *glyphs);

#endif
