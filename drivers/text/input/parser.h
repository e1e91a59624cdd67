/* SPDX-License-Identifier: GPL-2.0-only */
/* The language of /dev/lcd and /dev/lcdN: bytes in, actions out. */
#ifndef WINSTAR_PARSER_H
#define WINSTAR_PARSER_H

#include "terminal.h"

/* An escape that is still open after this many bytes is given up. */
#define TEXT_ESCAPE_MAX		4096
/* The most from one byte: up to three held bytes of a broken UTF-8 sequence, and itself */
#define TEXT_ACTIONS_MAX	TEXT_UTF8_MAX
#define TEXT_NUMBERS_MAX	8

enum text_parser_state {
	TEXT_IN_TEXT,
	TEXT_IN_ESCAPE,		/* ESC */
	TEXT_IN_OTHER_ESCAPE,	/* ESC ( and the like, up to the final byte */
	TEXT_IN_CSI,	/* ESC [ */
	TEXT_IN_OTHER_CSI,	/* one that is none of ours, up to the final byte */
	TEXT_IN_OSC,	/* ESC ] */
	TEXT_IN_PALETTE,	/* ESC ] P */
	TEXT_IN_STRING,		/* a title or the like, up to its terminator */
	TEXT_IN_CHARLCD,	/* ESC [ L */
	TEXT_IN_GOTO,		/* ESC [ L x, or y */
	TEXT_IN_BAD_GOTO,	/* the rest of one that is malformed */
	TEXT_IN_GLYPH,		/* ESC [ L G */
};

/**
 * struct text_parser - what is unfinished in a stream; it starts as zero
 * @state: where in an escape
 * @length: of the escape so far
 * @private: it began with "ESC [ ?"
 * @index: which of @numbers, or of @glyph, comes next
 * @numbers: its parameters; TEXT_SAME where there is none yet
 * @glyph: a slot and its first eight rows, as they were written
 * @utf8: an open sequence
 * @held: its bytes, which are ROM codes if it breaks
 * @committed: how many of those have been shown as ROM codes, and can no longer be taken back
 * @charlcd: the stream is /dev/lcd, where a tab is a space and a line feed never scrolls
 */
struct text_parser {
	enum text_parser_state state;
	unsigned int length;
	bool private;
	u8 index;
	s16 numbers[TEXT_NUMBERS_MAX];
	char glyph[1 + 2 * TEXT_GLYPH_ROWS];
	struct text_utf8 utf8;
	u8 held[TEXT_UTF8_MAX];
	u8 committed;
	bool charlcd;
};

unsigned int winstar_text_parse(struct text_parser *parser, u8 byte, bool raw,
				struct text_action actions[TEXT_ACTIONS_MAX]);
unsigned int winstar_text_parser_held(const struct text_parser *parser,
				      struct text_action actions[TEXT_ACTIONS_MAX]);

#endif
