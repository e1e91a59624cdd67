// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>

#include "../../lib/keys.h"
#include "buttons.h"
#include "display.h"
#include "util.h"

/* As winstar.terminfo has them */
static const char *const sequences[KEYS] = {
	[SELECT_KEY] = "\r",
	[UP_KEY] = "\033[A",
	[DOWN_KEY] = "\033[B",
	[RIGHT_KEY] = "\033[C",
	[LEFT_KEY] = "\033[D",
};

struct buttons find_buttons(const struct display *display)
{
	return (struct buttons){ .display = has_keys(display) ? display : NULL, .device = -1 };
}

bool open_buttons(struct buttons *buttons)
{
	if (!buttons->display || buttons->device >= 0)
		return true;

	buttons->device = open_keys(buttons->display);
	if (buttons->device >= 0)
		return true;

	/* At boot, a service may be quicker than the driver or udev. */
	if (!buttons->warned)
		warnx("cannot open the buttons of %s, and will keep trying: %s%s",
		      buttons->display->name, strerror(errno), access_advice(errno));
	buttons->warned = true;
	return false;
}

void close_buttons(struct buttons *buttons)
{
	close_after(buttons->device, true);
	buttons->device = -1;
}

void pass_buttons(struct buttons *buttons, int terminal)
{
	enum key key;

	while ((key = read_key(buttons->device)) != NO_KEY)
		write_all(terminal, sequences[key], strlen(sequences[key]));
	if (errno != EAGAIN)
		close_buttons(buttons);
}
