// SPDX-License-Identifier: GPL-2.0-only
/* enable and disable. Everything is checked before anything is written. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../commands.h"
#include "../util.h"
#include "board.h"

/* Locked until we exit, so that two runs cannot lose each other's change. */
static struct bootfile *open_configuration(const struct board **board)
{
	const char *path;
	int directory;

	*board = find_board(&path);
	if (!*board)
		errx(EXIT_FAILURE,
		     "found no config.txt or uEnv.txt under %s/boot; is the boot partition mounted?",
		     root);
	directory = open(dirname(format("%s", path)), O_RDONLY | O_CLOEXEC);
	if (directory < 0 || flock(directory, LOCK_EX))
		err(EXIT_FAILURE, "cannot lock the directory of %s", path);
	return bootfile_read(path);
}

static void refuse(const char *fault)
{
	if (fault)
		errx(EXIT_USAGE, "%s", fault);
}

static bool is_ours(const struct entry *entry)
{
	return same(entry->name, entry->settings.module->name);
}

static bool is_display(const struct entry *entry, const struct settings *settings)
{
	return is_ours(entry) && entry->settings.module == settings->module &&
	       same(settings_node(&entry->settings), settings_node(settings));
}

static void check_others(const struct bootfile *file, const struct entry *entries,
			 const struct settings *settings, const char *section)
{
	for (const struct entry *other = entries; other; other = other->next) {
		const char *clash = settings_clash(settings, &other->settings);

		/* Two different sections are taken to be for different boards. */
		if (!clash || is_display(other, settings) ||
		    (section && other->section && !same(section, other->section)))
			continue;
		errx(EXIT_FAILURE, "%s, on line %d of %s, %s", other->name, other->line->number,
		     file->path, clash);
	}
}

static void edit(struct bootfile *file, const struct settings *settings)
{
	const struct board *board = settings->board;
	struct entry *entries = board->entries(file);
	bool found = false;

	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (!is_display(entry, settings))
			continue;
		check_others(file, entries, settings, entry->section);
		board->remove(file, entry);
		board->add(file, settings, entry);
		if (entry->section)
			printf("Line %d is under %s and stays there: other boards ignore it.\n",
			       entry->line->number, entry->section);
		found = true;
	}
	if (!found) {
		check_others(file, entries, settings, NULL);
		board->add(file, settings, NULL);
	}
}

static void require_writable(const struct bootfile *file)
{
	if (access(file->directory, W_OK))
		cannot_write(file->path);
}

static void save(const struct options *options, const struct bootfile *file)
{
	if (options->dry_run) {
		printf("Would change %s:\n", file->path);
	} else {
		require_writable(file);
		bootfile_save(file);
		printf("Changed %s (the old one is %s.winstar-lcd.bak):\n", file->path, file->path);
	}
	bootfile_show_change(file);
}

static void write_overlay(const struct options *options, const struct bootfile *file,
			  const char *path, const char *data, size_t size)
{
	if (!options->dry_run) {
		require_writable(file);
		if (mkdir(dirname(format("%s", path)), 0755) && errno != EEXIST)
			cannot_write(path);
		replace_file(path, data, size);
	}
	printf("%s %s.\n", options->dry_run ? "Would write" : "Wrote", path);
}

int command_enable(const struct options *options, char **words)
{
	struct settings settings = { .module = require_module(words[0]) };
	struct bootfile *file = open_configuration(&settings.board);
	const char *path, *overlay;
	bool changed = false;
	size_t size;

	while (*++words)
		refuse(settings_assign(&settings, *words));
	settings_complete(&settings);
	refuse(settings_check(&settings));
	overlay = settings.board->overlay(&settings, &size);
	path = settings.board->overlay_path(file, &settings);
	edit(file, &settings);

	/* The overlay first: the configuration never names a missing file. */
	if (!file_holds(path, overlay, size)) {
		write_overlay(options, file, path, overlay, size);
		changed = true;
	}
	if (bootfile_changed(file)) {
		save(options, file);
		changed = true;
	}
	if (!changed)
		printf("%s is already enabled in %s.\n", settings.module->name, file->path);

	putchar('\n');
	print_wiring(&settings);
	if (changed && !options->dry_run)
		puts("Power off, wire the display, and boot.");
	return EXIT_SUCCESS;
}

int command_disable(const struct options *options, char **words)
{
	struct settings wanted = { .module = words[0] ? require_module(words[0]) : NULL };
	struct bootfile *file = open_configuration(&wanted.board);
	struct entry *entries;

	if (words[0] && words[1]) {
		if (!skip_prefix(words[1], "instance="))
			refuse("after the module, disable takes only instance=N");
		refuse(settings_assign(&wanted, words[1]));
	}
	wanted.value[INSTANCE] = wanted.given[INSTANCE];

	entries = wanted.board->entries(file);
	for (struct entry *entry = entries; entry; entry = entry->next)
		if (wanted.module ? is_display(entry, &wanted) : is_ours(entry))
			wanted.board->remove(file, entry);
	if (!bootfile_changed(file)) {
		printf("Nothing to disable in %s.\n", file->path);
		return EXIT_SUCCESS;
	}

	bootfile_close_tail(file, wanted.board->tail);
	save(options, file);
	if (options->dry_run)
		return EXIT_SUCCESS;
	for (struct entry *entry = entries; entry; entry = entry->next)
		if (entry->line->removed && wanted.board->discard)
			wanted.board->discard(entry);
	puts("This takes effect at the next boot.");
	return EXIT_SUCCESS;
}
