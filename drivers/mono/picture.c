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

/* The controllers' column that shows the framebuffer's column @x */
static unsigned int picture_column(const struct mono_panel *panel, unsigned int x)
{
	unsigned int chip, column;

	if (panel->upside_down)
		x = mono_width(panel) - 1 - x;

	chip = x / panel->chip_width;
	column = x % panel->chip_width;
	if (panel->mirrored & BIT(chip))
		column = panel->chip_width - 1 - column;

	return chip * panel->chip_width + column;
}

void winstar_mono_convert(const struct mono_panel *panel, struct mono_format format,
			  const void *pixels, struct mono_picture *picture)
{
	unsigned int pitch = mono_pitch(panel, format.bpp);

	for (unsigned int x = 0; x < mono_width(panel); x++) {
		u64 dots = 0;

		/* From the glass's bottom dot up */
		for (unsigned int i = 0; i < panel->height; i++) {
			unsigned int y = panel->upside_down ? i : panel->height - 1 - i;
			u8 threshold = format.dither ? dither_thresholds[y % 4][x % 4] :
						       MONO_THRESHOLD;
			bool bright = picture_luma(pixels + y * pitch, x, format.bpp) >= threshold;

			dots = dots << 1 | (bright != format.invert);
		}

		picture->columns[picture_column(panel, x)] = dots;
	}
}
