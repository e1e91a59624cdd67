// SPDX-License-Identifier: GPL-2.0-only
/* The fallback, and what keeps a text on its stage. */

#include <kunit/test.h>

#include "../charset/tables.h"
#include "../text/output/fallback.h"
#include "../text/input/pen.h"
#include "dice.h"

#define COLUMNS	16
#define ROWS	2

struct fallback_rig {
	struct text_panel panel;
	struct text_fallback fallback;
	u32 cells[ROWS][TEXT_MAX_COLUMNS];
	char out[ROWS * (COLUMNS * TEXT_UTF8_MAX + 1)];
	unsigned int sign_slots;
};

/* One frame; a line feed parts its rows. */
struct fallback_frame {
	unsigned int slots;
	const char *text;
	const char *spelt;
};

#define STAR		"Виктор Цой\nЗвезда по имени"
#define STAR_CAPITALS	"ВИКТОР ЦОЙ\nЗВЕЗДА ПО ИМЕНИ"

static const struct fallback_case {
	const char *name;
	struct fallback_frame frames[5];
} fallback_cases[] = {
	{ "exact", { { 8, "Привет, мир\nhello", "Привет, мир\nhello" } } },
	{ "a near shape", { { 3, "кино\nнет", "kино\nнет" } } },
	{ "a shared shape", { { 2, "Заза\nЛола", "заза\nлола" } } },
	{ "capitals", { { 8, STAR, STAR_CAPITALS } } },
	{ "Latin words keep their case", {
		{ 2, "Привет world\n", "ПРИВЕТ world\n" } } },
	{ "Greek drops its accents", {
		{ 4, "Καλημέρα κόσμε\nπρωτεΐνη",
		  "ΚΑΛΗΜΕΡΑ ΚΟΣΜΕ\nΠΡΩΤΕΪΝΗ" } } },
	{ "no needless look-alike", {
		{ 5, STAR, "ВИКТОР ЦОЙ\n3ВЕ3ДА ПО ИМЕНИ" } } },
	{ "Latin by the word", { { 1, "где Жора\nгод", "gde ЖОРА\ngod" } } },
	{ "Latin by sound", { { 0, "Хрущи\nγράμμα", "Hrusi\ngramma" } } },
	{ "an apostrophe is no gap", { { 0, "м'ята\n", "m'ata\n" } } },
	{ "signs keep their case", { { 2, "Привет 5 μs\nα", "ПРИВЕТ 5 μs\nα" } } },
	{ "signs are worth capitals", { { 4, "Привет ♫\n", "ПРИВЕТ ♫\n" } } },
	{ "but not look-alikes", { { 2, "ЗУБ\n♫", "3УБ\n♫" } } },
	{ "nor useless capitals", { { 2, "уж\n♫▲▼", "уж\n♫▲▼" } } },
	{ "a new text starts afresh", { { 8, STAR, STAR_CAPITALS },
		{ 8, "Виктор Цой\nКино", "Виктор Цой\nКино" } } },
	{ "so does one without letters", { { 8, STAR, STAR_CAPITALS },
		{ 8, "Виктор Цой\nStopped", "Виктор Цой\nStopped" } } },
	{ "a rewrite in parts", { { 8, STAR, STAR_CAPITALS }, { 8, "\n", "\n" },
		{ 8, "Виктор Цой\n", "ВИКТОР ЦОЙ\n" } } },
	{ "scrolling by a label, and back", {
		{ 3, "Трек: звезда\n", "Треk: звезда\n" },
		{ 3, "Трек: езда с\n", "Треk: езда с\n" },
		{ 3, "Трек: да сор\n", "Треk: да сор\n" },
		{ 3, "Трек: езда с\n", "Треk: езда с\n" } } },
	{ "jumping back to the start", {
		{ 2, "сорока ехала\n", "сорока ехала\n" },
		{ 2, "ока ехала вн\n", "ОКА ЕХАЛА ВН\n" },
		{ 2, "ехала вниз\n", "ЕХАЛА ВНИ3\n" },
		{ 2, "сорока ехала\n", "СОРОКА ЕХАЛА\n" } } },
	{ "a moving row goes whole", { { 1, "сор гора\n", "сор гора\n" },
		{ 1, "ор гора ж\n", "or gora z\n" }, { 1, "р гора\n", "r gora\n" } } },
	{ "a blinking icon", {
		{ 4, "Привет\n", "Привет\n" },
		{ 3, "Привет\n", "ПРИВЕТ\n" },
		{ 4, "Привет\n", "ПРИВЕТ\n" } } },
	{ "one second chance", {
		{ 0, "Привет\n", "Privet\n" },
		{ 8, "Привет\n", "Привет\n" },
		{ 0, "Привет\n", "Privet\n" },
		{ 8, "Привет\n", "Privet\n" } } },
};

static void fallback_case_name(const struct fallback_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(fallback, fallback_cases, fallback_case_name);

static int fallback_test_init(struct kunit *test)
{
	struct fallback_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	rig->panel = (struct text_panel) {
		.rom = winstar_text_rom_find("a00"), .columns = COLUMNS, .rows = ROWS,
	};
	test->priv = rig;

	return 0;
}

static const char *fallback_rig_fit(struct fallback_rig *rig, unsigned int slots,
				    const char *text)
{
	char *out = rig->out;

	for (int row = 0; row < ROWS; row++) {
		struct text_pen pen = { .cells = rig->cells[row], .width = COLUMNS };
		size_t length = strcspn(text, "\n");

		memset32(pen.cells, ' ', COLUMNS);
		winstar_text_pen_line(&pen, text, length);
		text += length;
		text += !!*text;
	}

	rig->sign_slots = winstar_text_fit_letters(&rig->fallback, &rig->panel, slots, rig->cells);

	for (int row = 0; row < ROWS; row++) {
		int length = COLUMNS;

		while (length && rig->cells[row][length - 1] == ' ')
			length--;
		for (int x = 0; x < length; x++)
			out += winstar_text_encode_utf8(rig->cells[row][x] & ~TEXT_LETTER, out);
		*out++ = row < ROWS - 1 ? '\n' : '\0';
	}

	return rig->out;
}

static void fallback_test_cases(struct kunit *test)
{
	const struct fallback_case *c = test->param_value;

	for (const struct fallback_frame *frame = c->frames; frame->text; frame++) {
		const char *spelt = fallback_rig_fit(test->priv, frame->slots, frame->text);

		KUNIT_EXPECT_STREQ(test, spelt, frame->spelt);
	}
}

static void fallback_test_another_rom(struct kunit *test)
{
	struct fallback_rig *rig = test->priv;

	fallback_rig_fit(rig, TEXT_SLOTS, STAR);
	KUNIT_EXPECT_STREQ(test, rig->out, STAR_CAPITALS);
	KUNIT_EXPECT_EQ(test, rig->sign_slots, 2);

	rig->panel.rom = winstar_text_rom_find("cyrillic");
	fallback_rig_fit(rig, TEXT_SLOTS, STAR);
	KUNIT_EXPECT_STREQ(test, rig->out, STAR);
	KUNIT_EXPECT_EQ(test, rig->sign_slots, TEXT_SLOTS);
}

/* The renderer counts on this, and has nowhere to put a letter too many. */
static void fallback_test_letters_always_fit(struct kunit *test)
{
	static const char * const roms[] = { "a00", "a02", "0b", "0d", "cyrillic" };
	struct rnd_state dice = dice_seeded(11);
	struct fallback_rig *rig = test->priv;
	u32 text[ROWS][TEXT_MAX_COLUMNS] = { };

	KUNIT_ASSERT_LE(test, winstar_text_swap_count, BITS_PER_TYPE(rig->fallback.form.swaps));

	for (int round = 0; round < 1000; round++) {
		unsigned int slots = dice_below(&dice, TEXT_SLOTS + 1), count = 0;
		const u8 *glyphs[ROWS * COLUMNS];

		if (round % 50 == 0)
			rig->panel.rom =
				winstar_text_rom_find(roms[dice_below(&dice, ARRAY_SIZE(roms))]);
		for (int n = dice_below(&dice, 6); n >= 0; n--)
			text[dice_below(&dice, ROWS)][dice_below(&dice, COLUMNS)] =
				dice_below(&dice, 5) ? 0x380 + dice_below(&dice, 0x120) : ' ';

		memcpy(rig->cells, text, sizeof(text));
		rig->sign_slots = winstar_text_fit_letters(&rig->fallback, &rig->panel, slots,
							   rig->cells);

		for (int at = 0; at < ROWS * COLUMNS; at++) {
			u32 cell = rig->cells[at / COLUMNS][at % COLUMNS], ch = cell & ~TEXT_LETTER;
			unsigned int i = 0;

			if (cell == ch || winstar_text_rom_code(rig->panel.rom, ch) >= 0 ||
			    !winstar_text_glyph(ch))
				continue;
			glyphs[count] = winstar_text_glyph(ch);
			while (glyphs[i] != glyphs[count])
				i++;
			count += i == count;
		}
		KUNIT_ASSERT_LE(test, count + rig->sign_slots, slots);
	}
}

static struct kunit_case fallback_tests[] = {
	KUNIT_CASE_PARAM(fallback_test_cases, fallback_gen_params),
	KUNIT_CASE(fallback_test_another_rom),
	KUNIT_CASE(fallback_test_letters_always_fit),
	{ }
};

static struct kunit_suite fallback_suite = {
	.name = "winstar-fallback",
	.init = fallback_test_init,
	.test_cases = fallback_tests,
};

kunit_test_suite(fallback_suite);
