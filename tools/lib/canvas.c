// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/param.h>

#include "canvas.h"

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

void invert_canvas(struct canvas *canvas)
{
	for (int i = 0; i < canvas->width * canvas->height; i++)
		canvas->dots[i] = !canvas->dots[i];
}

size_t pack_dots(const struct canvas *canvas, int top, int height, int bpp, unsigned char *pixels)
{
	size_t pitch = howmany(canvas->width * bpp, 8);
	const bool *dot = canvas->dots + top * canvas->width;

	memset(pixels, 0, pitch * height);
	for (int y = 0; y < height; y++, pixels += pitch) {
		for (int x = 0; x < canvas->width; x++) {
			if (!*dot++)
				continue;
			if (bpp == 1)
				pixels[x / 8] |= 1 << x % 8;
			else
				memset(pixels + x * bpp / 8, 0xff, bpp / 8);
		}
	}
	return pitch * height;
}
