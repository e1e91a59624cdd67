// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saving settings in an image, where no display runs. Its displays are not known, so a
 * value is checked against the widest limits here, and against the display's at the boot.
 */

#include <fnmatch.h>
#include <string.h>

#include "../common/util.h"
#include "settings.h"

/* Stands for the display that will be called @name, or for all if that is NULL */
const struct display *offline_display(const char *name)
{
	struct display *display = allocate(sizeof(*display));

	display->height = MOST_ROWS;
	if (!name)
		return display;

	/* Numbers such as lcd0 follow the order of probing, so the file has none. */
	if (!made_of(name, " ._-") || strlen(name) > NAME_MAX ||
	    !fnmatch("lcd[0-9]", name, 0) || !fnmatch("fb[0-9]", name, 0))
		errx(EXIT_USAGE, "no display is running, so --display takes %s, not '%.40s'",
		     "a name such as auxdisplay or a model such as wg12864a", printable(name));
	stpcpy(display->name, name);
	return display;
}

bool is_offline(const struct display *display)
{
	return !*display->directory;
}

/* A line under a heading would hide a new one for all displays. */
void refuse_overridden(const struct saved *file, const char *name)
{
	for (const struct saved_line *line = file->lines; line; line = line->next)
		if (line->display && same(line->name, name))
			errx(EXIT_USAGE, "%s, line %d, has %s for [%s]; pick with --display",
			     file->path, line->number, name, printable(line->display));
}
