// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "../charset/charset.h"

/* Past the last Latin, Greek, Cyrillic, symbol and kana that we know. */
#define SWEEP_END	0x3100

static const char * const rom_names[] = {
	"a00", "a02", "0b", "0d", "cyrillic", "japanese", "russian", "western1", "western2",
};

struct rom_case {
	const char *name;
	const char *rom;
	u32 ch;
	int code;
};

static const struct rom_case code_cases[] = {
	{ "space", "a00", ' ', 0x20 },
	{ "z", "cyrillic", 'z', 0x7a },
	{ "brace", "0d", '{', 0x7b },
	{ "no brace", "cyrillic", '{', -ENOENT },
	{ "backslash", "a02", '\\', 0x5c },
	{ "no backslash on a00", "a00", '\\', -ENOENT },
	{ "no backslash on 0d", "0d", '\\', -ENOENT },
	{ "no backslash on cyrillic", "cyrillic", '\\', -ENOENT },
	{ "tilde", "0b", '~', 0x7e },
	{ "no tilde on a00", "a00", '~', -ENOENT },
	{ "no tilde on 0d", "0d", '~', -ENOENT },
	{ "no tilde on cyrillic", "cyrillic", '~', -ENOENT },
	{ "yen", "a00", 0x00a5, 0x5c },
	{ "degree on a00", "a00", 0x00b0, 0xdf },
	{ "degree on a02", "a02", 0x00b0, 0xb0 },
	{ "degree on 0b", "0b", 0x00b0, 0xb2 },
	{ "degree on 0d", "0d", 0x00b0, 0xf2 },
	{ "no degree", "cyrillic", 0x00b0, -ENOENT },
	{ "micro is mu", "a00", 0x00b5, 0xe4 },
	{ "ohm is omega", "0d", 0x2126, 0x1e },
	{ "sharp s is beta", "a00", 0x00df, 0xe2 },
	{ "a real sharp s", "a02", 0x00df, 0xdf },
	{ "pound", "a00", 0x00a3, 0xed },
	{ "Cyrillic A is A", "a00", 0x0410, 'A' },
	{ "io is e diaeresis", "0d", 0x0451, 0x89 },
	{ "e diaeresis is io", "cyrillic", 0x00eb, 0xb5 },
	{ "Pe is Pi", "0b", 0x041f, 0xd9 },
	{ "soft sign is b", "cyrillic", 0x042c, 'b' },
	{ "soft sign is not b elsewhere", "a00", 0x042c, -ENOENT },
	{ "katakana", "0d", 0xff71, 0xb1 },
	{ "full block", "a00", 0x2588, 0xff },
	{ "no full block", "a02", 0x2588, -ENOENT },
	{ "bell", "a02", 0x1f514, 0x98 },
	{ "NUL", "a00", 0, -ENOENT },
	{ "control", "a02", 0x10, -ENOENT },
	{ "DEL", "a00", 0x7f, -ENOENT },
	{ "not cut to 16 bits", "a00", 0x10041, -ENOENT },
	{ "not Unicode", "a00", U32_MAX, -ENOENT },
};

static const struct rom_case stand_in_cases[] = {
	{ "in the ROM", "a00", 0x00e4, 0xe1 },
	{ "acute", "a00", 0x017a, 'z' },
	{ "stroke", "a00", 0x0141, 'L' },
	{ "comma below", "a02", 0x0219, 's' },
	{ "two accents", "a00", 0x1ebf, 'e' },
	{ "two accents, one kept", "a02", 0x1ebf, 0xea },
	{ "Cyrillic", "a00", 0x0416, 'Z' },
	{ "Cyrillic base in the ROM", "cyrillic", 0x0491, 0xb4 },
	{ "Greek base in the ROM", "a00", 0x03ac, 0xe0 },
	{ "Greek", "cyrillic", 0x03ac, 'a' },
	{ "euro", "0d", 0x20ac, 'E' },
	{ "backslash", "a00", '\\', '/' },
	{ "tilde", "a00", '~', '-' },
	{ "brace", "cyrillic", '{', '(' },
	{ "arrow", "a00", 0x2191, '^' },
	{ "block", "a00", 0x2587, 0xff },
	{ "block without a full one", "0d", 0x2587, '#' },
	{ "thin block", "a00", 0x258f, '|' },
	{ "thin block without a bar", "cyrillic", 0x258f, '!' },
	{ "subscript", "a00", 0x2082, '2' },
	{ "heavy corner", "0b", 0x250f, 0xc9 },
	{ "heavy corner without a light one", "a00", 0x250f, '+' },
	{ "Chinese", "a00", 0x4e2d, '?' },
	{ "NUL", "a00", 0, '?' },
	{ "not Unicode", "a00", U32_MAX, '?' },
};

static void rom_case_name(const struct rom_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(code, code_cases, rom_case_name);
KUNIT_ARRAY_PARAM(stand_in, stand_in_cases, rom_case_name);

static const struct text_rom *find_rom(struct kunit *test, const char *name)
{
	const struct text_rom *rom = winstar_text_rom_find(name);

	KUNIT_ASSERT_NOT_NULL(test, rom);

	return rom;
}

static void charset_unknown_rom(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, winstar_text_rom_find(""));
	KUNIT_EXPECT_NULL(test, winstar_text_rom_find("a0"));
	KUNIT_EXPECT_NULL(test, winstar_text_rom_find("a000"));
}

static void charset_code(struct kunit *test)
{
	const struct rom_case *c = test->param_value;
	const struct text_rom *rom = find_rom(test, c->rom);

	KUNIT_EXPECT_EQ(test, winstar_text_rom_code(rom, c->ch), c->code);
}

static void charset_stand_in(struct kunit *test)
{
	const struct rom_case *c = test->param_value;
	const struct text_rom *rom = find_rom(test, c->rom);

	KUNIT_EXPECT_EQ(test, winstar_text_rom_stand_in(rom, c->ch), c->code);
}

static void charset_charts_round_trip(struct kunit *test)
{
	unsigned int i, code;

	for (i = 0; i < ARRAY_SIZE(rom_names); i++) {
		const struct text_rom *rom = find_rom(test, rom_names[i]);

		KUNIT_EXPECT_EQ(test, winstar_text_rom_char(rom, 'A'), 'A');
		for (code = 0; code <= U8_MAX; code++) {
			u32 ch = winstar_text_rom_char(rom, code);
			int found = winstar_text_rom_code(rom, ch);

			if (!ch)
				continue;

			/* Some ROMs have a character twice. */
			KUNIT_ASSERT_GE(test, found, 0x10);
			KUNIT_EXPECT_EQ_MSG(test, winstar_text_rom_char(rom, found), ch,
					    "%s %#x", rom_names[i], code);
		}
	}
}

static void charset_stand_ins_are_in_the_rom(struct kunit *test)
{
	unsigned int i;
	u32 ch;

	for (i = 0; i < ARRAY_SIZE(rom_names); i++) {
		const struct text_rom *rom = find_rom(test, rom_names[i]);

		for (ch = 0; ch < SWEEP_END; ch++)
			if (!winstar_text_rom_char(rom, winstar_text_rom_stand_in(rom, ch)))
				KUNIT_FAIL(test, "%s U+%04X", rom_names[i], ch);
	}
}

static void charset_glyph(struct kunit *test)
{
	unsigned int row;

	/* The left quarter block fixes the order of the dots... */
	KUNIT_ASSERT_NOT_NULL(test, winstar_text_glyph(0x258e));
	KUNIT_EXPECT_EQ(test, winstar_text_glyph(0x258e)[0], 0x10);

	/* ...and the lowest eighth that of the rows. */
	KUNIT_ASSERT_NOT_NULL(test, winstar_text_glyph(0x2581));
	for (row = 0; row < TEXT_GLYPH_ROWS; row++)
		KUNIT_EXPECT_EQ(test, winstar_text_glyph(0x2581)[row],
				row == TEXT_GLYPH_ROWS - 1 ? 0x1f : 0);

	KUNIT_EXPECT_PTR_EQ(test, winstar_text_glyph(0x0451), winstar_text_glyph(0x00eb));
	KUNIT_EXPECT_PTR_NE(test, winstar_text_glyph(0x0451), winstar_text_glyph('e'));
	KUNIT_EXPECT_NULL(test, winstar_text_glyph(0));
	KUNIT_EXPECT_NULL(test, winstar_text_glyph(0x4e2d));
	KUNIT_EXPECT_NULL(test, winstar_text_glyph(0x10041));
}

static void charset_demo_fits_a00(struct kunit *test)
{
	/* "Łódź 21.5°C" and "Ждём €5" */
	static const u32 text[] = {
		0x0141, 0x00f3, 'd', 0x017a, ' ', '2', '1', '.', '5', 0x00b0,
		'C', 0x0416, 0x0434, 0x0451, 0x043c, ' ', 0x20ac, '5',
	};
	const struct text_rom *rom = find_rom(test, "a00");
	unsigned int i, slots = 0;

	for (i = 0; i < ARRAY_SIZE(text); i++) {
		if (winstar_text_rom_code(rom, text[i]) >= 0)
			continue;

		KUNIT_EXPECT_NOT_NULL(test, winstar_text_glyph(text[i]));
		slots++;
	}
	KUNIT_EXPECT_LE(test, slots, 8);
}

static const struct compose_case {
	const char *name;
	u32 base;
	u32 mark;
	bool is_mark;
	u32 result;
} compose_cases[] = {
	{ "grave", 'A', 0x0300, true, 0x00c0 },
	{ "ogonek", 'e', 0x0328, true, 0x0119 },
	{ "comma below", 's', 0x0326, true, 0x0219 },
	{ "Cyrillic", 0x0438, 0x0306, true, 0x0439 },
	{ "tonos", 0x03b1, 0x0301, true, 0x03ac },
	{ "second accent", 0x03ca, 0x0301, true, 0x0390 },
	{ "no such letter", 'q', 0x0301, true, 'q' },
	{ "last accent", 'a', 0x036f, true, 'a' },
	{ "past the accents", 'a', 0x0370, false, 'a' },
	{ "keycap", '1', 0x20e3, true, '1' },
	{ "letter", 'a', 'e', false, 'a' },
	{ "spacing accent", 'a', 0x00b4, false, 'a' },
	{ "voiced mark", 0xff76, 0x3099, false, 0xff76 },
	{ "semi-voiced mark", 0xff8a, 0x309a, false, 0xff8a },
	{ "base not cut to 16 bits", 0x10041, 0x0300, true, 0x10041 },
	{ "mark not cut to 16 bits", 'A', 0x10300, false, 'A' },
};

static void compose_case_name(const struct compose_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(compose, compose_cases, compose_case_name);

static void charset_compose(struct kunit *test)
{
	const struct compose_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, winstar_text_is_mark(c->mark), c->is_mark);
	KUNIT_EXPECT_EQ(test, winstar_text_compose(c->base, c->mark), c->result);
}

static const struct fold_case {
	const char *name;
	u32 ch;
	unsigned int count;
	u32 cells[TEXT_FOLD_MAX];
} fold_cases[] = {
	{ "NUL", 0, 1, { 0 } },
	{ "ASCII", '~', 1, { '~' } },
	{ "letter", 0x0416, 1, { 0x0416 } },
	{ "accent", 0x0301, 1, { 0x0301 } },
	{ "ellipsis", 0x2026, 1, { 0x2026 } },
	{ "guillemet", 0x00ab, 1, { 0x00ab } },
	{ "hiragana", 0x304c, 2, { 0xff76, 0xff9e } },
	{ "subscript", 0x2082, 1, { 0x2082 } },
	{ "Fahrenheit", 0x2109, 2, { 0x00b0, 'F' } },
	{ "hectopascal", 0x3371, 3, { 'h', 'P', 'a' } },
	{ "square metre", 0x33a1, 2, { 'm', 0x00b2 } },
	{ "not cut to 16 bits", 0x13371, 1, { 0x13371 } },
	{ "first bold letter", 0x1d400, 1, { 'A' } },
	{ "a hole among the italics", 0x1d455, 1, { 0x1d455 } },
	{ "bold alpha", 0x1d6c2, 1, { 0x03b1 } },
	{ "last styled digit", 0x1d7ff, 1, { '9' } },
	{ "half a flag", 0x1f1f5, 1, { 'P' } },
	{ "past the flags", 0x1f200, 1, { 0x1f200 } },
	{ "small capital", 0x1d00, 1, { 'A' } },
	{ "lenticular bracket", 0x3011, 1, { ']' } },
	{ "skin tone", 0x1f3fd, 0 },
	{ "not Unicode", U32_MAX, 1, { U32_MAX } },
	{ "byte-order mark", 0xfeff, 0 },
	{ "soft hyphen", 0x00ad, 0 },
	{ "zero-width joiner", 0x200d, 0 },
	{ "variation selector", 0xfe0f, 0 },
	{ "last variation selector", 0xe01ef, 0 },
	{ "apostrophe", 0x2019, 1, { '\'' } },
	{ "low quotes", 0x201e, 1, { '"' } },
	{ "em dash", 0x2014, 1, { '-' } },
	{ "minus", 0x2212, 1, { '-' } },
	{ "no-break space", 0x00a0, 1, { ' ' } },
	{ "thin space", 0x2009, 1, { ' ' } },
	{ "first full-width", 0xff01, 1, { '!' } },
	{ "last full-width", 0xff5e, 1, { '~' } },
	{ "ideographic full stop", 0x3002, 1, { 0xff61 } },
	{ "ka", 0x30ab, 1, { 0xff76 } },
	{ "ga", 0x30ac, 2, { 0xff76, 0xff9e } },
	{ "pa", 0x30d1, 2, { 0xff8a, 0xff9f } },
	{ "voiced mark", 0x3099, 1, { 0xff9e } },
	{ "semi-voiced mark", 0x309a, 1, { 0xff9f } },
};

static void fold_case_name(const struct fold_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(fold, fold_cases, fold_case_name);

static void charset_fold(struct kunit *test)
{
	const struct fold_case *c = test->param_value;
	u32 cells[TEXT_FOLD_MAX];
	unsigned int i;

	KUNIT_ASSERT_EQ(test, winstar_text_fold(c->ch, cells), c->count);
	for (i = 0; i < c->count; i++)
		KUNIT_EXPECT_EQ(test, cells[i], c->cells[i]);
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE(charset_unknown_rom),
	KUNIT_CASE_PARAM(charset_code, code_gen_params),
	KUNIT_CASE_PARAM(charset_stand_in, stand_in_gen_params),
	KUNIT_CASE(charset_charts_round_trip),
	KUNIT_CASE(charset_stand_ins_are_in_the_rom),
	KUNIT_CASE(charset_glyph),
	KUNIT_CASE(charset_demo_fits_a00),
	KUNIT_CASE_PARAM(charset_compose, compose_gen_params),
	KUNIT_CASE_PARAM(charset_fold, fold_gen_params),
	{}
};

static struct kunit_suite charset_suite = {
	.name = "winstar-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
