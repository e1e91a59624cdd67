// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/device.h"
#include "../lib/file.h"
#include "../lib/keys.h"
#include "glass.h"

/* At boot LCDd may be quicker than the driver. */
#define PATIENCE_S	8

static const struct glass closed = {
	.device = -1, .keys = -1, .console_in_use = -1, .light.brightness = -1,
};

static const struct display *await_display(struct glass *glass, const char *name)
{
	for (int waited = 0; waited <= PATIENCE_S; waited++) {
		sleep(!!waited);
		glass->displays = reachable_displays();
		for (struct display *display = glass->displays; display; display = display->next)
			if (!name || is_called(display, name))
				return display;
		free_displays(glass->displays);
		glass->displays = NULL;
	}

	if (name)
		report(LCDD_ERROR, "winstar: no display is called '%.40s'; see 'winstar-lcd list'",
		       name);
	else
		report(LCDD_ERROR, "winstar: no display is running; try 'winstar-lcd doctor'");
	return NULL;
}

/* The buttons' event device may come a moment after the display. */
static int await_keys(const struct display *display)
{
	int keys = -1;

	if (!has_keys(display))
		return -1;

	for (int waited = 0; waited <= PATIENCE_S && keys < 0; waited++) {
		sleep(!!waited);
		keys = open_keys(display);
	}
	if (keys < 0)
		report(LCDD_WARNING, "winstar: cannot open the buttons of %s: %s", display->name,
		       strerror(errno));
	return keys;
}

static void prepare_cells(struct glass *glass, const struct display *display)
{
	glass->page = page_of(display, NULL);
	glass->figures = no_glyphs(display);
	glass->big = collect_figure_glyphs(&glass->page, &glass->figures);

	if (takes_rom_codes(display))
		report(LCDD_WARNING, "winstar: bars and icons need '%s encoding=utf-8'",
		       set_command(display));
}

static bool prepare_dots(struct glass *glass, const struct display *display)
{
	glass->font = load_font(NULL);
	if (!glass->font) {
		report(LCDD_ERROR, "winstar: cannot read " FONT_PATH ": %s", strerror(errno));
		return false;
	}
	glass->page = page_of(display, glass->font);
	glass->big = true;
	glass->console_in_use = open_path(O_RDONLY, "%s/console_in_use", display->directory);
	return true;
}

bool open_glass(struct glass *glass, const char *name)
{
	const struct display *display;

	*glass = closed;
	display = await_display(glass, name);
	if (!display)
		return false;

	glass->light = open_light(display);
	glass->keys = await_keys(display);
	glass->device = open_display(display);
	if (glass->device < 0) {
		report(LCDD_ERROR, "winstar: cannot open %s: %s%s", display->name, strerror(errno),
		       errno == EACCES ? "; start LCDd as root, and never reload it" : "");
	} else if (!display->graphic) {
		prepare_cells(glass, display);
		return true;
	} else if (prepare_dots(glass, display)) {
		return true;
	}

	close_glass(glass);
	return false;
}

static bool send_cells(const struct glass *glass, const struct frame *frame, bool lit)
{
	struct typing typing = { };

	type(&typing, "\033[L%c", lit ? '+' : '-');
	type_frame(&typing, &glass->page, frame, &glass->figures);
	return write_all(glass->device, typing.bytes, typing.size);
}

static bool send_picture(const struct glass *glass, const struct frame *frame)
{
	struct canvas canvas = blank_canvas(glass->page.display);

	draw_cells(&canvas, &glass->page, frame);
	return send_dots(glass->device, &canvas, 0, canvas.height);
}

static bool console_is_in_use(const struct glass *glass)
{
	char digit;

	return glass->console_in_use >= 0 && pread(glass->console_in_use, &digit, 1, 0) == 1 &&
	       digit == '1';
}

void show_frame(struct glass *glass, const struct frame *frame)
{
	bool lit;

	/* Someone is typing. The frame is sent when they have stopped. */
	if (console_is_in_use(glass)) {
		switch_light(&glass->light, true);
		glass->fresh = false;
		return;
	}
	if (glass->fresh && !memcmp(&glass->shown, frame, sizeof(*frame)))
		return;

	glass->shown = *frame;
	lit = switch_light(&glass->light, frame->light);
	glass->fresh = glass->font ? send_picture(glass, frame) : send_cells(glass, frame, lit);
	if (!glass->fresh && !glass->failing)
		report(LCDD_ERROR, "winstar: cannot write to %s: %s; restart LCDd when it is back",
		       glass->page.display->name, strerror(errno));
	glass->failing = !glass->fresh;
}

void close_glass(struct glass *glass)
{
	struct frame last = glass->shown;

	/* The next writer should not find the glass dark, nor with our cursor. */
	last.light = true;
	last.cursor = LCDD_CURSOR_OFF;
	if (glass->fresh)
		show_frame(glass, &last);

	close_light(&glass->light);
	close_after(glass->device, true);
	close_after(glass->keys, true);
	close_after(glass->console_in_use, true);
	free(glass->font);
	free_displays(glass->displays);
	*glass = closed;
}
