/* SPDX-License-Identifier: GPL-2.0-only */
/* Any display, as rows and columns of text. */

#ifndef WINSTAR_PAGE_H
#define WINSTAR_PAGE_H

#include "../../lib/canvas.h"
#include "../../lib/font.h"
#include "../verbs/verbs.h"
#include "text.h"

struct page {
	const struct display *display;
	const struct font *font;	/* NULL for a character display */
	size_t columns, rows;
};

struct font *require_font(const char *path);
struct page choose_page(const struct options *options);
size_t indent(enum align align, size_t room, size_t length);
void draw_row(struct canvas *canvas, const struct font *font, int left, int top,
	      const struct row *row);
/* As a message: lines of UTF-8 */
void spell_rows(const struct row *rows, size_t count, char *text);
/* The whole screen. This keeps no memory. */
void show_rows(const struct page *page, const struct row *rows, size_t count);

#endif
