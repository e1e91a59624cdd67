// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a file's reader by its first bytes. */

#include <ctype.h>
#include <string.h>

#include "../common/util.h"
#include "source.h"

#define UTF8_MARK	"\xef\xbb\xbf"

void give_up(const struct source *source, const char *how)
{
	if (ferror(source->file))
		err(EXIT_FAILURE, "cannot read %s", source->name);
	errx(EXIT_FAILURE, "%s is damaged: %s", source->name, how);
}

void warn_of_more_frames(const struct source *source)
{
	warnx("%s has several frames, and only the first is shown; as a GIF it would play",
	      source->name);
}

void read_exactly(const struct source *source, void *bytes, size_t size)
{
	if (fread(bytes, 1, size, source->file) != size)
		give_up(source, "it ends too soon");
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

void draw_still(const struct source *source, const struct raster *raster, struct picture *picture)
{
	struct treatment treatment = { .ground = source->ground };

	study(raster, &treatment);
	halftone(raster, &treatment, source->glass, &picture->frames[0].canvas);
	picture->count = 1;
}

void read_source(const struct source *source, struct picture *picture)
{
	char start[MAGIC_SIZE + 1] = { };
	size_t size;

	skip_preamble(source->file);
	size = fread(start, 1, MAGIC_SIZE, source->file);
	if (ferror(source->file))
		err(EXIT_FAILURE, "cannot read %s", source->name);
	if (!size)
		errx(EXIT_FAILURE, "%s is empty", source->name);

	if (same(start, "\x89P"))
		draw_still(source, read_png(source), picture);
	else if (start[0] == 'P' && start[1] >= '1' && start[1] <= '7')
		draw_still(source, read_netpbm(source, start[1]), picture);
	else
		read_decoded(source, start, size, picture);
}
