/* SPDX-License-Identifier: GPL-2.0-only */
/* A backlight's level, for LCDd's "on" and "off". */

#ifndef WINSTAR_LCDPROC_LIGHT_H
#define WINSTAR_LCDPROC_LIGHT_H

#include "../lib/display.h"

/* Stands for the level that the user had set before LCDd changed it */
#define USER_LEVEL	(-1)

struct light {
	int brightness;		/* the attribute, or -1 */
	long levels[2];		/* for off and on */
	long level;		/* the last that was set */
	char user_level[16];	/* the attribute's value before we changed it */
};

struct light open_light(const struct display *display);
/* Returns whether a character display's own switch is to be on. */
bool switch_light(struct light *light, bool on);
/* Restores the user's level. */
void close_light(struct light *light);

#endif
