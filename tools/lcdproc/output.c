// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/device.h"
#include "../lib/file.h"
#include "../lib/keys.h"
#include "output.h"

/* At boot, LCDd may start before the driver. */
#define WAIT_LIMIT_S	8

static const struct output closed = {
	.device = -1, .keys = -1, .console_in_use = -1, .light.brightness = -1,
};

static const struct display *await_display(struct output *output, const char *name)
{
	for (int waited = 0; waited <= WAIT_LIMIT_S; waited++) {
		sleep(!!waited);
		output->displays = reachable_displays();
		for (struct display *display = output->displays; display; display = display->next)
			if (!name || is_called(display, name))
				return display;
		free_displays(output->displays);
		output->displays = NULL;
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

	for (int waited = 0; waited <= WAIT_LIMIT_S && keys < 0; waited++) {
		sleep(!!waited);
		keys = open_keys(display);
	}
	if (keys < 0)
		report(LCDD_WARNING, "winstar: cannot open the buttons of %s: %s", display->name,
		       strerror(errno));
	return keys;
}

static void prepare_cells(struct output *output, const struct display *display)
{
	output->page = page_of(display, NULL);
	output->figures = empty_glyphs(display);
	output->has_big_numbers = collect_figure_glyphs(&output->page, &output->figures);

	if (takes_rom_codes(display))
		report(LCDD_WARNING, "winstar: bars and icons need '%s encoding=utf-8'",
		       set_command(display));
}

static bool prepare_dots(struct output *output, const struct display *display)
{
	output->font = load_font(NULL);
	if (!output->font) {
		report(LCDD_ERROR, "winstar: cannot read " FONT_PATH ": %s", strerror(errno));
		return false;
	}
	output->page = page_of(display, output->font);
	output->has_big_numbers = true;
	output->console_in_use = open_path(O_RDONLY, "%s/console_in_use", display->directory);
	return true;
}

bool open_output(struct output *output, const char *name)
{
	const struct display *display;

	*output = closed;
	display = await_display(output, name);
	if (!display)
		return false;

	output->light = open_light(display);
	output->keys = await_keys(display);
	output->device = open_display(display);
	if (output->device < 0) {
		report(LCDD_ERROR, "winstar: cannot open %s: %s%s", display->name, strerror(errno),
		       errno == EACCES ? "; start LCDd as root, and never reload it" : "");
	} else if (!display->graphic) {
		prepare_cells(output, display);
		return true;
	} else if (prepare_dots(output, display)) {
		return true;
	}

	close_output(output);
	return false;
}

static bool send_cells(const struct output *output, const struct frame *frame, bool lit)
{
	struct term_buffer buffer = { };

	term_printf(&buffer, "\033[L%c", lit ? '+' : '-');
	encode_frame(&buffer, &output->page, frame, &output->figures);
	return write_all(output->device, buffer.bytes, buffer.size);
}

static bool send_picture(const struct output *output, const struct frame *frame)
{
	struct canvas canvas = blank_canvas(output->page.display);

	draw_cells(&canvas, &output->page, frame);
	return send_dots(output->device, &canvas, 0, canvas.height);
}

static bool console_is_in_use(const struct output *output)
{
	char digit;

	return output->console_in_use >= 0 && pread(output->console_in_use, &digit, 1, 0) == 1 &&
	       digit == '1';
}

void show_frame(struct output *output, const struct frame *frame)
{
	bool lit;

	/* Someone is typing. The frame is sent when they have stopped. */
	if (console_is_in_use(output)) {
		switch_light(&output->light, true);
		output->up_to_date = false;
		return;
	}
	if (output->up_to_date && !memcmp(&output->shown, frame, sizeof(*frame)))
		return;

	output->shown = *frame;
	lit = switch_light(&output->light, frame->light);
	if (output->font)
		output->up_to_date = send_picture(output, frame);
	else
		output->up_to_date = send_cells(output, frame, lit);
	if (!output->up_to_date && !output->failing)
		report(LCDD_ERROR, "winstar: cannot write to %s: %s; restart LCDd when it is back",
		       output->page.display->name, strerror(errno));
	output->failing = !output->up_to_date;
}

void close_output(struct output *output)
{
	struct frame last = output->shown;

	/* Leave the light on and the cursor off for the next program. */
	last.light = true;
	last.cursor = LCDD_CURSOR_OFF;
	if (output->up_to_date)
		show_frame(output, &last);

	close_light(&output->light);
	close_after(output->device, true);
	close_after(output->keys, true);
	close_after(output->console_in_use, true);
	free(output->font);
	free_displays(output->displays);
	*output = closed;
}
