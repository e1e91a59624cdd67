// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>

#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"

struct page choose_page(const struct options *options)
{
	const struct display *display = choose_display(options->display, false);
	struct page page = { display, NULL, display->width, display->height };
	const char *path = options->font ?: FONT_PATH;

	if (!display->graphic && options->font)
		errx(EXIT_USAGE, "--font is for graphic displays, and %s is none", display->name);
	if (!display->graphic)
		return page;

	page.font = load_font(options->font);
	if (!page.font && errno == EINVAL)
		errx(EXIT_FAILURE, "%s is not an uncompressed PSF2 font", path);
	if (!page.font)
		err(EXIT_FAILURE, "cannot read the font %s", path);
	page.columns /= page.font->width;
	page.rows /= page.font->height;
	if (!page.columns || !page.rows)
		errx(EXIT_FAILURE, "a %dx%d font is too large for %s", page.font->width,
		     page.font->height, display->name);
	return page;
}

static void show_dots(const struct page *page, const struct row *rows, size_t count)
{
	struct canvas canvas = blank_canvas(page->display);

	for (size_t i = 0; i < count; i++)
		draw_row(&canvas, page->font, 0, i * page->font->height, &rows[i]);
	show_canvas(page->display, &canvas);
}

void show_rows(const struct page *page, const struct row *rows, size_t count)
{
	if (page->font)
		show_dots(page, rows, count);
	else
		show_message(page->display, rows, count);
}
