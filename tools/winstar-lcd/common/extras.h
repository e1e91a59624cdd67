/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The optional module, extras.so. It holds whatever needs GLib, which takes several times as
 * long to load as the command takes to run. Each of its libraries has one table of functions.
 */

#ifndef WINSTAR_EXTRAS_H
#define WINSTAR_EXTRAS_H

#include "../../lib/page.h"

/* What Debian needs to load it */
#define EXTRAS_PACKAGES	"libpangoft2-1.0-0 libgdk-pixbuf-2.0-0"

/* In characters: more than any glass holds. The rest of a longer text is left out. */
#define TYPESET_MOST	2048

enum breaking {
	BREAK_NOWHERE,
	BREAK_BETWEEN_WORDS,
	BREAK_ANYWHERE,		/* but between words if that will do */
};

/* In dots. @ink_top counts down from the baseline, and @start is in characters. */
struct typeset_line {
	int width, ink_top, ink_height;
	size_t start;
	bool leftwards;
};

/* Pango, or its fallback for other font files. It holds one font and one text at a time. */
struct typesetter {
	/* Start with the system's fonts. False if it has none. Only Pango has these two. */
	bool (*start)(void);
	/* @name may end in a style, such as Bold. False if there is no such family. */
	bool (*choose_family)(const char *name);
	/*
	 * Or start with one file alone. @height becomes 0, or for a bitmap font the nearest
	 * that it has. False if the file is not of this typesetter's kind.
	 */
	bool (*open_file)(const char *path, int *height);
	void (*choose_em)(int dots);
	/* Returns the number of lines. */
	int (*set_text)(struct row text, enum breaking breaking, int width);
	/* The letters of that text that no font has */
	size_t (*count_unknown)(void);
	/* Past the last line, @start is where the text ended. */
	struct typeset_line (*measure)(int line);
	void (*draw)(struct canvas *canvas, int line, int left, int baseline);
};

/* How a format can be decoded at another size than its own */
enum scaling {
	SCALES_NOT,
	SCALES_BY_HALVES,	/* JPEG */
	SCALES_FREELY,		/* SVG */
};

struct picture_request {
	/* Called before any pixel is stored. It may exit. */
	struct size (*choose_size)(const void *context, struct size own, enum scaling scaling);
	const void *context;
};

/* A byte for each of red, green, blue and perhaps alpha */
struct pixels {
	const unsigned char *bytes;	/* NULL if the frame cannot be decoded */
	struct size size;
	int channels;
	size_t pitch;
};

/* gdk-pixbuf. It decodes one file in a process, and is at one of its frames. */
struct picture_decoder {
	/* Returns what is wrong, or NULL. */
	const char *(*decode)(const struct picture_request *request, const void *bytes,
			      size_t size);
	void (*first_frame)(void);
	/* False at the last */
	bool (*next_frame)(void);
	int (*delay_ms)(void);
	/* Upright. They last until the next call. */
	struct pixels (*get_pixels)(void);
};

/* The table that is called @name. If there is none, this says why and returns NULL. */
const void *load_extra(const char *name, const char *library, const char *packages);

#endif
