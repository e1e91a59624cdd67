// SPDX-License-Identifier: GPL-2.0-only
/* The doctor command: follow the way from the boot file to the glass. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../commands.h"
#include "../draw/display.h"
#include "../util.h"
#include "board.h"
#include "owners.h"
#include "tree.h"

#define POTENTIOMETER	"Turn the potentiometer from end to end: "

static const struct controller {
	const char *compatibles;
	const char *driver;	/* after "winstar-" */
	const char *contrast;
} controllers[] = {
	{ "@(sitronix,st7066u|winstar,wh1602a|wintek,wd-c1602q)", "hd44780",
	  POTENTIOMETER "VDD must be 5 V, and VO 0.5 to 1.2 V." },
	{ "@(sitronix,st7032|winstar,wo1602g)", "st7032",
	  "Check both capacitors, that vdd_uv is the real supply, and 'contrast' in sysfs." },
	{ "@(samsung,ks0108|winstar,wg12864a)", "ks0108",
	  POTENTIOMETER "VO must be near -4 V, taken from pin 18." },
	{ "@(epson,sed1520|winstar,wg12232d)", "sed1520",
	  POTENTIOMETER "VDD (pin 3) must be 5 V, and VO near 0.3 V." },
};

static int faults;

static void fault(const char *finding, const char *remedy)
{
	printf("FAULT  %s\n       %s\n", finding, remedy);
	faults++;
}

static void note(const char *finding)
{
	printf("NOTE   %s\n", finding);
}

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

/* @loaded holds the name of each display in the tree, between spaces. */
static void check_boot_file(const char *loaded)
{
	const char *path;
	const struct board *board = find_board(&path);
	struct entry *entry = board ? board->entries(bootfile_read(path)) : NULL;

	if (!*loaded && !entry)
		fault("No overlay for a display is loaded, and none is enabled.",
		      "Run 'sudo winstar-lcd enable MODULE' and reboot.");

	for (; entry; entry = entry->next) {
		const char *where = format("%s (line %d of %s)", entry->name, entry->line->number,
					   path);
		/* With another display loaded, one under a filter may be for another board. */
		bool expected = !entry->section || !*loaded;

		if (!same(entry->name, entry->settings.module->name))
			fault(format("%s loads the kernel's own driver, not ours.", where),
			      format("Change that word to %s and reboot.",
				     entry->settings.module->name));
		else if (entry->overlay && !exists(entry->overlay))
			fault(format("%s needs %s, which is missing.", where, entry->overlay),
			      "Run 'sudo winstar-lcd enable' for it again, and reboot.");
		else if (expected &&
			 !strstr(loaded, format(" %s ", settings_node(&entry->settings))))
			fault(format("The overlay %s is enabled but not loaded.", where),
			      entry->section ?
			      format("Reboot, and check that %s is true of this board.",
				     entry->section) :
			      "Reboot. If this stays, the boot loader's messages say why.");
	}
}

static bool check_module(const char *name, const struct controller *controller)
{
	const char *module = format("winstar-%s", controller->driver), *modules, *index;
	struct utsname system;

	if (exists(format("%s/sys/module/winstar_%s", root, controller->driver)))
		return true;

	uname(&system);
	modules = format("%s/lib/modules/%s", root, system.release);
	index = read_file(format("%s/modules.dep", modules), NULL);
	if (index && strstr(index, format("%s.ko", module)))
		fault(format("%s: %s is installed but not loaded.", name, module),
		      format("Run 'sudo modprobe %s', and read what it says.", module));
	else
		fault(format("%s: %s is missing for kernel %s.", name, module, system.release),
		      exists(format("%s/build", modules)) ? "Run 'sudo dkms autoinstall'." :
		      format("Install linux-headers-%s; DKMS then builds it.", system.release));
	return false;
}

/* True if nothing else has the pins of @node. */
static bool check_pins(const char *name, const char *node)
{
	const char *const ours[] = { node, NULL };
	struct owner *owners = NULL;
	int before = faults;

	for (const struct gpio_use *use = node ? node_gpios(node) : NULL; use; use = use->next)
		find_owners(&owners, use->gpio,
			    format("%s (%s)", gpio_name(use->gpio), use->property ?: "muxed"),
			    ours);
	for (const struct owner *owner = owners; owner; owner = owner->next)
		if (owner->hold == WANTED)
			note(format("%s: %s has no driver, and with one would take %s.", name,
				    owner->name, owner->pins));
		else
			fault(format("%s: %s has taken %s.", name, owner->name, owner->pins),
			      "Turn that off, or move the wires and run 'enable --keep'.");
	return faults == before;
}

static void check_pads(const char *name, const char *node)
{
	bool reads = node_has(node, "winstar,read-back");

	for (const struct gpio_use *use = node_gpios(node); use; use = use->next) {
		const char *function = gpio_diverted(use->gpio, !reads);

		if (use->property && function)
			fault(format("%s: something has made %s (%s) %s.", name,
				     gpio_name(use->gpio), use->property, function),
			      "Stop the program or overlay that sets this pin up, and reboot.");
	}
}

static void check_probe(const char *name, const char *node)
{
	const char *device = node_device(node, "platform") ?: node_device(node, "i2c");
	const char *parent = node_parent(node);
	const char *id = device ? strrchr(device, '/') + 1 : name;
	const char *logged = last_logged(format(" %s: ", id), "");
	const char *muxed = last_logged(format("cannot claim for %s", id), "");

	if (muxed)
		fault(format("%s: %s.", name, muxed),
		      "Free the pin, or enable the display with another.");
	else if (!device)
		fault(format("%s: its bus, %s, is not running.", name, strrchr(parent, '/') + 1),
		      "Enable that I2C bus, or choose another with i2c_bus.");
	else if (last_logged(format(" %s: ", id), "no acknowledge"))
		fault(format("%s: no acknowledge at I2C device %s.", name, id),
		      "Check VDD, RST, SDA and SCL. Pull-ups under 10k? Use wo1602g-i2c-gpio.");
	else if (logged)
		fault(format("%s: the driver did not start it.", name), logged);
	else
		fault(format("%s: the driver waits for something, such as a backpack.", name),
		      "/sys/kernel/debug/devices_deferred says for what.");
}

static void check_running(const struct display *display)
{
	const char *errors = read_value(format("%s/sys/kernel/debug/winstar/%s", root, display->id),
					"bus_errors");

	printf("OK     %s is running as %s%s%s.\n", display->name, display->id,
	       *display->node ? " and /dev/" : "", display->node);
	if (!*display->node)
		note(format("/dev/lcd is taken, or the kernel lacks charlcd: write to %s/message.",
			    display->directory));
	if (errors && !same(errors, "0"))
		fault(format("%s: %s transfers have failed.", display->name, errors),
		      "Look for a loose wire.");
}

/* True if the display runs. */
static bool check_node(const char *node, const char *name, const struct controller *controller)
{
	bool pins_free = check_pins(name, node) & check_pins(name, node_parent(node)) &
			 check_pins(name, node_linked(node, "backlight"));

	for (struct display *display = find_displays(); display; display = display->next) {
		if (same(node, device_node(format("%s/device", display->directory)))) {
			check_running(display);
			if (pins_free)
				check_pads(name, node);
			return true;
		}
	}
	if (check_module(name, controller) && pins_free)
		check_probe(name, node);
	return false;
}

static void check_dev_lcd(void)
{
	const char *path = format("%s/dev/lcd", root);
	struct stat lcd, held;

	if (stat(path, &lcd))
		return;
	if (!S_ISCHR(lcd.st_mode)) {
		fault("/dev/lcd is an ordinary file: it was written before the driver loaded.",
		      "Run 'sudo rm /dev/lcd', start that program later, and reboot.");
		return;
	}

	for (char **fd = find_paths(root, "proc/[0-9]*/fd/*"); *fd; fd++) {
		const char *process;

		if (stat(*fd, &held) || !S_ISCHR(held.st_mode) || held.st_rdev != lcd.st_rdev)
			continue;
		process = dirname(dirname(*fd));
		fault(format("/dev/lcd is held by %s (process %s), and allows one writer.",
			     read_value(process, "comm") ?: "?", strrchr(process, '/') + 1),
		      "Stop that program, or use 'winstar-lcd print'.");
		return;
	}
}

int command_doctor(const struct options *options, char **words)
{
	bool running[ARRAY_SIZE(controllers)] = { };
	const char *loaded = "", *name;

	(void)options;
	(void)words;
	for (char **node = tree_nodes(); *node; node++) {
		for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
			if (!node_is(*node, controllers[i].compatibles) || !node_enabled(*node))
				continue;
			name = read_value(*node, "label") ?: strrchr(*node, '/') + 1;
			loaded = format("%s %s ", loaded, name);
			running[i] |= check_node(*node, name, &controllers[i]);
		}
	}
	check_boot_file(loaded);
	check_dev_lcd();
	if (geteuid())
		note("Without sudo, other users' programs and the kernel's log may be hidden.");
	if (faults)
		return EXIT_FAILURE;

	puts("\nThe software is in order. If 'winstar-lcd test' leaves the glass blank or black,\n"
	     "it is the contrast voltage, which software cannot see:");
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++)
		if (running[i])
			printf("  %s: %s\n", controllers[i].driver, controllers[i].contrast);
	return EXIT_SUCCESS;
}
