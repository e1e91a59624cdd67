// SPDX-License-Identifier: GPL-2.0-only
/* The glyph slot allocator. */

#include <kunit/test.h>
#include <linux/bitops.h>

#include "../text/frame.h"
#include "dice.h"

#define COLUMNS	16
/* Latin Extended-A, none of which is in ROM A00 */
#define FIRST_LETTER	0x100

struct frame_rig {
	struct text_panel panel;
	struct text_screen screen;
	struct text_slots slots;
	struct text_frame frame, before;
	u32 row_before[COLUMNS];
};

static int frame_test_init(struct kunit *test)
{
	struct frame_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	rig->panel = (struct text_panel) {
		.rom = text_rom_find("a00"), .columns = COLUMNS, .rows = 1, .chips = 1,
		.line_width = TEXT_LINE_CELLS, .slots = TEXT_SLOTS,
	};
	memset32(rig->screen.cells[0], ' ', COLUMNS);
	test->priv = rig;

	return 0;
}

static void frame_rig_render(struct frame_rig *rig)
{
	text_render(&rig->panel, &rig->screen, &rig->slots, &rig->frame);
}

static void frame_rig_disturb(struct frame_rig *rig, struct rnd_state *dice)
{
	u32 *cell = &rig->screen.cells[0][dice_below(dice, COLUMNS)];
	unsigned int slot = dice_below(dice, TEXT_SLOTS);

	switch (dice_below(dice, 16)) {
	case 0:
		prandom_bytes_state(dice, rig->screen.glyphs[slot], TEXT_GLYPH_ROWS);
		rig->screen.defined |= BIT(slot);
		break;
	case 1 ... 3:
		rig->screen.defined &= ~BIT(slot);
		break;
	case 4:
		*cell = TEXT_RAW | dice_below(dice, 16);
		break;
	case 5 ... 8:
		*cell = 'x';
		break;
	default:
		*cell = FIRST_LETTER + dice_below(dice, 14);
	}
}

static void frame_rig_check(struct kunit *test, struct frame_rig *rig)
{
	const struct text_frame *frame = &rig->frame;
	const u32 *cells = rig->screen.cells[0];
	unsigned int all = BIT(rig->panel.slots) - 1, programs = rig->screen.defined;

	for (int x = 0; x < COLUMNS; x++)
		if (cells[x] & TEXT_RAW)
			programs |= BIT(cells[x] % TEXT_SLOTS);

	for (int slot = 0; slot < rig->panel.slots; slot++)
		if (programs & BIT(slot))
			KUNIT_ASSERT_EQ_MSG(test, memcmp(frame->glyphs[slot],
							 rig->screen.glyphs[slot], TEXT_GLYPH_ROWS),
					    0, "a program's slot %d was taken", slot);

	for (int x = 0; x < COLUMNS; x++) {
		u8 code = frame->codes[0][x], old = rig->before.codes[0][x];

		if (cells[x] & TEXT_RAW || cells[x] < FIRST_LETTER) {
			KUNIT_ASSERT_EQ(test, code, cells[x] & 0xff);
			continue;
		}

		if (code < TEXT_SLOTS) {
			KUNIT_ASSERT_TRUE(test, BIT(code) & all & frame->needed & ~programs);
			KUNIT_ASSERT_EQ(test, memcmp(frame->glyphs[code], text_glyph(cells[x]),
						     TEXT_GLYPH_ROWS), 0);
		} else {
			KUNIT_ASSERT_EQ_MSG(test, frame->needed, all, "a slot was left unused");
			KUNIT_ASSERT_EQ(test, code, text_rom_stand_in(rig->panel.rom, cells[x]));
		}

		if (cells[x] == rig->row_before[x] && old < TEXT_SLOTS && !(programs & BIT(old)))
			KUNIT_ASSERT_EQ_MSG(test, code, old, "a letter on the glass lost its slot");
	}
}

static void frame_test_slots(struct kunit *test)
{
	static const u8 slot_counts[] = { 8, 6, 0 };
	struct rnd_state dice = dice_seeded(3);
	struct frame_rig *rig = test->priv;

	for (int i = 0; i < ARRAY_SIZE(slot_counts); i++) {
		rig->panel.slots = slot_counts[i];
		memset32(rig->row_before, 0, COLUMNS);

		for (int round = 0; round < 700; round++) {
			for (int n = dice_below(&dice, 4); n >= 0; n--)
				frame_rig_disturb(rig, &dice);

			frame_rig_render(rig);
			frame_rig_check(test, rig);
			rig->before = rig->frame;
			memcpy(rig->row_before, rig->screen.cells[0], sizeof(rig->row_before));
		}
	}
}

static void frame_test_spares_the_slot_just_shown(struct kunit *test)
{
	struct frame_rig *rig = test->priv;

	rig->screen.cells[0][0] = FIRST_LETTER;
	frame_rig_render(rig);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[0][0], 0);

	rig->screen.cells[0][0] = FIRST_LETTER + 1;
	frame_rig_render(rig);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[0][0], 1);
}

static void frame_test_tall_glyphs_take_two_slots(struct kunit *test)
{
	static const u8 expected[] = { 0, 4, 6, 'a' };
	struct frame_rig *rig = test->priv;

	rig->screen.modes.large = true;
	rig->screen.defined = BIT(3);
	for (int x = 0; x < ARRAY_SIZE(expected); x++)
		rig->screen.cells[0][x] = FIRST_LETTER + x;

	frame_rig_render(rig);
	for (int x = 0; x < ARRAY_SIZE(expected); x++)
		KUNIT_EXPECT_EQ(test, rig->frame.codes[0][x], expected[x]);
	KUNIT_EXPECT_EQ(test, rig->frame.needed, 0xff);
}

static struct kunit_case frame_tests[] = {
	KUNIT_CASE(frame_test_slots),
	KUNIT_CASE(frame_test_spares_the_slot_just_shown),
	KUNIT_CASE(frame_test_tall_glyphs_take_two_slots),
	{ }
};

static struct kunit_suite frame_suite = {
	.name = "winstar-frame",
	.init = frame_test_init,
	.test_cases = frame_tests,
};

kunit_test_suite(frame_suite);
