/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture file, as the dots that a display is to be sent. */

#ifndef WINSTAR_IMAGE_H
#define WINSTAR_IMAGE_H

#include <stdio.h>

#include "../../lib/canvas.h"

#define MOST_FRAMES	1000

struct frame {
	struct canvas canvas;
	int delay_ms;		/* until the next */
};

struct picture {
	int count;		/* more than 1 for an animation */
	struct frame frames[MOST_FRAMES];
};

/*
 * White looks bright on the glass, or dark with @invert. @name is for messages.
 * On failure this says why, and returns NULL.
 */
const struct picture *read_picture(FILE *file, const char *name, const struct display *display,
				   bool invert);
/* A file from which read_picture() gives that very @canvas, as text */
const char *picture_as_pbm(const struct canvas *canvas, const struct display *display);

#endif
