// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>

#include "charset.h"
#include "letters.h"

#define DRAWING_WIDTH	5
#define VOICED		0xff9e
#define SEMI_VOICED	0xff9f

static_assert(CELLS_PER_LETTER == TEXT_FOLD_MAX);

size_t append_cells(const struct font *font, wchar_t *cells, size_t count, wchar_t letter)
{
	u32 plain[TEXT_FOLD_MAX];
	unsigned int length;

	if (text_is_mark(letter)) {
		if (count)
			cells[count - 1] = text_compose(cells[count - 1], letter);
		return count;
	}

	/* A font that has the character itself needs no plain form. */
	length = text_fold(letter, plain);
	if (length && font && font_glyph(font, letter)) {
		plain[0] = letter;
		length = 1;
	}

	for (unsigned int i = 0; i < length; i++)
		cells[count++] = plain[i];
	return count;
}

bool cell_clings(wchar_t cell)
{
	return cell == VOICED || cell == SEMI_VOICED;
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
		bits = text_glyph(cell);
	if (bits)
		draw_bits(canvas, left, top, bits, 8 - DRAWING_WIDTH, DRAWING_WIDTH,
			  TEXT_GLYPH_ROWS);
	return bits;
}

void draw_cell(struct canvas *canvas, const struct font *font, int left, int top, wchar_t cell)
{
	for (; cell; cell = text_plainer(cell))
		if (draw_exactly(canvas, font, left, top, cell))
			return;
	draw_exactly(canvas, font, left, top, '?');
}
