// SPDX-License-Identifier: GPL-2.0-only
/* The UTF-8 decoder. */

#include <kunit/test.h>

#include "../text/input/pen.h"
#include "../text/screen.h"
#include "dice.h"

#define WIDTH	4
#define OLD	'.'
#define RAW(code) (TEXT_ROM_CODE | (code))

struct pen_case {
	const char *name;
	const char *bytes;
	u32 cells[WIDTH];
};

static const struct pen_case pen_cases[] = {
	{ "two bytes", "\xc2\xb0", { 0xb0, OLD, OLD, OLD } },
	{ "three bytes", "\xe2\x82\xac", { 0x20ac, OLD, OLD, OLD } },
	{ "four bytes", "\xf0\x9f\x94\x94", { 0x1f514, OLD, OLD, OLD } },
	{ "ROM code before a letter", "\xdfZ", { RAW(0xdf), 'Z', OLD, OLD } },
	{ "ROM code last", "1\xdf", { '1', RAW(0xdf), OLD, OLD } },
	{ "cut short", "\xe2\x82Z", { RAW(0xe2), RAW(0x82), 'Z', OLD } },
	{ "ROM code before a sequence", "\xdf\xc2\xb0", { RAW(0xdf), 0xb0, OLD, OLD } },
	{ "overlong", "\xe0\x9f\xbf", { RAW(0xe0), RAW(0x9f), RAW(0xbf), OLD } },
	{ "surrogate", "\xed\xa0\x80", { RAW(0xed), RAW(0xa0), RAW(0x80), OLD } },
	{ "past Unicode", "\xf4\x90\x80\x80", { RAW(0xf4), RAW(0x90), RAW(0x80), RAW(0x80) } },
	{ "last column", "123\xe2\x82\xac", { '1', '2', '3', 0x20ac } },
	{ "accent in the last column", "123e\xcc\x81", { '1', '2', '3', 0xe9 } },
	{ "accent of a dropped letter", "123eo\xcc\x81", { '1', '2', '3', 'e' } },
	{ "accent alone", "\xcc\x81", { OLD, OLD, OLD, OLD } },
	{ "byte-order mark", "\xef\xbb\xbfZ", { 'Z', OLD, OLD, OLD } },
};

static void pen_case_name(const struct pen_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(pen, pen_cases, pen_case_name);

static void pen_test_cases(struct kunit *test)
{
	const struct pen_case *c = test->param_value;
	u32 cells[WIDTH] = { OLD, OLD, OLD, OLD };
	struct text_pen pen = { .cells = cells, .width = WIDTH };

	winstar_text_pen_line(&pen, c->bytes, strlen(c->bytes));

	for (int i = 0; i < WIDTH; i++)
		KUNIT_EXPECT_EQ_MSG(test, cells[i], c->cells[i], "cell %d", i);
}

static bool pen_keeps(u32 ch)
{
	u32 plain[TEXT_FOLD_MAX];

	return !winstar_text_is_mark(ch) && winstar_text_fold(ch, plain) == 1 && plain[0] == ch &&
	       (ch < 0xd800 || ch > 0xdfff);
}

/* Whatever the bytes, the cells spell them again: nothing is lost or made up. */
static void pen_test_cells_spell_the_bytes(struct kunit *test)
{
	struct rnd_state dice = dice_seeded(1);

	for (int round = 0; round < 2000; round++) {
		char bytes[64], spelt[64 * TEXT_UTF8_MAX];
		u32 cells[64] = { };
		struct text_pen pen = { .cells = cells, .width = ARRAY_SIZE(cells) };
		unsigned int size = 0, length = 0, whole = 0, decoded = 0;

		while (size < 40) {
			u32 ch = 0xa1 + dice_below(&dice, 0x10ff00 >> dice_below(&dice, 13));
			unsigned int n = winstar_text_encode_utf8(ch, bytes + size);

			if (!pen_keeps(ch))
				continue;
			if (dice_below(&dice, 3))
				whole++;
			else
				n = 1 + dice_below(&dice, n - 1);
			size += n;
		}

		winstar_text_pen_line(&pen, bytes, size);

		for (int i = 0; i < pen.x; i++) {
			decoded += !(cells[i] & TEXT_ROM_CODE);
			if (cells[i] & TEXT_ROM_CODE)
				spelt[length++] = cells[i] & 0xff;
			else
				length += winstar_text_encode_utf8(cells[i], spelt + length);
		}

		KUNIT_ASSERT_EQ_MSG(test, decoded, whole, "round %d", round);
		KUNIT_ASSERT_EQ_MSG(test, length, size, "round %d", round);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(spelt, bytes, size), 0, "round %d", round);
	}
}

/* A short line gets the start of what a long one does, and stays within bounds. */
static void pen_test_clipping_changes_nothing_else(struct kunit *test)
{
	static const u8 alphabet[] = "ae\xcc\x81\x88\xe2\x82\xac\xef\xbb\xbf\xe3\xdf\xf0\x9f";
	u32 *narrow = kunit_kzalloc(test, WIDTH * sizeof(u32), GFP_KERNEL);
	struct rnd_state dice = dice_seeded(2);

	KUNIT_ASSERT_NOT_NULL(test, narrow);

	for (int round = 0; round < 3000; round++) {
		u32 wide[16] = { };
		char bytes[12];
		struct text_pen pens[] = {
			{ .cells = narrow, .width = WIDTH },
			{ .cells = wide, .width = ARRAY_SIZE(wide) },
		};

		memset32(narrow, 0, WIDTH);
		for (int i = 0; i < sizeof(bytes); i++)
			bytes[i] = alphabet[dice_below(&dice, sizeof(alphabet))];
		winstar_text_pen_line(&pens[0], bytes, sizeof(bytes));
		winstar_text_pen_line(&pens[1], bytes, sizeof(bytes));

		KUNIT_ASSERT_EQ_MSG(test, memcmp(narrow, wide, WIDTH * sizeof(u32)), 0,
				    "round %d", round);
	}
}

static struct kunit_case pen_tests[] = {
	KUNIT_CASE_PARAM(pen_test_cases, pen_gen_params),
	KUNIT_CASE(pen_test_cells_spell_the_bytes),
	KUNIT_CASE(pen_test_clipping_changes_nothing_else),
	{ }
};

static struct kunit_suite pen_suite = {
	.name = "winstar-pen",
	.test_cases = pen_tests,
};

kunit_test_suite(pen_suite);
