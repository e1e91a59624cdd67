// SPDX-License-Identifier: GPL-2.0-only
/* The glyph slot allocator. */

#include <kunit/test.h>
#include <linux/bitops.h>

#include "../text/output/frame.h"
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
	const u8 *held_before[TEXT_SLOTS];
};

static int frame_test_init(struct kunit *test)
{
	struct frame_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	rig->panel = (struct text_panel) {
		.rom = winstar_text_rom_find("a00"), .columns = COLUMNS, .rows = 1, .chips = 1,
		.ram_row_stride = TEXT_LINE_CELLS, .slots = TEXT_SLOTS,
	};
	memset32(rig->screen.cells[0], ' ', COLUMNS);
	test->priv = rig;

	return 0;
}

static void frame_rig_render(struct frame_rig *rig)
{
	winstar_text_render(&rig->panel, &rig->screen, &rig->slots, &rig->frame);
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
		*cell = TEXT_ROM_CODE | dice_below(dice, 16);
		break;
	case 5 ... 8:
		*cell = 'x';
		break;
	default:
		*cell = FIRST_LETTER + dice_below(dice, 14);
	}
}

static bool frame_rig_is_glyph(const struct frame_rig *rig, u32 cell)
{
	return cell & TEXT_ROM_CODE && cell % TEXT_SLOTS < rig->panel.slots;
}

static unsigned int frame_slots_shown(const struct frame_rig *rig, const struct text_frame *frame)
{
	unsigned int shown = 0;

	for (int x = 0; x < COLUMNS; x++)
		if (frame->codes[0][x] < 2 * TEXT_SLOTS)
			shown |= BIT(frame->codes[0][x] % TEXT_SLOTS);

	return shown & (BIT(rig->panel.slots) - 1);
}

static void frame_rig_check(struct kunit *test, struct frame_rig *rig)
{
	const struct text_frame *frame = &rig->frame;
	unsigned int all = BIT(rig->panel.slots) - 1, shown = frame_slots_shown(rig, frame);
	unsigned int shown_before = frame_slots_shown(rig, &rig->before);
	const u32 *cells = rig->screen.cells[0];

	KUNIT_ASSERT_EQ(test, shown & ~frame->needed, 0);

	for (int x = 0; x < COLUMNS; x++) {
		u8 code = frame->codes[0][x], old = rig->before.codes[0][x];
		unsigned int slot = code % TEXT_SLOTS;
		const u8 *wanted = winstar_text_glyph(cells[x]);

		if (frame_rig_is_glyph(rig, cells[x])) {
			KUNIT_ASSERT_LT(test, code, 2 * TEXT_SLOTS);
			wanted = rig->screen.glyphs[cells[x] % TEXT_SLOTS];
		} else if (cells[x] & TEXT_ROM_CODE || cells[x] < FIRST_LETTER) {
			KUNIT_ASSERT_EQ(test, code, cells[x] & 0xff);
			continue;
		} else if (code >= TEXT_SLOTS) {
			KUNIT_ASSERT_EQ_MSG(test, shown, all, "a slot was left idle");
			KUNIT_ASSERT_EQ(test, code,
					winstar_text_rom_stand_in(rig->panel.rom, cells[x]));
			continue;
		}

		KUNIT_ASSERT_LT(test, slot, rig->panel.slots);
		KUNIT_ASSERT_EQ(test, memcmp(frame->glyphs[slot], wanted, TEXT_GLYPH_ROWS), 0);

		if (cells[x] == rig->row_before[x] && old < TEXT_SLOTS)
			KUNIT_ASSERT_EQ_MSG(test, code, old, "a glyph on the glass changed slots");
	}

	for (int slot = 0; slot < rig->panel.slots; slot++)
		if (shown_before & BIT(slot) && rig->slots.glyph[slot] != rig->held_before[slot])
			KUNIT_ASSERT_EQ_MSG(test, shown | shown_before, all,
					    "slot %d flashed while another was free", slot);
}

static void frame_test_slots(struct kunit *test)
{
	static const u8 slot_counts[] = { 8, 6, 0 };
	struct rnd_state dice = dice_seeded(3);
	struct frame_rig *rig = test->priv;

	for (int i = 0; i < ARRAY_SIZE(slot_counts); i++) {
		rig->panel.slots = slot_counts[i];
		memset32(rig->row_before, 0, COLUMNS);
		memset(rig->before.codes, ' ', sizeof(rig->before.codes));

		for (int round = 0; round < 700; round++) {
			for (int n = dice_below(&dice, 4); n >= 0; n--)
				frame_rig_disturb(rig, &dice);

			frame_rig_render(rig);
			frame_rig_check(test, rig);
			rig->before = rig->frame;
			memcpy(rig->held_before, rig->slots.glyph, sizeof(rig->held_before));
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
	static const u8 expected[] = { 0, 4, 6, 'a', 3 };
	struct frame_rig *rig = test->priv;

	rig->screen.modes.large = true;
	rig->screen.defined = BIT(3);
	rig->screen.glyphs[3][0] = TEXT_GLYPH_DOTS;
	for (int x = 0; x < ARRAY_SIZE(expected); x++)
		rig->screen.cells[0][x] = x < 4 ? FIRST_LETTER + x : TEXT_ROM_CODE | 3;

	frame_rig_render(rig);
	for (int x = 0; x < ARRAY_SIZE(expected); x++)
		KUNIT_EXPECT_EQ(test, rig->frame.codes[0][x], expected[x]);
	KUNIT_EXPECT_EQ(test, rig->frame.needed, 0xff);
	KUNIT_EXPECT_EQ(test, rig->frame.glyphs[3][0], TEXT_GLYPH_DOTS);
}

static void frame_test_a_tall_glyph_moves_whole(struct kunit *test)
{
	struct frame_rig *rig = test->priv;

	rig->screen.modes.large = true;
	rig->screen.cells[0][0] = FIRST_LETTER;
	frame_rig_render(rig);

	rig->screen.glyphs[0][0] = 1;
	rig->screen.glyphs[1][0] = 2;
	rig->screen.cells[0][1] = TEXT_ROM_CODE | 0;
	frame_rig_render(rig);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[0][1], 2);
	KUNIT_EXPECT_EQ(test, rig->frame.glyphs[1][0], 0);
	KUNIT_EXPECT_EQ(test, rig->frame.glyphs[2][0], 1);
	KUNIT_EXPECT_EQ(test, rig->frame.glyphs[3][0], 2);
}

static void frame_test_idle_glyphs_are_lent_last(struct kunit *test)
{
	struct frame_rig *rig = test->priv;

	memset(rig->screen.glyphs, TEXT_GLYPH_DOTS, sizeof(rig->screen.glyphs));
	rig->screen.defined = 0xff & ~BIT(5);
	rig->screen.cells[0][0] = FIRST_LETTER;
	rig->screen.cells[0][1] = FIRST_LETTER + 1;
	frame_rig_render(rig);

	KUNIT_EXPECT_EQ(test, rig->frame.codes[0][0], 5);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[0][1], 0);
	KUNIT_EXPECT_EQ(test, rig->frame.needed, 0xff);
	KUNIT_EXPECT_EQ(test, rig->frame.glyphs[1][7], TEXT_GLYPH_DOTS);
}

static struct kunit_case frame_tests[] = {
	KUNIT_CASE(frame_test_slots),
	KUNIT_CASE(frame_test_spares_the_slot_just_shown),
	KUNIT_CASE(frame_test_tall_glyphs_take_two_slots),
	KUNIT_CASE(frame_test_a_tall_glyph_moves_whole),
	KUNIT_CASE(frame_test_idle_glyphs_are_lent_last),
	{ }
};

static struct kunit_suite frame_suite = {
	.name = "winstar-frame",
	.init = frame_test_init,
	.test_cases = frame_tests,
};

kunit_test_suite(frame_suite);
