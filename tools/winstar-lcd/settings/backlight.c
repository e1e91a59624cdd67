// SPDX-License-Identifier: GPL-2.0-only
/* The setting "backlight", on the display's own GPIO line or on a backlight device. */

#include <stdlib.h>
#include <string.h>

#include "../../lib/device.h"
#include "../common/util.h"
#include "settings.h"

static long read_level(const struct display *display, const char *name)
{
	char directory[PATH_MAX];

	return find_backlight(display, directory) ? atol(read_value(directory, name) ?: "0") : 0;
}

static const char *backlight_path(const struct setting *setting, const struct display *display)
{
	char directory[PATH_MAX];

	return find_backlight(display, directory) ? format("%s/brightness", directory) : NULL;
}

static const char *format_level(const struct display *display, long level)
{
	if (!level)
		return "off";
	return level == read_level(display, "max_brightness") ? "on" : format("%ld", level);
}

static const char *backlight_get(const struct setting *setting, const struct display *display)
{
	const char *state = read_value(display->directory, "light");

	if (same(state, "escape") || same(state, "blanked"))
		return "off";
	return format_level(display, read_level(display, "brightness"));
}

const char *backlight_reason(const struct display *display)
{
	const char *state = read_value(display->directory, "light");

	if (same(state, "escape"))
		return "a program has put the light out with an escape sequence";
	if (same(state, "blanked"))
		return "the light is out because the display is blanked";
	if (same(state, "dimmed"))
		return "the light has dropped, because nothing has changed for dim_after_s";
	return NULL;
}

static const char *backlight_parse(const struct setting *setting, const struct display *display,
				   const char *text)
{
	long level, most = read_level(display, "max_brightness");
	char *digits = format("%s", text), *percent = strchr(digits, '%');

	if (percent && !percent[1])
		*percent = '\0';
	if (!parse_number(digits, 10, &level))
		return parse_switch(text);
	/* The light's steps are not known until it runs. */
	if (is_offline(display))
		return !percent || level <= 100 ? text : NULL;
	if (level > (percent ? 100 : most))
		return NULL;
	/* Rounded up, so that only 0% is off. */
	return format_level(display, percent ? (level * (long long)most + 99) / 100 : level);
}

static const char *backlight_allowed(const struct setting *setting, const struct display *display)
{
	long most = read_level(display, "max_brightness");

	if (is_offline(display))
		return "on, off, a level, 0% to 100%";
	return most > 1 ? format("on, off, 0 to %ld, 0%% to 100%%", most) : "on, off";
}

static bool backlight_put(const struct setting *setting, const struct display *display,
			  const char *value)
{
	const char *dim_after = read_value(display->directory, "dim_after_s");
	long level = same(value, "on") ? read_level(display, "max_brightness") : atol(value);

	if (!write_attribute(backlight_path(setting, display) ?: "", format("%ld", level)))
		return false;
	/* A program may have turned a character display's light off by escape sequence too. */
	if (level && !display->graphic)
		write_and_close(open_display(display), "\033[L+", 4);
	if (!level || !dim_after || same(dim_after, "0"))
		return true;

	/* Any write to dim_after_s restarts its timer, and so ends the dimming. */
	return write_attribute(format("%s/dim_after_s", display->directory), dim_after);
}

const struct setting_kind backlight_kind = {
	backlight_path, backlight_get, backlight_parse, backlight_allowed, backlight_put,
};
