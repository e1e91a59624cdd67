/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's own buttons, as the arrow keys and Enter of a terminal. */

#ifndef WINSTAR_BUTTONS_H
#define WINSTAR_BUTTONS_H

#include "../../lib/display.h"

struct buttons {
	const struct display *display;	/* NULL if it has none */
	int device;			/* -1 while it is not open */
	bool warned;
};

struct buttons find_buttons(const struct display *display);
/* False if there are buttons that cannot be opened yet. It warns of that once. */
bool open_buttons(struct buttons *buttons);
void close_buttons(struct buttons *buttons);
/* Type the presses that have come into @terminal. If the device has gone, this closes it. */
void pass_buttons(struct buttons *buttons, int terminal);

#endif
