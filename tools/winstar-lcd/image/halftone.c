// SPDX-License-Identifier: GPL-2.0-only
/* Greys become dots, in the middle of the glass. */

#include <stdlib.h>
#include <string.h>

#include "../../lib/base.h"
#include "source.h"

#define HALF		(WHITE / 2)
#define LEAST_CONTRAST	(WHITE / 16)

static int area(struct size size)
{
	return size.width * size.height;
}

static int transparency(const struct raster *raster, int x, int y)
{
	int index = y * raster->size.width + x;

	if (x < 0 || x >= raster->size.width || y < 0 || y >= raster->size.height)
		return 0;
	return grey_at(raster, index, WHITE) - grey_at(raster, index, 0);
}

/*
 * Whether the picture's outline would be lost on blank glass, as a black
 * logo's would on blue. A photograph with round corners is no such case.
 */
static bool is_lost_on(const struct raster *raster, int ground)
{
	long long clear = 0, outline = 0, contrast = 0;

	for (int i = 0; i < area(raster->size); i++) {
		int x = i % raster->size.width, y = i / raster->size.width;
		int own = transparency(raster, x, y);
		int near = own + transparency(raster, x - 1, y) + transparency(raster, x + 1, y) +
			   transparency(raster, x, y - 1) + transparency(raster, x, y + 1);

		clear += own;
		outline += near * (WHITE - own);
		contrast += near * abs(grey_at(raster, i, ground) - ground);
	}
	return clear > WHITE * area(raster->size) / 16 && contrast < outline * 3 / 8;
}

static int backdrop_of(const struct treatment *treatment)
{
	return treatment->reverse_ground ? WHITE - treatment->ground : treatment->ground;
}

static int ink_contrast(const struct raster *raster, int backdrop)
{
	return abs(grey_of(raster->inks[0], 1, backdrop) - grey_of(raster->inks[1], 1, backdrop));
}

/* A source of just two tones is art, and they become black and white. */
static bool is_art(const struct raster *raster, int backdrop)
{
	return raster->ink_count == ART_INKS && ink_contrast(raster, backdrop) >= LEAST_CONTRAST;
}

void study(const struct raster *raster, struct treatment *treatment)
{
	treatment->reverse_ground |= is_lost_on(raster, treatment->ground);

	if (is_art(raster, backdrop_of(treatment))) {
		int grid = common_divisor(treatment->grid, find_grid(raster));
		int margin = grid > 1 ? find_margin(raster) : 0;

		treatment->grid = grid;
		treatment->margin = treatment->has_art ? MIN(treatment->margin, margin) : margin;
		treatment->has_art = true;
	} else if (raster->ink_count > 1) {
		treatment->has_greys = true;
	}
}

static void sharpen_art(const struct raster *raster, int backdrop, unsigned char *greys)
{
	int one = grey_of(raster->inks[0], 1, backdrop);
	int dark = MIN(one, grey_of(raster->inks[1], 1, backdrop));
	int span = ink_contrast(raster, backdrop);

	for (int i = 0; i < area(raster->size); i++)
		greys[i] = (greys[i] - dark) * WHITE / span;
}

/* As large as fits, or by the largest @whole factor */
static struct raster *enlarge(const struct raster *raster, int backdrop, struct size glass,
			      bool whole)
{
	struct size from = raster->size, to = fit(from, glass);
	int factor = MIN(glass.width / from.width, glass.height / from.height);
	unsigned char greys[MOST_DOTS];
	struct raster *large;

	for (int i = 0; i < area(from); i++)
		greys[i] = grey_at(raster, i, backdrop);
	if (is_art(raster, backdrop))
		sharpen_art(raster, backdrop, greys);
	if (whole)
		to = (struct size){ from.width * factor, from.height * factor };

	large = new_raster(raster->name, from, (struct samples){ 1, WHITE }, to);
	for (int y = 0; y < from.height; y++)
		add_pixels(large, greys + y * from.width, y, 0, 1);
	return large;
}

/* A QR code that is too large only by its quiet zone gives up all of that but one module. */
static bool fits_at_its_grid(struct size source, const struct treatment *treatment,
			     struct size glass)
{
	int grid = treatment->grid, spare = 2 * MAX(treatment->margin - grid, 0);

	return source.width - spare <= grid * glass.width &&
	       source.height - spare <= grid * glass.height;
}

/* Art goes back to its own grid, and grows by a whole factor only, so that its dots stay alike. */
static struct raster *scale(const struct raster *raster, const struct treatment *treatment,
			    struct size glass)
{
	bool art = treatment->has_art && !treatment->has_greys;
	int backdrop = backdrop_of(treatment);
	struct raster *small, *large;

	if (!art || !fits_at_its_grid(raster->source, treatment, glass))
		return enlarge(raster, backdrop, glass, art);

	small = reduce_to_grid(raster, treatment->grid, glass);
	large = enlarge(small, backdrop, glass, true);
	free_raster(small);
	return large;
}

/* Floyd and Steinberg's weights, in sixteenths, with every other row from right to left */
static void diffuse(const struct raster *raster, bool *dots, int pitch)
{
	int errors[2][MOST_WIDTH + 2] = { }, width = raster->size.width;

	for (int y = 0; y < raster->size.height; y++, dots += pitch) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1, on = y % 2 ? -1 : 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = y % 2 ? width - 1 : 0; x >= 0 && x < width; x += on) {
			int grey = grey_at(raster, y * width + x, 0);

			/* Pure black and white take no error, which would speckle them. */
			if (grey && grey < WHITE)
				grey += here[x] / 16;
			dots[x] = grey > HALF;
			grey -= dots[x] * WHITE;

			here[x + on] += 7 * grey;
			below[x - on] += 3 * grey;
			below[x] += 5 * grey;
			below[x + on] += grey;
		}
	}
}

void halftone(const struct raster *raster, const struct treatment *treatment, struct size glass,
	      struct canvas *canvas)
{
	struct raster *large = scale(raster, treatment, glass);
	int left = (glass.width - large->size.width) / 2;
	int top = (glass.height - large->size.height) / 2;

	*canvas = (struct canvas){ .width = glass.width, .height = glass.height };
	if (backdrop_of(treatment))
		draw_box(canvas, 0, 0, glass.width, glass.height);
	diffuse(large, canvas->dots + top * glass.width + left, glass.width);
	free_raster(large);
}
