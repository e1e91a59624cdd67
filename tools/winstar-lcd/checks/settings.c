// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of a running display's settings. */

#include "../common/util.h"
#include "checks.h"

/* Values that leave the display blank or dark, and what to suggest instead */
static const struct {
	const char *name, *value, *better;
} blank_settings[] = {
	{ "contrast", "0", "32" },
	{ "backlight", "off", "on" },
};

void check_settings(const struct display *display)
{
	const struct saved *file = read_saved();
	const char *saved = "";

	for (const struct saved_line *line = file->lines; line; line = line->next) {
		const char *problem = saved_fault(line, display);

		if (problem)
			fault(format("%s, line %d: %s.", file->path, line->number, problem),
			      "Correct that line, and run 'sudo winstar-lcd restore'.");
		else if (line->name && saved_applies(line, display))
			saved = format("%s %s=%s", saved, line->name, saved_quote(line->value));
	}
	if (*saved)
		note(format("%s gets%s from %s.", display->name, saved, file->path));

	for (size_t i = 0; i < ARRAY_SIZE(blank_settings); i++) {
		const struct setting *setting = find_setting(blank_settings[i].name);

		if (offers(display, setting) &&
		    same(setting->kind->get(setting, display), blank_settings[i].value))
			fault(format("%s is set to %s=%s.", display->name, setting->name,
				     blank_settings[i].value),
			      format("Unless that is meant, run '%s %s=%s'.", set_command(display),
				     setting->name, blank_settings[i].better));
	}
	if (has_console(display) && read_number(display, "console_on_top", 0))
		note(format("The console draws over programs on %s; '%s console=auto' ends that.",
			    display->name, set_command(display)));
}

void check_headings(void)
{
	const struct display *displays = find_displays();
	const struct saved *file = displays ? read_saved() : NULL;

	for (const struct saved_line *line = file ? file->lines : NULL; line; line = line->next)
		if (heading_fault(line, displays))
			note(format("%s, line %d: %s; 'winstar-lcd list' has the names.",
				    file->path, line->number, heading_fault(line, displays)));
}
