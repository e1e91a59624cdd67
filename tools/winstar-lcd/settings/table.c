// SPDX-License-Identifier: GPL-2.0-only
/* The table of settings, and those of them that are attributes. */

#include <fcntl.h>
#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "settings.h"

#define ICON_DIGITS	32

/* "on", "off" or NULL */
const char *parse_switch(const char *text)
{
	if (find_word(ON_WORDS, text))
		return "on";
	return find_word(OFF_WORDS, text) ? "off" : NULL;
}

bool write_attribute_bytes(const char *path, const void *bytes, size_t size)
{
	bool written = write_and_close(open(path, O_WRONLY | O_TRUNC | O_CLOEXEC), bytes, size);

	if (!written)
		warn("cannot write %s", path);
	return written;
}

bool write_attribute(const char *path, const char *value)
{
	return write_attribute_bytes(path, format("%s\n", value), strlen(value) + 1);
}

static const char *attribute_path(const struct setting *setting, const struct display *display)
{
	const char *path = format("%s/%s", display->directory, setting->name);

	return exists(path) ? path : NULL;
}

static const char *attribute_get(const struct setting *setting, const struct display *display)
{
	return read_value(display->directory, setting->name) ?: "";
}

static bool attribute_put(const struct setting *setting, const struct display *display,
			  const char *value)
{
	return write_attribute(format("%s/%s", display->directory, setting->name), value);
}

static const char *number_parse(const struct setting *setting, const struct display *display,
				const char *text)
{
	return in_range(text, setting->values.min, setting->values.max);
}

static const char *number_allowed(const struct setting *setting, const struct display *display)
{
	return format("%ld to %ld", setting->values.min, setting->values.max);
}

static const struct setting_kind number_kind = {
	attribute_path, attribute_get, number_parse, number_allowed, attribute_put,
};

static const char *choice_parse(const struct setting *setting, const struct display *display,
				const char *text)
{
	return find_word(setting->values.choices, strcasecmp(text, "utf8") ? text : "utf-8");
}

static const char *choice_allowed(const struct setting *setting, const struct display *display)
{
	return setting->values.choices;
}

static const struct setting_kind choice_kind = {
	attribute_path, attribute_get, choice_parse, choice_allowed, attribute_put,
};

/* The driver knows which of them its chip and wiring have. */
static const char *rom_allowed(const struct setting *setting, const struct display *display)
{
	char *names = read_value(display->directory, "rom_choices");
	const char *list = names ? strsep(&names, " ") : "";

	if (is_offline(display))
		return setting->values.choices;
	while (names)
		list = format("%s, %s", list, strsep(&names, " "));
	return list;
}

static const char *rom_parse(const struct setting *setting, const struct display *display,
			     const char *text)
{
	return find_word(rom_allowed(setting, display), text);
}

static const struct setting_kind rom_kind = {
	attribute_path, attribute_get, rom_parse, rom_allowed, attribute_put,
};

static const char *switch_get(const struct setting *setting, const struct display *display)
{
	return parse_switch(attribute_get(setting, display)) ?: "";
}

static const char *switch_parse(const struct setting *setting, const struct display *display,
				const char *text)
{
	return parse_switch(text);
}

static bool switch_put(const struct setting *setting, const struct display *display,
		       const char *value)
{
	return attribute_put(setting, display, same(value, "on") ? "1" : "0");
}

static const struct setting_kind switch_kind = {
	attribute_path, switch_get, switch_parse, choice_allowed, switch_put,
};

/* Sixteen rows of five bits */
static const char *icons_parse(const struct setting *setting, const struct display *display,
			       const char *text)
{
	if (strlen(text) != ICON_DIGITS)
		return NULL;
	for (int i = 0; i < ICON_DIGITS; i++)
		if (!strchr(i % 2 ? "0123456789abcdefABCDEF" : "01", text[i]))
			return NULL;
	return text;
}

static const struct setting_kind icons_kind = {
	attribute_path, attribute_get, icons_parse, choice_allowed, attribute_put,
};

#define NUMBER(least, most)	.kind = &number_kind, .values = { least, most, NULL }
#define CHOICE(words)		.kind = &choice_kind, .values.choices = words
#define PICTURE(text)		.kind = &picture_kind, .replaces = text
#define SWITCH			.kind = &switch_kind, .values.choices = "on, off"

/*
 * In the order of restoring: a display must work before it is given the console,
 * and a picture is drawn to suit "invert".
 * An overlay parameter of the same name takes its values from here.
 */
const struct setting settings[] = {
	{ "edge_ns", "Time for a line to settle", NUMBER(0, 50000) },
	{ "busy_us", "Time for a write", NUMBER(1, 10000) },
	{ "contrast", "Contrast", NUMBER(0, 63) },
	{ "backlight", "Backlight", .kind = &backlight_kind },
	{ "dim_after_s", "Time without a change until the light drops", NUMBER(0, 86400) },
	{ "dim_level", "Per cent to which it drops", NUMBER(0, 100) },
	{ "rom", "Character ROM", .kind = &rom_kind,
	  .values.choices = LCD_ROMS ", " OLED_ROMS ", " WIDE_OLED_ROMS },
	{ "encoding", "How bytes are read", CHOICE("utf-8, rom") },
	{ "scroll_step_ms", "Step of a long message", NUMBER(0, 60000) },
	{ "greeting", "Text until a program writes", .kind = &greeting_kind },
	{ "farewell", "Text after halt and power-off", .kind = &greeting_kind },
	{ "icons", "Icons", .kind = &icons_kind, .values.choices = "16 rows in hex, 00 to 1f" },
	{ "invert", "Drive the dark dots", SWITCH },
	{ "greeting_picture", "In place of the greeting", PICTURE("greeting") },
	{ "farewell_picture", "In place of the farewell", PICTURE("farewell") },
	{ "dither", "Dither greys", SWITCH },
	{ "max_fps", "Most frames a second", NUMBER(1, 1000) },
	{ "repair_interval_ms", "Time between repairs", NUMBER(0, 86400000) },
	{ "console", "Has the console", .kind = &console_kind, .exclusive = "on" },
	{ "font", "The console's font", .kind = &font_kind },
	{ }
};

const struct setting *find_setting(const char *name)
{
	for (const struct setting *setting = settings; setting->name; setting++)
		if (!strcasecmp(name, setting->name))
			return setting;
	return NULL;
}

bool offers(const struct display *display, const struct setting *setting)
{
	return setting && (is_offline(display) || setting->kind->path(setting, display));
}

/* Why @display cannot take this setting, or NULL. With no @text, only the name counts. */
const char *setting_fault(const struct display *display, const char *name, const char *text)
{
	const struct setting *setting = find_setting(name);
	const char *names = "";

	if (offers(display, setting))
		return !text || setting->kind->parse(setting, display, text) ? NULL :
		       format("%s cannot be '%.40s'; it takes: %s", setting->name, text,
			      setting->kind->allowed(setting, display));

	for (setting = settings; setting->name; setting++)
		if (offers(display, setting))
			names = format("%s %s", names, setting->name);
	return format("%s has no setting '%.40s'; it has:%s",
		      *display->name ? display->name : "a display", name, names);
}

/* Why @line cannot be applied to @display. NULL if it can, or is for another display. */
const char *saved_fault(const struct saved_line *line, const struct display *display)
{
	const struct setting *setting = line->name ? find_setting(line->name) : NULL;

	if (!line->name || !saved_applies(line, display))
		return line->fault;
	/* A line for all displays is for those that have the setting. */
	if (!line->display && setting && !offers(display, setting))
		return NULL;
	/* Any display can do without a picture. */
	if (setting && setting->replaces && !*line->value)
		return NULL;
	return setting_fault(display, line->name, line->value);
}

/* Put the value into @file. If it is exclusive, any other display that had it gets "auto". */
void keep_setting(struct saved *file, const struct display *display,
		  const struct setting *setting, const char *value)
{
	for (struct saved_line *line = file->lines; line; line = line->next)
		if (same(value, setting->exclusive) && same(line->name, setting->name) &&
		    same(setting->kind->parse(setting, display, line->value), value))
			saved_change(line, "auto");
	saved_put(file, display, setting->name, value);
}

/* Name each line of @file that cannot be applied to @display. Returns whether there is none. */
bool check_saved(const struct saved *file, const struct display *display)
{
	bool sound = true;

	for (const struct saved_line *line = file->lines; line; line = line->next) {
		const char *fault = saved_fault(line, display);

		if (fault)
			warnx("%s, line %d: %s", file->path, line->number, printable(fault));
		sound &= !fault;
	}
	return sound;
}

/* If @line is a heading that matches none of @displays, the reason; else NULL */
const char *heading_fault(const struct saved_line *line, const struct display *displays)
{
	if (!line->heading || line->fault)
		return NULL;

	for (const struct display *display = displays; display; display = display->next)
		if (saved_applies(line, display))
			return NULL;
	for (const struct display *display = displays; display; display = display->next)
		if (!strcasecmp(line->display, display->model))
			return format("there may be another %s, so call this one %s",
				      display->model, display->name);
	return format("no display called '%s' is running", line->display);
}

void warn_of_headings(const struct saved *file)
{
	const struct display *displays = find_displays();

	for (const struct saved_line *line = file->lines; line; line = line->next)
		if (heading_fault(line, displays))
			warnx("%s, line %d: %s", file->path, line->number,
			      printable(heading_fault(line, displays)));
}
