/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of dots, and its way to a framebuffer. */

#ifndef WINSTAR_CANVAS_H
#define WINSTAR_CANVAS_H

#include "display.h"

struct canvas {
	int width, height;
	bool dots[];
};

struct canvas *new_canvas(const struct display *display);
void draw_dot(struct canvas *canvas, int x, int y);
void show_canvas(const struct display *display, const struct canvas *canvas);

#endif
