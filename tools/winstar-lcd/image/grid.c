// SPDX-License-Identifier: GPL-2.0-only
/* A QR code or pixel art is often saved with a square of pixels for each of its dots. */

#include "../common/util.h"
#include "raster.h"

int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

static bool ink_at(const struct raster *raster, int x, int y)
{
	return isset(raster->second_ink, y * raster->source.width + x);
}

int find_grid(const struct raster *raster)
{
	int grid = common_divisor(raster->source.width, raster->source.height);

	/* The tone may change only on a line of the grid. */
	for (int y = 0; y < raster->source.height && grid > 1; y++) {
		for (int x = 0; x < raster->source.width; x++) {
			bool ink = ink_at(raster, x, y);

			if (x && ink != ink_at(raster, x - 1, y))
				grid = common_divisor(x, grid);
			if (y && ink != ink_at(raster, x, y - 1))
				grid = common_divisor(y, grid);
		}
	}
	return grid;
}

int find_margin(const struct raster *raster)
{
	int right = raster->source.width - 1, bottom = raster->source.height - 1;
	int margin = MIN(right, bottom);

	for (int y = 0; y <= bottom; y++)
		for (int x = 0; x <= right; x++)
			if (ink_at(raster, x, y) != ink_at(raster, 0, 0))
				margin = MIN(margin, MIN(MIN(x, right - x), MIN(y, bottom - y)));
	return margin;
}

struct raster *reduce_to_grid(const struct raster *raster, int grid, struct size glass)
{
	struct size whole = { raster->source.width / grid, raster->source.height / grid };
	struct size size = { MIN(whole.width, glass.width), MIN(whole.height, glass.height) };
	int left = (whole.width - size.width) / 2, top = (whole.height - size.height) / 2;
	struct raster *small = new_raster(raster->name, size, (struct samples){ 2, WHITE }, size);
	unsigned char row[2 * MOST_WIDTH];

	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			bool second = ink_at(raster, (left + x) * grid, (top + y) * grid);
			struct tone ink = raster->inks[second];

			row[2 * x] = ink.cover ? ink.light / ink.cover : 0;
			row[2 * x + 1] = ink.cover;
		}
		add_pixels(small, row, y, 0, 1);
	}
	return small;
}
