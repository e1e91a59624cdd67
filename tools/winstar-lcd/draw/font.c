// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>

#include "../util.h"
#include "font.h"

#define PSF2_MAGIC	0x864ab572
#define PSF2_HAS_TABLE	1
#define PSF2_SEQUENCE	0xfe
#define PSF2_NEXT_GLYPH	0xff
#define LARGEST_GLYPH	64

struct psf2_header {
	__le32 magic, version, size, flags, count, glyph_size, height, width;
};

/* Each letter, then that letter with the accent. */
static const struct {
	wchar_t accent;
	const wchar_t *pairs;
} accents[] = {
	{ 0x300, L"AÀEÈIÌOÒUÙaàeèiìoòuù" },
	{ 0x301, L"AÁCĆEÉIÍNŃOÓSŚUÚYÝZŹaácćeéiínńoósśuúyýzź" },
	{ 0x302, L"AÂEÊIÎOÔUÛaâeêiîoôuû" },
	{ 0x303, L"AÃNÑOÕaãnñoõ" },
	{ 0x306, L"GĞgğИЙий" },
	{ 0x308, L"AÄEËIÏOÖUÜaäeëiïoöuüyÿЕЁеё" },
	{ 0x30a, L"AÅUŮaåuů" },
	{ 0x30c, L"CČEĚNŇRŘSŠZŽcčeěnňrřsšzž" },
	{ 0x327, L"CÇSŞcçsş" },
};

const struct font *load_font(const char *path)
{
	struct font *font = allocate(sizeof(*font));
	struct psf2_header header = { };
	size_t size, start;
	const char *data = read_file(path, &size);

	if (!data)
		err(EXIT_FAILURE, "cannot read the font %s", path);
	if (size >= sizeof(header))
		memcpy(&header, data, sizeof(header));
	start = le32toh(header.size);
	font->count = le32toh(header.count);
	font->glyph_size = le32toh(header.glyph_size);
	font->width = le32toh(header.width);
	font->height = le32toh(header.height);

	if (le32toh(header.magic) != PSF2_MAGIC || start > size ||
	    font->width < 1 || font->width > LARGEST_GLYPH ||
	    font->height < 1 || font->height > LARGEST_GLYPH ||
	    font->glyph_size != (size_t)(font->width + 7) / 8 * font->height ||
	    font->count > (size - start) / font->glyph_size)
		errx(EXIT_FAILURE, "%s is not an uncompressed PSF2 font", path);

	font->glyphs = data + start;
	if (le32toh(header.flags) & PSF2_HAS_TABLE) {
		font->table = font->glyphs + font->count * font->glyph_size;
		font->table_end = data + size;
	}
	return font;
}

/* The font's count if it has no such glyph. */
static size_t index_of(const struct font *font, wchar_t wanted)
{
	const char *next = font->table;
	bool in_sequence = false;
	size_t index = 0;

	if (!font->table)
		return wanted < 0x80 ? (size_t)wanted : font->count;

	while (next < font->table_end) {
		unsigned char byte = *next;
		wchar_t letter;

		if (byte >= PSF2_SEQUENCE) {
			in_sequence = byte == PSF2_SEQUENCE;
			index += byte == PSF2_NEXT_GLYPH;
			next++;
			continue;
		}
		next += utf8_next(next, font->table_end - next, &letter);
		if (letter == wanted && !in_sequence)
			return index;
	}
	return font->count;
}

static wchar_t compose(wchar_t letter, wchar_t accent)
{
	for (size_t i = 0; i < ARRAY_SIZE(accents); i++)
		for (const wchar_t *pair = accents[i].pairs; *pair; pair += 2)
			if (accents[i].accent == accent && pair[0] == letter)
				return pair[1];
	return letter;
}

static void draw_glyph(struct canvas *canvas, const struct font *font, int left, int top,
		       wchar_t letter)
{
	size_t index = index_of(font, letter);
	const char *bits;

	if (index >= font->count)
		index = index_of(font, '?');
	if (index >= font->count)
		return;

	bits = font->glyphs + index * font->glyph_size;
	for (int y = 0; y < font->height; y++, bits += (font->width + 7) / 8)
		for (int x = 0; x < font->width; x++)
			if (bits[x / 8] & 0x80 >> x % 8)
				draw_dot(canvas, left + x, top + y);
}

void draw_row(struct canvas *canvas, const struct font *font, int top, const struct row *row)
{
	const wchar_t *end = row->text + row->length;
	int left = 0;

	for (const wchar_t *next = row->text; next < end; next++) {
		if (!cells_of(*next))
			continue;
		draw_glyph(canvas, font, left, top, compose(*next, next + 1 < end ? next[1] : 0));
		left += font->width;
	}
}
