/* SPDX-License-Identifier: GPL-2.0-only */
/* Text on a graphic display, in a console font. */

#ifndef WINSTAR_FONT_H
#define WINSTAR_FONT_H

#include "canvas.h"
#include "text.h"

struct font {
	int width, height;
	size_t count, glyph_size;
	const char *glyphs;
	const char *table, *table_end;
};

const struct font *load_font(const char *path);
void draw_row(struct canvas *canvas, const struct font *font, int top, const struct row *row);

#endif
