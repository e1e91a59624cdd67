// SPDX-License-Identifier: GPL-2.0-only
/* The character planner: any plan, played on a controller, gives the frame. */

#include <kunit/test.h>

#include "../text/output/plan.h"
#include "dice.h"

/* Glyph RAM at 0x40 and display RAM at 0x80, as the instructions have them */
struct played_chip {
	u8 ram[256];
	u8 address, function, control;
};

struct plan_rig {
	struct text_frame frame;
	struct text_shown shown;
	struct text_plan plan;
	struct played_chip chips[TEXT_MAX_CHIPS];
};

struct text_plan_case {
	const char *name;
	struct text_panel panel;
	/* Chip and address of each row's first and last cell */
	u16 first[TEXT_MAX_ROWS], last[TEXT_MAX_ROWS];
};

#define PANEL(c, r, n, gap, halves) \
	{ .columns = c, .rows = r, .chips = n, .ram_row_stride = 20, .max_gap = gap, \
	  .split = halves }

static const struct text_plan_case text_plan_cases[] = {
	{ "16x2", PANEL(16, 2, 1, 1, false), { 0x80, 0xc0 }, { 0x8f, 0xcf } },
	{ "16x2, long gaps", PANEL(16, 2, 1, 4, false), { 0x80, 0xc0 }, { 0x8f, 0xcf } },
	{ "16x1, split", PANEL(16, 1, 1, 1, true), { 0x80 }, { 0xc7 } },
	{ "20x4", PANEL(20, 4, 1, 1, false),
	  { 0x80, 0xc0, 0x94, 0xd4 }, { 0x93, 0xd3, 0xa7, 0xe7 } },
	{ "40x4", PANEL(40, 4, 2, 0, false),
	  { 0x80, 0xc0, 0x180, 0x1c0 }, { 0xa7, 0xe7, 0x1a7, 0x1e7 } },
};

static void text_plan_case_name(const struct text_plan_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(text_plan, text_plan_cases, text_plan_case_name);

static void played_write(struct kunit *test, struct played_chip *chip,
			 const struct text_write *write)
{
	u8 byte = write->byte;

	if (write->rs) {
		chip->ram[chip->address++] = byte;
		if (chip->address == 0x80)
			chip->address = 0x40;
		else if (chip->address == 0xa8)
			chip->address = 0xc0;
		else if (chip->address == 0xe8)
			chip->address = 0x80;
	} else if (byte >= 0x40) {
		chip->address = byte;
	} else if (byte >= 0x20) {
		chip->function = byte;
	} else {
		KUNIT_ASSERT_EQ_MSG(test, byte & 0xf8, 0x08, "an instruction that can be seen");
		chip->control = byte;
	}
}

static void plan_rig_change(struct plan_rig *rig, const struct text_panel *panel,
			    struct rnd_state *dice)
{
	struct text_frame *frame = &rig->frame;
	unsigned int row = dice_below(dice, panel->rows), column = dice_below(dice, panel->columns);

	for (int n = 1 << dice_below(dice, 9); n; n--) {
		frame->codes[dice_below(dice, panel->rows)][dice_below(dice, panel->columns)]++;
		if (n % 4 == 0)
			frame->glyphs[dice_below(dice, 8)][dice_below(dice, 8)]++;
	}

	frame->function = 0x28;
	frame->needed = dice_below(dice, 256);
	frame->control = 0x08 | dice_below(dice, 8);
	frame->cursor = frame->control & 3 ? text_address(panel, row, column) : -1;

	if (!dice_below(dice, 10)) {
		prandom_bytes_state(dice, rig->chips, sizeof(rig->chips));
		winstar_text_forget(&rig->shown);
	}
}

static void plan_rig_check(struct kunit *test, struct plan_rig *rig,
			   const struct text_plan_case *c)
{
	const struct text_frame *frame = &rig->frame;
	int columns = c->panel.columns;

	for (int row = 0; row < c->panel.rows; row++) {
		for (int x = 0; x < columns; x++) {
			int at = x < columns / 2 ? c->first[row] + x :
						   c->last[row] - (columns - 1 - x);

			KUNIT_ASSERT_EQ(test, rig->chips[at >> 8].ram[at & 0xff],
					frame->codes[row][x]);
		}
	}

	for (int i = 0; i < c->panel.chips; i++) {
		const struct played_chip *chip = &rig->chips[i];
		bool has_cursor = frame->cursor >= 0 && frame->cursor >> 7 == i;

		KUNIT_ASSERT_EQ(test, chip->function, frame->function);
		KUNIT_ASSERT_EQ(test, chip->control, frame->control & (has_cursor ? 0xff : 0xfc));
		if (has_cursor)
			KUNIT_ASSERT_EQ(test, chip->address, 0x80 | frame->cursor);

		for (int slot = 0; slot < 8; slot++)
			if (frame->needed & BIT(slot))
				KUNIT_ASSERT_EQ(test, memcmp(&chip->ram[0x40 + 8 * slot],
							     frame->glyphs[slot], 8), 0);
	}
}

static void text_plan_test_gives_the_frame(struct kunit *test)
{
	struct plan_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	const struct text_plan_case *c = test->param_value;
	struct rnd_state dice = dice_seeded(4);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	winstar_text_forget(&rig->shown);

	for (int round = 0; round < 300; round++) {
		plan_rig_change(rig, &c->panel, &dice);
		winstar_text_plan(&c->panel, &rig->frame, true, &rig->shown, &rig->plan);

		for (int i = 0; i < rig->plan.count; i++) {
			const struct text_write *write = &rig->plan.writes[i];

			for (int chip = 0; chip < TEXT_MAX_CHIPS; chip++)
				if (write->chips & BIT(chip))
					played_write(test, &rig->chips[chip], write);
		}
		plan_rig_check(test, rig, c);

		winstar_text_plan(&c->panel, &rig->frame, true, &rig->shown, &rig->plan);
		KUNIT_ASSERT_EQ_MSG(test, rig->plan.count, 0, "the same frame again");
	}
}

static struct kunit_case text_plan_tests[] = {
	KUNIT_CASE_PARAM(text_plan_test_gives_the_frame, text_plan_gen_params),
	{ }
};

static struct kunit_suite text_plan_suite = {
	.name = "winstar-text-plan",
	.test_cases = text_plan_tests,
};

kunit_test_suite(text_plan_suite);
