// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../util.h"
#include "canvas.h"

struct canvas *new_canvas(const struct display *display)
{
	struct canvas *canvas = allocate(sizeof(*canvas) + display->width * display->height);

	canvas->width = display->width;
	canvas->height = display->height;
	return canvas;
}

void draw_dot(struct canvas *canvas, int x, int y)
{
	if (x >= 0 && x < canvas->width && y >= 0 && y < canvas->height)
		canvas->dots[y * canvas->width + x] = true;
}

/* At the depth that the framebuffer has: another program may have chosen it. */
void show_canvas(const struct display *display, const struct canvas *canvas)
{
	const char *path = format("%s/dev/%s", root, display->node);
	int fd = open_device(path, O_WRONLY);
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	unsigned char *pixels;
	size_t size;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(EXIT_FAILURE, "%s is no framebuffer", path);
	size = fix.line_length * canvas->height;
	pixels = allocate(size);

	for (int y = 0; y < canvas->height; y++) {
		unsigned char *row = pixels + y * fix.line_length;
		int bytes = var.bits_per_pixel / 8;

		for (int x = 0; x < canvas->width; x++) {
			if (!canvas->dots[y * canvas->width + x])
				continue;
			if (bytes)
				memset(row + x * bytes, 0xff, bytes);
			else
				row[x / 8] |= 1 << x % 8;
		}
	}

	/* fsync() returns once the picture is on the glass. */
	if (!write_all(fd, pixels, size) || fsync(fd) || close(fd))
		cannot_write(path);
	free(pixels);
}
