// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status command. It holds nothing open and looks for its displays at every
 * turn, so they may come and go. The driver sends only what has changed.
 */

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "../../lib/console.h"
#include "../../lib/device.h"
#include "../common/display.h"
#include "../common/util.h"
#include "../layout/status-screen.h"
#include "verbs.h"

static struct {
	const char *display, *delay;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ "delay", 't', "MS", "the time for each page (3000)", .text = &given.delay },
	{ }
};

#define GRAPH_LABEL	L"CPU"
#define GRAPH_LEFT	(3 * FONT_WIDTH + 2)
/* The name, an address and the figures */
#define FEWEST_TEXT_ROWS	3

/* Each is logged once when it appears, and not at every turn. */
enum problem {
	NO_DISPLAY = 1,
	CANNOT_WRITE = 2,
};

struct status {
	const char *name;	/* of the display; NULL for all */
	struct font *font;	/* NULL until a graphic display needs it */
	struct readings readings;
	unsigned long turn;
	bool stopping;
	unsigned int problems, last_problems;
};

/* Returns whether the problem is new since the last turn. */
static bool note_problem(struct status *status, enum problem problem)
{
	status->problems |= problem;
	return !(status->last_problems & problem);
}

static void lay_out(struct screen *screen, const struct page *page, const struct status *status)
{
	if (status->stopping)
		lay_out_name(screen, page, &status->readings);
	else
		lay_out_status(screen, page, &status->readings, status->turn);
}

static bool send_cells(const struct status *status, const struct display *display)
{
	struct page page = page_of(display, NULL);
	struct screen screen;

	lay_out(&screen, &page, status);
	return send_rows(display, screen.rows, page.rows);
}

/* The processors' use, a column for each turn. A dotted line marks 100%. */
static void draw_graph(struct canvas *canvas, int top, const struct status *status)
{
	int bottom = canvas->height - 1;

	draw_row(canvas, status->font, 0, canvas->height - FONT_HEIGHT + 1,
		 &(struct row){ GRAPH_LABEL, wcslen(GRAPH_LABEL) });
	for (int x = GRAPH_LEFT; x < canvas->width; x++) {
		int busy = status->readings.busy[MOST_WIDTH - canvas->width + x];
		int height = (busy * (bottom - top) + ALL_BUSY / 2) / ALL_BUSY;

		draw_box(canvas, x, bottom - height, 1, height + 1);
		if (x % 4 == 0)
			draw_dot(canvas, x, top);
	}
}

static bool send_picture(struct status *status, const struct display *display)
{
	struct canvas canvas = blank_canvas(display);
	struct page page = {
		display, NULL, canvas.width / FONT_WIDTH,
		MAX(canvas.height / FONT_HEIGHT / 2, FEWEST_TEXT_ROWS),
	};
	struct screen screen;

	if (!status->font)
		status->font = load_font(NULL);
	page.font = status->font;
	if (!page.font)
		return false;

	lay_out(&screen, &page, status);
	for (size_t row = 0; row < page.rows; row++)
		draw_row(&canvas, page.font, 0, row * FONT_HEIGHT, &screen.rows[row]);
	if (!status->stopping)
		draw_graph(&canvas, page.rows * FONT_HEIGHT, status);
	return send_band(display, &canvas, 0, canvas.height, false);
}

static void send_status(struct status *status, const struct display *display)
{
	/* Leave the console to someone who is typing. At the first turn, they typed our command. */
	if (status->turn && console_is_in_use(display))
		return;
	if (display->graphic ? send_picture(status, display) : send_cells(status, display))
		return;
	if (!note_problem(status, CANNOT_WRITE))
		return;

	if (display->graphic && !status->font)
		warn("cannot read the font " FONT_PATH);
	else
		warnx("cannot write to %s, and will keep trying: %s%s", display->name,
		      strerror(errno), access_advice(errno));
}

/* Skips a display that has the console, unless @console. False if it found no display. */
static bool send_to_each(struct status *status, const struct display *displays, bool console)
{
	bool found = false;

	for (const struct display *display = displays; display; display = display->next) {
		if ((status->name && !is_called(display, status->name)) ||
		    (!console && has_console(display)))
			continue;

		found = true;
		send_status(status, display);
	}
	return found;
}

static void take_turn(struct status *status)
{
	struct display *displays = reachable_displays();

	status->last_problems = status->problems;
	status->problems = 0;
	take_readings(&status->readings);

	/* A display with the console is left to it, if there is another. */
	if (!send_to_each(status, displays, false) && !send_to_each(status, displays, true) &&
	    note_problem(status, NO_DISPLAY))
		warnx("waiting for %s; see 'winstar-lcd list'", status->name ?: "a display");

	free_displays(displays);
	status->turn++;
}

/* Turns fall on multiples of the delay in real time, so the minute changes on time. */
static struct timespec until_next_turn(long delay_ms)
{
	return timespec_of(delay_ms - clock_ms(CLOCK_REALTIME) % delay_ms);
}

static int command_status(char **words)
{
	/* The systemd unit passes an empty --display unless it is an instance. */
	struct status status = { .name = same(given.display, "") ? NULL : given.display };
	long delay_ms = parse_delay(given.delay, DEFAULT_DELAY_MS);
	struct timespec wait;
	sigset_t signals = block_stop_signals();

	if (delay_ms < LEAST_DELAY_MS)
		errx(EXIT_USAGE, "status takes a --delay of %d ms or more", LEAST_DELAY_MS);

	do {
		take_turn(&status);
		wait = until_next_turn(delay_ms);
	} while (sigtimedwait(&signals, NULL, &wait) < 0);

	/* Leave only the host's name, since a frozen time and load would look current. */
	status.stopping = true;
	take_turn(&status);
	free(status.font);
	return EXIT_SUCCESS;
}

const struct verb status_verb = {
	.name = "status",
	.summary = "keep showing name, addresses, time and load",
	.options = options,
	.run = command_status,
};
