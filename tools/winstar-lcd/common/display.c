// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a display and writing to it, for a verb that exits on failure. */

#include <errno.h>
#include <strings.h>

#include "../../lib/device.h"
#include "../boot/modules.h"
#include "display.h"
#include "util.h"

#define NO_ALERT	(-1)
/* The driver's limit */
#define ALERT_MAX_S	86400

static long alert_ms = NO_ALERT;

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

void show_as_alert(const char *seconds)
{
	double time;

	if (!seconds)
		return;
	if (!parse_decimal(seconds, "s", &time) || !(time >= 0 && time <= ALERT_MAX_S))
		errx(EXIT_USAGE, "--for takes 0 to %d seconds, not '%s'", ALERT_MAX_S,
		     printable(seconds));
	alert_ms = time * 1000 + 0.5;
}

/* Exit with the reason in errno, unless @sent. */
static void check_sent(bool sent, const struct display *display)
{
	if (sent)
		return;

	if (errno == EILSEQ)
		errx(EXIT_FAILURE, "%s takes bytes as ROM codes; this needs '%s encoding=utf-8'",
		     display->name, set_command(display));
	if (alert_ms != NO_ALERT && errno == EROFS)
		errx(EXIT_FAILURE, "/sys is read-only; in a container, use --for outside it");
	if (alert_ms != NO_ALERT)
		errx(EXIT_FAILURE, "cannot show an alert on %s: %s%s", display->name,
		     strerror(errno), access_advice(errno));
	errx(EXIT_FAILURE, "cannot write /dev/%s: %s%s", device_name(display), strerror(errno),
	     access_advice(errno));
}

void show_canvas(const struct display *display, const struct canvas *canvas)
{
	if (alert_ms != NO_ALERT)
		check_sent(send_picture_alert(display, canvas, alert_ms), display);
	else
		check_sent(send_band(display, canvas, 0, canvas->height, true), display);
}

void show_band(const struct display *display, const struct canvas *canvas, int top, int height)
{
	if (alert_ms != NO_ALERT)
		show_canvas(display, canvas);
	else
		check_sent(send_band(display, canvas, top, height, false), display);
}

void show_buffer(const struct display *display, const struct term_buffer *buffer)
{
	if (buffer->size)
		check_sent(write_and_close(open_display(display), buffer->bytes, buffer->size),
			   display);
}

void show_message(const struct display *display, const struct term_buffer *glyphs,
		  const struct row *rows, size_t count)
{
	size_t size = message_size(rows, count);

	if (size > MESSAGE_LIMIT)
		errx(EXIT_USAGE,
		     "a screen holds at most %d bytes, and these rows and their breaks take %zu",
		     MESSAGE_LIMIT, size);

	if (alert_ms != NO_ALERT) {
		check_sent(send_text_alert(display, glyphs, rows, count, alert_ms), display);
		return;
	}
	show_buffer(display, glyphs);
	check_sent(send_rows(display, rows, count), display);
}

void show_some_rows(const struct display *display, const struct term_buffer *glyphs, size_t first,
		    const struct row *rows, size_t count)
{
	show_buffer(display, glyphs);
	for (size_t i = 0; i < count; i++)
		check_sent(send_row(display, first + i, &rows[i]), display);
}

bool console_is_in_use(const struct display *display)
{
	return read_number(display, "console_in_use", 0);
}

bool has_dark_dots(const struct display *display)
{
	const struct module *module = find_module(display->model) ?: aliased_module(display->model);

	return module && module->dark_dots;
}

bool draws_dark(const struct display *display)
{
	return has_dark_dots(display) != !!read_number(display, "invert", 0);
}
