/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Characters that --glyph gives dots of their own. In a text, each is replaced by a
 * placeholder, which layout treats as one cell and never turns into a plainer letter.
 */

#ifndef WINSTAR_GLYPHS_H
#define WINSTAR_GLYPHS_H

#include "../../lib/letters.h"
#include "../../lib/terminal.h"

/* Initialise it to zero. */
struct own_glyphs {
	struct own_glyph {
		wchar_t letter;
		unsigned char rows[CELL_HEIGHT];
	} list[PLACEHOLDERS];
	size_t count;
};

/* Add CHARACTER=ROWS. Exits if it is malformed. */
void add_glyph(struct own_glyphs *glyphs, const char *definition, const char *encoding);
void insert_placeholders(const struct own_glyphs *glyphs, wchar_t *text);

/* Each dot of the glyph is @scale dots square. */
void draw_glyph(struct canvas *canvas, const struct own_glyphs *glyphs, wchar_t placeholder,
		int left, int top, int scale);

/*
 * For a character display: give each glyph in the @count @rows a slot, put the slots' numbers
 * in place of the placeholders, and add the escapes that define them to @definitions.
 * Unless the rows are the @whole screen, the slots that other rows use are left alone.
 * Exits if there are too few.
 */
void assign_slots(const struct display *display, const struct own_glyphs *glyphs, struct row *rows,
		  size_t first, size_t count, bool whole, struct term_buffer *definitions);

#endif
