// SPDX-License-Identifier: GPL-2.0-only
#include "letters.h"
#include "page.h"

struct page page_of(const struct display *display, const struct font *font)
{
	return (struct page){
		display, font, display->width / (font ? font->width : 1),
		display->height / (font ? font->height : 1),
	};
}

size_t indent(enum align align, size_t room, size_t length)
{
	return align == ALIGN_LEFT ? 0 : (room - length) / (align == ALIGN_CENTER ? 2 : 1);
}

void draw_row(struct canvas *canvas, const struct font *font, int left, int top,
	      const struct row *row)
{
	for (size_t i = 0; i < row->length; i++)
		draw_cell(canvas, font, left + i * font->width, top, row->text[i]);
}
