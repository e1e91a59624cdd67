/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The small libraries. They are linked into codecs.so, since in the command they would add
 * two fifths to the time of a show and 350 KiB to a service. A static command has them itself.
 */

#ifndef WINSTAR_CODECS_H
#define WINSTAR_CODECS_H

#include <stdbool.h>
#include <stddef.h>

/* Where a PNG comes from and goes to. Any of these may exit, and fail() must. */
struct png_client {
	void *context;
	int bytes_taken;	/* from the file already */
	void (*read)(void *context, void *bytes, size_t size);
	void (*fail)(void *context, const char *how);
	void (*begin)(void *context, unsigned long width, unsigned long height);
	/* The pixels of row @y at @x, and at every @step from there. A channel is a byte. */
	void (*take)(void *context, const unsigned char *pixels, int channels, int y, int x,
		     int step);
};

struct png_decoder {
	/* Returns whether the file is an animation, whose other frames were passed over. */
	bool (*decode)(const struct png_client *client);
};

struct gzip_reader {
	/* The start of what a file unpacks to. Returns its size, or -1 with errno set. */
	int (*read)(const char *path, void *bytes, int size);
};

/* Of error correction, from the least */
#define QR_LEVELS	4

struct qr_code {
	int width;			/* in modules; 0 if the text is too long for any code */
	const unsigned char *modules;	/* by rows. The low bit is set in a dark one. */
};

struct qr_encoder {
	struct qr_code (*encode)(const char *text, int level);
};

/* Their addresses are NULL unless they are linked in. */
[[gnu::weak]] extern const struct png_decoder winstar_png_decoder;
[[gnu::weak]] extern const struct gzip_reader winstar_gzip_reader;
[[gnu::weak]] extern const struct qr_encoder winstar_qr_encoder;

/* The address of one of those. Exits if winstar-lcd was built without @library. */
#define CODEC(table, library)	((typeof(table) *)find_codec(&(table), #table, library))
const void *find_codec(const void *linked, const char *name, const char *library);

#endif
