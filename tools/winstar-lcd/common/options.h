/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command line asked for. */

#ifndef WINSTAR_OPTIONS_H
#define WINSTAR_OPTIONS_H

#include "../../lib/page.h"

#define NO_BAR		(-1)
#define FULL_BAR	1000

struct options {
	bool dry_run;
	bool keep;
	bool force;
	bool save;
	bool big;
	bool follow;
	bool no_color;
	bool invert;
	const char *display;
	const char *encoding;
	const char *font;
	long delay_ms;
	long row;		/* from 1; 0 is the whole screen */
	int bar;		/* up to FULL_BAR, or NO_BAR */
	enum align align;
};

#endif
