// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi: overlays with parameters, named in config.txt. */

#include <string.h>

#include "../common/util.h"
#include "board.h"
#include "config-txt.h"
#include "tree.h"

#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

#define GPIO(number, position)	{ #number, #position, "GPIO" #number, "gpio", number, true }

static const struct header_pin pins[] = {
	GPIO(2, 3), GPIO(3, 5), GPIO(4, 7), GPIO(5, 29), GPIO(6, 31), GPIO(7, 26),
	GPIO(8, 24), GPIO(9, 21), GPIO(10, 19), GPIO(11, 23), GPIO(12, 32), GPIO(13, 33),
	GPIO(14, 8), GPIO(15, 10), GPIO(16, 36), GPIO(17, 11), GPIO(18, 12), GPIO(19, 35),
	GPIO(20, 38), GPIO(21, 40), GPIO(22, 15), GPIO(23, 16), GPIO(24, 18), GPIO(25, 22),
	GPIO(26, 37), GPIO(27, 13),
	{ "0", "27", "GPIO0", "gpio", 0, false }, { "1", "28", "GPIO1", "gpio", 1, false },
	{ }
};

/* The defaults of the overlays in dts/raspberrypi. The tests check that the two agree. */
static const struct {
	enum family families;
	const char *value[PARAMETERS];
} default_values[] = {
	{ PARALLEL, { [PIN_D0] = "17", "27", "22", "5", "6", "13", "19", "26",
		      [PIN_RS] = "20", [PIN_EN] = "21" } },
	{ KS0108, { [PIN_CS1] = "23", [PIN_CS2] = "24" } },
	{ SED1520, { [PIN_EN2] = "16" } },
	{ NATIVE_I2C, { [ADDR] = "0x3e" } },
	{ ST7032_GPIO, { [PIN_SDA] = "23", [PIN_SCL] = "24" } },
	{ SHARED_BUS, { [I2C_BUS] = "1" } },
	{ PCF8574, { [ADDR] = "0x27" } },
	{ MCP23008, { [PIN_D4] = "3", "4", "5", "6", [PIN_RS] = "1", [PIN_EN] = "2",
		      [PIN_BL] = "7" } },
	{ MCP23008 | MCP23017, { [ADDR] = "0x20" } },
};

static void defaults(struct params *params)
{
	enum family family = params->module->family;

	for (size_t i = 0; i < ARRAY_SIZE(default_values); i++)
		for (int id = 0; id < PARAMETERS; id++)
			if (default_values[i].families & family && default_values[i].value[id])
				params->value[id] = default_values[i].value[id];

	if (family & SHARED_BUS)
		pi_bus_pins(params);
}

static const char *locate(void)
{
	char *path = format("%s/boot/firmware/config.txt", root);

	if (exists(path))
		return path;

	/* Since Bookworm this file only says that the real one is in /boot/firmware. */
	path = format("%s/boot/config.txt", root);
	if (!exists(path) || (exists(format("%s/boot/firmware", root)) &&
			      strstr(read_file(path, NULL) ?: "", "/boot/firmware/config.txt")))
		return NULL;
	return path;
}

/* A generated config.txt that names no maker counts as Debian's if we have no other target. */
static bool is_generated(const struct config *config)
{
	const char *text = config->file->original;

	if (config_txt_is_debians(config))
		return true;
	return strcasestr(text, "# Do not modify") && strcasestr(text, "automatically generated") &&
	       config->firmware->target == config->file;
}

static const char *read_persistent(struct config *config)
{
	const char *path = format("%s" DEBIAN_CUSTOM, root), *problem = NULL;
	struct config *persistent = allocate(sizeof(*persistent));

	persistent->board = config->board;
	persistent->directory = config->directory;
	persistent->file = exists(path) ? bootfile_read(path, &problem) : bootfile_new(path);
	if (problem)
		return problem;
	problem = config_txt_read(persistent);
	if (problem)
		return problem;

	/* Debian appends it to config.txt, so the prefixes are those of that file. */
	persistent->firmware->overlay_prefixes = config->firmware->overlay_prefixes;
	config_txt_find_entries(persistent);
	config->persistent = persistent;
	return NULL;
}

static const char *read_config(struct config *config)
{
	const char *problem = config_txt_read(config);

	if (problem)
		return problem;
	config_txt_find_entries(config);
	return is_generated(config) ? read_persistent(config) : NULL;
}

/* A Pi may boot through U-Boot. If extlinux.conf then names a tree, the overlays are lost. */
static const char *why_bypassed(const struct config *config)
{
	const char *kernel = config_txt_setting(config, "kernel") ?: "", *menu = extlinux_conf();

	if (menu && (strstr(kernel, "u-boot") || strstr(kernel, "uboot")) &&
	    strcasestr(read_file(menu, NULL) ?: "", "fdt"))
		return format("this system boots by %s, which replaces the firmware's tree", menu);
	return NULL;
}

/* Whether arm_64bit=0 would boot a 32-bit kernel: one must exist, and no kernel= override it. */
bool pi_has_32_bit_kernel(void)
{
	const char *kernel = node_is(tree_root(), "brcm,bcm2711") ? "kernel7l.img" : "kernel7.img";
	const char *path = locate(), *problem;
	const struct config *config = path ? config_read(&raspberrypi, path, &problem) : NULL;

	return config && !config_txt_setting(config, "kernel") &&
	       exists(format("%s/%s%s", config->directory,
			     config_txt_setting(config, "os_prefix") ?: "", kernel));
}

static void check(const struct params *params, struct note **notes)
{
	const struct statement *audio = config_txt_turned_on(params->config, "audio");

	if (params->value[PIN_PWM] && audio && !node_is(tree_root(), "brcm,bcm2712"))
		add_note(notes, CLASH,
			 format("%s; use pin_bl, or set audio=off on %s",
				"before the Pi 5, pin_pwm and the headphone socket share one PWM",
				line_place(audio->line)));
	if (params->module->family & SHARED_BUS)
		pi_check_bus(params, notes);
}

static const char **overlay_paths(const struct params *params)
{
	return config_txt_dtbo_paths(params->config, params->module->name);
}

static char *overlay(const struct params *params, size_t *size)
{
	return read_installed(format("overlays/raspberrypi/%s.dtbo", params->module->name), size);
}

const struct board raspberrypi = {
	.name = "Raspberry Pi",
	.compatibles = "raspberrypi,* brcm,bcm2[78]*",
	.pins = pins,
	.pin_advice = "a GPIO number from 2 to 27 (0 and 1 belong to the HAT EEPROM)",
	.pwm_pins = "12 13",
	.ground = "6",
	.volts3 = "1",
	.volts5 = "2",
	.locate = locate,
	.read = read_config,
	.why_bypassed = why_bypassed,
	.defaults = defaults,
	.check = check,
	.bus = pi_bus,
	.resolve = pi_resolve_bus,
	.add = config_txt_add,
	.remove = config_txt_remove,
	.comment_out = config_txt_comment_out,
	.uncomment = config_txt_uncomment,
	.overlay_paths = overlay_paths,
	.overlay = overlay,
	.prerequisite = "[all]",
};
