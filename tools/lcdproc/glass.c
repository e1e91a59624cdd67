// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/console.h"
#include "../lib/device.h"
#include "../lib/file.h"
#include "glass.h"

/* At boot LCDd may be quicker than the driver. */
#define PATIENCE_S	8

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

	if (has_console(display))
		report(LCDD_WARNING, "winstar: the console will draw over this; run '%s %s'",
		       set_command(display), "console=off");
	return true;
}

bool open_glass(struct glass *glass, const char *name)
{
	const struct display *display;

	*glass = (struct glass){ .device = -1, .light.brightness = -1 };
	display = await_display(glass, name);
	if (!display)
		return false;

	glass->light = open_light(display);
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

void show_frame(struct glass *glass, const struct frame *frame)
{
	bool lit;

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
	free(glass->font);
	free_displays(glass->displays);
	*glass = (struct glass){ .device = -1, .light.brightness = -1 };
}
