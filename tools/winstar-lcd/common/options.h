/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command line asked for. */

#ifndef WINSTAR_OPTIONS_H
#define WINSTAR_OPTIONS_H

#include "../../lib/page.h"

#define NO_BAR		(-1)
#define FULL_BAR	1000
#define SIZE_FIT	(-1)
/* For what repeats for ever */
#define LEAST_DELAY_MS	10

struct options {
	bool dry_run;
	bool keep;
	bool replace;
	bool force;
	bool save;
	bool big;
	bool follow;
	bool loop;
	bool no_color;
	bool invert;
	bool aligned;		/* @align was given */
	const char *display;
	const char *encoding;
	const char *font;
	long delay_ms;
	long row;		/* from 1; 0 is the whole screen */
	long size;		/* in dots, SIZE_FIT, or 0 */
	int bar;		/* up to FULL_BAR, or NO_BAR */
	enum align align;
};

#endif
