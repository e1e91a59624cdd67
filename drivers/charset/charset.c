// SPDX-License-Identifier: GPL-2.0-only
/*
 * Look-ups in constant tables, so all of this is safe in any context. The
 * command compiles this file too, in tools/lib/charset.c.
 */

#ifdef __KERNEL__
#include <linux/bsearch.h>
#endif
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "tables.h"

#define ASCII_END	0x80

struct text_range {
	u32 first;
	u32 last;
};

static const struct text_range marks[] = {
	{ 0x0300, 0x036f },	/* accents */
	{ 0x0483, 0x0489 },	/* Cyrillic */
	{ 0x1ab0, 0x1aff },	/* accents, extended */
	{ 0x1dc0, 0x1dff },	/* accents, supplement */
	{ 0x20d0, 0x20ff },	/* for symbols */
	{ 0xfe20, 0xfe2f },	/* half marks */
};

static const struct text_range invisibles[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x034f, 0x034f },	/* grapheme joiner */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian selectors and separator */
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, isolates */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe007f },	/* tags */
	{ 0xe0100, 0xe01ef },	/* variation selectors, supplement */
};

static int compare_range(const void *key, const void *element)
{
	const struct text_range *range = element;
	u32 ch = *(const u32 *)key;

	return ch < range->first ? -1 : ch > range->last;
}

static bool in_ranges(const struct text_range *ranges, size_t count, u32 ch)
{
	return bsearch(&ch, ranges, count, sizeof(*ranges), compare_range);
}

/* Not bsearch(), whose call for each step would double the time that letters take */
static const struct text_pair *look_up(const struct text_map *map, u32 key)
{
	const struct text_pair *pair = map->pairs;

	for (size_t count = map->count; count > 1; count -= count / 2)
		if (pair[count / 2].key <= key)
			pair += count / 2;

	return pair->key == key ? pair : NULL;
}

static int compare_folding(const void *key, const void *element)
{
	const struct text_folding *folding = element;
	u32 ch = *(const u32 *)key;

	return ch < folding->ch ? -1 : ch > folding->ch;
}

static int compare_run(const void *key, const void *element)
{
	const struct text_run *run = element;
	u32 ch = *(const u32 *)key;

	return ch < run->first ? -1 : ch >= run->first + run->count;
}

static u32 unstyled(u32 ch)
{
	const struct text_run *run = bsearch(&ch, winstar_text_runs, winstar_text_run_count,
					     sizeof(*run), compare_run);

	return run ? run->plain + ch - run->first : ch;
}

/* Every ROM has these at their ASCII codes, so the tables leave them out. */
static bool in_every_rom(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

const struct text_rom *winstar_text_rom_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(winstar_text_roms); i++)
		if (!strcmp(winstar_text_roms[i].name, name))
			return &winstar_text_roms[i];

	return NULL;
}

int winstar_text_rom_code(const struct text_rom *rom, u32 ch)
{
	const struct text_pair *pair;

	if (in_every_rom(ch))
		return ch;

	pair = look_up(&rom->codes, ch);
	if (!pair)
		return -ENOENT;

	return pair->value;
}

u32 winstar_text_rom_char(const struct text_rom *rom, u8 code)
{
	return in_every_rom(code) ? code : rom->chart[code];
}

u32 winstar_text_plainer(u32 ch)
{
	const struct text_pair *pair = look_up(&winstar_text_stand_ins, ch);

	return pair ? pair->value : 0;
}

u8 winstar_text_rom_stand_in(const struct text_rom *rom, u32 ch)
{
	for (; ch; ch = winstar_text_plainer(ch)) {
		int code = winstar_text_rom_code(rom, ch);

		if (code >= 0)
			return code;
	}

	return '?';
}

const u8 *winstar_text_glyph(u32 ch)
{
	const struct text_pair *pair = look_up(&winstar_text_glyphs, ch);

	return pair ? winstar_text_drawings[pair->value] : NULL;
}

u32 winstar_text_nearest(const struct text_rom *rom, u32 ch)
{
	for (u32 near = ch; near; near = winstar_text_plainer(near))
		if (winstar_text_rom_code(rom, near) >= 0 || winstar_text_glyph(near))
			return near;

	return ch;
}

u32 winstar_text_capital(u32 ch)
{
	const struct text_pair *pair = look_up(&winstar_text_capitals, ch);

	return pair ? pair->value : ch;
}

bool winstar_text_is_mark(u32 ch)
{
	return ch >= ASCII_END && in_ranges(marks, ARRAY_SIZE(marks), ch);
}

u32 winstar_text_compose(u32 base, u32 mark)
{
	const struct text_pair *pair;

	if (base > U16_MAX || mark > U16_MAX)
		return base;

	pair = look_up(&winstar_text_compositions, base << 16 | mark);

	return pair ? pair->value : base;
}

unsigned int winstar_text_fold(u32 ch, u32 cells[TEXT_FOLD_MAX])
{
	const struct text_folding *folding;
	unsigned int count;

	cells[0] = ch;
	if (ch < ASCII_END)
		return 1;

	if (in_ranges(invisibles, ARRAY_SIZE(invisibles), ch))
		return 0;

	if (ch > U16_MAX) {
		cells[0] = unstyled(ch);
		return 1;
	}

	folding = bsearch(&ch, winstar_text_folds, winstar_text_fold_count, sizeof(*folding),
			  compare_folding);
	if (!folding)
		return 1;

	for (count = 0; count < TEXT_FOLD_MAX && folding->cells[count]; count++)
		cells[count] = folding->cells[count];

	return count;
}
