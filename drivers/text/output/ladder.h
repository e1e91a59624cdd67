/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a screen's Greek and Cyrillic into the glyph slots. */
#ifndef WINSTAR_LADDER_H
#define WINSTAR_LADDER_H

#include "../screen.h"

/* In a cell that winstar_text_spell() has seen: a letter that is sure of a slot if it needs one */
#define TEXT_LETTER	0x40000000U

/**
 * struct text_form - how far down the ladder a text has had to go
 * @swaps: mask of the winstar_text_swaps in use
 * @capitals: every letter is its capital
 * @latin_rows: mask of the rows that are in Latin from end to end
 * @lost_slots: the most that have been out of reach, as for programs' glyphs
 * @peak: the most slots that the letters have needed
 */
struct text_form {
	u64 swaps;
	bool capitals;
	u8 latin_rows;
	u8 lost_slots;
	u8 peak;
};

/* The Greek and Cyrillic of a row, without whatever stands between */
struct text_letters {
	u16 chars[TEXT_MAX_COLUMNS];
	u8 count;
};

/**
 * struct text_ticker - a whole line that is known to scroll through a row
 * @cells: valid during the next winstar_text_spell()
 * @length: of @cells, or 0 if the row has no such line
 * @period: @length and the blank cells before the line comes round again
 * @hash: tells one line from another
 */
struct text_ticker {
	const u32 *cells;
	unsigned int length;
	unsigned int period;
	u32 hash;
};

/**
 * struct text_spelling - what keeps a text in one form from frame to frame; starts as zero
 * @form: that form
 * @rom: the ROM that it was chosen for
 * @first: each row when its text was new
 * @last: each row when it was last not blank
 * @tickers: for the caller to fill in, if it knows of any
 * @checkpoint: optional; called often while they are tried out, which can take 20 ms
 * @rehearsed: the hash of each ticker that @form allows for
 * @moving: mask of the rows whose letters have shifted since they were new
 * @retried: the text has had its second chance at a better form
 */
struct text_spelling {
	struct text_form form;
	const struct text_rom *rom;
	struct text_letters first[TEXT_MAX_ROWS];
	struct text_letters last[TEXT_MAX_ROWS];
	struct text_ticker tickers[TEXT_MAX_ROWS];
	void (*checkpoint)(struct text_spelling *spelling);
	u32 rehearsed[TEXT_MAX_ROWS];
	u8 moving;
	bool retried;
};

unsigned int winstar_text_spell(struct text_spelling *spelling, const struct text_panel *panel,
				unsigned int slots, u32 cells[][TEXT_MAX_COLUMNS]);

#endif
