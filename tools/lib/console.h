/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the kernel's framebuffer console is. A screen is the number of a framebuffer. */

#ifndef WINSTAR_CONSOLE_H
#define WINSTAR_CONSOLE_H

#include "display.h"

#define VTCON_PATH	"%s/sys/class/vtconsole/vtcon%d"
#define NO_SCREEN	(-1)

struct fbcon {
	int device;		/* any framebuffer, open */
	int first;		/* the screen of tty1 */
	unsigned int screens;	/* mask of the screens that have a console */
};

/* The number in a @node such as "fb1", or NO_SCREEN */
int screen_of(const char *node);
bool in_mask(int screen, unsigned int mask);

int fbcon_find_driver(void);
bool fbcon_is_bound(void);
int fbcon_screen(const struct fbcon *fbcon, int console);
void fbcon_read_map(struct fbcon *fbcon);
bool has_console(const struct display *display);

#endif
