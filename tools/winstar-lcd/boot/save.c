// SPDX-License-Identifier: GPL-2.0-only
/* Writing out an edited boot configuration, or saying what would be written. */

#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

#include "../common/util.h"
#include "config.h"

/* Checks the nearest directory that exists, since a file is replaced by renaming. */
static void require_writable(const char *path)
{
	char *directory = dirname(format("%s", path));

	while (!exists(directory) && !same(directory, "/") && !same(directory, "."))
		directory = dirname(directory);
	if (access(directory, W_OK))
		cannot_write(path);
}

bool save_overlay(const struct config *config, const char *path, const char *data, size_t size,
		  bool dry_run)
{
	if (file_holds(path, data, size))
		return false;
	if (!dry_run) {
		require_writable(config->file->path);
		make_parents(path);
		replace_file(path, data, size);
	}
	printf("%s %s.\n", dry_run ? "Would write" : "Wrote", path);
	return true;
}

static void save_file(const struct bootfile *file, bool dry_run)
{
	if (dry_run)
		printf("Would change %s:\n", file->path);
	else if (bootfile_save(file))
		printf("Changed %s (the old one is %s" BACKUP_SUFFIX "):\n", file->path,
		       file->path);
	else
		printf("Created %s:\n", file->path);
	bootfile_show_change(file);
}

bool save_config(const struct config *config, bool dry_run)
{
	bool changed = false;

	/* Check every file first, so that we do not stop with only some of them changed. */
	for (const struct config *c = config; c && !dry_run; c = c->persistent)
		for (const struct bootfile *file = c->file; file; file = file->next)
			if (bootfile_changed(file))
				require_writable(file->path);

	for (const struct config *c = config; c; c = c->persistent) {
		for (const struct bootfile *file = c->file; file; file = file->next) {
			if (bootfile_changed(file)) {
				save_file(file, dry_run);
				changed = true;
			}
		}
	}
	return changed;
}
