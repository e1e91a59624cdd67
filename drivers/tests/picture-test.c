// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to dots. */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/prandom.h>

#include "../mono/picture.h"

#define WIDTH	122
#define HEIGHT	32

struct picture_rig {
	u32 pixels[WIDTH * HEIGHT];
	struct mono_picture picture;
};

/* A flat colour, and how many dots of each 16 it drives */
struct colour_case {
	const char *name;
	struct mono_format format;
	u32 pixel;
	unsigned int sixteenths;
};

static const struct colour_case colour_cases[] = {
	{ "1 bpp clear", { 1 }, 0, 0 },
	{ "1 bpp set", { 1 }, 0xff, 16 },
	{ "1 bpp inverted", { 1, .invert = true }, 0, 16 },
	{ "1 bpp dithered", { 1, .dither = true }, 0xff, 16 },
	{ "565 black", { 16 }, 0x0000, 0 },
	{ "565 nearly black", { 16 }, 0x2104, 0 },
	{ "565 just below half", { 16 }, 0x7bef, 0 },
	{ "565 just above half", { 16 }, 0x8410, 16 },
	{ "565 nearly white", { 16 }, 0xdefb, 16 },
	{ "565 red", { 16 }, 0xf800, 0 },
	{ "565 green", { 16 }, 0x07e0, 16 },
	{ "565 magenta", { 16 }, 0xf81f, 0 },
	{ "565 white dithered", { 16, .dither = true }, 0xffff, 16 },
	{ "565 red dithered", { 16, .dither = true }, 0xf800, 5 },
	{ "565 blue dithered", { 16, .dither = true }, 0x001f, 2 },
	{ "888 just below half", { 32 }, 0x7f7f7f, 0 },
	{ "888 half", { 32 }, 0x808080, 16 },
	{ "888 opaque black", { 32 }, 0xff000000, 0 },
	{ "888 black dithered", { 32, .dither = true }, 0, 0 },
	{ "888 red dithered", { 32, .dither = true }, 0xff0000, 5 },
	{ "888 quarter dithered", { 32, .dither = true }, 0x404040, 4 },
	{ "888 quarter dithered, inverted", { 32, true, true }, 0x404040, 12 },
};

/* The first bit of one white pixel, and the dot that it drives */
struct place_case {
	const char *name;
	u8 bpp;
	unsigned int bit;
	unsigned int column, row;
	u8 quarter_turns;
	u8 mirrored;
};

static const struct place_case place_cases[] = {
	{ "bit 0 is leftmost", 1, 0, 0, 0 },
	{ "bit 7 is eighth", 1, 7, 7, 0 },
	{ "1 bpp rows are 16 bytes", 1, 16 * 8, 0, 1 },
	{ "1 bpp last dot", 1, 31 * 16 * 8 + 121, 121, 31 },
	{ "16 bpp rows are 244 bytes", 16, 244 * 8, 0, 1 },
	{ "32 bpp rows are 488 bytes", 32, (488 + 4) * 8, 1, 1 },
	{ "upside down", 1, 16 * 8 + 2, 119, 30, 2 },
	{ "turned anticlockwise", 1, 4 * 8 + 2, 120, 2, 1 },
	{ "turned clockwise", 16, (64 + 2 * 2) * 8, 1, 29, 3 },
	{ "left mirrored", 1, 2, 58, 0, 0, BIT(0) },
	{ "right mirrored", 1, 61, 121, 0, 0, BIT(1) },
	{ "left mirrored spares the right", 1, 61, 61, 0, 0, BIT(0) },
	{ "mirrored and upside down", 1, 0, 61, 31, 2, BIT(1) },
	{ "mirrored and turned", 32, 0, 61, 0, 1, BIT(1) },
};

static void colour_case_name(const struct colour_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

static void place_case_name(const struct place_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(colour, colour_cases, colour_case_name);
KUNIT_ARRAY_PARAM(place, place_cases, place_case_name);

static const struct mono_panel picture_panel = {
	.chips = 2, .chip_width = WIDTH / 2, .height = HEIGHT,
};

static int picture_test_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct picture_rig), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static void picture_test_colours(struct kunit *test)
{
	const struct colour_case *c = test->param_value;
	struct picture_rig *rig = test->priv;
	u32 repeat = c->format.bpp == 1 ? 0x01010101 : c->format.bpp == 16 ? 0x00010001 : 1;
	unsigned int driven = 0;

	memset32(rig->pixels, c->pixel * repeat, ARRAY_SIZE(rig->pixels));
	winstar_mono_convert(&picture_panel, c->format, rig->pixels, MONO_EVERYTHING,
			     &rig->picture);

	for (int x = 0; x < 120; x++)
		driven += hweight64(rig->picture.columns[x]);
	KUNIT_EXPECT_EQ(test, driven, c->sixteenths * 120 * HEIGHT / 16);
}

static void picture_test_places(struct kunit *test)
{
	const struct place_case *c = test->param_value;
	struct picture_rig *rig = test->priv;
	struct mono_panel panel = picture_panel;
	u8 *bytes = (u8 *)rig->pixels;

	panel.quarter_turns = c->quarter_turns;
	panel.mirrored = c->mirrored;
	for (int bit = c->bit; bit < c->bit + c->bpp; bit++)
		bytes[bit / 8] |= BIT(bit % 8);
	winstar_mono_convert(&panel, (struct mono_format) { c->bpp }, rig->pixels, MONO_EVERYTHING,
			     &rig->picture);

	for (int x = 0; x < WIDTH; x++)
		KUNIT_EXPECT_EQ(test, rig->picture.columns[x],
				x == c->column ? BIT_ULL(c->row) : 0);
}

/* After each write of a few bytes, converting only their area leaves nothing to convert. */
static void picture_test_areas(struct kunit *test)
{
	struct picture_rig *rig = test->priv;
	struct mono_panel panel = picture_panel;
	u8 *bytes = (u8 *)rig->pixels;
	struct rnd_state random;

	prandom_seed_state(&random, 1);

	for (int round = 0; round < 120; round++) {
		static const u8 depths[] = { 1, 16, 32 };
		struct mono_format format = { depths[round % ARRAY_SIZE(depths)] };
		size_t size, offset, count;
		struct mono_area area;

		panel.quarter_turns = round % 4;
		winstar_mono_convert(&panel, format, bytes, MONO_EVERYTHING, &rig->picture);

		size = mono_pitch(&panel, format.bpp) * mono_yres(&panel);
		offset = prandom_u32_state(&random) % size;
		count = 1 + prandom_u32_state(&random) % (round % 5 ? 8 : 600);
		prandom_bytes_state(&random, bytes + offset, min(count, size - offset));

		area = winstar_mono_area_of(&panel, format.bpp, offset, count);
		winstar_mono_convert(&panel, format, bytes, area, &rig->picture);
		KUNIT_ASSERT_FALSE(test, winstar_mono_convert(&panel, format, bytes,
							      MONO_EVERYTHING, &rig->picture));
	}
}

static struct kunit_case picture_tests[] = {
	KUNIT_CASE_PARAM(picture_test_colours, colour_gen_params),
	KUNIT_CASE_PARAM(picture_test_places, place_gen_params),
	KUNIT_CASE(picture_test_areas),
	{ }
};

static struct kunit_suite picture_suite = {
	.name = "winstar-picture",
	.init = picture_test_init,
	.test_cases = picture_tests,
};

kunit_test_suite(picture_suite);
