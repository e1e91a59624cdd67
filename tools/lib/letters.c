// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <string.h>
#include <sys/param.h>

#include "charset.h"
#include "letters.h"
#include "utf8.h"

#define DRAWING_WIDTH	5
#define VOICED		0xff9e
#define SEMI_VOICED	0xff9f

static_assert(CELLS_PER_LETTER == TEXT_FOLD_MAX);

size_t append_cells(const struct font *font, wchar_t *cells, size_t count, wchar_t letter)
{
	u32 plain[TEXT_FOLD_MAX];
	unsigned int length;

	if (winstar_text_is_mark(letter)) {
		if (count)
			cells[count - 1] = winstar_text_compose(cells[count - 1], letter);
		return count;
	}

	/* A font that has the character itself needs no plain form. */
	length = winstar_text_fold(letter, plain);
	if (length && font && font_glyph(font, letter)) {
		plain[0] = letter;
		length = 1;
	}

	for (unsigned int i = 0; i < length; i++)
		cells[count++] = plain[i];
	return count;
}

static bool is_continuation(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/*
 * Narrow @bytes to their UTF-8, if they have any. A program that scrolls a text
 * by bytes cuts a character at either end.
 */
static bool find_utf8(const char **bytes, size_t *size)
{
	const char *start = *bytes, *end = start + *size;
	bool found = false;

	while (start < *bytes + UTF8_MAX - 1 && is_continuation(*start))
		start++;
	if (!is_utf8(start, end - start)) {
		while (end > start && end > *bytes + *size - 2 && is_continuation(end[-1]))
			end--;
		if (end == start || (unsigned char)*--end < 0xc2 || !is_utf8(start, end - start))
			return false;
	}

	/* It is UTF-8 if it has a whole sequence, or a cut byte that is no ISO 8859-1 letter. */
	for (const char *next = *bytes; next < *bytes + *size; next++)
		found |= is_continuation(*next) &&
			 ((next >= start && next < end) || (unsigned char)*next < 0xa0);
	if (found) {
		*bytes = start;
		*size = end - start;
	}
	return found;
}

size_t bytes_to_cells(const struct font *font, const char *bytes, wchar_t *cells, size_t room)
{
	size_t size = strlen(bytes), count = 0;
	bool utf8 = find_utf8(&bytes, &size);

	for (size_t at = 0; at < size && room;) {
		wchar_t letter = (unsigned char)bytes[at], tail[1 + CELLS_PER_LETTER];
		size_t kept = !!count, length;

		at += utf8 ? utf8_next(bytes + at, size - at, &letter) : 1;
		if (letter < ' ' || (letter >= 0x7f && letter <= 0x9f))
			letter = letter >= '\t' && letter <= '\r' ? ' ' : '?';

		/* An accent changes the cell before it, so work on a copy that starts there. */
		count -= kept;
		wmemcpy(tail, cells + count, kept);
		length = append_cells(font, tail, kept, letter);
		wmemcpy(cells + count, tail, MIN(length, room - count));
		count += length;
		if (count > room)
			return room;
	}
	return count;
}

bool cell_joins_previous(wchar_t cell)
{
	return cell == VOICED || cell == SEMI_VOICED;
}

/* Unicode's blocks of symbols, of private use, of special codes, and of emoji */
static bool is_sign(wchar_t cell)
{
	return (cell >= 0x2000 && cell <= 0x2bff) || (cell >= 0xe000 && cell <= 0xf8ff) ||
	       (cell >= 0xfff0 && cell <= 0xffff) || (cell >= 0x1f000 && cell <= 0x1fbff);
}

bool lacks_letter(const struct font *font, wchar_t cell)
{
	return cell > 0xff && !is_sign(cell) && !is_placeholder(cell) && !font_glyph(font, cell) &&
	       !winstar_text_glyph(cell);
}

/* Each row of @bits is whole bytes, of which the first @skip bits are padding. */
static void draw_bits(struct canvas *canvas, int left, int top, const u8 *bits, int skip,
		      int width, int height)
{
	for (int y = 0; y < height; y++, bits += (skip + width + 7) / 8)
		for (int x = skip; x < skip + width; x++)
			if (bits[x / 8] & 0x80 >> x % 8)
				draw_dot(canvas, left + x - skip, top + y);
}

/* From the font, or else from the driver's drawings if they are of its size. */
static bool draw_exactly(struct canvas *canvas, const struct font *font, int left, int top,
			 wchar_t cell)
{
	const u8 *bits = font_glyph(font, cell);

	if (bits) {
		draw_bits(canvas, left, top, bits, 0, font->width, font->height);
		return true;
	}

	if (font->height == TEXT_GLYPH_ROWS && font->width >= DRAWING_WIDTH)
		bits = winstar_text_glyph(cell);
	if (bits)
		draw_bits(canvas, left, top, bits, 8 - DRAWING_WIDTH, DRAWING_WIDTH,
			  TEXT_GLYPH_ROWS);
	return bits;
}

void draw_cell(struct canvas *canvas, const struct font *font, int left, int top, wchar_t cell)
{
	for (; cell; cell = winstar_text_plainer(cell))
		if (draw_exactly(canvas, font, left, top, cell))
			return;
	draw_exactly(canvas, font, left, top, '?');
}
