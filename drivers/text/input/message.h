/* SPDX-License-Identifier: GPL-2.0-only */
/* The message attribute: the whole screen as UTF-8, a line a row. */
#ifndef WINSTAR_MESSAGE_H
#define WINSTAR_MESSAGE_H

#include "../output/ladder.h"
#include "pen.h"
#include "../screen.h"

#define TEXT_MESSAGE_MAX	1024
/* The longest read: every cell may come back as a sequence, and each row ends a line. */
#define TEXT_MESSAGE_READ_MAX \
	((TEXT_MESSAGE_MAX + TEXT_MAX_ROWS * (TEXT_MAX_COLUMNS + 1)) * TEXT_UTF8_MAX)

/**
 * struct text_message - the lines last written, while they are on the screen
 * @cells: all of them, end to end; a byte never makes more than one
 * @end: where each line ends in @cells
 * @lines: how many there are
 * @size: the bytes that they came from
 * @hash: of the line that each row last had
 * @step: how far that line has scrolled
 */
struct text_message {
	u32 cells[TEXT_MESSAGE_MAX];
	unsigned int end[TEXT_MAX_ROWS];
	unsigned int lines;
	size_t size;
	u32 hash[TEXT_MAX_ROWS];
	unsigned long step[TEXT_MAX_ROWS];
};

unsigned int winstar_text_message_count_lines(const char *text, size_t size);
int winstar_text_message_parse(struct text_message *message, const struct text_panel *panel,
			       const char *text, size_t size, bool append);
bool winstar_text_message_draw(const struct text_message *message, const struct text_panel *panel,
			       struct text_screen *screen);
void winstar_text_message_tickers(const struct text_message *message,
				  const struct text_panel *panel, struct text_ticker *tickers);
size_t winstar_text_message_format(const struct text_message *message,
				   const struct text_panel *panel,
				   const struct text_screen *screen, char *out);

#endif
