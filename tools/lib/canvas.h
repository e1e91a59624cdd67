/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of dots. */

#ifndef WINSTAR_CANVAS_H
#define WINSTAR_CANVAS_H

#include <stddef.h>

#include "display.h"

struct size {
	int width, height;
};

struct canvas {
	int width, height;
	bool dots[MOST_DOTS];
};

static inline struct canvas blank_canvas(const struct display *display)
{
	return (struct canvas){ .width = display->width, .height = display->height };
}

void draw_dot(struct canvas *canvas, int x, int y);
void draw_box(struct canvas *canvas, int left, int top, int width, int height);
void draw_frame(struct canvas *canvas, int left, int top, int width, int height, int stroke);
void invert_canvas(struct canvas *canvas);

/* Some rows, as a framebuffer of that depth has them. Returns their size. */
size_t pack_dots(const struct canvas *canvas, int top, int height, int bpp, unsigned char *pixels);

#endif
