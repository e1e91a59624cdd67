// SPDX-License-Identifier: GPL-2.0-only
/* Telling a file's format by its content. */

#include <ctype.h>
#include <string.h>

#include "../common/util.h"
#include "image.h"

#define UTF8_MARK	"\xef\xbb\xbf"

/* Those that we only name */
static const struct signature {
	size_t offset;
	const char *bytes, *format;
} signatures[] = {
	{ 0, "\xff\xd8\xff", "JPEG" },
	{ 0, "GIF8", "GIF" },
	{ 0, "BM", "BMP" },
	{ 0, "II*", "TIFF" },
	{ 0, "MM", "TIFF" },
	{ 8, "WEBP", "WebP" },
	{ 4, "ftypavi", "AVIF" },
	{ 4, "ftyphei", "HEIC" },
	{ 4, "ftypmif", "HEIC" },
	{ 0, "<svg", "SVG" },
	{ 0, "<?xml", "SVG" },
	{ 0, "#define", "XBM" },
	{ 0, "/* XPM", "XPM" },
};

void give_up(const struct source *source, const char *how)
{
	if (ferror(source->file))
		err(EXIT_FAILURE, "cannot read %s", source->name);
	errx(EXIT_FAILURE, "%s is damaged: %s", source->name, how);
}

void read_exactly(const struct source *source, void *bytes, size_t size)
{
	if (fread(bytes, 1, size, source->file) != size)
		give_up(source, "it ends too soon");
}

static const char *quote_for_shell(const char *text)
{
	char *quoted = allocate(4 * strlen(text) + 3), *end = stpcpy(quoted, "'");

	for (; *text; text++)
		end = *text == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, text, 1);
	*end = '\'';
	return quoted;
}

/* ImageMagick reads some file names as options or formats, so the shell opens the file. */
static noreturn void advise_converting(const struct source *source, const char *kind)
{
	const char *pipeline = "... | convert - -auto-orient png:-";

	if (source->path)
		pipeline = format("convert - -auto-orient png:- <%s",
				  quote_for_shell(source->path));
	pipeline = format("%s | winstar-lcd image%s", pipeline, source->invert ? " --invert" : "");
	if (source->display)
		pipeline = format("%s -d %s", pipeline, quote_for_shell(source->display));

	errx(EXIT_FAILURE, "%s is %s; this takes PNG and Netpbm. With ImageMagick:\n  %s",
	     source->name, kind, pipeline);
}

static noreturn void refuse(const struct source *source, const char *start, size_t size)
{
	if (ferror(source->file))
		err(EXIT_FAILURE, "cannot read %s", source->name);
	if (!size)
		errx(EXIT_FAILURE, "%s is empty", source->name);

	for (size_t i = 0; i < ARRAY_SIZE(signatures); i++)
		if (skip_prefix(start + signatures[i].offset, signatures[i].bytes))
			advise_converting(source, signatures[i].format);
	if (memchr(start, 'P', 4) && memchr(start, 0, MIN(size, 4)))
		errx(EXIT_FAILURE, "%s seems to be Netpbm in UTF-16; save it as ASCII",
		     source->name);
	errx(EXIT_FAILURE, "%s is neither PNG nor Netpbm", source->name);
}

/* An editor may put a mark or blank lines before plain Netpbm. */
static void skip_preamble(FILE *file)
{
	int byte;

	do
		byte = getc(file);
	while (byte > 0 && (isspace(byte) || strchr(UTF8_MARK, byte)));
	ungetc(byte, file);
}

struct raster *read_picture(const struct source *source)
{
	char start[16] = { };
	size_t size;

	skip_preamble(source->file);
	size = fread(start, 1, MAGIC_SIZE, source->file);
	if (same(start, "\x89P"))
		return read_png(source);
	if (start[0] == 'P' && start[1] >= '1' && start[1] <= '7')
		return read_netpbm(source, start[1]);

	size += fread(start + size, 1, sizeof(start) - 1 - size, source->file);
	refuse(source, start, size);
}
