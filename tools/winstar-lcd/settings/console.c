// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings "console" and "font". The kernel gives the console to fb0, which
 * is whatever came first. So the choice is made again whenever a screen comes
 * or goes, from nothing but the settings and the screens that there are.
 */

#include <linux/fb.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "../layout/layout.h"
#include "settings.h"

#define RUN_DIRECTORY	"/run/winstar-lcd"
/* The values that were set since the boot. They override the saved file. */
#define RUNTIME_PATH	RUN_DIRECTORY "/.console"
/* Which of our screens had the console at the last run */
#define LAST_SCREEN_PATH	RUN_DIRECTORY "/.held"

/* Masks of framebuffers */
struct screens {
	unsigned int ours, others;
	unsigned int on, off;
	unsigned int not_ready;	/* ours, but still probing or being removed */
	const struct display *display[FB_MAX];
};

static int lowest(unsigned int mask)
{
	return mask ? ffs(mask) - 1 : NO_SCREEN;
}

static const char *console_parse(const struct setting *setting, const struct display *display,
				 const char *text)
{
	return strcasecmp(text, "auto") ? parse_switch(text) : "auto";
}

/* The file of a font that is given by path or by name, or NULL */
static const char *find_font(const char *name)
{
	/* setfont may hand a file's name to a shell. */
	return made_of(name, "/._+-") ? find_console_font(name) : NULL;
}

static const char *font_parse(const struct setting *setting, const struct display *display,
			      const char *text)
{
	if (!strcasecmp(text, "default") || same(text, "8x8"))
		return "default";
	return find_font(text) ? text : NULL;
}

static struct saved *read_runtime(void)
{
	return saved_read(format("%s" RUNTIME_PATH, root));
}

static const char *current_value(const struct saved *runtime, const struct display *display,
				 const char *name)
{
	const struct setting *setting = find_setting(name);
	const struct saved_line *line = saved_find(runtime, display, name);
	const char *value;

	if (!line)
		line = saved_find(read_saved(), display, name);
	value = line ? setting->kind->parse(setting, display, line->value) : NULL;
	if (value)
		return value;
	return setting->kind == &font_kind ? "default" : "auto";
}

static void find_screens(const struct saved *runtime, struct screens *screens)
{
	unsigned int runtime_on = 0;

	for (char **path = find_paths(root, "sys/class/graphics/fb[0-9]*"); *path; path++) {
		int screen = screen_of(strrchr(*path, '/') + 1);
		const char *driver = screen == NO_SCREEN ? NULL : fbcon_screen_driver(screen);

		if (skip_prefix(driver, "winstar-"))
			screens->ours |= 1U << screen;
		else if (driver)
			screens->others |= 1U << screen;
	}

	screens->not_ready = screens->ours;
	for (const struct display *display = find_displays(); display; display = display->next) {
		int screen = screen_of(display->node);
		const char *value;

		if (!in_mask(screen, screens->ours))
			continue;

		value = current_value(runtime, display, "console");
		screens->display[screen] = display;
		screens->not_ready &= ~(1U << screen);
		screens->off |= (unsigned int)same(value, "off") << screen;
		screens->on |= (unsigned int)same(value, "on") << screen;
		if (same(value, "on") && saved_find(runtime, display, "console"))
			runtime_on = 1U << screen;
	}
	screens->on = runtime_on ?: screens->on;
}

static int choose_screen(const struct screens *screens, const struct fbcon *fbcon)
{
	unsigned int candidates = screens->on;

	if (!candidates)
		candidates = screens->others;
	if (!candidates)
		candidates = screens->ours & ~screens->off;
	return in_mask(fbcon->first, candidates) ? fbcon->first : lowest(candidates);
}

/* Record @screen in LAST_SCREEN_PATH, and return the screen that was recorded there. */
static int swap_last_screen(int screen)
{
	const char *path = format("%s" LAST_SCREEN_PATH, root), *text = format("fb%d\n", screen);
	int before = screen_of(read_file(path, NULL) ?: "");

	if (screen == NO_SCREEN)
		unlink(path);
	else if (screen != before)
		replace_file(path, text, strlen(text));
	return before;
}

static bool move_if_needed(const struct screens *screens, struct fbcon *fbcon, bool reset_font)
{
	int screen = choose_screen(screens, fbcon);
	int our_screen = in_mask(screen, screens->ours) ? screen : NO_SCREEN;
	int before = swap_last_screen(our_screen);
	unsigned int vacated = fbcon->screens | (before == NO_SCREEN ? 0 : 1U << before);

	/* The kernel may have made the right move by itself, but with the wrong font. */
	if (screen == fbcon->first && our_screen == before && !reset_font &&
	    !(fbcon->screens & screens->off) && (!screens->on || fbcon->screens == 1U << screen))
		return true;
	if (!fbcon_move(fbcon, screen))
		return false;

	/* A screen that the console has left is blank, so show its greeting again. */
	for (int other = 0; other < FB_MAX; other++) {
		const struct display *display = screens->display[other];

		if (other != screen && in_mask(other, vacated) && display)
			greet_again(display);
	}
	return true;
}

/* With "on" the console draws over any program, and otherwise it gives way to them. */
static bool set_on_top(const struct screens *screens)
{
	for (int screen = 0; screen < FB_MAX; screen++) {
		const struct display *display = screens->display[screen];

		if (display && !write_attribute(format("%s/console_on_top", display->directory),
						in_mask(screen, screens->on) ? "1" : "0"))
			return false;
	}
	return true;
}

/* @reset_font is a display whose font goes back to the kernel's, or NULL. */
static bool place(const struct saved *runtime, const struct display *reset_font)
{
	struct screens screens = { };
	const struct display *display_in_use;
	struct fbcon fbcon;
	const char *font;
	bool placed;

	find_screens(runtime, &screens);
	/* That screen's settings are not known yet. udev's next event runs this again. */
	if (screens.not_ready)
		return true;
	/* With no screen of ours, act only if the console must go back to another screen. */
	if (!screens.ours && (!screens.others || !exists(format("%s" LAST_SCREEN_PATH, root)))) {
		swap_last_screen(NO_SCREEN);
		return true;
	}
	if (!set_on_top(&screens))
		return false;
	if (!screens.on && !exists(format("%s/sys/class/graphics/fbcon", root)))
		return true;
	if (!fbcon_open(&fbcon, lowest(screens.ours ?: screens.others)))
		return false;

	if (reset_font && screen_of(reset_font->node) != fbcon.first)
		reset_font = NULL;
	/* fbcon=map: on the kernel's command line holds until a setting contradicts it. */
	if (!screens.on && !(fbcon.screens & screens.off) && fbcon_has_boot_map())
		placed = !reset_font || fbcon_move(&fbcon, fbcon.first);
	else
		placed = move_if_needed(&screens, &fbcon, reset_font);
	close(fbcon.device);

	display_in_use = fbcon.first == NO_SCREEN ? NULL : screens.display[fbcon.first];
	font = display_in_use ? current_value(runtime, display_in_use, "font") : "default";
	return placed && (same(font, "default") || fbcon_load_font(find_font(font)));
}

/* udev runs us for several screens at once. */
static void lock(void)
{
	make_parents(format("%s" LAST_SCREEN_PATH, root));
	lock_system();
}

bool place_console(void)
{
	lock();
	return place(read_runtime(), NULL);
}

static const char *runtime_path(const struct setting *setting, const struct display *display)
{
	return display->graphic ? format("%s/run", root) : NULL;
}

static const char *runtime_get(const struct setting *setting, const struct display *display)
{
	return current_value(read_runtime(), display, setting->name);
}

/* The value is recorded only if the kernel accepts it. */
static bool runtime_put(const struct setting *setting, const struct display *display,
			const char *value)
{
	struct saved *runtime;
	bool placed;

	lock();
	runtime = read_runtime();
	keep_setting(runtime, display, setting, value);
	placed = place(runtime, same(value, "default") ? display : NULL);
	if (placed)
		saved_write(runtime);
	return placed;
}

static const char *console_allowed(const struct setting *setting, const struct display *display)
{
	return format("on, off, auto; it has%s now", has_console(display) ? "" : " not");
}

static const char *font_allowed(const struct setting *setting, const struct display *display)
{
	return format("default, %s%sa font in %s" FONTDIR ", a full path",
		      find_font("6x8") ? "6x8, " : "", find_font("4x6") ? "4x6, " : "", root);
}

const struct setting_kind console_kind = {
	runtime_path, runtime_get, console_parse, console_allowed, runtime_put,
};

const struct setting_kind font_kind = {
	runtime_path, runtime_get, font_parse, font_allowed, runtime_put,
};
