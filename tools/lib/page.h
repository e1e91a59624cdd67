/* SPDX-License-Identifier: GPL-2.0-only */
/* Any display, as rows and columns of text. */

#ifndef WINSTAR_PAGE_H
#define WINSTAR_PAGE_H

#include <wchar.h>

#include "canvas.h"
#include "font.h"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* One character for each cell */
struct row {
	const wchar_t *text;
	size_t length;
};

struct page {
	const struct display *display;
	const struct font *font;	/* NULL for a character display */
	size_t columns, rows;
};

struct page page_of(const struct display *display, const struct font *font);
size_t indent(enum align align, size_t room, size_t length);
void draw_row(struct canvas *canvas, const struct font *font, int left, int top,
	      const struct row *row);

#endif
