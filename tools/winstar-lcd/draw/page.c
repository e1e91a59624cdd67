// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>

#include "../util.h"
#include "letters.h"
#include "page.h"

static const struct font *load_font(const char *path)
{
	size_t size;
	char *data = read_file(path, &size);
	const struct font *font = data ? parse_font(data, size) : NULL;

	if (data && !font && errno == EINVAL)
		errx(EXIT_FAILURE, "%s is not an uncompressed PSF2 font", path);
	if (!font)
		err(EXIT_FAILURE, "cannot read the font %s", path);
	free(data);
	return font;
}

struct page choose_page(const struct options *options)
{
	const struct display *display = choose_display(options->display, false);
	struct page page = { display, NULL, display->width, display->height };

	if (!display->graphic && options->font)
		errx(EXIT_USAGE, "--font is for graphic displays, and %s is none", display->name);
	if (!display->graphic)
		return page;

	page.font = load_font(options->font ?: format("%s" FONTDIR "/winstar-6x8.psf", root));
	page.columns /= page.font->width;
	page.rows /= page.font->height;
	if (!page.columns || !page.rows)
		errx(EXIT_FAILURE, "a %dx%d font is too large for %s", page.font->width,
		     page.font->height, display->name);
	return page;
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

static void show_cells(const struct page *page, const struct row *rows, size_t count)
{
	size_t letters = 0;
	char *text, *end;

	for (size_t i = 0; i < count; i++)
		letters += rows[i].length + 1;
	text = allocate(4 * letters + 1);
	end = text;
	for (const struct row *row = rows; row < rows + count; row++) {
		for (size_t i = 0; i < row->length; i++)
			end = utf8_append(end, row->text[i]);
		*end++ = '\n';
	}
	show_message(page->display, text);
	free(text);
}

static void show_dots(const struct page *page, const struct row *rows, size_t count)
{
	struct canvas *canvas = new_canvas(page->display->width, page->display->height);

	for (size_t i = 0; i < count; i++)
		draw_row(canvas, page->font, 0, i * page->font->height, &rows[i]);
	show_canvas(page->display, canvas);
	free(canvas);
}

void show_rows(const struct page *page, const struct row *rows, size_t count)
{
	if (page->font)
		show_dots(page, rows, count);
	else
		show_cells(page, rows, count);
}
