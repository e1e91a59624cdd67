/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files. Whatever is wrong with one ends the command, with its cause. */

#ifndef WINSTAR_IMAGE_H
#define WINSTAR_IMAGE_H

#include <stdbool.h>
#include <stdio.h>
#include <stdnoreturn.h>

#include "../../lib/canvas.h"
#include "raster.h"

/* The bytes that tell the formats apart, and that a reader finds taken already */
#define MAGIC_SIZE	2

struct source {
	FILE *file;
	const char *path;	/* NULL for standard input */
	const char *name;	/* for messages */
	struct size glass;
	/* The options as given, for advice that repeats the command */
	const char *display;
	bool invert;
};

struct raster *read_picture(const struct source *source);
struct raster *read_png(const struct source *source);
struct raster *read_netpbm(const struct source *source, char kind);

void read_exactly(const struct source *source, void *bytes, size_t size);
/* The file is damaged, or could not be read. */
noreturn void give_up(const struct source *source, const char *how);

/* Fill @canvas, a dot standing for white. @ground, 0 or WHITE, is the look of blank glass. */
void halftone(const struct raster *raster, int ground, struct canvas *canvas);

#endif
