// SPDX-License-Identifier: GPL-2.0-only
/* The image command. Nothing is drawn until the whole file has been read. */

#include <unistd.h>

#include "../boot/modules.h"
#include "../common/display.h"
#include "../common/util.h"
#include "../image/image.h"
#include "verbs.h"

static struct {
	const char *display, *seconds;
	bool invert;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ "invert", 0, NULL, "for the other kind of glass, or as a negative",
	  .flag = &given.invert },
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

static bool has_dark_dots(const struct display *display)
{
	const struct module *module = find_module(display->model) ?: aliased_module(display->model);

	return module && module->dark_dots;
}

static struct source open_source(const char *path, const struct display *display)
{
	struct source source = {
		stdin, NULL, "standard input", { display->width, display->height },
		given.display, given.invert,
	};

	if (!path && isatty(STDIN_FILENO))
		errx(EXIT_USAGE, "image needs a file or a pipe");
	if (!path || same(path, "-"))
		return source;

	source.path = path;
	source.name = path;
	source.file = fopen(path, "r");
	if (!source.file)
		err(EXIT_FAILURE, "cannot read %s", path);
	return source;
}

static int command_image(char **words)
{
	const struct display *display = choose_graphic(given.display);
	struct source source = open_source(words[0], display);
	bool dark_dots = has_dark_dots(display) != given.invert;
	struct canvas canvas = blank_canvas(display);

	show_as_alert(given.seconds);
	halftone(read_picture(&source), dark_dots ? WHITE : 0, &canvas);
	/* With the setting "invert" on, the driver inverts the dots again. */
	if (dark_dots != !!read_number(display, "invert", 0))
		for (int i = 0; i < canvas.width * canvas.height; i++)
			canvas.dots[i] = !canvas.dots[i];

	show_canvas(display, &canvas);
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
