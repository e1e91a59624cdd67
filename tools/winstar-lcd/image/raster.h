/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A picture on its way to the size of the glass. Its rows are summed up as they
 * come, in any order, so a photograph takes little more memory than an icon.
 */

#ifndef WINSTAR_RASTER_H
#define WINSTAR_RASTER_H

#include <stdint.h>

#include "../../lib/canvas.h"

#define WHITE		255
#define ART_INKS	2

/* The largest phones take 200 million pixels, and panoramas half as wide as this. */
#define MOST_SIDE	65535
#define MOST_MEGAPIXELS	250

/* A sample above 255 takes two bytes, the high one first. */
struct samples {
	int channels;		/* grey; grey and alpha; RGB; RGB and alpha */
	unsigned int most;
};

/* @light is weighed by @cover, the opacity. */
struct tone {
	uint64_t light, cover;
};

struct raster {
	const char *name;		/* for messages */
	struct size source, size;
	struct samples samples;
	/* The different tones of the source's pixels, counted to one more than are kept */
	struct tone inks[ART_INKS];
	int ink_count;
	unsigned char *second_ink;	/* a bit for each pixel of the source that has it */
	struct tone tones[MOST_DOTS];
};

/* The largest size of @shape that @glass has room for */
struct size fit(struct size shape, struct size glass);
struct raster *new_raster(const char *name, struct size source, struct samples samples,
			  struct size size);
void free_raster(struct raster *raster);
/* Exits if the picture is past the limits. */
void check_size(const char *name, unsigned long width, unsigned long height, int megapixels);
/* For a file's header. Exits if it is past the limits; one that fits @glass keeps its size. */
struct raster *begin_raster(const char *name, unsigned long width, unsigned long height,
			    struct samples samples, struct size glass);
/* The pixels of row @y at @x, and at every @step from there */
void add_pixels(struct raster *raster, const unsigned char *pixels, int y, int x, int step);
/* From 0 to WHITE, over a @backdrop of that brightness */
int grey_of(struct tone sum, uint64_t pixels, int backdrop);
int grey_at(const struct raster *raster, int index, int backdrop);

/* grid.c, for a source of at most two tones */
int common_divisor(int a, int b);
/* The side of the largest squares that it is made of */
int find_grid(const struct raster *raster);
/* The width of the frame of one tone around it, in pixels */
int find_margin(const struct raster *raster);
/* With one pixel for each square of that side. What @glass has no room for is cut off evenly. */
struct raster *reduce_to_grid(const struct raster *raster, int grid, struct size glass);

#endif
