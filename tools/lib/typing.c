// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base.h"
#include "file.h"
#include "typing.h"
#include "utf8.h"

bool takes_rom_codes(const struct display *display)
{
	char encoding[8];

	read_line(encoding, sizeof(encoding), "%s/encoding", display->directory);
	return same(encoding, "rom");
}

struct glyphs no_glyphs(const struct display *display)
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

void type(struct typing *typing, const char *fmt, ...)
{
	size_t room = sizeof(typing->bytes) - typing->size, length;
	va_list args;

	va_start(args, fmt);
	length = vsnprintf(typing->bytes + typing->size, room, fmt, args);
	va_end(args);
	if (length < room)
		typing->size += length;
}

void type_position(struct typing *typing, size_t row, size_t column)
{
	type(typing, "\033[%zu;%zuH", row + 1, column + 1);
}

void type_cell(struct typing *typing, wchar_t cell)
{
	char *start = typing->bytes + typing->size;

	if (typing->size + UTF8_MAX < sizeof(typing->bytes))
		typing->size += utf8_encode(start, &cell, 1) - start;
	typing->beyond_ascii |= cell > '~';
}

void type_row(struct typing *typing, const struct display *display, size_t y,
	      const struct row *row)
{
	type_position(typing, y, 0);
	for (size_t x = 0; x < (size_t)display->width; x++)
		type_cell(typing, x < row->length ? row->text[x] : ' ');
}

void type_glyph(struct typing *typing, int slot, const unsigned char rows[CELL_HEIGHT])
{
	type(typing, "\033[LG%d", slot);
	for (int y = 0; y < CELL_HEIGHT; y++)
		type(typing, "%02x", rows[y]);
	type(typing, ";");
}

void type_glyphs(struct typing *typing, const struct glyphs *glyphs)
{
	for (int slot = 0; slot < glyphs->count; slot++)
		type_glyph(typing, slot, glyphs->rows[slot]);
	for (int slot = glyphs->count; slot < glyphs->limit; slot++)
		type(typing, "\033[LG%d;", slot);
}
