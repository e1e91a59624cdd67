// SPDX-License-Identifier: GPL-2.0-only
/* The graphic planner: any plan, played on the controllers, gives the picture. */

#include <kunit/test.h>

#include "../mono/plan.h"
#include "dice.h"

struct mono_rig {
	const struct mono_panel *panel;
	struct mono_picture wanted;
	struct mono_shown shown;
	struct {
		u8 ram[8][64];
		u8 page, column, start;
	} chips[MONO_MAX_CHIPS];
	unsigned int writes;
};

struct mono_plan_case {
	const char *name;
	struct mono_panel panel;
};

#define KS0108(n) { .chips = n, .chip_width = 64, .height = 64, .set_column = 0x40, .wraps = true }

static const struct mono_plan_case mono_plan_cases[] = {
	{ "128x64", KS0108(2) },
	{ "192x64", KS0108(3) },
	{ "122x32", { .chips = 2, .chip_width = 61, .height = 32 } },
};

static void mono_plan_case_name(const struct mono_plan_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mono_plan, mono_plan_cases, mono_plan_case_name);

static int mono_rig_write(void *context, unsigned int chips, bool rs, u8 byte)
{
	struct mono_rig *rig = context;

	rig->writes++;
	for (int i = 0; i < MONO_MAX_CHIPS; i++) {
		typeof(rig->chips[0]) *chip = &rig->chips[i];

		if (!(chips & BIT(i)))
			continue;

		if (rs && chip->column >= rig->panel->chip_width)
			return -ERANGE;

		if (rs)
			chip->ram[chip->page % 8][chip->column++] = byte;
		else if (byte >= 0xc0)
			chip->start = byte - 0xc0;
		else if (byte >= 0xb8)
			chip->page = byte - 0xb8;
		else
			chip->column = byte - rig->panel->set_column;

		if (rig->panel->wraps)
			chip->column %= 64;
	}

	return 0;
}

/* Returns the writes that it took. */
static unsigned int mono_rig_play(struct kunit *test, struct mono_rig *rig)
{
	const struct mono_panel *panel = rig->panel;

	rig->writes = 0;
	KUNIT_ASSERT_EQ(test,
			winstar_mono_plan(panel, &rig->wanted, &rig->shown, mono_rig_write,
					  rig), 0);

	for (int x = 0; x < mono_width(panel); x++) {
		typeof(rig->chips[0]) *chip = &rig->chips[x / panel->chip_width];
		u64 dots = 0;

		for (int y = 0; y < panel->height; y++) {
			int line = (y + chip->start) % panel->height;
			u64 byte = chip->ram[line / 8][x % panel->chip_width];

			dots |= (byte >> line % 8 & 1) << y;
		}
		KUNIT_ASSERT_EQ_MSG(test, dots, rig->wanted.columns[x], "column %d", x);
	}

	return rig->writes;
}

/* Move the picture up, and fill what is freed with noise. */
static void mono_rig_scroll(struct mono_rig *rig, unsigned int rows, struct rnd_state *dice)
{
	u64 bottom = BIT_ULL(rig->panel->height - 1);

	for (int x = 0; x < mono_width(rig->panel); x++)
		for (int i = 0; i < rows; i++)
			rig->wanted.columns[x] = rig->wanted.columns[x] >> 1 |
						 dice_below(dice, 2) * bottom;
}

static struct mono_rig *mono_rig_new(struct kunit *test, struct rnd_state *dice)
{
	struct mono_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	const struct mono_plan_case *c = test->param_value;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->panel = &c->panel;
	rig->shown.unknown = BIT(c->panel.chips) - 1;
	winstar_mono_forget_addresses(&rig->shown);
	for (int i = 0; i < MONO_MAX_CHIPS; i++)
		prandom_bytes_state(dice, rig->chips[i].ram, sizeof(rig->chips[i].ram));

	return rig;
}

static void mono_plan_test_gives_the_picture(struct kunit *test)
{
	struct rnd_state dice = dice_seeded(5);
	struct mono_rig *rig = mono_rig_new(test, &dice);

	for (int round = 0; round < 60; round++) {
		unsigned int chip = dice_below(&dice, rig->panel->chips);

		if (!dice_below(&dice, 3))
			mono_rig_scroll(rig, dice_below(&dice, rig->panel->height), &dice);
		for (int n = 1 << dice_below(&dice, 11); n; n--)
			rig->wanted.columns[dice_below(&dice, mono_width(rig->panel))] ^=
				BIT_ULL(dice_below(&dice, rig->panel->height));
		if (!dice_below(&dice, 8)) {
			prandom_bytes_state(&dice, rig->chips[chip].ram, sizeof(rig->chips[0].ram));
			rig->shown.unknown |= BIT(chip);
		}

		mono_rig_play(test, rig);
		KUNIT_ASSERT_EQ_MSG(test, mono_rig_play(test, rig), 0, "the same picture again");
	}
}

static void mono_plan_test_scrolling_costs_the_new_rows(struct kunit *test)
{
	struct rnd_state dice = dice_seeded(6);
	struct mono_rig *rig = mono_rig_new(test, &dice);
	unsigned int width = mono_width(rig->panel);

	mono_rig_scroll(rig, rig->panel->height, &dice);
	mono_rig_play(test, rig);

	for (int round = 0; round < 10; round++) {
		mono_rig_scroll(rig, 8, &dice);
		KUNIT_EXPECT_LE(test, mono_rig_play(test, rig), width + 8);
	}

	/* Six rows may lie across two pages. */
	for (int round = 0; round < 10; round++) {
		mono_rig_scroll(rig, 6, &dice);
		KUNIT_EXPECT_LE(test, mono_rig_play(test, rig), 2 * (width + 8));
	}
}

static void mono_plan_test_chips_share_writes(struct kunit *test)
{
	struct rnd_state dice = dice_seeded(7);
	struct mono_rig *rig = mono_rig_new(test, &dice);
	unsigned int pages = rig->panel->height / 8, columns = rig->panel->wraps ? 1 : pages;

	KUNIT_EXPECT_EQ(test, mono_rig_play(test, rig),
			pages * rig->panel->chip_width + pages + columns);
}

static struct kunit_case mono_plan_tests[] = {
	KUNIT_CASE_PARAM(mono_plan_test_gives_the_picture, mono_plan_gen_params),
	KUNIT_CASE_PARAM(mono_plan_test_scrolling_costs_the_new_rows, mono_plan_gen_params),
	KUNIT_CASE_PARAM(mono_plan_test_chips_share_writes, mono_plan_gen_params),
	{ }
};

static struct kunit_suite mono_plan_suite = {
	.name = "winstar-mono-plan",
	.test_cases = mono_plan_tests,
};

kunit_test_suite(mono_plan_suite);
