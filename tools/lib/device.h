/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing to a display's device files. Errors are in errno. */

#ifndef WINSTAR_DEVICE_H
#define WINSTAR_DEVICE_H

#include "page.h"

int open_display(const struct display *display);
/* Some rows of dots, leaving the others alone */
bool send_dots(int fd, const struct canvas *canvas, int top, int height);
/* The same with an open and a close; with @wait, it returns once the display has them. */
bool send_band(const struct display *display, const struct canvas *canvas, int top, int height,
	       bool wait);
/* A character display's whole screen */
bool send_message(const struct display *display, const char *text);
bool send_rows(const struct display *display, const struct row *rows, size_t count);
/* The bytes that count against MESSAGE_LIMIT: the rows in UTF-8, and a line feed between them */
size_t message_size(const struct row *rows, size_t count);

#endif
