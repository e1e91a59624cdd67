// SPDX-License-Identifier: GPL-2.0-only
/* The print command: a text, one screenful after another. */

#include <errno.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "../commands.h"
#include "../util.h"
#include "letters.h"
#include "text.h"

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

static wchar_t *read_text(const char *path, const char *encoding)
{
	bool piped = !path || same(path, "-");
	const char *name = piped ? "standard input" : path;
	size_t size;
	char *data = piped ? read_fd(STDIN_FILENO, &size) : read_file(path, &size);

	if (!data && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than %d MiB", name, FILE_LIMIT >> 20);
	if (!data)
		err(EXIT_FAILURE, "cannot read %s", name);
	return decode(name, data, size, encoding);
}

static void show_cells(const struct display *display, const struct row *rows, size_t count)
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
	show_message(display, text);
	free(text);
}

static void show_dots(const struct display *display, const struct font *font,
		      const struct row *rows, size_t count)
{
	struct canvas *canvas = new_canvas(display);

	for (size_t i = 0; i < count; i++)
		for (size_t x = 0; x < rows[i].length; x++)
			draw_cell(canvas, font, x * font->width, i * font->height, rows[i].text[x]);
	show_canvas(display, canvas);
	free(canvas);
}

int command_print(const struct options *options, char **words)
{
	const struct display *display = choose_display(options->display, false);
	struct timespec delay = { options->delay_ms / 1000, options->delay_ms % 1000 * 1000000 };
	size_t columns = display->width, page = display->height, count;
	const struct font *font = NULL;
	const struct row *rows;

	if (display->graphic) {
		font = load_font(options->font ?: format("%s" FONTDIR "/winstar-6x8.psf", root));
		columns /= font->width;
		page /= font->height;
		if (!columns || !page)
			errx(EXIT_FAILURE, "a %dx%d font is too large for %s", font->width,
			     font->height, display->name);
	} else if (options->font) {
		errx(EXIT_USAGE, "--font is for graphic displays, and %s is none", display->name);
	}

	rows = wrap(font, read_text(words[0], options->encoding), columns, &count);
	for (size_t first = 0; first < count; first += page) {
		size_t shown = count - first < page ? count - first : page;

		if (first)
			nanosleep(&delay, NULL);
		if (font)
			show_dots(display, font, rows + first, shown);
		else
			show_cells(display, rows + first, shown);
	}
	return EXIT_SUCCESS;
}
