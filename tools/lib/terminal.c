// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base.h"
#include "file.h"
#include "terminal.h"
#include "utf8.h"

bool takes_rom_codes(const struct display *display)
{
	char encoding[8];

	read_line(encoding, sizeof(encoding), "%s/encoding", display->directory);
	return same(encoding, "rom");
}

struct glyphs empty_glyphs(const struct display *display)
{
	long slots = read_number(display, "glyph_slots", 0);

	return (struct glyphs){ .limit = MIN(slots, MOST_GLYPHS) };
}

wchar_t glyph_cell(struct glyphs *glyphs, const unsigned char rows[CELL_HEIGHT], wchar_t otherwise)
{
	static const unsigned char blank[CELL_HEIGHT];

	if (!memcmp(rows, blank, CELL_HEIGHT))
		return ' ';
	for (int number = 0; number < glyphs->count; number++)
		if (!memcmp(glyphs->rows[number], rows, CELL_HEIGHT))
			return number;
	if (glyphs->count >= glyphs->limit)
		return otherwise;

	memcpy(glyphs->rows[glyphs->count], rows, CELL_HEIGHT);
	return glyphs->count++;
}

void term_printf(struct term_buffer *buffer, const char *fmt, ...)
{
	size_t room = sizeof(buffer->bytes) - buffer->size, length;
	va_list args;

	va_start(args, fmt);
	length = vsnprintf(buffer->bytes + buffer->size, room, fmt, args);
	va_end(args);
	if (length < room)
		buffer->size += length;
}

void term_move(struct term_buffer *buffer, size_t row, size_t column)
{
	term_printf(buffer, "\033[%zu;%zuH", row + 1, column + 1);
}

void term_put_cell(struct term_buffer *buffer, wchar_t cell)
{
	char *start = buffer->bytes + buffer->size;

	if (buffer->size + UTF8_MAX < sizeof(buffer->bytes))
		buffer->size += utf8_encode(start, &cell, 1) - start;
	buffer->non_ascii |= cell > '~';
}

void term_put_row(struct term_buffer *buffer, const struct display *display, size_t y,
		  const struct row *row)
{
	term_move(buffer, y, 0);
	for (size_t x = 0; x < (size_t)display->width; x++)
		term_put_cell(buffer, x < row->length ? row->text[x] : ' ');
}

void term_define_glyph(struct term_buffer *buffer, int slot, const unsigned char rows[CELL_HEIGHT])
{
	term_printf(buffer, "\033[LG%d", slot);
	for (int y = 0; y < CELL_HEIGHT; y++)
		term_printf(buffer, "%02x", rows[y]);
	term_printf(buffer, ";");
}

void term_define_glyphs(struct term_buffer *buffer, const struct glyphs *glyphs)
{
	for (int slot = 0; slot < glyphs->count; slot++)
		term_define_glyph(buffer, slot, glyphs->rows[slot]);
	for (int slot = glyphs->count; slot < glyphs->limit; slot++)
		term_printf(buffer, "\033[LG%d;", slot);
}
