// SPDX-License-Identifier: GPL-2.0-only
/* The paths command, by which an installer follows the boot loader's rules. */

#include <stdio.h>
#include <stdlib.h>

#include "../../lib/file.h"
#include "../boot/board.h"
#include "../boot/config-txt.h"
#include "verbs.h"

static int command_paths(char **words)
{
	const struct config *config = require_config(false);
	const char **prefix = config->firmware ? config->firmware->overlay_prefixes : NULL;

	for (const struct bootfile *file = config->file; file; file = file->next)
		if (exists(file->path))
			printf("config %s\n", file->path);
	if (config->persistent && exists(config->persistent->file->path))
		printf("config %s\n", config->persistent->file->path);
	while (prefix && *prefix)
		printf("overlays %s\n", *prefix++);
	return EXIT_SUCCESS;
}

const struct verb paths_verb = {
	.name = "paths",
	.summary = "list the boot files, and where overlays go",
	.run = command_paths,
};
