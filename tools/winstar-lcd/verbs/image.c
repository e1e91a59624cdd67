// SPDX-License-Identifier: GPL-2.0-only
/* The image command. Nothing is drawn until the whole file has been read. */

#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "../image/image.h"
#include "verbs.h"

static struct {
	const char *display, *seconds;
	bool invert, loop;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ "invert", 0, NULL, "for the other kind of glass, or as a negative",
	  .flag = &given.invert },
	{ "loop", 0, NULL, "play an animation until stopped", .flag = &given.loop },
	FOR_OPTION(&given.seconds),
	{ }
};

/* The one that is named, or the only graphic one */
static const struct display *choose_graphic(const char *name)
{
	const struct display *all = choose_display(name, true), *chosen = NULL;

	for (const struct display *display = all; display; display = display->next) {
		if (display->graphic && chosen)
			errx(EXIT_USAGE, "there are several displays; pick one with --display");
		if (display->graphic)
			chosen = display;
	}
	if (!chosen)
		errx(EXIT_USAGE, "image is for graphic displays, and %s is none", all->name);
	return chosen;
}

static const struct picture *read_named(const char *path, const struct display *display)
{
	FILE *file;

	if (!path && isatty(STDIN_FILENO))
		errx(EXIT_USAGE, "image needs a file or a pipe");
	if (!path || same(path, "-"))
		return read_picture(stdin, "standard input", display, given.invert);

	file = fopen(path, "r");
	if (!file)
		err(EXIT_FAILURE, "cannot read %s", path);
	return read_picture(file, path, display, given.invert);
}

/* A frame whose time has passed is left out, so that a slow display keeps the pace. */
static void play(const struct display *display, const struct picture *picture)
{
	const struct frame *last = &picture->frames[picture->count - 1], *frame = picture->frames;
	long long due = clock_ms(CLOCK_MONOTONIC);
	bool covered = false;

	while (frame < last || given.loop) {
		struct timespec rest;

		due += frame->delay_ms;
		if (!covered && clock_ms(CLOCK_MONOTONIC) < due)
			show_canvas(display, &frame->canvas);
		rest = timespec_of(MAX(due - clock_ms(CLOCK_MONOTONIC), 0));
		nanosleep(&rest, NULL);
		frame = frame < last ? frame + 1 : picture->frames;
		covered = given.loop && console_is_in_use(display);
	}
	show_canvas(display, &last->canvas);
}

static int command_image(char **words)
{
	const struct display *display = choose_graphic(given.display);
	const struct picture *picture;

	if (given.seconds && given.loop)
		errx(EXIT_USAGE, "--for returns at once, and takes no --loop");
	show_as_alert(given.seconds);
	picture = read_named(words[0], display);
	if (!picture)
		return EXIT_FAILURE;

	if (picture->count > 1 && given.seconds)
		warnx("this is an animation, and --for shows only its first frame");
	if (picture->count > 1 && !given.seconds)
		play(display, picture);
	else
		show_canvas(display, &picture->frames[0].canvas);
	return EXIT_SUCCESS;
}

const struct verb image_verb = {
	.name = "image",
	.synopsis = "[FILE]",
	.summary = "show a picture on a graphic display",
	.options = options,
	.most_words = 1,
	.run = command_image,
};
