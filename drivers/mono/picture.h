/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels to dots. */
#ifndef WINSTAR_PICTURE_H
#define WINSTAR_PICTURE_H

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>

#define MONO_MAX_CHIPS	3
#define MONO_MAX_WIDTH	192
/* Luma from which a pixel is a driven dot */
#define MONO_THRESHOLD	128

/**
 * struct mono_panel - the facts of one module
 * @chips: controllers, side by side
 * @chip_width: the columns of each
 * @height: 32 or 64, which is also where the start line wraps
 * @set_column: the instruction for column 0
 * @mirrored: mask of the chips whose columns run from right to left
 * @wraps: the column counter returns to 0 after the last
 * @quarter_turns: by which it is mounted anticlockwise
 */
struct mono_panel {
	u8 chips;
	u8 chip_width;
	u8 height;
	u8 set_column;
	u8 mirrored;
	bool wraps;
	u8 quarter_turns;
};

struct mono_format {
	u8 bpp;
	bool invert;
	bool dither;
};

/* A rectangle of the framebuffer, without its @right and @bottom edges. All zeros is empty. */
struct mono_area {
	u16 left, top, right, bottom;
};

#define MONO_EVERYTHING	((struct mono_area) { .right = U16_MAX, .bottom = U16_MAX })

/* A word for each column of the controllers; bit 0 is the top dot. */
struct mono_picture {
	u64 columns[MONO_MAX_WIDTH];
};

static inline unsigned int mono_width(const struct mono_panel *panel)
{
	return panel->chips * panel->chip_width;
}

static inline bool mono_is_portrait(const struct mono_panel *panel)
{
	return panel->quarter_turns % 2;
}

/* The framebuffer's width and height */
static inline unsigned int mono_xres(const struct mono_panel *panel)
{
	return mono_is_portrait(panel) ? panel->height : mono_width(panel);
}

static inline unsigned int mono_yres(const struct mono_panel *panel)
{
	return mono_is_portrait(panel) ? mono_width(panel) : panel->height;
}

static inline unsigned int mono_pitch(const struct mono_panel *panel, unsigned int bpp)
{
	return DIV_ROUND_UP(mono_xres(panel) * bpp, 8);
}

/* BT.601, with weights that add up to 256 */
static inline u8 mono_luma(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

static inline struct mono_area mono_area_union(struct mono_area a, struct mono_area b)
{
	if (!a.right)
		return b;
	if (!b.right)
		return a;

	return (struct mono_area) {
		min(a.left, b.left), min(a.top, b.top),
		max(a.right, b.right), max(a.bottom, b.bottom),
	};
}

struct mono_area winstar_mono_area_of(const struct mono_panel *panel, unsigned int bpp,
				      size_t offset, size_t size);
bool winstar_mono_convert(const struct mono_panel *panel, struct mono_format format,
			  const void *pixels, struct mono_area area, struct mono_picture *picture);

#endif
