// SPDX-License-Identifier: GPL-2.0-only
/* The set command. It changes all that it is given, or nothing. */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "../settings/settings.h"
#include "verbs.h"

static struct {
	const char *display;
	bool save;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ "save", 's', NULL, "keep the settings over a boot", .flag = &given.save },
	{ }
};

struct change {
	const struct setting *setting;
	const char *value;
	bool assigned;		/* else the value is the one that it has */
};

/* How to take back a change */
struct undo {
	struct undo *next;
	const struct setting *setting;
	const char *value;
	size_t size;		/* for a greeting or farewell, whose value is its file's content */
};

/* A file that is written, and is yet to take the place of @path */
struct staged {
	struct staged *next;
	const char *temporary, *path;
};

/* Undone by an exit handler if we do not finish, because many helpers exit on failure */
static struct {
	const struct display *display;
	struct undo *undos;	/* the latest first */
	struct staged *staged;	/* pictures first, then the saved settings that name them */
} pending;

/* Only root and the group video can read an attribute that holds a picture or a text. */
static bool is_hidden(const struct display *display, const struct setting *setting)
{
	return access(setting->kind->path(setting, display), R_OK) && errno == EACCES;
}

/* Any member of the group video may have written a greeting. */
static const char *quoted(const char *value)
{
	return printable(saved_quote(value));
}

static void explain(const struct display *display, const struct setting *setting)
{
	const char *reason = setting->kind == &backlight_kind ? backlight_reason(display) : NULL;

	fflush(stdout);
	if (reason)
		warnx("%s", reason);
}

static void list_settings(const struct display *display, const struct saved *file)
{
	printf("%s (%s)\n", display->name, display->id);

	for (const struct setting *setting = settings; setting->name; setting++) {
		const struct saved_line *line = saved_find(file, display, setting->name);
		const char *value = "(hidden)";

		if (!offers(display, setting))
			continue;
		if (!is_hidden(display, setting))
			value = quoted(setting->kind->get(setting, display));
		printf("  %-26s %s: %s", format("%s=%s", setting->name, value), setting->help,
		       setting->kind->allowed(setting, display));
		printf(line ? " (saved: %s)\n" : "\n", line ? quoted(line->value) : NULL);
		explain(display, setting);
	}
}

static int list_all(void)
{
	const struct saved *file = read_saved();

	for (const struct display *display = choose_display(given.display, true); display;
	     display = display->next) {
		list_settings(display, file);
		fflush(stdout);
		check_saved(file, display);
	}
	warn_of_headings(file);
	return EXIT_SUCCESS;
}

static void refuse_pair(const struct setting *one, const struct setting *other)
{
	if (one == other)
		errx(EXIT_USAGE, "%s is given twice", one->name);
	if (same(one->replaces, other->name) || same(other->replaces, one->name))
		errx(EXIT_USAGE, "%s and %s replace each other; give one", one->name, other->name);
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
			refuse_pair(changes[earlier].setting, setting);
		if (!text && is_offline(display))
			errx(EXIT_USAGE, "no display is running, so %s needs a value", name);
		if (!text && is_hidden(display, setting))
			errx(EXIT_FAILURE, "cannot read %s: %s%s", setting->name, strerror(EACCES),
			     access_advice(EACCES));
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

static bool is_greeting(const struct setting *setting)
{
	return setting->kind == &greeting_kind || setting->kind == &picture_kind;
}

static void take_back(void)
{
	const struct display *display = pending.display;

	for (const struct staged *staged = pending.staged; staged; staged = staged->next)
		unlink(staged->temporary);
	for (const struct undo *undo = pending.undos; undo; undo = undo->next) {
		const struct setting *setting = undo->setting;

		if (!is_greeting(setting))
			setting->kind->put(setting, display, undo->value);
		else
			write_attribute_bytes(setting->kind->path(setting, display), undo->value,
					      undo->size);
	}
}

static void apply(const struct display *display, const struct change *change)
{
	const struct setting *setting = change->setting;
	struct undo *undo = allocate(sizeof(*undo));

	*undo = (struct undo){ .next = pending.undos, .setting = setting };
	/* A program may have written a picture, which the text alone would not bring back. */
	if (is_greeting(setting))
		undo->value = read_greeting_file(setting, display, &undo->size);
	else
		undo->value = setting->kind->get(setting, display);

	if (!setting->kind->put(setting, display, change->value))
		exit(EXIT_FAILURE);
	pending.undos = undo;
}

static void add_staged(const char *temporary, const char *path)
{
	struct staged **link = &pending.staged;

	if (!temporary)
		return;
	while (*link)
		link = &(*link)->next;
	*link = allocate(sizeof(**link));
	**link = (struct staged){ .temporary = temporary, .path = path };
}

/* The original may have gone at the next boot, so a copy is saved. Returns its name. */
static const char *stage_picture(const struct display *display, const struct change *change)
{
	const char *name = picture_copy_path(change->setting, display);
	const char *path = format("%s%s", root, name), *copy;
	size_t size;

	if (change->assigned)
		copy = copy_picture(display, change->value, &size);
	else
		copy = copy_present_picture(change->setting, display, &size);
	make_parents(path);
	add_staged(stage_file(path, copy, size), path);
	return name;
}

static void keep(struct saved *file, const struct display *display, const struct change *change)
{
	bool picture = change->setting->kind == &picture_kind && *change->value;

	keep_setting(file, display, change->setting,
		     picture ? stage_picture(display, change) : change->value);

	if (!change->assigned && !*change->value)
		return;
	/* A saved picture would hide the new text at the next boot. */
	for (const struct setting *other = settings; other->name; other++)
		if (same(other->replaces, change->setting->name) && offers(display, other) &&
		    saved_find(file, display, other->name))
			keep_setting(file, display, other, "");
}

/* New files are on the disk before a value changes, and take the old ones' places after. */
static void apply_all(const struct display *display, const struct change *changes,
		      struct saved *file)
{
	pending.display = display;
	atexit(take_back);

	if (file) {
		for (const struct change *change = changes; change->setting; change++)
			keep(file, display, change);
		add_staged(saved_stage(file), file->path);
	}

	/* In the table's order, which leaves what is hardest to take back until last */
	for (const struct setting *setting = settings; setting->name; setting++)
		for (const struct change *change = changes; change->setting; change++)
			if (change->setting == setting && change->assigned && !is_offline(display))
				apply(display, change);

	for (const struct staged *staged = pending.staged; staged; staged = staged->next)
		commit_file(staged->temporary, staged->path);
	pending.staged = NULL;
	pending.undos = NULL;
}

static int save_offline(char **words)
{
	const struct display *display = offline_display(given.display);
	const struct change *changes = parse_words(display, words);
	struct saved *file = open_saved();

	for (const struct change *change = changes; change->setting && !given.display; change++)
		refuse_overridden(file, change->setting->name);
	apply_all(display, changes, file);
	return EXIT_SUCCESS;
}

static int command_set(char **words)
{
	const struct change *changes, *change;
	const struct display *display;
	struct saved *file;

	if (!*words && given.save)
		errx(EXIT_USAGE, "--save needs NAME=VALUE, or NAME for the value that it has now");
	if (!*words)
		return list_all();
	if (given.save && *root && !find_displays())
		return save_offline(words);

	display = choose_display(given.display, false);
	changes = parse_words(display, words);
	for (change = changes; change->setting; change++) {
		const char *path = change->setting->kind->path(change->setting, display);

		if (change->assigned && is_read_only(display->directory))
			errx(EXIT_FAILURE, "/sys is read-only; in a container, run set outside it");
		if (change->assigned && path && access(path, W_OK))
			cannot_write(change->setting->name);
	}
	file = given.save ? open_saved() : NULL;
	apply_all(display, changes, file);

	if (file)
		check_saved(read_saved(), display);
	for (change = changes; change->setting && !file; change++) {
		if (change->assigned)
			continue;
		puts(isatty(STDOUT_FILENO) ? printable(change->value) : change->value);
		explain(display, change->setting);
	}
	return EXIT_SUCCESS;
}

const struct verb set_verb = {
	.name = "set",
	.synopsis = "[NAME[=VALUE]...]",
	.summary = "list, read or change settings, at once",
	.options = options,
	.most_words = ANY_NUMBER,
	.run = command_set,
};
