/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of dots, and its way to a framebuffer. */

#ifndef WINSTAR_CANVAS_H
#define WINSTAR_CANVAS_H

#include "display.h"

struct canvas {
	int width, height;
	bool dots[];
};

struct canvas *new_canvas(int width, int height);
void draw_dot(struct canvas *canvas, int x, int y);
void draw_box(struct canvas *canvas, int left, int top, int width, int height);
void draw_frame(struct canvas *canvas, int left, int top, int width, int height, int stroke);

/* Returns once the picture is on the glass. */
void show_canvas(const struct display *display, const struct canvas *canvas);
/* Some rows of dots, leaving the others alone. Returns at once. */
void send_band(const struct display *display, const struct canvas *canvas, int top, int height);

#endif
