/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that are running, as sysfs shows them. */

#ifndef WINSTAR_DISPLAY_H
#define WINSTAR_DISPLAY_H

#include <stdbool.h>

#define MESSAGE_LIMIT	1024	/* the driver's, in bytes */

struct display {
	struct display *next;
	const char *directory;	/* in /sys/class/winstar */
	const char *id;		/* lcdN, in the order of probing */
	const char *name;	/* the same at every boot */
	const char *model;
	const char *node;	/* under /dev, or empty */
	bool graphic;
	int width, height;	/* in cells or dots */
};

struct display *find_displays(void);
struct display *choose_display(const char *name, bool all);
int open_device(const char *path, int flags);
void show_message(const struct display *display, const char *text);

#endif
