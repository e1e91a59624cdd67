/* SPDX-License-Identifier: GPL-2.0-only */
/* The way to a display's glass. */

#ifndef WINSTAR_DEVICE_H
#define WINSTAR_DEVICE_H

#include "canvas.h"
#include "typing.h"

/* For what runs for months: these keep no memory, and fail with errno. */
int open_display(const struct display *display);
/* Some rows of dots, leaving the others alone */
bool send_dots(int fd, const struct canvas *canvas, int top, int height);
bool send_message(const struct display *display, const char *text);
const char *access_advice(int error);

/* For a verb that ends: these exit on failure. Only show_canvas() waits for the glass. */
void show_canvas(const struct display *display, const struct canvas *canvas);
void show_band(const struct display *display, const struct canvas *canvas, int top, int height);
void show_message(const struct display *display, const char *text);
void show_typing(const struct display *display, const struct typing *typing);

#endif
