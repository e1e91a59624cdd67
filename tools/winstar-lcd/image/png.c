// SPDX-License-Identifier: GPL-2.0-only
/* From libpng's rows to a raster. */

#include "../common/codecs.h"
#include "source.h"

struct reading {
	const struct source *source;
	struct raster *raster;
};

static void on_read(void *context, void *bytes, size_t size)
{
	struct reading *reading = context;

	read_exactly(reading->source, bytes, size);
}

static void on_fail(void *context, const char *how)
{
	struct reading *reading = context;

	give_up(reading->source, how);
}

static void on_begin(void *context, unsigned long width, unsigned long height)
{
	struct reading *reading = context;

	reading->raster = begin_raster(reading->source->name, width, height,
				       (struct samples){ .most = WHITE }, reading->source->glass);
}

static void on_row(void *context, const unsigned char *pixels, int channels, int y, int x, int step)
{
	struct reading *reading = context;

	reading->raster->samples.channels = channels;
	add_pixels(reading->raster, pixels, y, x, step);
}

struct raster *read_png(const struct source *source)
{
	struct reading reading = { .source = source };
	struct png_client client = { &reading, MAGIC_SIZE, on_read, on_fail, on_begin, on_row };

	if (CODEC(winstar_png_decoder, "libpng")->decode(&client))
		warn_of_more_frames(source);
	return reading.raster;
}
