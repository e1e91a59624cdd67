/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's framebuffer console. A screen is the number of a framebuffer. */

#ifndef WINSTAR_FBCON_H
#define WINSTAR_FBCON_H

#include "../../lib/display.h"

#define NO_SCREEN	(-1)

struct fbcon {
	int device;		/* any framebuffer, open */
	int first;		/* the screen of tty1 */
	unsigned int screens;	/* mask of those that have some console */
};

/* On failure these say why, and return false. */
bool fbcon_open(struct fbcon *fbcon, int any_screen);
bool fbcon_move(struct fbcon *fbcon, int screen);
bool fbcon_load_font(const char *path);

/* This keeps no memory, and says nothing. */
bool has_console(const struct display *display);
const char *fbcon_screen_driver(int screen);
bool fbcon_has_boot_map(void);

#endif
