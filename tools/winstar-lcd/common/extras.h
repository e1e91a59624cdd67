/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The optional module, extras.so. It holds whatever needs GLib, which takes several times as
 * long to load as the command takes to run. Each of its libraries has one table of functions.
 */

#ifndef WINSTAR_EXTRAS_H
#define WINSTAR_EXTRAS_H

#include "../../lib/page.h"

/* What Debian needs to load it */
#define EXTRAS_PACKAGES	"libpangoft2-1.0-0"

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

/* Pango. It holds one font and one text at a time. */
struct typesetter {
	/* False if the system has no font */
	bool (*start)(void);
	/* @name may end in a style, such as Bold. False if there is no such family. */
	bool (*choose_family)(const char *name);
	void (*choose_em)(int dots);
	/* Returns the number of lines. */
	int (*set_text)(struct row text, enum breaking breaking, int width);
	/* The letters of that text that no font has */
	size_t (*count_unknown)(void);
	/* Past the last line, @start is where the text ended. */
	struct typeset_line (*measure)(int line);
	void (*draw)(struct canvas *canvas, int line, int left, int baseline);
};

/* The table that is called @name. If there is none, this says why and returns NULL. */
const void *load_extra(const char *name, const char *library, const char *package);

#endif
