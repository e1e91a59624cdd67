// SPDX-License-Identifier: GPL-2.0-only
/* The set command. Everything is checked before anything is changed. */

#include <stdio.h>
#include <string.h>
#include <sys/statvfs.h>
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

/* Any member of the group video may have written a greeting. */
static const char *quoted(const char *value)
{
	return printable(saved_quote(value));
}

static void list_settings(const struct display *display, const struct saved *file)
{
	printf("%s (%s)\n", display->name, display->id);

	for (const struct setting *setting = settings; setting->name; setting++) {
		const struct saved_line *line = saved_find(file, display, setting->name);

		if (!offers(display, setting))
			continue;
		printf("  %-26s %s: %s",
		       format("%s=%s", setting->name, quoted(setting->kind->get(setting, display))),
		       setting->help, setting->kind->allowed(setting, display));
		printf(line ? " (saved: %s)\n" : "\n", line ? quoted(line->value) : NULL);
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
	warn_of_headings(file);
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

static struct saved *open_saved(void)
{
	if (access(format("%s/etc", root), W_OK))
		cannot_write(format("%s" SAVED_PATH, root));
	lock_system();
	return read_saved();
}

static bool is_read_only(const char *path)
{
	struct statvfs mount;

	return !statvfs(path, &mount) && mount.f_flag & ST_RDONLY;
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

		if (change->assigned && is_read_only(display->directory))
			errx(EXIT_FAILURE, "/sys is read-only; in a container, run set outside it");
		if (change->assigned && path && access(path, W_OK))
			cannot_write(change->setting->name);
	}
	file = options->save ? open_saved() : NULL;

	if (!apply(display, changes))
		return EXIT_FAILURE;

	for (change = changes; change->setting; change++) {
		if (!file && !change->assigned)
			puts(isatty(STDOUT_FILENO) ? printable(change->value) : change->value);
		if (file)
			keep_setting(file, display, change->setting, change->value);
	}
	if (file) {
		saved_write(file);
		check_saved(read_saved(), display);
	}
	return EXIT_SUCCESS;
}
