/* SPDX-License-Identifier: GPL-2.0-only */
/* One write to a character display's terminal, which no other writer can split. */

#ifndef WINSTAR_TYPING_H
#define WINSTAR_TYPING_H

#include <wchar.h>

#include "page.h"

/* In dots */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8
#define MOST_GLYPHS	8

/* A cell of a bar, by the number of its columns that are filled */
#define LEVEL_BARS	L" ▏▍▌▊█"

/* Initialise it to zero. @bytes is twice what the largest screen takes with all its glyphs. */
struct typing {
	char bytes[4096];
	size_t size;
	bool beyond_ascii;
};

/* Glyphs of a program's own, of which @limit fit the display */
struct glyphs {
	unsigned char rows[MOST_GLYPHS][CELL_HEIGHT];
	int count, limit;
};

bool takes_rom_codes(const struct display *display);
struct glyphs no_glyphs(const struct display *display);
/* The cell that shows @rows: a space, a glyph's number, or with no slot left @otherwise */
wchar_t glyph_cell(struct glyphs *glyphs, const unsigned char rows[CELL_HEIGHT], wchar_t otherwise);

[[gnu::format(printf, 2, 3)]] void type(struct typing *typing, const char *fmt, ...);
/* Both count from 0. */
void type_position(struct typing *typing, size_t row, size_t column);
void type_cell(struct typing *typing, wchar_t cell);
/* Cut or padded to the display's width */
void type_row(struct typing *typing, const struct display *display, size_t y,
	      const struct row *row);
void type_glyph(struct typing *typing, int slot, const unsigned char rows[CELL_HEIGHT]);
/* Unused slots are released, so that the driver can draw letters that the ROM lacks. */
void type_glyphs(struct typing *typing, const struct glyphs *glyphs);

#endif
