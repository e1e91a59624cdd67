/* SPDX-License-Identifier: GPL-2.0-only */
/* The buttons on a display's own board, such as Adafruit's RGB plate. */

#ifndef WINSTAR_KEYS_H
#define WINSTAR_KEYS_H

#include "display.h"

/* In the order of their codes, from BTN_0 */
enum key {
	NO_KEY = -1,
	SELECT_KEY,
	RIGHT_KEY,
	DOWN_KEY,
	UP_KEY,
	LEFT_KEY,
	KEYS
};

bool has_keys(const struct display *display);
/* Their event device, which never blocks; or -1, with the error in errno */
int open_keys(const struct display *display);
/* The next key that went down. If there is none, errno is EAGAIN or tells of a failure. */
enum key read_key(int fd);

#endif
