// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a display and writing to it, for a verb that exits on failure. */

#include <errno.h>
#include <strings.h>

#include "../../lib/device.h"
#include "display.h"
#include "util.h"

struct display *choose_display(const char *name, bool all)
{
	struct display *displays = name ? find_displays() : reachable_displays();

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
	for (const struct display *display = displays; display; display = display->next)
		if (!strcasecmp(name, display->model))
			errx(EXIT_FAILURE, "there may be another %s; see 'winstar-lcd list'",
			     name);
	errx(EXIT_FAILURE, "no display is called '%s'; see 'winstar-lcd list'", name);
}

const char *access_advice(int error)
{
	return error == EACCES ? "; join the group 'video', or use sudo" : "";
}

static void insist(bool sent, const struct display *display)
{
	if (!sent)
		errx(EXIT_FAILURE, "cannot write /dev/%s: %s%s", device_name(display),
		     strerror(errno), access_advice(errno));
}

void show_canvas(const struct display *display, const struct canvas *canvas)
{
	insist(send_band(display, canvas, 0, canvas->height, true), display);
}

void show_band(const struct display *display, const struct canvas *canvas, int top, int height)
{
	insist(send_band(display, canvas, top, height, false), display);
}

static noreturn void refuse_letters(const struct display *display)
{
	errx(EXIT_FAILURE, "%s takes bytes as ROM codes; this needs '%s encoding=utf-8'",
	     display->name, set_command(display));
}

void show_message(const struct display *display, const struct row *rows, size_t count)
{
	bool sent = send_rows(display, rows, count);

	if (!sent && errno == EMSGSIZE)
		errx(EXIT_USAGE,
		     "a screen holds at most %d bytes, and these rows and their breaks take %zu",
		     MESSAGE_LIMIT, message_size(rows, count));
	if (!sent && errno == EILSEQ)
		refuse_letters(display);
	insist(sent, display);
}

void show_typing(const struct display *display, const struct typing *typing)
{
	if (typing->beyond_ascii && takes_rom_codes(display))
		refuse_letters(display);
	insist(write_and_close(open_display(display), typing->bytes, typing->size), display);
}
