// SPDX-License-Identifier: GPL-2.0-only
/*
 * PNG. libpng is loaded only when a picture needs it, which keeps it out of the
 * other verbs' time and memory, and lets a cross build do with the host's header.
 */

#include <dlfcn.h>

#include "../common/util.h"
#include "image.h"

#ifdef HAVE_PNG

#include <png.h>

#define LIBRARY		"libpng16.so.16"
/* A function of the library, with the type that its header gives it */
#define LIBPNG(name)	((typeof(name) *)find_function(#name))

static void *find_function(const char *name)
{
	static void *library;
	void *function;

	library = library ?: dlopen(LIBRARY, RTLD_LAZY);
	function = library ? dlsym(library, name) : NULL;
	if (!function)
		errx(EXIT_FAILURE, "PNG needs libpng: run 'sudo apt install libpng-dev' (%s)",
		     dlerror());
	return function;
}

static void on_error(png_structp png, png_const_charp message)
{
	give_up(LIBPNG(png_get_error_ptr)(png), message);
}

/* It warns of colour profiles and the like, which no dot depends on. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
	read_exactly(LIBPNG(png_get_io_ptr)(png), bytes, size);
}

/* Pass by pass, since libpng could only put an interlaced picture together whole. */
static void read_rows(png_structp png, struct raster *raster, png_bytep row, bool interlaced)
{
	typeof(png_read_row) *read_row = LIBPNG(png_read_row);

	for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		int left = interlaced ? PNG_PASS_START_COL(pass) : 0;
		int top = interlaced ? PNG_PASS_START_ROW(pass) : 0;
		int across = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
		int down = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;

		for (int y = top; y < raster->source.height && left < raster->source.width;
		     y += down) {
			read_row(png, row, NULL);
			add_pixels(raster, row, y, left, across);
		}
	}
}

struct raster *read_png(const struct source *source)
{
	png_structp png = LIBPNG(png_create_read_struct)(PNG_LIBPNG_VER_STRING, (void *)source,
							 on_error, on_warning);
	png_infop info = LIBPNG(png_create_info_struct)(png);
	struct raster *raster;

	if (!info)
		errx(EXIT_FAILURE, "cannot start " LIBRARY);

	LIBPNG(png_set_read_fn)(png, (void *)source, on_read);
	LIBPNG(png_set_sig_bytes)(png, MAGIC_SIZE);
	/* Our own limits have a clearer message. */
	LIBPNG(png_set_user_limits)(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Of the optional chunks, this leaves only transparency. */
	LIBPNG(png_set_keep_unknown_chunks)(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	LIBPNG(png_read_info)(png, info);
	raster = begin_raster(source->name, LIBPNG(png_get_image_width)(png, info),
			      LIBPNG(png_get_image_height)(png, info),
			      (struct samples){ .most = WHITE }, source->glass);

	LIBPNG(png_set_expand)(png);
	LIBPNG(png_set_scale_16)(png);
	LIBPNG(png_read_update_info)(png, info);
	raster->samples.channels = LIBPNG(png_get_channels)(png, info);

	read_rows(png, raster, allocate(LIBPNG(png_get_rowbytes)(png, info)),
		  LIBPNG(png_get_interlace_type)(png, info) != PNG_INTERLACE_NONE);
	LIBPNG(png_read_end)(png, NULL);
	return raster;
}

#else

struct raster *read_png(const struct source *source)
{
	errx(EXIT_FAILURE, "%s is PNG, and this was built without libpng: %s", source->name,
	     "run 'sudo apt install libpng-dev', and install winstar-lcd again");
}

#endif
