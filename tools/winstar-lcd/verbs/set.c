// SPDX-License-Identifier: GPL-2.0-only
/* The set command. Everything is checked before anything is changed. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "../settings/settings.h"
#include "verbs.h"

struct change {
	const struct setting *setting;
	const char *value;
	bool assigned;		/* else the value is the one that it has */
};

static void note_absent_displays(const struct saved *file)
{
	const struct display *displays = find_displays(), *display;
	const char *heading = NULL;

	for (const struct saved_line *line = file->lines; line; line = line->next) {
		if (line->display == heading || line->fault)
			continue;
		heading = line->display;
		for (display = displays; display; display = display->next)
			if (saved_applies(line, display->name))
				break;
		if (!display && *heading)
			warnx("%s, line %d: no display called '%s' is running", file->path,
			      line->number, heading);
	}
}

static void list_settings(const struct display *display, const struct saved *file)
{
	printf("%s (%s)\n", display->name, display->id);

	for (const struct setting *setting = settings; setting->name; setting++) {
		const struct saved_line *line = saved_find(file, display->name, setting->name);

		if (!offers(display, setting))
			continue;
		printf("  %-26s %s: %s",
		       format("%s=%s", setting->name,
			      saved_quote(setting->kind->get(setting, display))),
		       setting->help, setting->kind->allowed(setting, display));
		printf(line ? " (saved: %s)\n" : "\n", line ? saved_quote(line->value) : NULL);
	}
}

static int list_all(const struct options *options)
{
	const struct saved *file = read_saved();

	for (const struct display *display = choose_display(options->display, true); display;
	     display = display->next) {
		list_settings(display, file);
		fflush(stdout);
		check_saved(file, display);
	}
	note_absent_displays(file);
	return EXIT_SUCCESS;
}

/* Ended by one without a setting */
static struct change *parse_words(const struct display *display, char **words)
{
	size_t count = 0;
	struct change *changes;

	while (words[count])
		count++;
	changes = allocate((count + 1) * sizeof(*changes));

	for (size_t i = 0; i < count; i++) {
		char *text = format("%s", words[i]), *name = strsep(&text, "=");
		const char *fault = setting_fault(display, name, text);
		const struct setting *setting = find_setting(name);

		if (fault)
			errx(EXIT_USAGE, "%s", fault);
		for (size_t earlier = 0; earlier < i; earlier++)
			if (changes[earlier].setting == setting)
				errx(EXIT_USAGE, "%s is given twice", name);
		changes[i].setting = setting;
		changes[i].assigned = text;
		changes[i].value = text ? setting->kind->parse(setting, display, text) :
					  setting->kind->get(setting, display);
	}
	return changes;
}

/* Locked until we exit, so that two runs cannot lose each other's change. */
static struct saved *open_saved(void)
{
	const char *directory = format("%s/etc", root);
	int fd = open(directory, O_RDONLY | O_CLOEXEC);

	if (fd < 0 || access(directory, W_OK) || flock(fd, LOCK_EX))
		cannot_write(format("%s" SAVED_PATH, root));
	return read_saved();
}

/* All of them, or none. */
static bool apply(const struct display *display, const struct change *changes)
{
	const struct setting *setting = changes->setting;
	const char *old;

	if (!setting)
		return true;
	if (!changes->assigned)
		return apply(display, changes + 1);

	old = setting->kind->get(setting, display);
	if (!setting->kind->put(setting, display, changes->value))
		return false;
	if (apply(display, changes + 1))
		return true;

	setting->kind->put(setting, display, old);
	return false;
}

int command_set(const struct options *options, char **words)
{
	const struct change *changes, *change;
	const struct display *display;
	struct saved *file;

	if (!*words && options->save)
		errx(EXIT_USAGE, "--save needs NAME=VALUE, or NAME for the value that it has now");
	if (!*words)
		return list_all(options);

	display = choose_display(options->display, false);
	changes = parse_words(display, words);
	for (change = changes; change->setting; change++) {
		const char *path = change->setting->kind->path(change->setting, display);

		if (change->assigned && path && access(path, W_OK))
			cannot_write(change->setting->name);
	}
	file = options->save ? open_saved() : NULL;

	if (!apply(display, changes))
		return EXIT_FAILURE;

	for (change = changes; change->setting; change++) {
		if (!file && !change->assigned)
			puts(change->value);
		if (file)
			keep_setting(file, display, change->setting, change->value);
	}
	if (file) {
		saved_write(file);
		check_saved(read_saved(), display);
	}
	return EXIT_SUCCESS;
}
