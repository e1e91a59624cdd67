// SPDX-License-Identifier: GPL-2.0-only
#include <elf.h>
#include <string.h>
#include <sys/utsname.h>

#include "../boot/board.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "gpio.h"
#include "live.h"

#define POTENTIOMETER	"Turn the potentiometer from end to end: "

static const struct controller controllers[] = {
	{ "sitronix,st7066u winstar,wh1602a wintek,wd-c1602q", "hd44780",
	  POTENTIOMETER "VDD must be 5 V, and VO 0.5 to 1.2 V." },
	{ "winstar,ws0010 winstar,weh001602a", "hd44780",
	  "An OLED has no contrast. Check that its inputs reach 0.9 VDD, and 'winstar-lcd set'." },
	{ "icore,aip31068", "st7032",
	  "It has no contrast setting. Check VDD: some modules show nothing on 3.3 V." },
	{ "sitronix,st7032 winstar,wo1602g", "st7032",
	  "Check both capacitors, that vdd_uv is the real supply, and 'winstar-lcd set'." },
	{ "samsung,ks0108 winstar,wg12864a", "ks0108",
	  POTENTIOMETER "VO must be near -4 V, taken from pin 18." },
	{ "epson,sed1520 winstar,wg12232d", "sed1520",
	  POTENTIOMETER "VDD (pin 3) must be 5 V, and VO near 0.3 V." },
	{ "hit,hd44780", NULL, NULL },
};

static const char *find_client(const struct live *live)
{
	const struct gpio_use *enable = property_gpios(live->node, "enable-gpios");

	if (same(live->controller->driver, "st7032"))
		return live->node;
	if (enable && node_is(enable->gpio.controller, "nxp,pc[af]* microchip,mcp230*"))
		return enable->gpio.controller;
	return node_linked(live->node, "winstar,backpack");
}

static const struct module *likely_module(const struct live *live)
{
	if (node_is(live->node, "icore,*"))
		return find_module("aip31068");
	if (same(live->client, live->node))
		return find_module(bit_banged(live->bus) ? "wo1602g-i2c-gpio" : "wo1602g");
	if (node_is(live->client, "*,mcp23008*"))
		return find_module("mcp23008-lcd");
	if (node_is(live->client, "*,mcp23017*"))
		return find_module("mcp23017-lcd");
	if (live->client)
		return find_module("pcf8574-lcd");
	if (node_is(live->node, "winstar,ws0010 winstar,weh*"))
		return find_module("weh001602a");
	if (node_is(live->node, "wintek,*"))
		return find_module("wd-c1602q");
	return require_module(live->controller->driver ?: "hd44780");
}

static void find_origin(struct live *live)
{
	const struct module *module = likely_module(live);
	const char *instance = module ? skip_prefix(live->name, module->node) : NULL;

	if (!instance || (*instance && !among(instance, "2 3 4")))
		return;
	live->origin.module = module;
	live->origin.value[INSTANCE] = *instance ? instance : NULL;
}

static struct live *read_live(const char *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		struct live *live;

		if (!node_is(node, controllers[i].compatibles) || !node_enabled(node))
			continue;
		live = allocate(sizeof(*live));
		live->node = node;
		live->name = read_value(node, "label") ?: node_name(node);
		live->controller = &controllers[i];
		live->client = find_client(live);
		live->bus = node_parent(live->client);
		find_origin(live);
		return live;
	}
	return NULL;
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

/* The one that has the place of a display with these parameters, or NULL. */
const struct live *find_live(const struct params *params)
{
	const struct live *live = live_displays();

	while (live && !same(live->name, params_node(params)))
		live = live->next;
	return live;
}

/* The node of the chip that lights an AiP31068 module, or NULL */
const char *live_lamp(const struct live *live)
{
	for (char **node = tree_nodes(); *node && node_is(live->node, "icore,*"); node++)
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

/* Why no headers can give the running kernel our modules, or NULL. */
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
