// SPDX-License-Identifier: GPL-2.0-only
/* The print command: a text, one screenful after another. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "../layout/layout.h"
#include "verbs.h"

#define SHOW_HINT	"; for words from the command line, use 'winstar-lcd show'"

static wchar_t *read_text(int fd, const char *name, const struct options *options)
{
	size_t size;
	char *data = read_fd(fd, &size);

	if (!data && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than %d MiB", name, FILE_LIMIT >> 20);
	if (!data)
		err(EXIT_FAILURE, "cannot read %s", name);
	return decode(name, data, size, options->encoding);
}

int command_print(const struct options *options, char **words)
{
	bool piped = !words[0] || same(words[0], "-");
	const char *name = piped ? "standard input" : words[0];
	struct style style;
	int fd;

	if (words[0] && words[1])
		errx(EXIT_USAGE, "print: unexpected '%s'" SHOW_HINT, words[1]);
	if (options->follow && (options->loop || options->size == SIZE_FIT))
		errx(EXIT_USAGE, "--follow takes no --loop, nor --size fit");
	if (options->loop && options->delay_ms < LEAST_DELAY_MS)
		errx(EXIT_USAGE, "--loop takes a --delay of %d ms or more", LEAST_DELAY_MS);
	style = choose_style(options);
	fd = piped ? STDIN_FILENO : open(name, O_RDONLY);
	if (fd < 0)
		errx(EXIT_FAILURE, "cannot read %s: %s%s", name, strerror(errno),
		     errno == ENOENT ? SHOW_HINT : "");

	if (options->follow)
		follow(&style, fd, name, options);
	else
		show_screenfuls(&style, read_text(fd, name, options), options);
	return EXIT_SUCCESS;
}
