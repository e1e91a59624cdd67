// SPDX-License-Identifier: GPL-2.0-only
/* Setting whole rows, scrolling the long ones, and reading them back. */

#include <linux/errno.h>
#include <linux/jhash.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "message.h"

/* Blank cells between the end of a scrolling line and its start */
#define SCROLL_GAP	4
/* A line that is written again this soon after it was stopped goes on where it was. */
#define RESUME_NS	(100 * NSEC_PER_MSEC)
#define REPLACEMENT	0xfffd

/* Returns the length of the line at @text. @next gets that length with the line's end. */
static size_t message_split(const char *text, size_t size, size_t *next)
{
	size_t length = 0;

	while (length < size && text[length] != '\n' && text[length] != '\r')
		length++;

	*next = length;
	if (*next < size && text[*next] == '\r')
		++*next;
	if (*next < size && text[*next] == '\n')
		++*next;

	return length;
}

static size_t message_trim_text(const char *text, size_t size)
{
	while (size && text[size - 1] && strchr("\n\r\t ", text[size - 1]))
		size--;

	return size;
}

static unsigned int message_trim_cells(const u32 *cells, unsigned int length)
{
	while (length && (cells[length - 1] & ~TEXT_ROM_CODE) == ' ')
		length--;

	return length;
}

/* Blank lines at the end need no row, and are not counted. */
unsigned int winstar_text_count_lines(const char *text, size_t size)
{
	unsigned int lines = 0;
	size_t next;

	for (size = message_trim_text(text, size); size; text += next, size -= next, lines++)
		message_split(text, size, &next);

	return lines;
}

/* Forget the long lines of the mask @rows. The screen keeps what was last drawn of them. */
void winstar_text_stop_scrolling(const struct text_view *view, unsigned int rows)
{
	struct text_long_lines *lines = view->lines;

	for (int row = 0; row < TEXT_MAX_ROWS; row++) {
		struct text_long_line *line = &lines->rows[row];
		u32 *cells = lines->cells + line->start;

		if (!(rows & BIT(row)) || !line->length)
			continue;

		lines->used -= line->length;
		memmove(cells, cells + line->length, (lines->used - line->start) * sizeof(*cells));
		for (int other = 0; other < TEXT_MAX_ROWS; other++)
			if (lines->rows[other].start > line->start)
				lines->rows[other].start -= line->length;

		line->start = 0;
		line->length = 0;
		line->stopped_at = view->now;
	}
}

/* Turn @text into cells after the lines that are kept, as far as there is room. */
static unsigned int message_decode_line(struct text_long_lines *lines, const char *text,
					size_t size)
{
	struct text_pen pen = {
		.cells = lines->cells + lines->used,
		.width = ARRAY_SIZE(lines->cells) - lines->used,
	};

	winstar_text_pen_line(&pen, text, size);
	return pen.x;
}

/* Replace one row. Returns -EMSGSIZE, and changes nothing, if there is too much to scroll. */
int winstar_text_set_row(const struct text_view *view, unsigned int row, const char *text,
			 size_t size)
{
	struct text_long_lines *lines = view->lines;
	struct text_long_line *line = &lines->rows[row];
	unsigned int columns = view->panel->columns, length;
	const u32 *cells;
	u32 hash;

	size = message_trim_text(text, size);
	if (lines->used - line->length + size > TEXT_MESSAGE_MAX &&
	    message_decode_line(lines, text, size) > columns)
		return -EMSGSIZE;

	winstar_text_stop_scrolling(view, BIT(row));
	cells = lines->cells + lines->used;
	length = message_trim_cells(cells, message_decode_line(lines, text, size));

	for (unsigned int x = 0; x < columns; x++)
		view->screen->cells[row][x] = x < length ? cells[x] : ' ';

	/* A script may rewrite its title with its clock each second, and the title scrolls on. */
	hash = jhash2(cells, length, 0);
	if (hash != line->hash || view->now - line->stopped_at > RESUME_NS)
		line->since = view->now;
	line->hash = hash;

	if (length > columns) {
		line->start = lines->used;
		line->length = length;
		lines->used += length;
	}

	return 0;
}

/**
 * winstar_text_set_rows() - replace the rows from @first down with the lines of @text
 * @view: the screen
 * @first: the row for the first line
 * @text: UTF-8, in lines
 * @size: of @text. With the text of the rows above @first, it must fit TEXT_MESSAGE_MAX.
 *
 * Return: the row after the last line, or -EMSGSIZE with nothing changed if there are too many.
 */
int winstar_text_set_rows(const struct text_view *view, unsigned int first, const char *text,
			  size_t size)
{
	unsigned int rows = view->panel->rows, end = first;
	size_t next;

	if (first + winstar_text_count_lines(text, size) > rows)
		return -EMSGSIZE;

	winstar_text_stop_scrolling(view, ~0U << first);

	for (unsigned int row = first; row < rows; row++, text += next, size -= next) {
		size_t length = message_split(text, size, &next);

		if (size) {
			winstar_text_set_row(view, row, text, length);
			end++;
		} else {
			memset32(view->screen->cells[row], ' ', view->panel->columns);
		}
	}

	return end;
}

/**
 * winstar_text_scroll() - draw the part of each long line that is now to be seen
 * @view: the screen
 * @step_ms: the time for each step; 0 keeps the lines at their start
 *
 * Return: the time of the next step, or KTIME_MAX.
 */
ktime_t winstar_text_scroll(const struct text_view *view, unsigned int step_ms)
{
	u64 step_ns = (u64)step_ms * NSEC_PER_MSEC;
	ktime_t next = KTIME_MAX;

	for (int row = 0; row < view->panel->rows; row++) {
		const struct text_long_line *line = &view->lines->rows[row];
		const u32 *cells = view->lines->cells + line->start;
		u32 period = line->length + SCROLL_GAP, at = 0;

		if (!line->length)
			continue;

		if (step_ms && view->now >= line->since) {
			u64 steps = div64_u64(view->now - line->since, step_ns);

			div_u64_rem(steps, period, &at);
			next = min_t(ktime_t, next, line->since + (steps + 1) * step_ns);
		}

		for (int x = 0; x < view->panel->columns; x++, at = (at + 1) % period)
			view->screen->cells[row][x] = at < line->length ? cells[at] : ' ';
	}

	return next;
}

/* Describe the long lines to the renderer, which chooses their letters in advance. */
void winstar_text_list_tickers(const struct text_view *view, struct text_ticker *tickers)
{
	for (int row = 0; row < view->panel->rows; row++) {
		const struct text_long_line *line = &view->lines->rows[row];

		if (line->length)
			tickers[row] = (struct text_ticker) {
				.cells = view->lines->cells + line->start,
				.length = line->length,
				.period = line->length + SCROLL_GAP,
				.hash = line->hash,
			};
	}
}

/**
 * winstar_text_format_row() - read a row back as UTF-8, with a line feed
 * @view: the screen
 * @row: which one. A long line is given whole.
 * @glyph_codes: give a program's own glyph as the byte 0 to 7, and not as U+FFFD
 * @out: the text
 *
 * Return: its size.
 */
size_t winstar_text_format_row(const struct text_view *view, unsigned int row, bool glyph_codes,
			       char *out)
{
	const struct text_long_line *line = &view->lines->rows[row];
	const u32 *cells = view->screen->cells[row];
	unsigned int length = message_trim_cells(cells, view->panel->columns);
	size_t size = 0;

	if (line->length) {
		cells = view->lines->cells + line->start;
		length = line->length;
	}

	for (unsigned int i = 0; i < length; i++) {
		u32 ch = cells[i];
		u8 code = ch;

		if (ch & TEXT_ROM_CODE && glyph_codes && code < TEXT_GLYPH_CODES)
			ch = code % TEXT_SLOTS;
		else if (ch & TEXT_ROM_CODE)
			ch = winstar_text_rom_char(view->panel->rom, code) ?: REPLACEMENT;
		size += winstar_text_encode_utf8(ch, out + size);
	}

	out[size++] = '\n';
	return size;
}
