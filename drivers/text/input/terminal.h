/* SPDX-License-Identifier: GPL-2.0-only */
/* What text, moves and switches do to the screen. A position may lie outside it. */
#ifndef WINSTAR_TERMINAL_H
#define WINSTAR_TERMINAL_H

#include "pen.h"
#include "../screen.h"

/* A larger column or row number is taken as this, which is beyond any screen. */
#define TEXT_COORD_MAX	3072
/* In place of a column or a row: the present one */
#define TEXT_SAME	(-1)

enum text_verb {
	/* These write on the screen. */
	TEXT_DO_CHARACTER,	/* a: from Unicode */
	TEXT_DO_CODE,		/* a: of the ROM */
	TEXT_DO_LINE_FEED,
	TEXT_DO_NEXT_LINE,	/* the same, but it erases nothing */
	TEXT_DO_BACKSPACE,
	TEXT_DO_KILL,		/* erase to the end of the row, as "ESC [ L k" does */
	TEXT_DO_ERASE_ROW,	/* a: enum text_part */
	TEXT_DO_ERASE_SCREEN,	/* a: enum text_part */
	TEXT_DO_ERASE_CELLS,	/* a: how many */
	TEXT_DO_INSERT,		/* a: blank cells */
	TEXT_DO_DELETE,		/* a: cells */
	TEXT_DO_INDEX,		/* a: 1 for down, -1 for up; it scrolls at the edge */
	TEXT_DO_CLEAR,
	TEXT_DO_RESET,	/* a: whether the cursor is then shown */
	TEXT_LAST_WRITING_VERB = TEXT_DO_RESET,

	/* charlcd's moves, which may leave the screen */
	TEXT_DO_LCD_GOTO,		/* a: column, b: row */
	TEXT_DO_LCD_STEP,		/* a: -1 or 1 */

	/* ECMA-48's, which stop at its edges */
	TEXT_DO_MOVE_TO,		/* a: column, b: row */
	TEXT_DO_MOVE_BY,		/* a: to the right, b: down */
	TEXT_DO_RETURN,
	TEXT_DO_TAB,
	TEXT_DO_SAVE,
	TEXT_DO_RESTORE,

	TEXT_DO_TAB_STOP,	/* a: whether there is one here */
	TEXT_DO_NO_TAB_STOPS,
	TEXT_DO_SHIFT,		/* a: cells to the left, -1 or 1 */
	TEXT_DO_SWITCH,		/* a: enum text_switch, b: on */

	/* These are left to the caller. */
	TEXT_DO_DEFINE,		/* a: the length of @text, for winstar_text_define_glyph() */
	TEXT_DO_LIGHT,		/* a: on */
	TEXT_DO_FLASH,
};

/* Numbered as in ECMA-48; each includes the cell at the position. */
enum text_part {
	TEXT_PART_AFTER,
	TEXT_PART_BEFORE,
	TEXT_PART_ALL,
};

enum text_switch {
	TEXT_SWITCH_DISPLAY,
	TEXT_SWITCH_CURSOR,
	TEXT_SWITCH_BLINK,
	TEXT_SWITCH_LARGE,
	TEXT_SWITCH_TWO_LINES,
	TEXT_SWITCH_WRAP,
};

/* One thing that a program asks for; &enum text_verb explains the rest. */
struct text_action {
	enum text_verb verb;
	int a;
	int b;
	const char *text;
};

/**
 * struct text_position - where the next character goes
 * @x: may lie beyond the last column
 * @y: may lie beyond the last row
 * @scroll_pending: a line feed has left the last row. As in charlcd, @y is then 0; but
 *	a character from /dev/lcdN scrolls, and goes to the row that appears.
 */
struct text_position {
	unsigned int x;
	unsigned int y;
	bool scroll_pending;
};

/**
 * struct text_terminal - what all of a display's writers share
 * @panel: the module
 * @screen: what is written on
 * @at: the position
 * @saved: by TEXT_DO_SAVE
 * @pen: in the current row
 * @nowhere: takes the text that is written below the last row
 * @tab_stops: a bit for each column
 * @returned_from: the column before a carriage return, until the next text
 * @raw: bytes are ROM codes, not UTF-8
 * @wrap: text goes on in the next row
 * @written_rows: mask of the rows that have been written on since the caller cleared it
 */
struct text_terminal {
	const struct text_panel *panel;
	struct text_screen *screen;
	struct text_position at;
	struct text_position saved;
	struct text_pen pen;
	u32 nowhere[TEXT_MAX_COLUMNS];
	u64 tab_stops;
	unsigned int returned_from;
	bool raw;
	bool wrap;
	u8 written_rows;
};

void winstar_text_terminal_init(struct text_terminal *term, const struct text_panel *panel,
				struct text_screen *screen);
void winstar_text_terminal_act(struct text_terminal *term, const struct text_action *action);
void winstar_text_terminal_blank(struct text_terminal *term);
bool winstar_text_define_glyph(const struct text_panel *panel, struct text_screen *screen,
			       const char *text, size_t length);

/* After a line feed on the last row, go on in the first row as charlcd does. */
static inline void winstar_text_terminal_cancel_scroll(struct text_terminal *term)
{
	term->at.scroll_pending = false;
}

#endif
