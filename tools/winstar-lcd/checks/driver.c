// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of a display's kernel module, its probe and its device files. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"

/* The last line of the kernel's log that holds both phrases, or NULL. */
static const char *last_logged(const char *subject, const char *words)
{
	int fd = open(format("%s/dev/kmsg", root), O_RDONLY | O_NONBLOCK);
	const char *found = NULL;
	char record[8192];

	while (fd >= 0) {
		ssize_t got = read(fd, record, sizeof(record) - 1);
		const char *text;

		/* EPIPE: old records were overwritten while we were reading. */
		if (got < 0 && errno == EPIPE)
			continue;
		if (got <= 0) {
			close(fd);
			break;
		}
		record[got] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		/* The driver core follows every failure with a line that only has its number. */
		if (text && strstr(text, subject) && strstr(text, words) &&
		    !strstr(text, "failed with error"))
			found = format("%s", text + 1);
	}
	return found;
}

static bool check_module(const struct live *live)
{
	const char *module = format("winstar-%s", live->driver), *remedy, *unfit;
	const char *release = kernel_release(), *name = live->name;
	const char *modules = format("%s/lib/modules/%s", root, release);

	/* A driver that is built in has no directory as a module. */
	if (exists(format("%s/sys/module/winstar_%s", root, live->driver)) ||
	    *find_paths(root, format("sys/bus/*/drivers/%s", module)))
		return true;

	unfit = kernel_unfit(&remedy);
	if (strstr(read_file(format("%s/modules.dep", modules), NULL) ?: "",
		   format("%s.ko", module)))
		fault(format("%s: %s is installed but not loaded.", name, module),
		      format("Run 'sudo modprobe %s', and read what it says.", module));
	else if (unfit)
		fault(format("%s: %s.", name, unfit), remedy);
	else
		fault(format("%s: %s is missing for kernel %s.", name, module, release),
		      exists(format("%s/build", modules)) ? "Run 'sudo dkms autoinstall'." :
		      format("Install linux-headers-%s; DKMS then builds it.", release));
	return false;
}

static void check_probe(const struct live *live)
{
	const char *device = node_device(live->node, "platform") ?: node_device(live->node, "i2c");
	const char *id = device ? node_name(device) : live->name, *name = live->name;
	const char *logged = last_logged(format(" %s: ", id), "");
	const char *muxed = last_logged(format("cannot claim for %s", id), "");

	if (muxed)
		fault(format("%s: %s.", name, muxed),
		      format("Free the pin. Or move the wire, %s.",
			     change_advice(live, "pin_NAME=PIN")));
	else if (live->client && !check_i2c(live, last_logged(format(" %s: ", id), "acknowledge")))
		return;
	else if (logged)
		fault(format("%s: the driver did not start it.", name), logged);
	else if (live->client && !same(live->client, live->node) && !node_has_driver(live->client))
		fault(format("%s: its expander, %s, has no driver.", name, node_name(live->client)),
		      format("Check the backpack's wires, and that the kernel has a driver for %s.",
			     read_value(live->client, "compatible") ?: "it"));
	else
		fault(format("%s: the driver waits for something.", name),
		      "/sys/kernel/debug/devices_deferred says for what.");
}

/* The running display for this node, or NULL if no driver has started it */
const struct display *display_of(const struct live *live)
{
	for (struct display *display = find_displays(); live && display; display = display->next)
		if (same(live->node, device_node(format("%s/device", display->directory))))
			return display;
	return NULL;
}

static void check_running(const struct live *live, const struct display *display)
{
	const char *status = read_value(display->directory, "status") ?: "ok";
	const char *errors = read_value(format("%s/sys/kernel/debug/winstar/%s", root, display->id),
					"bus_errors");
	const char *led_chip = live_led_chip(live);

	if (live->client && !(check_bus(live) && check_i2c(live, !same(status, "ok"))))
		return;
	if (!same(status, "ok")) {
		fault(format("%s: the driver's status is '%s'.", display->name, status),
		      "Look for a loose wire, and run this again in a few seconds.");
		return;
	}

	printf("OK     %s is running as %s%s%s.\n", display->name, display->id,
	       *display->node ? " and /dev/" : "", display->node);
	if (!*display->node)
		note(format("Another display has /dev/lcd: write to /dev/%s.", display->id));
	if (led_chip && !node_has_driver(led_chip))
		note(format("%s: its backlight needs the module leds-%s, and the right light=.",
			    display->name, node_is(led_chip, "nxp,*") ? "pca963x" : "is31fl319x"));
	if (errors && !same(errors, "0"))
		note(format("%s: %s transfers have failed since the boot. Is a wire loose?",
			    display->name, errors));
	check_settings(display);
}

void check_display(const struct live *live)
{
	const struct display *display = display_of(live);
	bool pins_free = check_owners(live);

	if (!display) {
		/* With no bus there is no device, and so nothing has loaded its module. */
		if (check_bus(live) && check_module(live) && pins_free)
			check_probe(live);
	} else if (pins_free) {
		check_running(live, display);
		check_pads(live);
	}
}

static void check_holder(const struct stat *lcd)
{
	for (char **fd = find_paths(root, "proc/[0-9]*/fd/*"); *fd; fd++) {
		const char *process;
		struct stat held;

		if (stat(*fd, &held) || !S_ISCHR(held.st_mode) || held.st_rdev != lcd->st_rdev)
			continue;
		process = dirname(dirname(*fd));
		fault(format("/dev/lcd is held by %s (process %s), and allows one writer.",
			     read_value(process, "comm") ?: "?", strrchr(process, '/') + 1),
		      "Stop that program, or write to /dev/lcdN, which allows any number.");
		return;
	}
}

void check_device_files(void)
{
	for (char **path = find_paths(root, "dev/lcd*"); *path; path++) {
		const char *name = node_name(*path), *number = skip_prefix(name, "lcd");
		struct stat lcd;

		if (stat(*path, &lcd) || number[strspn(number, "0123456789")])
			continue;
		if (!S_ISCHR(lcd.st_mode))
			fault(format("/dev/%s is an ordinary file, made before the driver loaded.",
				     name),
			      format("Run 'sudo rm /dev/%s', start that program later, and reboot.",
				     name));
		else if (!*number)
			check_holder(&lcd);
	}
}
