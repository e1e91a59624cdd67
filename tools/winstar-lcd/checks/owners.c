// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../boot/tree.h"
#include "../common/util.h"
#include "owners.h"

#define AM335X_MODE	7	/* the mask of a pad's mux mode */
#define AM335X_GPIO	7	/* the mode that makes it a GPIO */

static bool node_active(const char *node)
{
	for (; node; node = node_parent(node))
		if (!node_enabled(node))
			return false;
	return true;
}

static const struct gpio_use *all_uses(void)
{
	static struct gpio_use *uses, **link;

	if (link)
		return uses;
	link = &uses;
	for (char **node = tree_nodes(); *node; node++) {
		struct gpio_use *found = node_gpios(*node);

		if (found && node_active(*node))
			*link = found;
		while (*link)
			link = &(*link)->next;
	}
	return uses;
}

/* What follows "pin N (NAME)" in one of pinctrl's files in debugfs, or NULL. */
static char *pad_report(struct gpio gpio, const char *file)
{
	struct gpio pad = gpio_pad(gpio);
	const char *device = node_device(pad.controller, "platform");
	char **paths, *text;

	if (!device)
		return NULL;
	paths = find_paths(format("%s/sys/kernel/debug/pinctrl", root),
			   format("%s*/%s", node_name(device), file));
	text = *paths ? read_file(*paths, NULL) : NULL;
	text = text ? strstr(text, format("\npin %u (", pad.line)) : NULL;
	text = text ? strchr(text, ')') : NULL;
	if (text)
		text[strcspn(text, "\n")] = '\0';
	return text ? text + 1 : NULL;
}

/* The name of the device that has muxed the pad, or NULL. */
static const char *mux_owner(struct gpio gpio)
{
	const char *report = skip_prefix(pad_report(gpio, "pinmux-pins"), ": ");

	if (!report || strstr(report, "(HOG)") || skip_prefix(report, "(MUX UNCLAIMED)") ||
	    skip_prefix(report, "UNCLAIMED") || skip_prefix(report, "GPIO "))
		return NULL;
	report = skip_prefix(report, "device ") ?: report;
	return format("%.*s", (int)strcspn(report, " "), report);
}

/* Buildroot's toolchain for the Pi has the headers of Linux 5.4, before the second interface. */
static const char *line_consumer(struct gpio gpio)
{
	const char *chip = node_device(gpio.controller, "gpio");
	int fd = chip ? open_path(O_RDONLY, "%s/dev/%s", root, node_name(chip)) : -1;
#ifdef GPIO_V2_GET_LINEINFO_IOCTL
	struct gpio_v2_line_info info = { .offset = gpio.line };
	bool used = fd >= 0 && !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) &&
		    info.flags & GPIO_V2_LINE_FLAG_USED;
#else
	struct gpioline_info info = { .line_offset = gpio.line };
	bool used = fd >= 0 && !ioctl(fd, GPIO_GET_LINEINFO_IOCTL, &info) &&
		    info.flags & GPIOLINE_FLAG_KERNEL;
#endif

	close_after(fd, used);
	return used ? format("'%s'", info.consumer[0] ? info.consumer : "?") : NULL;
}

static void add_owner(struct owner **link, const char *name, const char *pin, enum hold hold)
{
	for (; *link; link = &(*link)->next) {
		if (!same((*link)->name, name))
			continue;
		if (!strstr((*link)->pins, pin))
			(*link)->pins = format("%s, %s", (*link)->pins, pin);
		return;
	}
	*link = allocate(sizeof(**link));
	**link = (struct owner){ NULL, name, pin, hold };
}

void find_owners(struct owner **owners, struct gpio gpio, const char *pin,
		 const char *const *ours)
{
	const char *mux_device = mux_owner(gpio), *consumer = line_consumer(gpio);

	for (const struct gpio_use *use = all_uses(); use; use = use->next) {
		bool held;

		if (!same_gpio(use->gpio, gpio))
			continue;
		held = node_has_driver(use->node);
		if (held)
			consumer = NULL;
		if (!listed(ours, use->node))
			add_owner(owners, node_path(use->node), pin,
				  held ? HELD_BY_DRIVER : WANTED);
	}

	if (mux_device) {
		char **device = find_paths(root, format("sys/bus/*/devices/%s", mux_device));
		const char *node = *device ? device_node(*device) : NULL;

		if (!listed(ours, node))
			add_owner(owners, node ? node_path(node) : mux_device, pin, HELD_BY_DRIVER);
	} else if (consumer) {
		add_owner(owners, consumer, pin, HELD_BY_PROGRAM);
	}
}

/*
 * The pad's function according to its register, or NULL if it is a GPIO. With @output,
 * an input is reported too. The register also reveals a program that has bypassed
 * the kernel, and a driver that muxed the pad and then failed.
 */
const char *pad_function(struct gpio gpio, bool output)
{
	const char *report = pad_report(gpio, "pins");
	const char *function = report ? strstr(report, " function ") : NULL;
	char name[32], meaning[32] = "";
	unsigned int config;

	if (report && strstr(report, " pinctrl-single") &&
	    sscanf(report, "%*s %*x %x", &config) == 1 && (config & AM335X_MODE) != AM335X_GPIO)
		return format("mode %u", config & AM335X_MODE);

	/* The Pi 5 adds what the function means. */
	if (!function || sscanf(function, " function %31s (%31[^)]", name, meaning) < 1)
		return NULL;
	if (*meaning)
		return same(meaning, "gpio") ? NULL : format("%s", meaning);
	if (same(name, "gpio_in"))
		return output ? "an input" : NULL;
	return skip_prefix(name, "alt") ? format("%s", name) : NULL;
}
