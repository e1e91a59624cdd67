// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../commands.h"
#include "../util.h"
#include "display.h"

static struct display *read_display(const char *directory)
{
	struct display *display = allocate(sizeof(*display));
	char *device = realpath(format("%s/device", directory), NULL);
	char *model = read_value(directory, "device/of_node/compatible") ?: format("-");
	const char *columns = read_value(directory, "columns");

	display->directory = directory;
	display->id = basename(format("%s", directory));
	display->name = read_value(directory, "device/of_node/label") ?:
			device ? basename(device) : display->id;
	display->model = strchr(model, ',') ? strchr(model, ',') + 1 : model;
	display->node = read_value(directory, "node") ?: "";
	display->graphic = !columns;

	if (columns) {
		display->width = atoi(columns);
		display->height = atoi(read_value(directory, "rows") ?: "0");
	} else {
		const char *size = read_value(format("%s/sys/class/graphics/%s", root,
						     display->node), "virtual_size");

		if (!size || sscanf(size, "%d,%d", &display->width, &display->height) != 2)
			display->width = 0;
	}
	/* It may have gone while we were reading. */
	return display->width > 0 && display->height > 0 ? display : NULL;
}

struct display *find_displays(void)
{
	struct display *first = NULL, **link = &first;

	for (char **path = find_paths(root, "sys/class/winstar/lcd*"); *path; path++) {
		*link = read_display(*path);
		if (*link)
			link = &(*link)->next;
	}
	return first;
}

/* The one that is named; without a name, the list of @all or the only one. */
struct display *choose_display(const char *name, bool all)
{
	struct display *displays = find_displays();

	if (!displays)
		errx(EXIT_FAILURE, "no display is running; 'winstar-lcd doctor' may tell why");
	if (!name && !all && displays->next)
		errx(EXIT_USAGE, "there are several displays; pick one with --display");
	if (!name)
		return displays;

	name = skip_prefix(name, "/dev/") ?: name;
	for (struct display *display = displays; display; display = display->next) {
		if (same(name, display->id) || same(name, display->name) ||
		    (*name && same(name, display->node))) {
			display->next = NULL;
			return display;
		}
	}
	errx(EXIT_FAILURE, "no display is called '%s'; see 'winstar-lcd list'", name);
}

int open_device(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		errx(EXIT_FAILURE, "cannot open %s: %s%s", path, strerror(errno),
		     errno == EACCES ? "; join the group 'video', or use sudo" : "");
	return fd;
}

/* Unlike /dev/lcd, this knows no escapes and is never held by another program. */
void show_message(const struct display *display, const char *text)
{
	char *path = format("%s/message", display->directory);
	int fd;

	if (strlen(text) > MESSAGE_LIMIT)
		errx(EXIT_USAGE, "a screen holds at most %d bytes of text", MESSAGE_LIMIT);
	fd = open_device(path, O_WRONLY | O_TRUNC);
	if (!write_all(fd, text, strlen(text)) || close(fd))
		cannot_write(path);
	free(path);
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
