// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "file.h"
#include "font.h"
#include "utf8.h"

#define PSF1_MAGIC	"\x36\x04"
#define PSF1_HEADER	4
#define PSF1_HAS_512	1
#define PSF1_HAS_TABLE	6
#define PSF2_MAGIC	0x864ab572
#define PSF2_HAS_TABLE	1
/* In a table. PSF2 has only their low bytes, which UTF-8 never uses. */
#define SEQUENCE	0xfffe
#define NEXT_GLYPH	0xffff
#define LARGEST_GLYPH	64
#define ASCII_END	0x80

struct psf2_header {
	__le32 magic, version, size, flags, count, glyph_size, height, width;
};

/* The parts of a file. Without a table, only ASCII is known to be in its place. */
struct psf {
	size_t start, width, height, count, glyph_size;
	bool has_table, first_version;
	const char *glyphs, *end;
};

static struct psf read_header(const unsigned char *data, size_t size)
{
	struct psf2_header header = { };

	if (size >= PSF1_HEADER && !memcmp(data, PSF1_MAGIC, 2))
		return (struct psf){
			.start = PSF1_HEADER, .width = 8, .height = data[3], .glyph_size = data[3],
			.count = data[2] & PSF1_HAS_512 ? 512 : 256,
			.has_table = data[2] & PSF1_HAS_TABLE, .first_version = true,
		};

	if (size >= sizeof(header))
		memcpy(&header, data, sizeof(header));
	if (le32toh(header.magic) != PSF2_MAGIC)
		return (struct psf){ };
	return (struct psf){
		.start = le32toh(header.size), .count = le32toh(header.count),
		.width = le32toh(header.width), .height = le32toh(header.height),
		.glyph_size = le32toh(header.glyph_size),
		.has_table = le32toh(header.flags) & PSF2_HAS_TABLE,
	};
}

static bool split_file(const char *data, size_t size, struct psf *psf)
{
	*psf = read_header((const unsigned char *)data, size);
	if (psf->start > size || psf->width < 1 || psf->width > LARGEST_GLYPH ||
	    psf->height < 1 || psf->height > LARGEST_GLYPH ||
	    psf->glyph_size != (psf->width + 7) / 8 * psf->height ||
	    psf->count > (size - psf->start) / psf->glyph_size)
		return false;

	psf->glyphs = data + psf->start;
	psf->end = data + size;
	return true;
}

/* Returns the bytes used. */
static size_t read_entry(const struct psf *psf, const char *next, wchar_t *letter)
{
	unsigned char low = *next;

	if (psf->first_version) {
		*letter = next + 1 < psf->end ? low | (unsigned char)next[1] << 8 : NEXT_GLYPH;
		return MIN(2, psf->end - next);
	}
	*letter = 0xff00 | low;
	return *letter >= SEQUENCE ? 1 : utf8_next(next, psf->end - next, letter);
}

/* Count the letters. Unless @entries is NULL, fill it with pointers into @glyphs. */
static size_t list_letters(const struct psf *psf, struct font_entry *entries,
			   const unsigned char *glyphs)
{
	const char *next = psf->glyphs + psf->count * psf->glyph_size;
	size_t count = 0, index = 0;
	bool in_sequence = false;

	if (!psf->has_table) {
		for (; count < psf->count && count < ASCII_END; count++)
			if (entries)
				entries[count] = (struct font_entry){
					count, glyphs + count * psf->glyph_size };
		return count;
	}

	while (next < psf->end && index < psf->count) {
		wchar_t letter;

		next += read_entry(psf, next, &letter);
		if (letter == SEQUENCE || letter == NEXT_GLYPH) {
			in_sequence = letter == SEQUENCE;
			index += letter == NEXT_GLYPH;
		} else if (!in_sequence) {
			if (entries)
				entries[count] = (struct font_entry){
					letter, glyphs + index * psf->glyph_size };
			count++;
		}
	}
	return count;
}

static int compare_entries(const void *a, const void *b)
{
	const struct font_entry *one = a, *other = b;

	if (one->letter != other->letter)
		return one->letter < other->letter ? -1 : 1;
	return one->glyph < other->glyph ? -1 : one->glyph > other->glyph;
}

struct font *parse_font(const char *data, size_t size)
{
	unsigned char *glyphs;
	struct font *font;
	struct psf psf;
	size_t count;

	if (!split_file(data, size, &psf)) {
		errno = EINVAL;
		return NULL;
	}

	count = list_letters(&psf, NULL, NULL);
	font = malloc(sizeof(*font) + count * sizeof(*font->entries) + psf.count * psf.glyph_size);
	if (!font)
		return NULL;

	font->width = psf.width;
	font->height = psf.height;
	glyphs = memcpy(font->entries + count, psf.glyphs, psf.count * psf.glyph_size);
	list_letters(&psf, font->entries, glyphs);
	qsort(font->entries, count, sizeof(*font->entries), compare_entries);

	/* Of two glyphs for one letter, the first counts. */
	font->count = 0;
	for (size_t i = 0; i < count; i++)
		if (!i || font->entries[i].letter != font->entries[font->count - 1].letter)
			font->entries[font->count++] = font->entries[i];
	return font;
}

struct font *load_font(const char *path)
{
	char usual[PATH_MAX], *data = NULL;
	struct font *font;
	size_t size;

	if (path || make_path(usual, "%s" FONT_PATH, root))
		data = read_file(path ?: usual, &size);
	font = data ? parse_font(data, size) : NULL;
	free(data);
	return font;
}

static int compare_letter(const void *key, const void *element)
{
	const struct font_entry *entry = element;
	wchar_t letter = *(const wchar_t *)key;

	return letter < entry->letter ? -1 : letter > entry->letter;
}

const unsigned char *font_glyph(const struct font *font, wchar_t letter)
{
	const struct font_entry *entry = bsearch(&letter, font->entries, font->count,
						 sizeof(*entry), compare_letter);

	return entry ? entry->glyph : NULL;
}
