/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command line asked for. */

#ifndef WINSTAR_OPTIONS_H
#define WINSTAR_OPTIONS_H

#include "../../lib/page.h"

#define FULL_BAR	1000
#define SIZE_FIT	(-1)
/* For what repeats for ever */
#define LEAST_DELAY_MS	10

struct bar {
	int level;	/* up to FULL_BAR */
	size_t after;	/* the number of texts before it on the command line */
};

struct options {
	bool dry_run;
	bool keep;
	bool replace;
	bool force;
	bool save;
	bool big;
	bool follow;
	bool loop;
	bool invert;
	bool aligned;		/* @align was given */
	bool delay_given;
	const char *display;
	const char *encoding;
	const char *font;
	long delay_ms;
	long row;		/* from 1; 0 is the whole screen */
	long size;		/* in dots, SIZE_FIT, or 0 */
	struct bar *bars;
	size_t bar_count;
	enum align align;
};

#endif
