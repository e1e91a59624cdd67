/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_COMMON_DISPLAY_H
#define WINSTAR_COMMON_DISPLAY_H

#include "../../lib/canvas.h"
#include "../../lib/terminal.h"

/* The one that is named; without a name, the list of @all or the only one. Exits if none. */
struct display *choose_display(const char *name, bool all);

#define FOR_OPTION(place) \
	{ "for", 0, "SECONDS", "stand in front of the screen, then give it back", .text = (place) }

/*
 * Take the value of --for, unless it is NULL. From then on, what the functions below show as a
 * whole screen goes in front of the screen instead, for that time.
 */
void show_as_alert(const char *seconds);

/* These exit on failure. Only show_canvas() waits until the display has the dots. */
void show_canvas(const struct display *display, const struct canvas *canvas);
void show_band(const struct display *display, const struct canvas *canvas, int top, int height);
/* For a character display. @glyphs defines those that the rows use, and may be empty. */
void show_message(const struct display *display, const struct term_buffer *glyphs,
		  const struct row *rows, size_t count);
/* The same from row @first on, counted from 0, leaving the others alone */
void show_some_rows(const struct display *display, const struct term_buffer *glyphs, size_t first,
		    const struct row *rows, size_t count);
void show_buffer(const struct display *display, const struct term_buffer *buffer);
const char *access_advice(int error);

/* Whether someone is typing at the console on it. What repeats for ever should wait then. */
bool console_is_in_use(const struct display *display);
/* Whether a graphic display's driven dots are darker than its blank glass */
bool has_dark_dots(const struct display *display);
/* Whether a dot that we draw looks dark. The setting "invert" reverses that. */
bool draws_dark(const struct display *display);

#endif
