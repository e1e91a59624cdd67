// SPDX-License-Identifier: GPL-2.0-only
/* Parsing, scrolling and reading back a message. */

#include <linux/errno.h>
#include <linux/jhash.h>

#include "message.h"

/* Blank cells between the end of a scrolling line and its start */
#define SCROLL_GAP	4
#define REPLACEMENT	0xfffd

/* Returns the length of the line at @text, and in @next that of its end too. */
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

/* Blank lines at the end need no row. */
unsigned int winstar_text_message_count_lines(const char *text, size_t size)
{
	unsigned int lines = 0;
	size_t next;

	while (size && (text[size - 1] == '\n' || text[size - 1] == '\r' ||
			text[size - 1] == ' ' || text[size - 1] == '\t'))
		size--;

	for (; size; text += next, size -= next, lines++)
		message_split(text, size, &next);

	return lines;
}

static unsigned int message_start(const struct text_message *message, unsigned int line)
{
	return line ? message->end[line - 1] : 0;
}

static unsigned int message_length(const struct text_message *message, unsigned int line)
{
	return line < message->lines ? message->end[line] - message_start(message, line) : 0;
}

static unsigned int message_trim(const u32 *cells, unsigned int length)
{
	while (length && (cells[length - 1] & ~TEXT_RAW) == ' ')
		length--;

	return length;
}

static void message_add_line(struct text_message *message, const char *text, size_t length)
{
	unsigned int row = message->lines, start = message_start(message, row), cells;
	struct text_pen pen = {
		.cells = message->cells + start,
		.width = TEXT_MESSAGE_MAX - start,
	};
	u32 hash;

	for (size_t i = 0; i < length; i++)
		winstar_text_pen_utf8(&pen, text[i] == '\t' ? ' ' : text[i]);

	cells = message_trim(pen.cells, pen.x);
	hash = jhash2(pen.cells, cells, 0);

	/* A line goes on scrolling while the clock beside it is rewritten. */
	if (hash != message->hash[row])
		message->step[row] = 0;
	message->hash[row] = hash;
	message->end[row] = start + cells;
	message->lines++;
}

/* Replace the lines, or add to them. Too much text changes nothing. */
int winstar_text_message_parse(struct text_message *message, const struct text_panel *panel,
			       const char *text, size_t size, bool append)
{
	unsigned int kept_lines = append ? message->lines : 0;
	size_t kept_size = append ? message->size : 0, next;

	if (kept_size + size > TEXT_MESSAGE_MAX ||
	    kept_lines + winstar_text_message_count_lines(text, size) > panel->rows)
		return -EMSGSIZE;

	message->lines = kept_lines;
	message->size = kept_size + size;

	for (; size && message->lines < panel->rows; text += next, size -= next)
		message_add_line(message, text, message_split(text, size, &next));

	return 0;
}

/* Fill the screen's cells. Returns whether any line is longer than its row. */
bool winstar_text_message_draw(const struct text_message *message, const struct text_panel *panel,
			       struct text_screen *screen)
{
	bool scrolls = false;

	for (unsigned int row = 0; row < panel->rows; row++) {
		unsigned int length = message_length(message, row), at = 0;
		const u32 *cells = message->cells + (length ? message_start(message, row) : 0);

		if (length > panel->columns) {
			at = message->step[row] % (length + SCROLL_GAP);
			scrolls = true;
		}

		for (int column = 0; column < panel->columns; column++) {
			screen->cells[row][column] = at < length ? cells[at] : ' ';
			if (++at == length + SCROLL_GAP && length > panel->columns)
				at = 0;
		}
	}

	return scrolls;
}

/* Describe the lines that scroll, for choosing their letters in advance. @message may be NULL. */
void winstar_text_message_tickers(const struct text_message *message,
				  const struct text_panel *panel, struct text_ticker *tickers)
{
	for (unsigned int row = 0; row < panel->rows; row++) {
		unsigned int length = message ? message_length(message, row) : 0;

		tickers[row] = (struct text_ticker) { };
		if (length > panel->columns)
			tickers[row] = (struct text_ticker) {
				.cells = message->cells + message_start(message, row),
				.length = length,
				.period = length + SCROLL_GAP,
				.hash = message->hash[row],
			};
	}
}

/* The screen as text, with long lines whole. Returns its size. */
size_t winstar_text_message_format(const struct text_message *message,
				   const struct text_panel *panel,
				   const struct text_screen *screen, char *out)
{
	size_t size = 0;

	for (unsigned int row = 0; row < panel->rows; row++) {
		unsigned int length = message_length(message, row);
		const u32 *cells = screen->cells[row];

		if (length > panel->columns)
			cells = message->cells + message_start(message, row);
		else
			length = message_trim(cells, panel->columns);

		for (unsigned int i = 0; i < length; i++) {
			u32 ch = cells[i];

			if (ch & TEXT_RAW)
				ch = winstar_text_rom_char(panel->rom, ch & 0xff) ?: REPLACEMENT;
			size += winstar_text_encode_utf8(ch, out + size);
		}
		out[size++] = '\n';
	}

	return size;
}
