/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing to a display's device files. Errors are in errno. */

#ifndef WINSTAR_DEVICE_H
#define WINSTAR_DEVICE_H

#include "terminal.h"

int open_display(const struct display *display);
/* Write @height rows of dots from @top on to a framebuffer, and leave the others alone. */
bool send_dots(int fd, const struct canvas *canvas, int top, int height);
/* The same with an open and a close; with @wait, it returns once the display has them. */
bool send_band(const struct display *display, const struct canvas *canvas, int top, int height,
	       bool wait);
/* In front of a graphic display's screen, for @ms milliseconds */
bool send_picture_alert(const struct display *display, const struct canvas *canvas, long ms);

/*
 * For a character display. A row that is too long scrolls, or if it cannot, ends in '>'.
 * The error is EILSEQ if letters had to go through a terminal that takes only ROM codes.
 */
/* The whole screen. Past MESSAGE_LIMIT, the error is EMSGSIZE. */
bool send_rows(const struct display *display, const struct row *rows, size_t count);
/* Row @y, counted from 0, leaving the others alone */
bool send_row(const struct display *display, size_t y, const struct row *row);
/* As send_rows(), but in front of the screen for @ms milliseconds, and with its own @glyphs */
bool send_text_alert(const struct display *display, const struct term_buffer *glyphs,
		     const struct row *rows, size_t count, long ms);
/* The whole screen as bytes, which may be ROM codes */
bool send_message(const struct display *display, const char *text);
/* The bytes that count against MESSAGE_LIMIT: the rows in UTF-8, and a line feed between them */
size_t message_size(const struct row *rows, size_t count);

#endif
