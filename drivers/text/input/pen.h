/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to cells, along one line. */
#ifndef WINSTAR_PEN_H
#define WINSTAR_PEN_H

#include <linux/types.h>

#define TEXT_UTF8_MAX	4

/**
 * struct text_utf8 - a sequence that is being decoded
 * @ch: its bits so far
 * @length: its bytes in all, or 0 if none is open
 * @seen: its bytes so far
 */
struct text_utf8 {
	u32 ch;
	u8 length;
	u8 seen;
};

/**
 * struct text_pen - a position in a line; the rest starts as zero
 * @cells: the line
 * @width: its length; what does not fit is dropped
 * @x: the next cell
 * @after_letter: the cell before @x can take an accent
 */
struct text_pen {
	u32 *cells;
	unsigned int width;
	unsigned int x;
	bool after_letter;
};

bool winstar_text_utf8_begins(struct text_utf8 *utf8, u8 byte);
bool winstar_text_utf8_continues(struct text_utf8 *utf8, u8 byte);

unsigned int winstar_text_pen_cells(u32 ch);
void winstar_text_pen_character(struct text_pen *pen, u32 ch);
void winstar_text_pen_code(struct text_pen *pen, u8 code);
void winstar_text_pen_line(struct text_pen *pen, const char *text, size_t size);
unsigned int winstar_text_encode_utf8(u32 ch, char *out);

#endif
