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

static struct {
	struct style_request style;
	const char *encoding, *delay;
	bool follow, loop;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.style.display),
	{ "follow", 0, NULL, "show each line as it comes, scrolling", .flag = &given.follow },
	{ "loop", 0, NULL, "let the pages take turns until stopped", .flag = &given.loop },
	{ "delay", 't', "MS", "the time for each page (3000)", .text = &given.delay },
	ENCODING_OPTION(&given.encoding),
	FONT_OPTION(&given.style.font),
	SIZE_OPTION(&given.style.size),
	/* Colours are always dropped. */
	{ .name = "no-color" },
	{ .name = "no-colour" },
	{ }
};

#define SHOW_HINT	"; for words from the command line, use 'winstar-lcd show'"

static wchar_t *read_text(int fd, const char *name)
{
	size_t size;
	char *data = read_fd(fd, &size);

	if (!data && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than %d MiB", name, FILE_LIMIT >> 20);
	if (!data)
		err(EXIT_FAILURE, "cannot read %s", name);
	return decode(name, data, size, given.encoding);
}

static int command_print(char **words)
{
	bool piped = !words[0] || same(words[0], "-");
	const char *name = piped ? "standard input" : words[0];
	long delay_ms = parse_delay(given.delay, given.follow ? 0 : DEFAULT_DELAY_MS);
	struct style style;
	int fd;

	if (words[0] && words[1])
		errx(EXIT_USAGE, "print: unexpected '%s'" SHOW_HINT, words[1]);
	if (given.follow && (given.loop || parse_size(given.style.size) == SIZE_FIT))
		errx(EXIT_USAGE, "--follow takes no --loop, nor --size fit");
	if (given.loop && delay_ms < LEAST_DELAY_MS)
		errx(EXIT_USAGE, "--loop takes a --delay of %d ms or more", LEAST_DELAY_MS);
	style = choose_style(&given.style);
	fd = piped ? STDIN_FILENO : open(name, O_RDONLY);
	if (fd < 0)
		errx(EXIT_FAILURE, "cannot read %s: %s%s", name, strerror(errno),
		     errno == ENOENT ? SHOW_HINT : "");

	if (given.follow)
		follow(&style, fd, name, given.encoding, delay_ms);
	else
		show_screenfuls(&style, read_text(fd, name), delay_ms, given.loop);
	return EXIT_SUCCESS;
}

const struct verb print_verb = {
	.name = "print",
	.synopsis = "[FILE]",
	.summary = "show a text file or standard input",
	.options = options,
	.most_words = ANY_NUMBER,
	.run = command_print,
};
