/* SPDX-License-Identifier: GPL-2.0-only */
/* What /dev/lcd's text and movements do to the screen. Any position is safe. */
#ifndef WINSTAR_TERMINAL_H
#define WINSTAR_TERMINAL_H

#include "pen.h"
#include "screen.h"

/**
 * struct text_terminal - the writing position
 * @panel: the module
 * @screen: what is written on
 * @pen: in the current row
 * @nowhere: the row for positions below the last
 * @returned_from: the column before a carriage return, until the next text
 * @padded_from: where the last step of padding was, or -1
 * @raw: bytes are ROM codes, not UTF-8
 */
struct text_terminal {
	const struct text_panel *panel;
	struct text_screen *screen;
	struct text_pen pen;
	u32 nowhere[TEXT_MAX_COLUMNS];
	unsigned int returned_from;
	int padded_from;
	bool raw;
};

void text_terminal_reset(struct text_terminal *term);
void text_terminal_clear(struct text_terminal *term);
void text_terminal_interrupt(struct text_terminal *term);
void text_terminal_move(struct text_terminal *term, unsigned long x, unsigned long y);
void text_terminal_return(struct text_terminal *term);
void text_terminal_type(struct text_terminal *term, u8 byte);
void text_terminal_pad(struct text_terminal *term, unsigned long x);
void text_terminal_define(struct text_terminal *term, const char *text, size_t length);

#endif
