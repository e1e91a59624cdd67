/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_COMMON_DISPLAY_H
#define WINSTAR_COMMON_DISPLAY_H

#include "../../lib/canvas.h"
#include "../../lib/typing.h"

/* The one that is named; without a name, the list of @all or the only one. Exits if none. */
struct display *choose_display(const char *name, bool all);

/* These exit on failure. Only show_canvas() waits until the display has the dots. */
void show_canvas(const struct display *display, const struct canvas *canvas);
void show_band(const struct display *display, const struct canvas *canvas, int top, int height);
void show_message(const struct display *display, const struct row *rows, size_t count);
void show_typing(const struct display *display, const struct typing *typing);
const char *access_advice(int error);

#endif
