// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../util.h"
#include "canvas.h"

struct canvas *new_canvas(int width, int height)
{
	struct canvas *canvas = allocate(sizeof(*canvas) + width * height);

	canvas->width = width;
	canvas->height = height;
	return canvas;
}

void draw_dot(struct canvas *canvas, int x, int y)
{
	if (x >= 0 && x < canvas->width && y >= 0 && y < canvas->height)
		canvas->dots[y * canvas->width + x] = true;
}

void draw_box(struct canvas *canvas, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			draw_dot(canvas, x, y);
}

void draw_frame(struct canvas *canvas, int left, int top, int width, int height, int stroke)
{
	draw_box(canvas, left, top, width, stroke);
	draw_box(canvas, left, top + height - stroke, width, stroke);
	draw_box(canvas, left, top, stroke, height);
	draw_box(canvas, left + width - stroke, top, stroke, height);
}

/* At the depth that the framebuffer has: another program may have chosen it. */
static void write_band(const struct display *display, const struct canvas *canvas, int top,
		       int height, bool wait)
{
	char *path = format("%s/dev/%s", root, display->node);
	int fd = open_device(path, O_WRONLY);
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	unsigned char *pixels;
	size_t size;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(EXIT_FAILURE, "%s is no framebuffer", path);
	size = fix.line_length * height;
	pixels = allocate(size);

	for (int y = 0; y < height; y++) {
		unsigned char *row = pixels + y * fix.line_length;
		int bytes = var.bits_per_pixel / 8;

		for (int x = 0; x < canvas->width; x++) {
			if (!canvas->dots[(top + y) * canvas->width + x])
				continue;
			if (bytes)
				memset(row + x * bytes, 0xff, bytes);
			else
				row[x / 8] |= 1 << x % 8;
		}
	}

	if (lseek(fd, top * fix.line_length, SEEK_SET) < 0 || !write_all(fd, pixels, size) ||
	    (wait && fsync(fd)) || close(fd))
		cannot_write(path);
	free(pixels);
	free(path);
}

void show_canvas(const struct display *display, const struct canvas *canvas)
{
	write_band(display, canvas, 0, canvas->height, true);
}

void send_band(const struct display *display, const struct canvas *canvas, int top, int height)
{
	write_band(display, canvas, top, height, false);
}
