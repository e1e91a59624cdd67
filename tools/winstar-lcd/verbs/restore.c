// SPDX-License-Identifier: GPL-2.0-only
/* The restore command, which udev runs for each display that starts. */

#include "../common/display.h"
#include "../common/util.h"
#include "../settings/settings.h"
#include "verbs.h"

static struct {
	const char *display;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ }
};

/* A line that is wrong is named, and keeps no other from being applied. */
static bool restore_display(const struct saved *file, const struct display *display)
{
	bool done = check_saved(file, display);

	for (const struct setting *setting = settings; setting->name; setting++) {
		const struct saved_line *line = saved_find(file, display, setting->name);
		const struct setting_kind *kind = setting->kind;

		/* Placing the console reads these two by itself. */
		if (kind == &console_kind || kind == &font_kind)
			continue;
		if (line && !setting_fault(display, line->name, line->value))
			done &= kind->put(setting, display,
					  kind->parse(setting, display, line->value));
	}
	return greet_by_default(display) && done;
}

static int command_restore(char **words)
{
	bool done = true, graphic = false;

	if (*words && !same(*words, "console"))
		errx(EXIT_USAGE, "restore takes only the word 'console', not '%s'", *words);
	if (*words && given.display)
		errx(EXIT_USAGE, "restore console weighs every screen, and so takes no --display");

	for (const struct display *display = *words ? NULL : choose_display(given.display, true);
	     display; display = display->next) {
		done &= restore_display(read_saved(), display);
		graphic |= display->graphic;
	}
	/* No failure: that display may be yet to start. */
	if (!*words)
		warn_of_headings(read_saved());
	if (*words || graphic)
		done &= place_console();
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct verb restore_verb = {
	.name = "restore",
	.synopsis = "[console]",
	.summary = "apply the saved settings, as udev does",
	.options = options,
	.most_words = 1,
	.run = command_restore,
};
