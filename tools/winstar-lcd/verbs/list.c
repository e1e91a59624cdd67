// SPDX-License-Identifier: GPL-2.0-only
/* The list command: the names that --display takes. */

#include <stdio.h>

#include "../common/display.h"
#include "../common/util.h"
#include "verbs.h"

static int command_list(char **words)
{
	const char *row = "%-5s %-12s %-10s %-12s %s\n";
	struct display *display = choose_display(NULL, true);

	printf(row, "ID", "NAME", "MODEL", "SIZE", "DEVICE");
	for (; display; display = display->next)
		printf(row, display->id, display->name, display->model,
		       format("%dx%d %s", display->width, display->height,
			      display->graphic ? "dots" : "cells"),
		       format(same(display->node, "lcd") ? "/dev/lcd /dev/%s" : "/dev/%s",
			      device_name(display)));
	return EXIT_SUCCESS;
}

const struct verb list_verb = {
	.name = "list",
	.summary = "show the displays that are running",
	.run = command_list,
};
