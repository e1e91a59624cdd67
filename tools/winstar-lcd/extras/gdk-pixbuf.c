// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, GIF, BMP and whatever else the system has a loader for. */

/* The frames of an animation can be reached only through GTimeVal. */
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#define GDK_PIXBUF_DISABLE_DEPRECATION_WARNINGS

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "../common/extras.h"

static GTimeVal now;
static GdkPixbufLoader *loader;
static GdkPixbufAnimationIter *iterator;
static GdkPixbuf *upright;

static void on_size(GdkPixbufLoader *self, int width, int height, void *data)
{
	GdkPixbufFormat *format = gdk_pixbuf_loader_get_format(loader);
	char *name = gdk_pixbuf_format_get_name(format);
	const struct picture_request *request = data;
	struct size size = { width, height };
	enum scaling scaling = SCALES_NOT;

	if (gdk_pixbuf_format_is_scalable(format))
		scaling = SCALES_FREELY;
	else if (g_str_equal(name, "jpeg"))
		scaling = SCALES_BY_HALVES;
	g_free(name);

	size = request->choose_size(request->context, size, scaling);
	if (scaling != SCALES_NOT)
		gdk_pixbuf_loader_set_size(loader, size.width, size.height);
}

/*
 * The loader that gdk-pixbuf would not find by itself, or NULL. It knows XBM, which is
 * C source, only by a file's name, and SVG only if no long comment comes first.
 */
static const char *text_format(const char *bytes, size_t size)
{
	if (*bytes == '<')
		return g_strstr_len(bytes, size, "<svg") ? "svg" : NULL;
	if (g_strstr_len(bytes, size, "#define") && g_strstr_len(bytes, size, "_width"))
		return "xbm";
	return NULL;
}

static const char *decode(const struct picture_request *request, const void *bytes, size_t size)
{
	const char *type = text_format(bytes, size);
	GError *error = NULL;

	loader = type ? gdk_pixbuf_loader_new_with_type(type, &error) : gdk_pixbuf_loader_new();
	if (!loader)
		return error->message;

	g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), (void *)request);
	if (!gdk_pixbuf_loader_write(loader, bytes, size, &error) ||
	    !gdk_pixbuf_loader_close(loader, &error))
		return error ? error->message : "its decoder failed";
	return gdk_pixbuf_loader_get_animation(loader) ? NULL : "it has no pixels";
}

static int delay_ms(void)
{
	return gdk_pixbuf_animation_iter_get_delay_time(iterator);
}

static void first_frame(void)
{
	GdkPixbufAnimation *animation = gdk_pixbuf_loader_get_animation(loader);

	g_clear_object(&iterator);
	iterator = gdk_pixbuf_animation_get_iter(animation, &now);
}

static bool next_frame(void)
{
	/* Once all is loaded, the last frame counts as the one that is loading. */
	if (delay_ms() < 0 || gdk_pixbuf_animation_iter_on_currently_loading_frame(iterator))
		return false;

	g_time_val_add(&now, delay_ms() * 1000L);
	gdk_pixbuf_animation_iter_advance(iterator, &now);
	return true;
}

static struct pixels get_pixels(void)
{
	GdkPixbuf *frame = gdk_pixbuf_animation_iter_get_pixbuf(iterator);

	g_clear_object(&upright);
	upright = frame ? gdk_pixbuf_apply_embedded_orientation(frame) : NULL;
	if (!upright)
		return (struct pixels){ };
	return (struct pixels){
		.bytes = gdk_pixbuf_read_pixels(upright),
		.size = { gdk_pixbuf_get_width(upright), gdk_pixbuf_get_height(upright) },
		.channels = gdk_pixbuf_get_n_channels(upright),
		.pitch = gdk_pixbuf_get_rowstride(upright),
	};
}

const struct picture_decoder winstar_picture_decoder = {
	decode, first_frame, next_frame, delay_ms, get_pixels,
};
