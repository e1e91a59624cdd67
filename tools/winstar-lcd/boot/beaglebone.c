// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BeagleBone: overlays named in uEnv.txt. U-Boot knows no parameters, so
 * each display gets an overlay of its own, compiled from the installed source.
 */

#include <ctype.h>
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../common/util.h"
#include "board.h"
#include "tree.h"
#include "uenv.h"

#define GPIO(name, bank, line) \
	{ #name, #name, "gpio" #bank "_" #line, "gpio" #bank, line, true }
#define I2C(name, bank, line) \
	{ #name, #name, "gpio" #bank "_" #line, "gpio" #bank, line, false }

static const struct header_pin pins[] = {
	GPIO(P8_07, 2, 2), GPIO(P8_08, 2, 3), GPIO(P8_09, 2, 5), GPIO(P8_10, 2, 4),
	GPIO(P8_11, 1, 13), GPIO(P8_12, 1, 12), GPIO(P8_13, 0, 23), GPIO(P8_14, 0, 26),
	GPIO(P8_15, 1, 15), GPIO(P8_16, 1, 14), GPIO(P8_17, 0, 27), GPIO(P8_18, 2, 1),
	GPIO(P8_19, 0, 22), GPIO(P8_26, 1, 29), GPIO(P9_11, 0, 30), GPIO(P9_12, 1, 28),
	GPIO(P9_13, 0, 31), GPIO(P9_14, 1, 18), GPIO(P9_15, 1, 16), GPIO(P9_16, 1, 19),
	GPIO(P9_23, 1, 17), GPIO(P9_27, 3, 19),
	I2C(P9_17, 0, 5), I2C(P9_18, 0, 4), I2C(P9_19, 0, 13), I2C(P9_20, 0, 12),
	{ }
};

/* The macro that stands for a parameter in the overlay's source: PIN_RS for pin_rs */
static const char *macro_of(int id)
{
	char *macro = format("%s", parameters[id].name);

	for (char *letter = macro; *letter; letter++)
		*letter = toupper(*letter);
	return id == EIGHT_BIT ? "EIGHT_BIT" : macro;
}

static char *source_of(const struct module *module)
{
	return read_installed(format("dts/beaglebone/%s.dts", module->name), NULL);
}

/* The defaults are the #define lines of the overlay's installed source. */
static void defaults(struct params *params)
{
	char *source = source_of(params->module);

	while (source) {
		char macro[32], value[32];

		if (sscanf(strsep(&source, "\n"), "#define %31s %31s", macro, value) != 2)
			continue;
		for (int id = 0; id < PARAMETERS; id++)
			if (same(macro, macro_of(id)))
				params->value[id] = format("%s%s", id == ADDR ? "0x" : "", value);
	}

	if (params->module->family & SHARED_BUS) {
		bool i2c1 = same(params->given[I2C_BUS] ?: params->value[I2C_BUS], "1");

		params->value[PIN_SDA] = i2c1 ? "P9_18" : "P9_20";
		params->value[PIN_SCL] = i2c1 ? "P9_17" : "P9_19";
	}
}

/* The pin whose pad has this offset in the pin controller, or NULL */
const struct header_pin *beaglebone_pad(unsigned int offset)
{
	char *source = read_installed("dts/beaglebone/header.dtsi", NULL), name[32];
	unsigned int pad;

	while (source) {
		const char *line = strsep(&source, "\n");

		if (sscanf(line, "#define %31s gpio%*u, %*u, %x", name, &pad) == 2 && pad == offset)
			return find_pin(&beaglebone, name);
	}
	return NULL;
}

static const char *locate(void)
{
	char *path = format("%s/boot/uEnv.txt", root);

	return exists(path) ? path : NULL;
}

static const char *why_bypassed(const struct config *config)
{
	const char *tree = uenv_value(config, "dtb");

	/* U-Boot prefers extlinux.conf to uEnv.txt. */
	if (extlinux_conf())
		return format("this system boots by %s", extlinux_conf());
	if (!tree_root() && (skip_prefix(tree, "am57") || skip_prefix(tree, "k3-")))
		return format("this image boots %s, which no overlay of ours fits", tree);
	return NULL;
}

/* A PocketBeagle and a Blue have no P8 or P9. On an image, only dtb= can name the model. */
static bool has_header(const struct config *config)
{
	const char *tree = uenv_value(config, "dtb") ?: "";

	if (!tree_root())
		return !strstr(tree, "pocketbeagle") && !strstr(tree, "boneblue");
	return node_is(tree_root(), "*,am335x-bone*") &&
	       !node_is(tree_root(), "*,am335x-pocketbeagle *,am335x-bone-blue");
}

static void check(const struct params *params, struct note **notes)
{
	const char *lack = format("this board (%s) lacks the headers P8 and P9", tree_root() ?
				  machine_name() : uenv_value(params->config, "dtb") ?: "?");

	if (has_header(params->config))
		return;
	for (int id = 0; id < PINS; id++) {
		if (params_header_pin(params, id) && !params_on_shared_bus(params, id)) {
			add_note(notes, OBJECTION,
				 format("%s; only I2C displays with no further pins suit it",
					lack));
			return;
		}
	}
	add_note(notes, CAUTION,
		 format("%s; its manual says where I2C%s is", lack, params->value[I2C_BUS] ?: ""));
}

static const char *bus(const struct params *params)
{
	return node_labelled(format("i2c%s", params->value[I2C_BUS] ?: ""));
}

static const char **overlay_paths(const struct params *params)
{
	const char **paths = allocate(2 * sizeof(*paths));

	paths[0] = format("%s%s", root, uenv_dtbo_path(params));
	return paths;
}

/* Runs a program on @input and returns its output, or exits. Debian's @package provides it. */
static char *run_filter(char *const argv[], const char *package, const char *input, size_t *size)
{
	int in = memfd_create("input", 0), out = memfd_create("output", 0), status;
	posix_spawn_file_actions_t actions;
	char *output;

	if (in < 0 || out < 0 || !write_all(in, input, strlen(input)) || lseek(in, 0, SEEK_SET))
		err(EXIT_FAILURE, "cannot run %s", argv[0]);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
	status = run_program(argv, &actions);
	if (status < 0)
		err(EXIT_FAILURE, "cannot run %s, from the package %s", argv[0], package);
	if (status)
		errx(EXIT_FAILURE, "%s could not compile the overlay", argv[0]);

	output = lseek(out, 0, SEEK_SET) ? NULL : read_fd(out, size);
	if (!output)
		err(EXIT_FAILURE, "cannot read the output of %s", argv[0]);
	return output;
}

static char *overlay(const struct params *params, size_t *size)
{
	static char *const dtc[] = { "dtc", "-I", "dts", "-O", "dtb", "-", NULL };
	char *const cpp[] = { "cpp", "-nostdinc", "-undef", "-P", "-x", "assembler-with-cpp", "-I",
			      format("%s" DATADIR "/dts/beaglebone", root), "-", NULL };
	const char *source = source_of(params->module), *number = params->value[I2C_BUS];
	const char *body = strstr(source, "\n#include"), *macros = "";

	if (params->given[I2C_PATH] || (number && !among(number, "1 2")))
		errx(EXIT_USAGE, "a BeagleBone takes i2c_bus=1 or i2c_bus=2; %s",
		     "any other bus takes a template from the source's dts/other");
	if (!body)
		errx(EXIT_FAILURE, "the installed %s.dts has no #include", params->module->name);

	/* Our values go between the source's defaults and its first #include. ADDR has no 0x. */
	for (int id = 0; id < PARAMETERS; id++)
		if (params->value[id] && parameters[id].families & params->module->family)
			macros = format("%s\n#undef %s\n#define %s %s", macros, macro_of(id),
					macro_of(id), params->value[id] + (id == ADDR ? 2 : 0));
	source = format("%.*s%s%s", (int)(body - source), source, macros, body);
	return run_filter(dtc, "device-tree-compiler", run_filter(cpp, "cpp", source, NULL), size);
}

static void discard(const struct entry *entry)
{
	const char *path = entry->dtbo_paths[0];

	if (unlink(path) && errno != ENOENT)
		warn("cannot delete %s", path);
	rmdir(format("%s" UENV_OVERLAYS, root));
}

const struct board beaglebone = {
	.name = "BeagleBone",
	.compatibles = "ti,am33*",
	.pins = pins,
	.pin_advice = "a free header pin: P8_07 to P8_19, P8_26, P9_11 to P9_16, P9_23 or P9_27",
	.pwm_pins = "P8_13 P8_19",
	.ground = "P9_01",
	.volts3 = "P9_03",
	.volts5 = "P9_07",
	.locate = locate,
	.read = uenv_read,
	.why_bypassed = why_bypassed,
	.has_header = has_header,
	.defaults = defaults,
	.check = check,
	.bus = bus,
	.add = uenv_add,
	.remove = uenv_remove,
	.comment_out = uenv_comment_out,
	.uncomment = uenv_uncomment,
	.overlay_paths = overlay_paths,
	.overlay = overlay,
	.discard = discard,
	.prerequisite = "enable_uboot_overlays=1",
};
