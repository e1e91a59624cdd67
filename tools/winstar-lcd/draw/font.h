/* SPDX-License-Identifier: GPL-2.0-only */
/* A console font, in the PSF2 format. */

#ifndef WINSTAR_FONT_H
#define WINSTAR_FONT_H

#include <stddef.h>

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
 * The font in the bytes of a file. It needs @data no longer, and free() frees
 * it. On failure NULL, with errno at ENOMEM, or EINVAL if this is no font.
 */
struct font *parse_font(const char *data, size_t size);

/* Rows of whole bytes with the leftmost dot in the top bit, or NULL. */
const unsigned char *font_glyph(const struct font *font, wchar_t letter);

#endif
