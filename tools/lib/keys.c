// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <linux/input.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "keys.h"

#define BACKPACK	"of_node/winstar,backpack"

/* The keys' device names the same backpack as the display does. */
static bool find_keys(const struct display *display, char device[PATH_MAX])
{
	char ours[4], theirs[sizeof(ours)];
	bool found = false;
	glob_t nodes;

	if (read_bytes(ours, sizeof(ours), "%s/device/" BACKPACK, display->directory) <= 0 ||
	    !make_path(device, "%s/sys/bus/platform/devices/*/of_node/linux,keycodes", root) ||
	    glob(device, 0, NULL, &nodes))
		return false;

	for (char **node = nodes.gl_pathv; *node && !found; node++)
		found = make_path(device, "%s", dirname(dirname(*node))) &&
			read_bytes(theirs, sizeof(theirs), "%s/" BACKPACK, device) > 0 &&
			!memcmp(ours, theirs, sizeof(ours));

	globfree(&nodes);
	return found;
}

bool has_keys(const struct display *display)
{
	char device[PATH_MAX];

	return find_keys(display, device);
}

int open_keys(const struct display *display)
{
	char device[PATH_MAX], pattern[PATH_MAX];
	glob_t events;
	int fd;

	if (!find_keys(display, device) || !make_path(pattern, "%s/input/input*/event*", device) ||
	    glob(pattern, 0, NULL, &events)) {
		errno = ENODEV;
		return -1;
	}

	fd = open_path(O_RDONLY | O_NONBLOCK, "%s/dev/input/%s", root,
		       basename(events.gl_pathv[0]));
	globfree(&events);
	return fd;
}

enum key read_key(int fd)
{
	struct input_event event;

	while (read(fd, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY && event.value == 1 &&
		    event.code >= BTN_0 && event.code < BTN_0 + KEYS)
			return event.code - BTN_0;

	return NO_KEY;
}
