// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "font.h"
#include "utf8.h"

#define PSF2_MAGIC	0x864ab572
#define PSF2_HAS_TABLE	1
#define PSF2_SEQUENCE	0xfe
#define PSF2_NEXT_GLYPH	0xff
#define LARGEST_GLYPH	64
#define ASCII_END	0x80

struct psf2_header {
	__le32 magic, version, size, flags, count, glyph_size, height, width;
};

/* The parts of a file. Without a table, only ASCII is known to be in its place. */
struct psf2 {
	size_t width, height, count, glyph_size;
	const char *glyphs;
	const char *table, *end;
};

static bool split_file(const char *data, size_t size, struct psf2 *psf)
{
	struct psf2_header header = { };
	size_t start;

	if (size >= sizeof(header))
		memcpy(&header, data, sizeof(header));
	start = le32toh(header.size);
	psf->count = le32toh(header.count);
	psf->glyph_size = le32toh(header.glyph_size);
	psf->width = le32toh(header.width);
	psf->height = le32toh(header.height);

	if (le32toh(header.magic) != PSF2_MAGIC || start > size ||
	    psf->width < 1 || psf->width > LARGEST_GLYPH ||
	    psf->height < 1 || psf->height > LARGEST_GLYPH ||
	    psf->glyph_size != (psf->width + 7) / 8 * psf->height ||
	    psf->count > (size - start) / psf->glyph_size)
		return false;

	psf->glyphs = data + start;
	psf->table = NULL;
	if (le32toh(header.flags) & PSF2_HAS_TABLE)
		psf->table = psf->glyphs + psf->count * psf->glyph_size;
	psf->end = data + size;
	return true;
}

/* Count the letters. Unless @entries is NULL, fill it with pointers into @glyphs. */
static size_t list_letters(const struct psf2 *psf, struct font_entry *entries,
			   const unsigned char *glyphs)
{
	const char *next = psf->table;
	size_t count = 0, index = 0;
	bool in_sequence = false;

	if (!next) {
		for (; count < psf->count && count < ASCII_END; count++)
			if (entries)
				entries[count] = (struct font_entry){
					count, glyphs + count * psf->glyph_size };
		return count;
	}

	while (next < psf->end && index < psf->count) {
		unsigned char byte = *next;
		wchar_t letter;

		if (byte >= PSF2_SEQUENCE) {
			in_sequence = byte == PSF2_SEQUENCE;
			index += byte == PSF2_NEXT_GLYPH;
			next++;
			continue;
		}
		next += utf8_next(next, psf->end - next, &letter);
		if (in_sequence)
			continue;
		if (entries)
			entries[count] = (struct font_entry){
				letter, glyphs + index * psf->glyph_size };
		count++;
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

static struct font *parse_font(const char *data, size_t size)
{
	unsigned char *glyphs;
	struct font *font;
	struct psf2 psf;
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
