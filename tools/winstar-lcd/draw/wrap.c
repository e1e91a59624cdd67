// SPDX-License-Identifier: GPL-2.0-only
/* Layout: line ends, tabs, control characters and word wrap. */

#include <stdlib.h>

#include "../util.h"
#include "text.h"

#define TAB_STOP	4
#define DOS_END_OF_FILE	0x1a

static bool within(wchar_t letter, wchar_t first, wchar_t last)
{
	return letter >= first && letter <= last;
}

static bool is_invisible(wchar_t letter)
{
	return letter == 0xad || letter == 0xfeff || within(letter, 0x200b, 0x200f) ||
	       within(letter, 0x202a, 0x202e) || within(letter, 0x2060, 0x206f) ||
	       within(letter, 0xfe00, 0xfe0f);
}

static bool ends_line(wchar_t letter)
{
	return within(letter, '\n', '\r') || letter == 0x85 || within(letter, 0x2028, 0x2029);
}

/* An accent joins the letter before it; a voiced kana takes a second cell. */
int cells_of(wchar_t letter)
{
	static const wchar_t hiragana[] =
		L"がぎぐげござじずぜぞだぢづでどばびぶべぼぱぴぷぺぽ";
	static const wchar_t katakana[] =
		L"ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴ";

	if (within(letter, 0x300, 0x36f))
		return 0;
	return letter > 0x3000 && (wcschr(hiragana, letter) || wcschr(katakana, letter)) ? 2 : 1;
}

/* The same text with nothing but printable characters and '\n'. */
static wchar_t *make_plain(const wchar_t *text)
{
	wchar_t *plain = allocate((wcslen(text) * TAB_STOP + 1) * sizeof(*plain)), *end = plain;
	int column = 0;

	for (; *text && !(*text == DOS_END_OF_FILE && !text[1]); text++) {
		if (is_invisible(*text) || (*text == '\r' && text[1] == '\n'))
			continue;
		if (ends_line(*text)) {
			*end++ = '\n';
			column = 0;
		} else if (*text == '\t') {
			do {
				*end++ = ' ';
			} while (++column % TAB_STOP);
		} else if (*text < ' ' || *text == 0x7f) {
			*end++ = '^';
			*end++ = *text ^ 0x40;
			column += 2;
		} else if (within(*text, 0x80, 0x9f) || *text > 0x10ffff) {
			*end++ = '?';
			column++;
		} else if (cells_of(*text) || (column && cells_of(end[-1]))) {
			/* One accent on a letter is all that a cell can show. */
			*end++ = *text;
			column += cells_of(*text);
		}
	}
	return plain;
}

/* Fill @row from @text, and return where the next one starts. */
static const wchar_t *take_row(const wchar_t *text, int columns, struct row *row)
{
	const wchar_t *end = text, *gap = NULL, *next;
	int used = 0;

	for (; *end && *end != '\n'; end++) {
		if (*end == ' ' && end > text && end[-1] != ' ')
			gap = end;
		used += cells_of(*end);
		if (used > columns && end > text) {
			end = gap ?: end;
			break;
		}
	}

	next = end + wcsspn(end, L" ");
	while (end > text && end[-1] == ' ')
		end--;
	*row = (struct row){ text, end - text };
	return next + (*next == '\n');
}

/* At least one row, and no empty rows at the end. */
struct row *wrap(const wchar_t *text, int columns, size_t *count)
{
	const wchar_t *next = make_plain(text);
	struct row *rows = allocate((wcslen(next) + 1) * sizeof(*rows));

	*count = 0;
	do
		next = take_row(next, columns, &rows[(*count)++]);
	while (*next);
	while (*count > 1 && !rows[*count - 1].length)
		--*count;
	return rows;
}
