// SPDX-License-Identifier: GPL-2.0-only
/* The display and the letters that the command line asks for, and a page of rows. */

#include <sys/stat.h>

#include "../../lib/charset.h"
#include "../../lib/letters.h"
#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"
#include "typeset.h"

/* The file that --font means, or NULL if it may mean a family */
static const char *font_file(const char *name)
{
	return exists(name) || strchr(name, '/') ? name : find_console_font(name);
}

long parse_size(const char *text)
{
	long size = SIZE_FIT;

	if (!text)
		return 0;
	if (!find_word("fit", text) && (!parse_number(text, 10, &size) || !size))
		errx(EXIT_USAGE, "--size takes a number of dots, or fit, and not '%s'", text);
	return size;
}

static long checked_size(const struct display *display, const struct style_request *request)
{
	long size = parse_size(request->size) ?: SCRIPT_SIZE;

	if (size != SIZE_FIT && (size < FONT_HEIGHT || size > display->height))
		errx(EXIT_USAGE, "--size takes fit, or %d to %d on %s, and not %ld", FONT_HEIGHT,
		     display->height, display->name, size);
	return size;
}

static void typeset_at(struct style *style, int size)
{
	style->adapts = true;
	style->size = size;
	style->page.rows = style->page.display->height / (size == SIZE_FIT ? LEAST_FITTED : size);
}

static void use_system_fonts(struct style *style, const struct style_request *request)
{
	long size = checked_size(style->page.display, request);

	if (request->font && !(typeset_start() && typeset_choose_family(request->font)))
		errx(EXIT_FAILURE, "there is no font '%s': no such file, none in " FONTDIR
		     ", and no family that 'fc-list : family' shows", request->font);
	style->adapts = size != FONT_HEIGHT || request->font;
	if (style->adapts && typeset_start())
		typeset_at(style, size);
}

/* Any file but a console font */
static void use_font_file(struct style *style, const struct style_request *request,
			  const char *file)
{
	const struct display *display = style->page.display;
	int wanted = parse_size(request->size), own = wanted ?: SCRIPT_SIZE;
	struct stat status;

	/* The libraries open it anew, and would take hundreds of MiB from one that has no end. */
	if (stat(file, &status) || !S_ISREG(status.st_mode))
		errx(EXIT_FAILURE, "the font %s is not a regular file", file);
	if (!typeset_open(file, &own))
		errx(EXIT_FAILURE,
		     "%s is not a console font of up to 64x64 dots, nor one that FreeType reads",
		     file);
	if (own && wanted && own != wanted)
		errx(EXIT_USAGE, "%s is a bitmap font, whose nearest size is %d", file, own);
	if (own > display->height)
		errx(EXIT_FAILURE, "a font of %d dots is too large for %s", own, display->name);
	typeset_at(style, own ?: checked_size(display, request));
}

struct style choose_style(const struct style_request *request)
{
	bool sized = parse_size(request->size);
	const struct display *display = request->area ?: choose_display(request->display, false);
	const char *file = request->font ? font_file(request->font) : NULL;
	struct style style = { .sized = sized, .adapts = display->graphic && !file };
	const struct font *console_font;

	if (!display->graphic && (request->font || sized))
		errx(EXIT_USAGE, "--%s is for graphic displays, and %s is none",
		     request->font ? "font" : "size", display->name);
	console_font = file ? read_font(file) : NULL;
	if (console_font && sized)
		errx(EXIT_USAGE, "--size is for a family of fonts, and %s has one size", file);

	style.page = page_of(display, display->graphic ? console_font ?: read_font(NULL) : NULL);
	if (!style.page.columns || !style.page.rows)
		errx(EXIT_FAILURE, "a %dx%d font is too large for %s", style.page.font->width,
		     style.page.font->height, display->name);
	if (file && !console_font)
		use_font_file(&style, request, file);
	else if (sized || (request->font && !file))
		use_system_fonts(&style, request);
	return style;
}

struct row find_lacking(const struct style *style, const struct row *rows, size_t count)
{
	static wchar_t letters[32];
	size_t found = 0;

	for (const struct row *row = rows; style->adapts && row < rows + count; row++)
		for (size_t i = 0; i < row->length && found < ARRAY_SIZE(letters); i++)
			if (lacks_letter(style->page.font, row->text[i]))
				letters[found++] = row->text[i];
	return (struct row){ letters, found };
}

static bool have_plain_forms(struct row letters)
{
	for (size_t i = 0; i < letters.length; i++)
		if (!winstar_text_plainer(letters.text[i]))
			return false;
	return true;
}

bool needs_typesetting(const struct style *style, const struct row *row)
{
	struct row lacking = find_lacking(style, row, 1);

	return !have_plain_forms(lacking) && typeset_has(lacking);
}

bool can_typeset(struct row lacking, bool room, const char *advice)
{
	if (!room && !have_plain_forms(lacking))
		warnx("some letters need a row of %d dots: %s", SCRIPT_SIZE, advice);
	return room && typeset_has(lacking);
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
		show_message(page->display, &(struct term_buffer){ }, rows, count);
}
