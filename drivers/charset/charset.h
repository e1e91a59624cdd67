/* SPDX-License-Identifier: GPL-2.0-only */
/* What a Unicode character can become on a character display. */
#ifndef WINSTAR_CHARSET_H
#define WINSTAR_CHARSET_H

#include <linux/types.h>

#define TEXT_GLYPH_ROWS		8
#define TEXT_FOLD_MAX		3

struct text_rom;

/* By a value of winstar,character-rom; NULL for any other name. */
const struct text_rom *winstar_text_rom_find(const char *name);

/* The code, 0x10 or above, that shows @ch or its double; else -ENOENT. */
int winstar_text_rom_code(const struct text_rom *rom, u32 ch);

/* The character at @code, or 0 if there is none. */
u32 winstar_text_rom_char(const struct text_rom *rom, u8 code);

/* The code of the nearest plain letter, or of '?'. */
u8 winstar_text_rom_stand_in(const struct text_rom *rom, u32 ch);

/* The next plainer character, or 0. Greek and Cyrillic go by sound, not by shape. */
u32 winstar_text_plainer(u32 ch);

/* @ch, or else the first plainer character that @rom has or that we can draw. */
u32 winstar_text_nearest(const struct text_rom *rom, u32 ch);

/* The capital of a Greek or Cyrillic letter, without Greek's stress accent; else @ch. */
u32 winstar_text_capital(u32 ch);

/* Our drawing of @ch, top row first, or NULL. Doubles share one pointer. */
const u8 *winstar_text_glyph(u32 ch);

/* Whether @ch is an accent that belongs to the character before it. */
bool winstar_text_is_mark(u32 ch);

/* @base with the accent @mark, or @base if there is no such letter. */
u32 winstar_text_compose(u32 base, u32 mark);

/* Put the plain form of @ch in @cells, and return how many it fills. */
unsigned int winstar_text_fold(u32 ch, u32 cells[TEXT_FOLD_MAX]);

#endif
