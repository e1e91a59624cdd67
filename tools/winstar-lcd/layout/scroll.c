// SPDX-License-Identifier: GPL-2.0-only
/* show --scroll. It may run for months, so a step keeps no memory. */

#include <signal.h>

#include "../common/display.h"
#include "../common/util.h"
#include "text-line.h"

/* The liquid crystal smears anything quicker. */
#define STEP_MS		80
/* A step is this part of the letters' size, so large and small text pass at the same rate. */
#define STEPS_PER_SIZE	4
/* Between the end of a line and its start, in multiples of the letters' size */
#define GAP_SIZES	3

static void show_step(const struct display *display, const struct text_line *line, long long step)
{
	struct canvas canvas = blank_canvas(display);
	int width = text_line_width(line), period = width + GAP_SIZES * line->size;
	int moved = step * MAX(line->size / STEPS_PER_SIZE, 1) % period;
	bool right_to_left = is_right_to_left(line);

	/* The second copy follows the first onto the glass. */
	for (int start = -moved; start < canvas.width; start += period)
		draw_text_line(&canvas, line, right_to_left ? canvas.width - start - width : start);
	show_band(display, &canvas, line->top, line->height);
}

void scroll_lines(const struct display *display, const struct text_line *lines, size_t count,
		  const struct canvas *still, int top, int height)
{
	long long began = clock_ms(CLOCK_MONOTONIC);
	sigset_t signals = block_stop_signals();
	bool covered = false;
	struct timespec wait;

	show_band(display, still, top, height);
	do {
		long long step = (clock_ms(CLOCK_MONOTONIC) - began) / STEP_MS;
		bool was_covered = covered;

		covered = console_is_in_use(display);
		if (was_covered && !covered)
			show_band(display, still, top, height);
		for (size_t i = 0; i < count && !covered; i++)
			show_step(display, &lines[i], step);
		wait = timespec_of(STEP_MS - (clock_ms(CLOCK_MONOTONIC) - began) % STEP_MS);
	} while (sigtimedwait(&signals, NULL, count ? &wait : NULL) < 0);

	/* A line that stopped half way could show a wrong number. */
	for (size_t i = 0; i < count && !console_is_in_use(display); i++)
		show_band(display, still, lines[i].top, lines[i].height);
}
