/* SPDX-License-Identifier: GPL-2.0-only */
/* A console font, in either version of the PSF format. */

#ifndef WINSTAR_FONT_H
#define WINSTAR_FONT_H

#include <stddef.h>

/* The default */
#define FONT_PATH	FONTDIR "/winstar-6x8.psf"
#define FONT_WIDTH	6
#define FONT_HEIGHT	8

struct font_entry {
	wchar_t letter;
	const unsigned char *glyph;
};

struct font {
	int width, height;
	size_t count;
	struct font_entry entries[];	/* sorted by letter */
};

/*
 * The font in a file, or with no @path the default; free() frees it. On failure
 * NULL, with errno set: to EINVAL if this is no font.
 */
struct font *load_font(const char *path);
struct font *parse_font(const char *data, size_t size);

/* Rows of whole bytes with the leftmost dot in the top bit, or NULL. */
const unsigned char *font_glyph(const struct font *font, wchar_t letter);

#endif
