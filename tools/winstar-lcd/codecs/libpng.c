// SPDX-License-Identifier: GPL-2.0-only
/* PNG, row by row, so that a large picture takes little memory. */

#include <png.h>

#include "../common/codecs.h"

#define ANIMATION_CHUNK	((png_const_bytep)"acTL")

static void on_error(png_structp png, png_const_charp message)
{
	const struct png_client *client = png_get_error_ptr(png);

	client->fail(client->context, message);
}

/* It warns of colour profiles and the like, which no dot depends on. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
	const struct png_client *client = png_get_io_ptr(png);

	client->read(client->context, bytes, size);
}

/* Pass by pass, since libpng could only put an interlaced picture together whole. */
static void read_rows(png_structp png, png_infop info, const struct png_client *client)
{
	int width = png_get_image_width(png, info), height = png_get_image_height(png, info);
	int interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	png_bytep row = png_malloc(png, png_get_rowbytes(png, info));
	int channels = png_get_channels(png, info);

	for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		int left = interlaced ? PNG_PASS_START_COL(pass) : 0;
		int top = interlaced ? PNG_PASS_START_ROW(pass) : 0;
		int across = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
		int down = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;

		for (int y = top; y < height && left < width; y += down) {
			png_read_row(png, row, NULL);
			client->take(client->context, row, channels, y, left, across);
		}
	}
}

static bool decode(const struct png_client *client)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)client, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);
	png_unknown_chunkp kept;

	if (!info)
		client->fail(client->context, "libpng cannot start");

	png_set_read_fn(png, (void *)client, on_read);
	png_set_sig_bytes(png, client->bytes_taken);
	/* The client's own limits have a clearer message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Of the optional chunks, this leaves only transparency and the mark of an animation. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, ANIMATION_CHUNK, 1);
	png_read_info(png, info);
	client->begin(client->context, png_get_image_width(png, info),
		      png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_read_update_info(png, info);
	read_rows(png, info, client);
	png_read_end(png, NULL);
	return png_get_unknown_chunks(png, info, &kept);
}

const struct png_decoder winstar_png_decoder = { decode };
