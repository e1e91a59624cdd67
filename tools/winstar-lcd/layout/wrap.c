// SPDX-License-Identifier: GPL-2.0-only
/* Layout: line ends, tabs, control characters and word wrap. */

#include <assert.h>
#include <stdlib.h>

#include "../../lib/letters.h"
#include "../common/util.h"
#include "layout.h"

#define TAB_STOP	4
#define DOS_END_OF_FILE	0x1a
#define NO_BREAK_SPACE	0xa0

static bool within(wchar_t letter, wchar_t first, wchar_t last)
{
	return letter >= first && letter <= last;
}

static bool is_no_break_space(wchar_t letter)
{
	return letter == NO_BREAK_SPACE || letter == 0x2007 || letter == 0x202f;
}

bool ends_line(wchar_t letter)
{
	return within(letter, '\n', '\r') || letter == 0x85 || within(letter, 0x2028, 0x2029);
}

/*
 * The text as cells and '\n'. With @fold, accents are composed and ligatures split, as the
 * driver would. Without it, that is left to Pango, and only styled letters and flags change.
 */
static wchar_t *make_plain(const struct font *font, const wchar_t *text, bool fold)
{
	wchar_t *plain = allocate((wcslen(text) * TAB_STOP + 1) * sizeof(*plain));
	/* An accent may join a letter from @run on, but not a tab or a control before it. */
	wchar_t *line = plain, *run = plain, *end = plain;

	static_assert(CELLS_PER_LETTER <= TAB_STOP);
	for (; *text && !(*text == DOS_END_OF_FILE && !text[1]); text++) {
		if (*text == '\r' && text[1] == '\n')
			continue;
		if (ends_line(*text)) {
			*end++ = '\n';
			line = end;
		} else if (*text == '\t') {
			do {
				*end++ = ' ';
			} while ((end - line) % TAB_STOP);
		} else if (*text < ' ' || *text == 0x7f) {
			*end++ = '^';
			*end++ = *text ^ 0x40;
		} else if (within(*text, 0x80, 0x9f) || *text > 0x10ffff) {
			*end++ = '?';
		} else if (is_no_break_space(*text)) {
			*end++ = NO_BREAK_SPACE;
		} else if (!fold && *text <= 0xffff) {
			*end++ = *text;
		} else {
			end = run + append_cells(font, run, end - run, *text);
			continue;
		}
		run = end;
	}
	return plain;
}

/* Fill @row from @text, and return where the next one starts. */
static const wchar_t *take_row(const wchar_t *text, int columns, struct row *row)
{
	const wchar_t *end = text, *gap = NULL, *next;

	for (; *end && *end != '\n'; end++) {
		if (*end == ' ' && end > text && end[-1] != ' ')
			gap = end;
		if (end - text >= columns && end > text) {
			if (gap)
				end = gap;
			else if (cell_joins_previous(*end) && end - text > 1)
				end--;
			break;
		}
	}

	next = end + wcsspn(end, L" ");
	while (end > text && end[-1] == ' ')
		end--;
	*row = (struct row){ text, end - text };
	return next + (*next == '\n');
}

static struct row *take_rows(const wchar_t *next, int columns, size_t *count)
{
	struct row *rows = allocate((wcslen(next) + 1) * sizeof(*rows));

	*count = 0;
	do
		next = take_row(next, columns, &rows[(*count)++]);
	while (*next);
	while (*count > 1 && !rows[*count - 1].length)
		--*count;
	return rows;
}

/* At least one row, and no empty rows at the end. @font is NULL for a character display. */
struct row *wrap(const struct font *font, const wchar_t *text, int columns, size_t *count)
{
	return take_rows(make_plain(font, text, true), columns, count);
}

struct row *split_lines(const wchar_t *text, size_t *count)
{
	return take_rows(make_plain(NULL, text, false), INT_MAX, count);
}

void free_rows(struct row *rows)
{
	/* The first row begins the text of them all. */
	free((wchar_t *)rows->text);
	free(rows);
}
