/* SPDX-License-Identifier: GPL-2.0-only */
/* The display that LCDd drives. LCDd drops root after init, so every file is opened there. */

#ifndef WINSTAR_GLASS_H
#define WINSTAR_GLASS_H

#include "frame.h"
#include "light.h"

struct glass {
	struct display *displays;
	struct font *font;
	struct page page;
	int device;
	int keys;		/* the event device of its buttons, or -1 */
	int console_in_use;	/* that attribute of a graphic display, or -1 */
	struct glyphs figures;
	bool big;		/* it can show big figures */
	struct light light;

	struct frame shown;
	bool fresh;		/* @shown is on the glass */
	bool failing;
};

/* With no @name, the first. On failure this reports why, and leaves nothing open. */
bool open_glass(struct glass *glass, const char *name);
void close_glass(struct glass *glass);
/* A frame that is shown already costs nothing. */
void show_frame(struct glass *glass, const struct frame *frame);

#endif
