// SPDX-License-Identifier: GPL-2.0-only
/* PNG, row by row, so that a large picture takes little memory. */

#include "../common/util.h"
#include "source.h"

#ifdef WITH_LIBPNG

#include <png.h>

static void on_error(png_structp png, png_const_charp message)
{
	give_up(png_get_error_ptr(png), message);
}

/* It warns of colour profiles and the like, which no dot depends on. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
	read_exactly(png_get_io_ptr(png), bytes, size);
}

/* Pass by pass, since libpng could only put an interlaced picture together whole. */
static void read_rows(png_structp png, struct raster *raster, png_bytep row, bool interlaced)
{
	for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		int left = interlaced ? PNG_PASS_START_COL(pass) : 0;
		int top = interlaced ? PNG_PASS_START_ROW(pass) : 0;
		int across = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
		int down = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;

		for (int y = top; y < raster->source.height && left < raster->source.width;
		     y += down) {
			png_read_row(png, row, NULL);
			add_pixels(raster, row, y, left, across);
		}
	}
}

struct raster *read_png(const struct source *source)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)source,
						 on_error, on_warning);
	png_infop info = png_create_info_struct(png);
	struct raster *raster;

	if (!info)
		errx(EXIT_FAILURE, "cannot start libpng");

	png_set_read_fn(png, (void *)source, on_read);
	png_set_sig_bytes(png, MAGIC_SIZE);
	/* Our own limits have a clearer message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Of the optional chunks, this leaves only transparency. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
	raster = begin_raster(source->name, png_get_image_width(png, info),
			      png_get_image_height(png, info),
			      (struct samples){ .most = WHITE }, source->glass);

	png_set_expand(png);
	png_set_scale_16(png);
	png_read_update_info(png, info);
	raster->samples.channels = png_get_channels(png, info);

	read_rows(png, raster, allocate(png_get_rowbytes(png, info)),
		  png_get_interlace_type(png, info) != PNG_INTERLACE_NONE);
	png_read_end(png, NULL);
	return raster;
}

#else

struct raster *read_png(const struct source *source)
{
	errx(EXIT_FAILURE, "%s needs libpng, and winstar-lcd was built without it", source->name);
}

#endif
