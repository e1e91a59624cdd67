// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "board.h"
#include "tree.h"

#define SUPPORTED \
	"supported are a Raspberry Pi with config.txt, and an AM335x BeagleBone with uEnv.txt; " \
	"any other takes a template from the source's dts/other"

static const struct board *const boards[] = { &raspberrypi, &beaglebone };

static const struct board *running_board(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (node_is(tree_root(), boards[i]->compatibles))
			return boards[i];
	return NULL;
}

/* The board whose boot file exists, or NULL. If several do, the running board is preferred. */
const struct board *find_board(const char **path)
{
	const struct board *running = running_board();

	*path = running ? running->locate() : NULL;
	if (*path)
		return running;
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		*path = boards[i]->locate();
		if (*path)
			return boards[i];
	}
	return NULL;
}

/* Exits on failure. With @lock, no other winstar-lcd can change the files until we exit. */
struct config *require_config(bool lock)
{
	const char *path, *problem;
	const struct board *board = find_board(&path);
	struct config *config;

	if (!board && system_unsupported(NULL))
		errx(EXIT_FAILURE, "%s", system_unsupported(NULL));
	if (!board)
		errx(EXIT_FAILURE,
		     "found no config.txt or uEnv.txt under %s/boot; is the boot partition mounted?",
		     root);
	if (lock)
		lock_system();

	config = config_read(board, path, &problem);
	if (!config)
		errx(EXIT_FAILURE, "%s", problem);
	return config;
}

const char *machine_name(void)
{
	const char *node = tree_root();

	if (!node)
		return "board";
	return read_value(node, "model") ?: read_value(node, "compatible") ?: "board";
}

const char *extlinux_conf(void)
{
	static const char *const places[] = { "/boot/firmware", "/boot", "" };

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		const char *path = format("%s%s/extlinux/extlinux.conf", root, places[i]);

		if (exists(path))
			return path;
	}
	return NULL;
}

static const char *why_unsupported(const struct config *config)
{
	const struct board *running = running_board();

	if (!running && node_has(tree_root(), "compatible"))
		return format("this is a %s, which no overlay of ours fits", machine_name());
	if (config && running && running != config->board)
		return format("this is a %s, which does not boot by %s", machine_name(),
			      config->file->path);
	if (config)
		return config->board->why_bypassed(config);
	if (*find_paths(root, "flash/[cu]*.txt") || exists(format("%s/flash/SYSTEM", root)))
		return "this system boots from /flash, as LibreELEC does, and cannot build modules";
	if (extlinux_conf())
		return format("this system boots by %s", extlinux_conf());
	return NULL;
}

/* Why this system cannot load our overlays, or NULL if it can. @config may be NULL. */
const char *system_unsupported(const struct config *config)
{
	const char *why = why_unsupported(config);

	return why ? format("%s; " SUPPORTED, why) : NULL;
}

/* Whether the entry's .dtbo is one that we write. A hand-written line may name any file. */
bool owns_overlay(const struct entry *entry)
{
	return !entry->hand_compiled &&
	       same(entry->dtbo_paths[0], *entry->params.board->overlay_paths(&entry->params));
}

/* Deletes the .dtbo of each removed entry, except that of @in_use, which may be NULL. */
void discard_overlays(const struct config *config, const struct params *in_use)
{
	for (const struct entry *entry = config->entries; entry; entry = entry->next)
		if (entry->line->removed && config->board->discard && owns_overlay(entry) &&
		    !(in_use && entry_is(entry, in_use)))
			config->board->discard(entry);
}

const struct header_pin *find_pin(const struct board *board, const char *name)
{
	char *spelled = format("%s", name);

	/* P8.7 and P8_7 are P8_07. */
	if (strlen(name) > 3 && strchr("._", name[2]))
		spelled = format("%.2s_%s%s", name, name[4] ? "" : "0", name + 3);

	for (const struct header_pin *pin = board->pins; pin->name; pin++)
		if (!strcasecmp(spelled, pin->name) || !strcasecmp(name, pin->gpio))
			return pin;
	return NULL;
}

/* Such as "GPIO 6 (pin_d4, position 31)". A BeagleBone's pins are named by position. */
const char *describe_pin(const struct header_pin *pin, const char *use)
{
	if (same(pin->name, pin->position))
		return format("%s (%s)", pin->name, use);
	return format("GPIO %s (%s, position %s)", pin->name, use, pin->position);
}

/* Reads a file from our data directory, or exits. */
char *read_installed(const char *name, size_t *size)
{
	char *path = format("%s" DATADIR "/%s", root, name);
	char *data = read_file(path, size);

	if (!data)
		err(EXIT_FAILURE, "winstar-lcd is not fully installed: %s", path);
	return data;
}
