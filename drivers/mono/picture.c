// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to dots. A dot depends only on its own pixel, so any part can be converted by itself. */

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

/* Up a @column of the glass, from its dot in @row */
static struct picture_walk picture_walk(const struct mono_panel *panel, unsigned int column,
					unsigned int row)
{
	unsigned int from_right = mono_width(panel) - 1 - column;
	unsigned int from_bottom = panel->height - 1 - row;

	switch (panel->quarter_turns) {
	case 0:
		return (struct picture_walk) { column, row, .down = -1 };
	case 1:
		return (struct picture_walk) { row, from_right, .right = -1 };
	case 2:
		return (struct picture_walk) { from_right, from_bottom, .down = 1 };
	default:
		return (struct picture_walk) { from_bottom, column, .right = 1 };
	}
}

/* The part of the glass that shows @area of the framebuffer */
static struct mono_area picture_on_glass(const struct mono_panel *panel, struct mono_area area)
{
	u16 width = mono_width(panel), height = panel->height;
	u16 right = min_t(u16, area.right, mono_xres(panel)), left = min(area.left, right);
	u16 bottom = min_t(u16, area.bottom, mono_yres(panel)), top = min(area.top, bottom);

	switch (panel->quarter_turns) {
	case 0:
		return (struct mono_area) { left, top, right, bottom };
	case 1:
		return (struct mono_area) { width - bottom, left, width - top, right };
	case 2:
		return (struct mono_area) {
			width - right, height - bottom, width - left, height - top
		};
	default:
		return (struct mono_area) { top, height - right, bottom, height - left };
	}
}

/* A rectangle that covers @size bytes of the framebuffer from @offset on */
struct mono_area winstar_mono_area_of(const struct mono_panel *panel, unsigned int bpp,
				      size_t offset, size_t size)
{
	unsigned int pitch = mono_pitch(panel, bpp);
	size_t end = pitch * mono_yres(panel);
	struct mono_area area = MONO_EVERYTHING;

	if (!size || offset >= end)
		return (struct mono_area) { };

	size = min(size, end - offset);
	area.top = offset / pitch;
	area.bottom = DIV_ROUND_UP(offset + size, pitch);
	if (area.bottom == area.top + 1) {
		area.left = offset % pitch * 8 / bpp;
		area.right = DIV_ROUND_UP((offset % pitch + size) * 8, bpp);
	}

	return area;
}

/* Bring @area of @picture up to date. Returns whether any dot has changed. */
bool winstar_mono_convert(const struct mono_panel *panel, struct mono_format format,
			  const void *pixels, struct mono_area area, struct mono_picture *picture)
{
	struct mono_area part = picture_on_glass(panel, area);
	unsigned int pitch = mono_pitch(panel, format.bpp);
	bool changed = false;

	if (part.top == part.bottom)
		return false;

	for (unsigned int column = part.left; column < part.right; column++) {
		u64 dots = 0, *kept = &picture->columns[picture_column(panel, column)];
		struct picture_walk at = picture_walk(panel, column, part.bottom - 1);

		for (unsigned int row = part.top; row < part.bottom; row++) {
			u8 luma = picture_luma(pixels + at.y * pitch, at.x, format.bpp);
			u8 threshold = format.dither ? dither_thresholds[at.y % 4][at.x % 4] :
						       MONO_THRESHOLD;

			dots = dots << 1 | ((luma >= threshold) != format.invert);
			at.x += at.right;
			at.y += at.down;
		}

		dots = dots << part.top | (*kept & ~GENMASK_ULL(part.bottom - 1, part.top));
		changed |= dots != *kept;
		*kept = dots;
	}

	return changed;
}
