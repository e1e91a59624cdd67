/* SPDX-License-Identifier: GPL-2.0-only */
/* For the readers of picture files. Whatever is wrong with one ends the process, with its cause. */

#ifndef WINSTAR_SOURCE_H
#define WINSTAR_SOURCE_H

#include <stdnoreturn.h>

#include "image.h"
#include "raster.h"

/* The bytes that tell the formats apart, and that a reader finds taken already */
#define MAGIC_SIZE	2
#define MIB		(1024 * 1024)

struct source {
	FILE *file;
	const char *name;	/* for messages */
	struct size glass;
	int ground;		/* the look of blank glass: 0 or WHITE */
};

/* formats.c. In these pictures, a dot stands for white. */
void read_source(const struct source *source, struct picture *picture);
void draw_still(const struct source *source, const struct raster *raster, struct picture *picture);
void warn_of_more_frames(const struct source *source);
void read_exactly(const struct source *source, void *bytes, size_t size);
/* The file is damaged, or could not be read. */
noreturn void give_up(const struct source *source, const char *how);

struct raster *read_png(const struct source *source);
struct raster *read_netpbm(const struct source *source, char kind);
/* @start has the @size bytes that were taken from the file. */
void read_decoded(const struct source *source, const char *start, size_t size,
		  struct picture *picture);

/* framing.c */
struct span {
	const unsigned char *bytes;
	size_t size;
};

/* Exits if the file is cut short. Returns the part of it that is to be decoded. */
struct span check_framing(const struct source *source, struct span file);

/* halftone.c. All frames of a picture are treated alike, so that none jumps or flashes. */
struct treatment {
	int ground;
	bool reverse_ground;	/* the picture would be lost on blank glass */
	bool has_art;		/* a frame has two tones that are far apart */
	bool has_greys;		/* a frame has any other mix of tones */
	int grid;		/* the side of the squares that every frame is made of, in pixels */
	int margin;		/* the narrowest around any frame, in pixels */
};

/* Call this for every frame first. */
void study(const struct raster *raster, struct treatment *treatment);
void halftone(const struct raster *raster, const struct treatment *treatment, struct size glass,
	      struct canvas *canvas);

#endif
