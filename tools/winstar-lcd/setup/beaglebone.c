// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BeagleBone: overlays named in uEnv.txt. U-Boot knows no parameters, so
 * each display gets an overlay of its own, compiled from the installed source.
 */

#include <ctype.h>
#include <errno.h>
#include <libgen.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../util.h"
#include "board.h"

#define OVERLAYS	"/boot/winstar-lcd"
#define COMMENT		"# winstar-lcd enable "
#define SLOT		"uboot_overlay_addr"
/* The slots below replace the overlays of detected capes. */
#define FIRST_SLOT	4
#define LAST_SLOT	7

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

/* From the source, so that pins changed there are the defaults here too. */
static void defaults(struct settings *settings)
{
	char *source = source_of(settings->module);

	while (source) {
		char macro[32], value[32];

		if (sscanf(strsep(&source, "\n"), "#define %31s %31s", macro, value) != 2)
			continue;
		for (int id = 0; id < PARAMETERS; id++)
			if (same(macro, macro_of(id)))
				settings->value[id] = format("%s%s", id == ADDR ? "0x" : "", value);
	}

	if (settings->module->family & SHARED_BUS) {
		bool first = same(settings->given[I2C_BUS] ?: settings->value[I2C_BUS], "1");

		settings->value[PIN_SDA] = first ? "P9_18" : "P9_20";
		settings->value[PIN_SCL] = first ? "P9_17" : "P9_19";
	}
}

static const char *locate(void)
{
	char *path = format("%s/boot/uEnv.txt", root);

	return exists(path) ? path : NULL;
}

/* As U-Boot sees it. A bare name is looked for in places that vary. */
static const char *boot_path(const struct settings *settings)
{
	const char *instance = settings->value[INSTANCE];

	return format(OVERLAYS "/%s%s%s.dtbo", settings->module->name, instance ? "." : "",
		      instance ?: "");
}

static const char *overlay_path(const struct bootfile *file, const struct settings *settings)
{
	(void)file;
	return format("%s%s", root, boot_path(settings));
}

/* The overlay that a line loads, or NULL. */
static const char *slot_value(const struct line *line)
{
	const char *rest = skip_prefix(line->text, SLOT);

	return rest && isdigit((unsigned char)rest[0]) && rest[1] == '=' ? rest + 2 : NULL;
}

static struct line *comment_of(struct bootfile *file, const struct line *slot)
{
	for (struct line *line = file->head.next; line; line = line->next)
		if (line->next == slot && skip_prefix(line->text, COMMENT))
			return line;
	return NULL;
}

static struct entry *parse_entry(struct bootfile *file, struct line *line)
{
	const char *path = slot_value(line);
	const struct module *module;
	struct line *comment;
	struct entry *entry;
	char *name;

	if (!path)
		return NULL;
	name = basename(format("%s", path));
	module = find_module(strsep(&name, "."));
	if (!module)
		return NULL;

	entry = new_entry(&beaglebone, module, line);
	entry->overlay = path[0] == '/' ? format("%s%s", root, path) : NULL;
	comment = comment_of(file, line);
	if (comment) {
		char *words = format("%s", skip_prefix(comment->text, COMMENT));

		strsep(&words, " ");
		while (words)
			settings_assign(&entry->settings, strsep(&words, " "));
	}
	settings_complete(&entry->settings);
	return entry;
}

static struct entry *entries(struct bootfile *file)
{
	struct entry *first = NULL, **link = &first;

	for (struct line *line = file->head.next; line; line = line->next) {
		*link = parse_entry(file, line);
		if (*link)
			link = &(*link)->next;
	}
	return first;
}

static void remove_entry(struct bootfile *file, struct entry *entry)
{
	struct line *comment = comment_of(file, entry->line);

	entry->line->removed = true;
	if (comment)
		comment->removed = true;
}

static int free_slot(const struct bootfile *file)
{
	for (int slot = FIRST_SLOT; slot <= LAST_SLOT; slot++) {
		bool taken = false;

		for (struct line *line = file->head.next; line; line = line->next)
			if (skip_prefix(line->text, format(SLOT "%d=", slot)) && *slot_value(line))
				taken = true;
		if (!taken)
			return slot;
	}
	errx(EXIT_FAILURE, "%s: " SLOT "%d to %d are all in use; free one", file->path,
	     FIRST_SLOT, LAST_SLOT);
}

/* The last assignment counts. */
static bool overlays_enabled(const struct bootfile *file)
{
	const char *value = NULL;

	for (struct line *line = file->head.next; line; line = line->next)
		value = skip_prefix(line->text, "enable_uboot_overlays=") ?: value;
	return same(value, "1");
}

static void add(struct bootfile *file, const struct settings *settings, struct entry *old)
{
	int slot = old ? old->line->text[strlen(SLOT)] - '0' : free_slot(file);
	char *comment = format(COMMENT "%s", settings->module->name);
	struct line *after;

	/* U-Boot may take a CR for part of the path. */
	file->end = "\n";
	if (!overlays_enabled(file))
		bootfile_open_tail(file, beaglebone.tail);

	for (int id = 0; id < PARAMETERS; id++)
		if (settings->given[id])
			comment = format("%s %s=%s", comment, parameters[id].name,
					 settings->given[id]);
	after = bootfile_insert(file, old ? old->line : bootfile_last(file), comment);
	bootfile_insert(file, after, format(SLOT "%d=%s", slot, boot_path(settings)));
}

/* What a program makes of @input. */
static char *filter(char *const argv[], const char *package, const char *input, size_t *size)
{
	int in = memfd_create("input", 0), out = memfd_create("output", 0), status;
	posix_spawn_file_actions_t actions;
	char *output;
	pid_t child;

	if (in < 0 || out < 0 || !write_all(in, input, strlen(input)) || lseek(in, 0, SEEK_SET))
		err(EXIT_FAILURE, "cannot run %s", argv[0]);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
	errno = posix_spawnp(&child, argv[0], &actions, NULL, argv, environ);
	if (errno)
		err(EXIT_FAILURE, "cannot run %s, from the package %s", argv[0], package);
	if (waitpid(child, &status, 0) < 0 || status)
		errx(EXIT_FAILURE, "%s could not compile the overlay", argv[0]);

	output = lseek(out, 0, SEEK_SET) ? NULL : read_fd(out, size);
	if (!output)
		err(EXIT_FAILURE, "cannot read the output of %s", argv[0]);
	return output;
}

static char *overlay(const struct settings *settings, size_t *size)
{
	static char *const dtc[] = { "dtc", "-I", "dts", "-O", "dtb", "-", NULL };
	char *const cpp[] = { "cpp", "-nostdinc", "-undef", "-P", "-x", "assembler-with-cpp", "-I",
			      format("%s" DATADIR "/dts/beaglebone", root), "-", NULL };
	const char *source = source_of(settings->module), *bus = settings->value[I2C_BUS];
	const char *body = strstr(source, "\n#include"), *macros = "";

	if (settings->given[I2C_PATH] || (bus && !same(bus, "1") && !same(bus, "2")))
		errx(EXIT_USAGE, "a BeagleBone takes i2c_bus=1 or i2c_bus=2, and no i2c-path");
	if (!body)
		errx(EXIT_FAILURE, "the installed %s.dts has no #include", settings->module->name);

	for (int id = 0; id < PARAMETERS; id++)
		if (settings->value[id] && parameters[id].families & settings->module->family)
			macros = format("%s\n#undef %s\n#define %s %s", macros, macro_of(id),
					macro_of(id), settings->value[id] + (id == ADDR ? 2 : 0));
	source = format("%.*s%s%s", (int)(body - source), source, macros, body);
	return filter(dtc, "device-tree-compiler", filter(cpp, "cpp", source, NULL), size);
}

static void discard(const struct entry *entry)
{
	const char *directory = format("%s" OVERLAYS, root);

	/* A line written by hand names a file that is not ours to delete. */
	if (!same(entry->overlay, overlay_path(NULL, &entry->settings)))
		return;
	if (unlink(entry->overlay) && errno != ENOENT)
		warn("cannot delete %s", entry->overlay);
	rmdir(directory);
}

const struct board beaglebone = {
	.name = "BeagleBone",
	.pins = pins,
	.pin_advice = "a free header pin: P8_07 to P8_19, P8_26, P9_11 to P9_16, P9_23 or P9_27",
	.pwm_pins = " P8_13 P8_19 ",
	.ground = "P9_01",
	.volts3 = "P9_03",
	.volts5 = "P9_07",
	.locate = locate,
	.defaults = defaults,
	.entries = entries,
	.add = add,
	.remove = remove_entry,
	.overlay_path = overlay_path,
	.overlay = overlay,
	.discard = discard,
	.tail = "enable_uboot_overlays=1",
};
