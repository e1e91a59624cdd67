// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a display and writing to it, for a verb that exits on failure. */

#include <errno.h>

#include "../../lib/console.h"
#include "../../lib/device.h"
#include "display.h"
#include "util.h"

struct display *choose_display(const char *name, bool all)
{
	struct display *displays = find_displays();

	if (!displays)
		errx(EXIT_FAILURE, "no display is running; 'winstar-lcd doctor' may tell why");
	if (!name && !all && displays->next)
		errx(EXIT_USAGE, "there are several displays; pick one with --display");
	if (!name)
		return displays;

	for (struct display *display = displays; display; display = display->next) {
		if (is_called(display, name)) {
			display->next = NULL;
			return display;
		}
	}
	errx(EXIT_FAILURE, "no display is called '%s'; see 'winstar-lcd list'", name);
}

const char *access_advice(int error)
{
	return error == EACCES ? "; join the group 'video', or use sudo" : "";
}

static void insist(bool sent, const char *directory, const char *name)
{
	if (!sent)
		errx(EXIT_FAILURE, "cannot write %s/%s: %s%s", directory, name, strerror(errno),
		     access_advice(errno));
}

void show_canvas(const struct display *display, const struct canvas *canvas)
{
	insist(send_band(display, canvas, 0, canvas->height, true), "/dev", display->node);
}

void show_band(const struct display *display, const struct canvas *canvas, int top, int height)
{
	insist(send_band(display, canvas, top, height, false), "/dev", display->node);
}

void show_message(const struct display *display, const char *text)
{
	if (strlen(text) > MESSAGE_LIMIT)
		errx(EXIT_USAGE, "a screen holds at most %d bytes of text", MESSAGE_LIMIT);
	insist(send_message(display, text), display->directory, "message");
}

void show_typing(const struct display *display, const struct typing *typing)
{
	if (typing->beyond_ascii && takes_rom_codes(display))
		errx(EXIT_FAILURE, "%s takes bytes as ROM codes; this needs '%s encoding=utf-8'",
		     display->name, set_command(display));

	insist(write_and_close(open_display(display), typing->bytes, typing->size), "/dev",
	       display->id);
}

void warn_of_console(const struct display *display)
{
	if (has_console(display))
		warnx("the console will draw over this; to move it off %s: %s console=off",
		      display->name, set_command(display));
}
