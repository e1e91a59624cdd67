/* SPDX-License-Identifier: GPL-2.0-only */
/* The data behind charset.c. */
#ifndef WINSTAR_CHARSET_TABLES_H
#define WINSTAR_CHARSET_TABLES_H

#include <linux/types.h>

#include "charset.h"

#define TEXT_ROM_CODES		256
#define TEXT_ROM_COUNT		9

struct text_pair {
	u32 key;
	u32 value;
};

/* Sorted by key. */
struct text_map {
	const struct text_pair *pairs;
	size_t count;
};

struct text_folding {
	u16 ch;
	u16 cells[TEXT_FOLD_MAX];	/* 0 where there are fewer */
};

/* Characters past U+FFFF, one after another, whose plain forms follow one another too */
struct text_run {
	u32 first;
	u16 count;
	u16 plain;
};

enum text_swap_stage {
	TEXT_NEAR_SMALL,
	TEXT_NEAR_CAPITAL,
	TEXT_LOOKALIKE,
};

/* A shape that may stand for a letter, to save a slot */
struct text_swap {
	u16 from;
	u16 to;
	u8 stage;
};

struct text_rom {
	const char *name;
	const u32 *chart;	/* code to character */
	struct text_map codes;	/* character, or a double of it, to code */
};

/* roms.c */
extern const u32 winstar_text_chart_a00[TEXT_ROM_CODES];
extern const u32 winstar_text_chart_a02[TEXT_ROM_CODES];
extern const u32 winstar_text_chart_0b[TEXT_ROM_CODES];
extern const u32 winstar_text_chart_0d[TEXT_ROM_CODES];
extern const u32 winstar_text_chart_cyrillic[TEXT_ROM_CODES];
extern const u32 winstar_text_chart_western1[TEXT_ROM_CODES];
extern const u32 winstar_text_chart_russian[TEXT_ROM_CODES];

/* tables.c */
extern const struct text_rom winstar_text_roms[TEXT_ROM_COUNT];
extern const u8 winstar_text_drawings[][TEXT_GLYPH_ROWS];

/* Character to index in winstar_text_drawings. */
extern const struct text_map winstar_text_glyphs;

/* Character to a plainer one. Following it always comes to an end. */
extern const struct text_map winstar_text_stand_ins;

/* Letter to capital. */
extern const struct text_map winstar_text_capitals;

/* At most 64, the least harmful first. A later one may replace an earlier one's result. */
extern const struct text_swap winstar_text_swaps[];
extern const size_t winstar_text_swap_count;

/* base << 16 | mark to character. */
extern const struct text_map winstar_text_compositions;

/* Sorted by character. None makes more cells than it has bytes in UTF-8. */
extern const struct text_folding winstar_text_folds[];
extern const size_t winstar_text_fold_count;

/* Sorted: styled letters and digits, and the letters of flags */
extern const struct text_run winstar_text_runs[];
extern const size_t winstar_text_run_count;

#endif
