/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a screen's Greek and Cyrillic into the glyph slots. */
#ifndef WINSTAR_FALLBACK_H
#define WINSTAR_FALLBACK_H

#include "../screen.h"

/* winstar_text_fit_letters() marks a cell with this if a slot is reserved for its letter. */
#define TEXT_LETTER	0x40000000U

/**
 * struct text_form - how far a text has had to fall back
 * @swaps: mask of the winstar_text_swaps in use
 * @capitals: every letter is its capital
 * @latin_rows: mask of the rows that are in Latin from end to end
 * @lost_slots: the most slots that programs' glyphs have taken, or that the chip lacks
 * @peak: the most slots that the letters have needed
 */
struct text_form {
	u64 swaps;
	bool capitals;
	u8 latin_rows;
	u8 lost_slots;
	u8 peak;
};

/* The Greek and Cyrillic letters of a row, with all other characters left out */
struct text_letters {
	u16 chars[TEXT_MAX_COLUMNS];
	u8 count;
};

/**
 * struct text_ticker - all of a line that scrolls through a row, like a news ticker
 * @cells: valid during the next winstar_text_fit_letters()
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
 * struct text_fallback - what keeps a text in one form from frame to frame; starts as zero
 * @form: that form
 * @rom: the ROM that it was chosen for
 * @first: each row when its text was new
 * @last: each row when it was last not blank
 * @tickers: for the caller to fill in, if it knows of any
 * @yield: optional; called often while they are tried out, which can take 20 ms
 * @tried_tickers: the hash of each ticker that @form allows for
 * @moving: mask of the rows whose letters have shifted since they were new
 * @retried: the form has been chosen again since the text was new, after slots were freed
 */
struct text_fallback {
	struct text_form form;
	const struct text_rom *rom;
	struct text_letters first[TEXT_MAX_ROWS];
	struct text_letters last[TEXT_MAX_ROWS];
	struct text_ticker tickers[TEXT_MAX_ROWS];
	void (*yield)(struct text_fallback *fallback);
	u32 tried_tickers[TEXT_MAX_ROWS];
	u8 moving;
	bool retried;
};

unsigned int winstar_text_fit_letters(struct text_fallback *fallback,
				      const struct text_panel *panel, unsigned int slots,
				      u32 cells[][TEXT_MAX_COLUMNS]);

#endif
