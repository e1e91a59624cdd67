// SPDX-License-Identifier: GPL-2.0-only
/* --display, and list, which shows what it takes. */

#include <stdio.h>
#include <stdlib.h>

#include "../verbs/verbs.h"
#include "display.h"
#include "util.h"

struct display *choose_display(const char *name, bool all)
{
	struct display *displays = find_displays();

	if (!displays)
		errx(EXIT_FAILURE, "no display is running; 'winstar-lcd doctor' may tell why");
	if (!name && !all && displays->next)
		errx(EXIT_USAGE, "there are several displays; pick one with --display");
	if (!name)
		return displays;

	for (struct display *display = displays; display; display = display->next) {
		if (is_called(display, name)) {
			display->next = NULL;
			return display;
		}
	}
	errx(EXIT_FAILURE, "no display is called '%s'; see 'winstar-lcd list'", name);
}

int command_list(const struct options *options, char **words)
{
	const char *row = "%-5s %-12s %-10s %-12s %s\n";
	struct display *display = choose_display(options->display, true);

	printf(row, "ID", "NAME", "MODEL", "SIZE", "DEVICE");
	for (; display; display = display->next)
		printf(row, display->id, display->name, display->model,
		       format("%dx%d %s", display->width, display->height,
			      display->graphic ? "dots" : "cells"),
		       format("/dev/%s", *display->node ? display->node : display->id));
	return EXIT_SUCCESS;
}
