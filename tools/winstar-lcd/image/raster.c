// SPDX-License-Identifier: GPL-2.0-only

#include "../common/util.h"
#include "raster.h"

struct size fit(struct size shape, struct size glass)
{
	long long width = (1LL * shape.width * glass.height + shape.height / 2) / shape.height;
	long long height = (1LL * shape.height * glass.width + shape.width / 2) / shape.width;

	return (struct size){ MAX(MIN(width, glass.width), 1), MAX(MIN(height, glass.height), 1) };
}

struct raster *new_raster(const char *name, struct size source, struct samples samples,
			  struct size size)
{
	struct raster *raster = allocate(sizeof(*raster));

	raster->name = name;
	raster->source = source;
	raster->samples = samples;
	raster->size = size;
	raster->second_ink = allocate(howmany(source.width * source.height, 8));
	return raster;
}

void free_raster(struct raster *raster)
{
	free(raster->second_ink);
	free(raster);
}

void check_size(const char *name, unsigned long width, unsigned long height, int megapixels)
{
	if (!width || !height)
		errx(EXIT_FAILURE, "%s is damaged: it has no pixels", name);
	if (width > MOST_SIDE || height > MOST_SIDE || width * height > megapixels * 1000000UL)
		errx(EXIT_FAILURE, "%s is %lux%lu; the limits are %d a side and %d million pixels",
		     name, width, height, MOST_SIDE, megapixels);
}

struct raster *begin_raster(const char *name, unsigned long width, unsigned long height,
			    struct samples samples, struct size glass)
{
	struct size source = { width, height };

	check_size(name, width, height, MOST_MEGAPIXELS);
	return new_raster(name, source, samples,
			  source.width > glass.width || source.height > glass.height ?
			  fit(source, glass) : source);
}

static unsigned int take_sample(const struct raster *raster, const unsigned char **next)
{
	unsigned int most = raster->samples.most, sample = *(*next)++;

	if (most == WHITE)
		return sample;
	if (most > WHITE)
		sample = sample << 8 | *(*next)++;
	if (sample > most)
		errx(EXIT_FAILURE, "%s is damaged: it has a sample above %u", raster->name, most);
	return (sample * WHITE + most / 2) / most;
}

/* By BT.601, as the driver judges a pixel */
static struct tone take_pixel(const struct raster *raster, const unsigned char **next)
{
	unsigned int grey = take_sample(raster, next), cover = WHITE;

	if (raster->samples.channels > 2) {
		grey = 77 * grey + 150 * take_sample(raster, next);
		grey = (grey + 29 * take_sample(raster, next) + 128) >> 8;
	}
	if (raster->samples.channels % 2 == 0)
		cover = take_sample(raster, next);
	return (struct tone){ grey * cover, cover };
}

/* Returns its number. */
static int note_ink(struct raster *raster, struct tone tone)
{
	for (int i = 0; i < raster->ink_count; i++)
		if (raster->inks[i].light == tone.light && raster->inks[i].cover == tone.cover)
			return i;
	if (raster->ink_count < ART_INKS)
		raster->inks[raster->ink_count] = tone;
	return raster->ink_count++;
}

static void add_tone(struct tone *sum, struct tone tone, unsigned int weight)
{
	sum->light += tone.light * weight;
	sum->cover += tone.cover * weight;
}

/* How much of the span from @start to @end lies in the @index-th span of @length */
static int overlap(int start, int end, int index, int length)
{
	return MIN(end, (index + 1) * length) - MAX(start, index * length);
}

/*
 * Each dot gets the mean of the area that it covers. Lengths are in a unit in
 * which a pixel is as long as the raster has dots, and a dot as the source has pixels.
 */
void add_pixels(struct raster *raster, const unsigned char *pixels, int y, int x, int step)
{
	struct size source = raster->source, size = raster->size;
	int top = y * size.height, bottom = top + size.height, first = 0;
	struct tone sums[MOST_WIDTH] = { };

	for (; x < source.width; x += step) {
		int left = x * size.width, right = left + size.width;
		struct tone tone = take_pixel(raster, &pixels);

		if (raster->ink_count <= ART_INKS && note_ink(raster, tone))
			setbit(raster->second_ink, y * source.width + x);
		while ((first + 1) * source.width <= left)
			first++;
		for (int column = first; column * source.width < right; column++)
			add_tone(&sums[column], tone, overlap(left, right, column, source.width));
	}

	for (int row = top / source.height; row * source.height < bottom; row++)
		for (int column = 0; column < size.width; column++)
			add_tone(&raster->tones[row * size.width + column], sums[column],
				 overlap(top, bottom, row, source.height));
}

int grey_of(struct tone sum, uint64_t pixels, int backdrop)
{
	uint64_t opaque = WHITE * pixels;

	return (sum.light + (opaque - sum.cover) * backdrop + opaque / 2) / opaque;
}

int grey_at(const struct raster *raster, int index, int backdrop)
{
	return grey_of(raster->tones[index], raster->source.width * raster->source.height,
		       backdrop);
}
