/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Characters become cells, and cells become dots, by the driver's rules.
 * Nothing here allocates, fails or keeps state.
 */

#ifndef WINSTAR_LETTERS_H
#define WINSTAR_LETTERS_H

#include <wchar.h>

#include "canvas.h"
#include "font.h"

/* The most cells that one character adds */
#define CELLS_PER_LETTER	3

/* Unicode's noncharacters, which it keeps for a program's own use. Each stays one cell. */
#define FIRST_PLACEHOLDER	0xfdd0
#define PLACEHOLDERS		32

static inline bool is_placeholder(wchar_t cell)
{
	return cell >= FIRST_PLACEHOLDER && cell < FIRST_PLACEHOLDER + PLACEHOLDERS;
}

/*
 * Add a printable @letter to the @count @cells of a line, and return their new
 * count. An accent changes the last cell and adds none. @font is NULL for a
 * character display, which shows the cells as it would have shown the letters.
 */
size_t append_cells(const struct font *font, wchar_t *cells, size_t count, wchar_t letter);

/*
 * The cells of a line of unknown encoding, such as a host's name: UTF-8
 * if it is that, and else ISO 8859-1. A control character becomes a space or '?'.
 * Returns their count, up to @room.
 */
size_t bytes_to_cells(const struct font *font, const char *bytes, wchar_t *cells, size_t room);

/* Whether @cell must stay on the row of the one before it, as a kana's voicing must. */
bool cell_joins_previous(wchar_t cell);

/* Whether @cell is a letter, not a symbol, that draw_cell() would have to substitute */
bool lacks_letter(const struct font *font, wchar_t cell);

void draw_cell(struct canvas *canvas, const struct font *font, int left, int top, wchar_t cell);

#endif
