// SPDX-License-Identifier: GPL-2.0-only
/* The formats that are left to gdk-pixbuf, which holds the file and each frame whole. */

#include "../common/extras.h"
#include "../common/util.h"
#include "source.h"

#define MOST_FILE_MIB		64
/* A frame of this many takes 100 MB. */
#define MOST_WHOLE_MEGAPIXELS	25
/* A JPEG is decoded at a half, a quarter or an eighth of its size, while that leaves this side. */
#define LEAST_JPEG_SIDE		(4 * MOST_WIDTH)
#define MOST_JPEG_DIVISOR	8
#define USUAL_DELAY_MS		100

static const struct picture_decoder *decoder;

static struct size choose_size(const void *context, struct size size, enum scaling scaling)
{
	const struct source *source = context;
	int divisor = 1;

	if (scaling == SCALES_FREELY && size.width > 0 && size.height > 0)
		return fit(size, source->glass);

	check_size(source->name, size.width, size.height,
		   scaling == SCALES_NOT ? MOST_WHOLE_MEGAPIXELS : MOST_MEGAPIXELS);
	while (divisor < MOST_JPEG_DIVISOR &&
	       MAX(size.width, size.height) / divisor >= 2 * LEAST_JPEG_SIDE)
		divisor *= 2;
	return (struct size){ howmany(size.width, divisor), howmany(size.height, divisor) };
}

/* The @size bytes of @start, and the rest of the file */
static struct span read_whole(const struct source *source, const char *start, size_t size)
{
	unsigned char *bytes = memcpy(allocate(size), start, size);

	for (size_t room = MIB; !feof(source->file); room *= 2) {
		if (size > MOST_FILE_MIB * MIB)
			errx(EXIT_FAILURE, "%s is longer than the limit of %d MiB", source->name,
			     MOST_FILE_MIB);
		/* One byte more shows whether the file goes on. */
		bytes = resize(bytes, room + 1);
		size += fread(bytes + size, 1, room + 1 - size, source->file);
		if (ferror(source->file))
			err(EXIT_FAILURE, "cannot read %s", source->name);
	}
	return (struct span){ bytes, size };
}

static void decode_file(const struct source *source, const char *start, size_t size)
{
	const struct picture_request request = { choose_size, source };
	struct span file = check_framing(source, read_whole(source, start, size));
	const char *fault = decoder->decode(&request, file.bytes, file.size);

	if (fault)
		errx(EXIT_FAILURE, "cannot show %s: %s", source->name, printable(fault));
}

static struct pixels get_pixels(const struct source *source)
{
	struct pixels pixels = decoder->get_pixels();

	if (!pixels.bytes)
		give_up(source, "a frame cannot be decoded");
	return pixels;
}

static int count_frames(const struct source *source)
{
	struct size size;
	int count = 1;

	decoder->first_frame();
	size = get_pixels(source).size;
	while (decoder->next_frame()) {
		count++;
		if (count > MOST_FRAMES ||
		    1LL * count * size.width * size.height > MOST_MEGAPIXELS * 1000000LL)
			errx(EXIT_FAILURE,
			     "%s is too long; the limits are %d frames and %d million pixels in all",
			     source->name, MOST_FRAMES, MOST_MEGAPIXELS);
	}
	return count;
}

static struct raster *read_frame(const struct source *source)
{
	struct pixels pixels = get_pixels(source);
	struct raster *raster = begin_raster(source->name, pixels.size.width, pixels.size.height,
					     (struct samples){ pixels.channels, WHITE },
					     source->glass);

	for (int y = 0; y < pixels.size.height; y++)
		add_pixels(raster, pixels.bytes + y * pixels.pitch, y, 0, 1);
	return raster;
}

/* The frames are read twice, since all must be seen before the first can be drawn. */
static void draw_animation(const struct source *source, struct picture *picture)
{
	struct treatment treatment = { .ground = source->ground };
	struct frame *frame = picture->frames;

	decoder->first_frame();
	do {
		struct raster *raster = read_frame(source);

		study(raster, &treatment);
		free_raster(raster);
	} while (decoder->next_frame());

	decoder->first_frame();
	do {
		struct raster *raster = read_frame(source);

		halftone(raster, &treatment, source->glass, &frame->canvas);
		free_raster(raster);
		/* The last frame of a file that does not repeat has no end. */
		frame->delay_ms = decoder->delay_ms() > 0 ? decoder->delay_ms() : USUAL_DELAY_MS;
		frame++;
	} while (decoder->next_frame());
}

void read_decoded(const struct source *source, const char *start, size_t size,
		  struct picture *picture)
{
	decoder = load_extra("winstar_picture_decoder", "gdk-pixbuf", EXTRAS_PACKAGES);
	if (!decoder)
		errx(EXIT_FAILURE, "%s is neither PNG nor Netpbm", source->name);

	decode_file(source, start, size);
	picture->count = count_frames(source);
	if (picture->count > 1)
		draw_animation(source, picture);
	else
		draw_still(source, read_frame(source), picture);
}
