/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings: what can be changed on a display while it runs. */

#ifndef WINSTAR_SETTINGS_H
#define WINSTAR_SETTINGS_H

#include <stddef.h>

#include "../../lib/console.h"
#include "saved.h"

#define LCD_ROMS	"a00, a02, 0b, 0d, cyrillic"
/* A WS0010's font tables, and those that need eight data lines */
#define OLED_ROMS	"japanese, russian"
#define WIDE_OLED_ROMS	"western1, western2"

struct setting;

struct setting_kind {
	/* The file that put() needs to write, or NULL if the display has no such setting */
	const char *(*path)(const struct setting *setting, const struct display *display);
	const char *(*get)(const struct setting *setting, const struct display *display);
	/* The value in its canonical form, or NULL if it is not allowed */
	const char *(*parse)(const struct setting *setting, const struct display *display,
			     const char *text);
	const char *(*allowed)(const struct setting *setting, const struct display *display);
	/* On failure it says why, and returns false. */
	bool (*put)(const struct setting *setting, const struct display *display,
		    const char *value);
};

/* What a number or a choice may be */
struct values {
	long min, max;
	const char *choices;	/* separated by ", " */
};

struct setting {
	const char *name;
	const char *help;
	const struct setting_kind *kind;
	struct values values;
	const char *exclusive;	/* only one display can have it; the others get "auto" */
	const char *replaces;	/* for a picture, the text that shares its attribute */
};

/* Ended by one without a name */
extern const struct setting settings[];
extern const struct setting_kind backlight_kind, console_kind, font_kind;
extern const struct setting_kind greeting_kind, picture_kind;

const struct setting *find_setting(const char *name);
bool offers(const struct display *display, const struct setting *setting);
const char *setting_fault(const struct display *display, const char *name, const char *text);
const char *saved_fault(const struct saved_line *line, const struct display *display);
bool check_saved(const struct saved *file, const struct display *display);
const char *heading_fault(const struct saved_line *line, const struct display *displays);
void warn_of_headings(const struct saved *file);
void keep_setting(struct saved *file, const struct display *display,
		  const struct setting *setting, const char *value);

const char *parse_switch(const char *text);
bool write_attribute_bytes(const char *path, const void *bytes, size_t size);
bool write_attribute(const char *path, const char *value);

/* backlight.c. Why the light is not as it was set, or NULL */
const char *backlight_reason(const struct display *display);

/* offline.c */
const struct display *offline_display(const char *name);
bool is_offline(const struct display *display);
void refuse_overridden(const struct saved *file, const char *name);

/* console.c */
bool place_console(void);

/* fbcon.c. On failure the first three say why, and return false. */
bool fbcon_open(struct fbcon *fbcon, int any_screen);
bool fbcon_move(struct fbcon *fbcon, int screen);
bool fbcon_load_font(const char *path);
const char *fbcon_screen_driver(int screen);
bool fbcon_has_boot_map(void);

/* picture.c */
/* Where --save keeps the picture, without the root */
const char *picture_copy_path(const struct setting *setting, const struct display *display);
/* What it keeps there, of the file at @path. Exits on failure. */
const char *copy_picture(const struct display *display, const char *path, size_t *size);
/* The same, of the picture that the display has now */
const char *copy_present_picture(const struct setting *setting, const struct display *display,
				 size_t *size);

/* greeting.c */
/* In bytes; 0 for a character display */
size_t picture_size(const struct display *display);
/* Give a greeting or farewell the text that a boot would. On failure this says why. */
bool restore_greeting(const struct setting *setting, const struct display *display);
/* What can be written to its attribute later, to have the greeting or farewell of now */
const char *read_greeting_file(const struct setting *setting, const struct display *display,
			       size_t *size);
/* Give it the host's name, unless it has had a greeting. On failure this says why. */
bool greet_by_default(const struct display *display);
/* For a graphic display that has been blanked, which ended its greeting */
void greet_again(const struct display *display);

#endif
