// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base.h"
#include "display.h"
#include "file.h"

/* A container hides the device tree, but the uevent file still has the compatible. */
static void read_model(char model[NAME_MAX + 1], const char *directory, const char *device)
{
	const char *compatible;
	char text[1024] = "";

	if (read_line(text, sizeof(text), "%s/%s/of_node/compatible", directory, device)) {
		compatible = text;
	} else {
		read_bytes(text, sizeof(text) - 1, "%s/%s/uevent", directory, device);
		compatible = strstr(text, "OF_COMPATIBLE_0=") ?: "-";
	}
	if (strchr(compatible, ','))
		compatible = strchr(compatible, ',') + 1;
	snprintf(model, NAME_MAX + 1, "%.*s", (int)strcspn(compatible, "\n"), compatible);
}

static void read_names(struct display *display)
{
	const char *directory = display->directory, *name = display->id;
	char path[PATH_MAX], device[PATH_MAX];

	if (make_path(path, "%s/device", directory) && realpath(path, device))
		name = strrchr(device, '/') + 1;
	if (!read_line(display->name, sizeof(display->name), "%s/device/of_node/label", directory))
		snprintf(display->name, sizeof(display->name), "%.*s", NAME_MAX, name);
	read_model(display->model, directory, "device");
	read_line(display->node, sizeof(display->node), "%s/node", directory);
}

/* False if the display has just been removed, or its size is past our limits. */
static bool read_size(struct display *display)
{
	char size[32];

	display->width = read_number(display, "columns", 0);
	display->height = read_number(display, "rows", 0);
	display->graphic = !display->width;
	if (!display->graphic)
		return display->width > 0 && display->width <= MOST_COLUMNS &&
		       display->height > 0 && display->height <= MOST_ROWS;

	read_line(size, sizeof(size), "%s/sys/class/graphics/%s/virtual_size", root, display->node);
	return sscanf(size, "%d,%d", &display->width, &display->height) == 2 &&
	       display->width > 0 && display->width <= MOST_WIDTH &&
	       display->height > 0 && display->height <= MOST_WIDTH &&
	       display->width * display->height <= MOST_DOTS;
}

static struct display *read_display(const char *class, const char *id)
{
	struct display *display = calloc(1, sizeof(*display));

	if (display && make_path(display->directory, "%s/%s", class, id)) {
		stpcpy(display->id, id);
		read_names(display);
		if (read_size(display))
			return display;
	}
	free(display);
	return NULL;
}

static int is_display(const struct dirent *entry)
{
	return !!skip_prefix(entry->d_name, "lcd");
}

struct display *find_displays(void)
{
	struct display *first = NULL, **link = &first;
	struct dirent **entries = NULL;
	char class[PATH_MAX];
	int count = 0;

	if (make_path(class, "%s/sys/class/winstar", root))
		count = scandir(class, &entries, is_display, versionsort);
	for (int i = 0; i < count; i++) {
		*link = read_display(class, entries[i]->d_name);
		if (*link)
			link = &(*link)->next;
		free(entries[i]);
	}
	free(entries);
	return first;
}

const char *device_name(const struct display *display)
{
	return display->graphic ? display->node : display->id;
}

static bool has_device(const struct display *display)
{
	char path[PATH_MAX];

	return make_path(path, "%s/dev/%s", root, device_name(display)) && exists(path);
}

struct display *reachable_displays(void)
{
	struct display *first = find_displays(), *display = first;

	while (display && !has_device(display))
		display = display->next;
	/* If none has a device file, keep them all, so that the error names the missing file. */
	if (!display)
		return first;

	for (struct display **link = &first; (display = *link);) {
		if (has_device(display)) {
			link = &display->next;
		} else {
			*link = display->next;
			free(display);
		}
	}
	return first;
}

void free_displays(struct display *displays)
{
	while (displays) {
		struct display *next = displays->next;

		free(displays);
		displays = next;
	}
}

/*
 * Whether @display is the only one of this @model, counting those that have not started yet.
 * A second instance such as wo1602g2 never is, because "wo1602g" is the first one's name.
 */
bool is_the_only(const struct display *display, const char *model)
{
	const char *instance = skip_prefix(display->name, display->model);
	char path[PATH_MAX], other[NAME_MAX + 1];
	const struct dirent *entry;
	int count = 0;
	DIR *bus;

	if (strcasecmp(model, display->model) || (instance && *instance))
		return false;

	make_path(path, "%s/device/subsystem/devices", display->directory);
	bus = opendir(path);
	if (!bus)
		return true;
	while ((entry = readdir(bus))) {
		read_model(other, path, entry->d_name);
		count += same(other, display->model);
	}
	closedir(bus);
	return count <= 1;
}

bool is_called(const struct display *display, const char *name)
{
	name = skip_prefix(name, "/dev/winstar/") ?: skip_prefix(name, "/dev/") ?: name;
	return same(name, display->id) || same(name, display->name) ||
	       (*name && same(name, display->node)) || is_the_only(display, name);
}

long read_number(const struct display *display, const char *attribute, long otherwise)
{
	char text[32];

	return read_line(text, sizeof(text), "%s/%s", display->directory, attribute) ?
	       atol(text) : otherwise;
}

/* The driver registers a backlight for a GPIO line. Any other is found by its phandle. */
bool find_backlight(const struct display *display, char directory[PATH_MAX])
{
	char wanted[4], phandle[sizeof(wanted)];
	const struct dirent *entry;
	bool found = false;
	DIR *class;

	if (make_path(directory, "%s/sys/class/backlight/%s", root, display->id) &&
	    exists(directory))
		return true;
	if (read_bytes(wanted, sizeof(wanted), "%s/device/of_node/backlight",
		       display->directory) != sizeof(wanted))
		return false;

	class = make_path(directory, "%s/sys/class/backlight", root) ? opendir(directory) : NULL;
	if (!class)
		return false;
	while (!found && (entry = readdir(class)))
		found = make_path(directory, "%s/sys/class/backlight/%s", root, entry->d_name) &&
			read_bytes(phandle, sizeof(phandle), "%s/device/of_node/phandle",
				   directory) == sizeof(phandle) &&
			!memcmp(phandle, wanted, sizeof(wanted));
	closedir(class);
	return found;
}

/* The start of a "set" command for this display, for hints. The next call overwrites it. */
const char *set_command(const struct display *display)
{
	static char command[NAME_MAX + 64];
	struct display *all = find_displays();
	bool several = all && all->next;

	free_displays(all);
	snprintf(command, sizeof(command), "sudo winstar-lcd set --save%s%s", several ? " -d " : "",
		 several ? display->name : "");
	return command;
}
