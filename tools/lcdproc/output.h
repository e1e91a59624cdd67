/* SPDX-License-Identifier: GPL-2.0-only */
/* The display that LCDd drives. LCDd drops root after init, so every file is opened there. */

#ifndef WINSTAR_OUTPUT_H
#define WINSTAR_OUTPUT_H

#include "frame.h"
#include "light.h"

struct output {
	struct display *displays;
	struct font *font;
	struct page page;
	int device;
	int keys;		/* the event device of its buttons, or -1 */
	int console_in_use;	/* that attribute of a graphic display, or -1 */
	struct glyphs figures;
	bool has_big_numbers;
	struct light light;

	struct frame shown;
	bool up_to_date;	/* @shown is on the glass */
	bool failing;
};

/* With no @name, the first. On failure this reports why, and leaves nothing open. */
bool open_output(struct output *output, const char *name);
void close_output(struct output *output);
/* A frame that is shown already costs nothing. */
void show_frame(struct output *output, const struct frame *frame);

#endif
