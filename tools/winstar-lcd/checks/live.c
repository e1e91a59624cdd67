// SPDX-License-Identifier: GPL-2.0-only
#include <elf.h>
#include <string.h>
#include <sys/utsname.h>

#include "../boot/board.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "gpio.h"
#include "live.h"

static const char *driver_of(enum family family)
{
	if (family & NATIVE_I2C)
		return "st7032";
	if (family == KS0108)
		return "ks0108";
	return family == SED1520 ? "sed1520" : "hd44780";
}

/* The display's node on an I2C bus, or its expander's; NULL if it has neither. */
static const char *find_client(const struct live *live)
{
	const struct gpio_use *enable = property_gpios(live->node, "enable-gpios");

	if (live->panel->family & NATIVE_I2C)
		return live->node;
	if (enable && node_is(enable->gpio.controller, "nxp,pc[af]* microchip,mcp230*"))
		return enable->gpio.controller;
	return node_linked(live->node, "winstar,backpack");
}

static const struct module *likely_module(const struct live *live)
{
	if (live->panel->family == ST7032 && bit_banged(live->bus))
		return find_module("wo1602g-i2c-gpio");
	if (!live->client || live->panel->family & NATIVE_I2C)
		return live->panel;
	if (node_is(live->client, "*,mcp23008*"))
		return find_module("mcp23008-lcd");
	if (node_is(live->client, "*,mcp23017*"))
		return find_module("mcp23017-lcd");
	return find_module("pcf8574-lcd");
}

static void find_origin(struct live *live)
{
	const struct module *module = likely_module(live);
	const char *instance = skip_prefix(live->name, module->node);

	if (!instance || (*instance && !among(instance, "2 3 4")))
		return;
	live->origin.module = module;
	live->origin.value[INSTANCE] = *instance ? instance : NULL;
}

/* NULL if the node is not a display, or is disabled. */
static struct live *read_live(const char *node)
{
	const struct module *panel = NULL;
	struct live *live;

	for (const char **name = node_strings(node, "compatible"); *name && !panel; name++)
		panel = compatible_module(*name);
	if ((!panel && !node_is(node, "hit,hd44780")) || !node_enabled(node))
		return NULL;

	live = allocate(sizeof(*live));
	live->node = node;
	live->name = read_value(node, "label") ?: node_name(node);
	live->panel = panel ?: aliased_module("hd44780");
	live->driver = panel ? driver_of(panel->family) : NULL;
	live->client = find_client(live);
	live->bus = node_parent(live->client);
	find_origin(live);
	return live;
}

const struct live *live_displays(void)
{
	static struct live *first, **link;

	if (link)
		return first;
	link = &first;
	for (char **node = tree_nodes(); *node; node++) {
		*link = read_live(*node);
		if (*link)
			link = &(*link)->next;
	}
	return first;
}

/* The display whose node has the name that these parameters would give it, or NULL. */
const struct live *find_live(const struct params *params)
{
	const struct live *live = live_displays();

	while (live && !same(live->name, params_node(params)))
		live = live->next;
	return live;
}

/* The node of the chip that lights an AiP31068 module, or NULL */
const char *live_led_chip(const struct live *live)
{
	for (char **node = tree_nodes(); *node && live->panel->family == AIP31068; node++)
		if (node_is(*node, "nxp,pca9633 si-en,sn3193") && node_enabled(*node) &&
		    same(node_parent(*node), live->bus))
			return *node;
	return NULL;
}

const char *kernel_release(void)
{
	static struct utsname system;

	uname(&system);
	return read_value(root, "proc/sys/kernel/osrelease") ?: system.release;
}

static bool programs_have_32_bits(void)
{
	unsigned char ident[EI_NIDENT] = { };

	read_bytes(ident, sizeof(ident), "%s/bin/sh", root);
	return ident[EI_CLASS] == ELFCLASS32;
}

/* Why our modules cannot be built for the running kernel, or NULL if they can. */
const char *kernel_unfit(const char **remedy)
{
	const char *release = kernel_release();

	if (strverscmp(release, "6.1") < 0) {
		*remedy = "Install a newer kernel, or a system that has one.";
		return format("winstar-lcd needs Linux 6.1 or later, and this is %s", release);
	}
	if (!same(read_value(root, "proc/sys/kernel/arch"), "aarch64") ||
	    !programs_have_32_bits() || exists(format("%s/lib/modules/%s/build", root, release)))
		return NULL;
	if (node_is(tree_root(), "brcm,bcm2712"))
		*remedy = "Install the 64-bit system: a Pi 5 has no 32-bit kernel.";
	else if (pi_has_32_bit_kernel())
		*remedy = "Install the 64-bit system, or put arm_64bit=0 in config.txt.";
	else
		*remedy = "Install the 64-bit system.";
	return "this 32-bit system runs a 64-bit kernel, whose headers it cannot install";
}
