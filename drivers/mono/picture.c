// SPDX-License-Identifier: GPL-2.0-only
/* A dot depends on its own pixel and position alone, so a still area stays still. */

#include <linux/bits.h>

#include "picture.h"

/* A 4x4 Bayer matrix, as the luma from which each position is driven */
static const u8 dither_thresholds[4][4] = {
	{   8, 136,  40, 168 },
	{ 200,  72, 232, 104 },
	{  56, 184,  24, 152 },
	{ 248, 120, 216,  88 },
};

static u8 picture_luma(const void *row, unsigned int x, unsigned int bpp)
{
	u32 pixel;

	switch (bpp) {
	case 1:
		return ((const u8 *)row)[x / 8] & BIT(x % 8) ? 0xff : 0;
	case 16:
		pixel = ((const u16 *)row)[x];
		return mono_luma((pixel >> 8 & 0xf8) | pixel >> 13,
				 (pixel >> 3 & 0xfc) | (pixel >> 9 & 3),
				 (pixel << 3 & 0xf8) | (pixel >> 2 & 7));
	default:
		pixel = ((const u32 *)row)[x];
		return mono_luma(pixel >> 16, pixel >> 8, pixel);
	}
}

/* The controllers' column that drives this one of the glass */
static unsigned int picture_column(const struct mono_panel *panel, unsigned int on_glass)
{
	unsigned int chip = on_glass / panel->chip_width, column = on_glass % panel->chip_width;

	if (panel->mirrored & BIT(chip))
		column = panel->chip_width - 1 - column;

	return chip * panel->chip_width + column;
}

/* A way through the framebuffer: the first pixel, and the step to the next */
struct picture_walk {
	unsigned int x, y;
	int right, down;
};

/* Up a @column of the glass, from its bottom dot */
static struct picture_walk picture_walk(const struct mono_panel *panel, unsigned int column)
{
	unsigned int opposite = mono_width(panel) - 1 - column, bottom = panel->height - 1;

	switch (panel->quarter_turns) {
	case 0:
		return (struct picture_walk) { column, bottom, .down = -1 };
	case 1:
		return (struct picture_walk) { bottom, opposite, .right = -1 };
	case 2:
		return (struct picture_walk) { opposite, 0, .down = 1 };
	default:
		return (struct picture_walk) { 0, column, .right = 1 };
	}
}

/* Returns whether @picture has changed. */
bool winstar_mono_convert(const struct mono_panel *panel, struct mono_format format,
			  const void *pixels, struct mono_picture *picture)
{
	unsigned int pitch = mono_pitch(panel, format.bpp);
	bool changed = false;

	for (unsigned int column = 0; column < mono_width(panel); column++) {
		u64 dots = 0, *kept = &picture->columns[picture_column(panel, column)];
		struct picture_walk at = picture_walk(panel, column);

		for (unsigned int i = 0; i < panel->height; i++) {
			u8 luma = picture_luma(pixels + at.y * pitch, at.x, format.bpp);
			u8 threshold = format.dither ? dither_thresholds[at.y % 4][at.x % 4] :
						       MONO_THRESHOLD;

			dots = dots << 1 | ((luma >= threshold) != format.invert);
			at.x += at.right;
			at.y += at.down;
		}

		changed |= dots != *kept;
		*kept = dots;
	}

	return changed;
}
