/* SPDX-License-Identifier: GPL-2.0-only */
/* From what is wanted and what is shown to the writes between them. */
#ifndef WINSTAR_TEXT_PLAN_H
#define WINSTAR_TEXT_PLAN_H

#include "frame.h"

#define TEXT_UNKNOWN	(-1)

/*
 * Cells and glyph rows, an address for each row and each glyph, and the modes.
 * Any other address takes the place of a byte that is skipped.
 */
#define TEXT_PLAN_MAX \
	(TEXT_MAX_ROWS * (TEXT_MAX_COLUMNS + 1) + TEXT_SLOTS * (TEXT_GLYPH_ROWS + 1) + 8)

/**
 * struct text_shown - what the controller holds; any member may be TEXT_UNKNOWN
 * @codes: by position on the glass
 * @glyphs: glyph RAM, the same on every chip
 * @function: Function Set
 * @control: Display Control
 * @address: the address counter, as the instruction that would set it
 */
struct text_shown {
	s16 codes[TEXT_MAX_ROWS][TEXT_MAX_COLUMNS];
	s16 glyphs[TEXT_SLOTS * TEXT_GLYPH_ROWS];
	s16 function;
	s16 control[TEXT_MAX_CHIPS];
	s16 address[TEXT_MAX_CHIPS];
};

struct text_write {
	u8 chips;
	bool rs;
	u8 byte;
};

struct text_plan {
	unsigned int count;
	struct text_write writes[TEXT_PLAN_MAX];
};

void winstar_text_forget(struct text_shown *shown);
void winstar_text_forget_addresses(struct text_shown *shown);
void winstar_text_plan(const struct text_panel *panel, const struct text_frame *frame,
		       bool with_control, struct text_shown *shown, struct text_plan *plan);

#endif
