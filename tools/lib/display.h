/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that are running, as sysfs shows them. */

#ifndef WINSTAR_DISPLAY_H
#define WINSTAR_DISPLAY_H

#include <limits.h>
#include <stdbool.h>

/* The drivers' limits */
#define MESSAGE_LIMIT	1024	/* in bytes */
#define MOST_COLUMNS	40
#define MOST_ROWS	24	/* of text, on the longest graphic display stood on end */
#define MOST_WIDTH	192	/* or height */
#define MOST_DOTS	(MOST_WIDTH * 64)

struct display {
	struct display *next;
	char directory[PATH_MAX];	/* in /sys/class/winstar */
	char id[NAME_MAX + 1];		/* lcdN, in the order of probing */
	char name[NAME_MAX + 1];	/* the same at every boot */
	char model[NAME_MAX + 1];
	char node[NAME_MAX + 1];	/* under /dev, or empty */
	bool graphic;
	int width, height;		/* in cells or dots */
};

struct display *find_displays(void);
/* In a container, those whose device files it was given; elsewhere, all */
struct display *reachable_displays(void);
void free_displays(struct display *displays);
/* The name in /dev of its framebuffer, or of its terminal */
const char *device_name(const struct display *display);
bool is_the_only(const struct display *display, const char *model);
bool is_called(const struct display *display, const char *name);
long read_number(const struct display *display, const char *attribute, long otherwise);
/* Its directory in /sys/class/backlight, if it has one */
bool find_backlight(const struct display *display, char directory[PATH_MAX]);
const char *set_command(const struct display *display);

#endif
