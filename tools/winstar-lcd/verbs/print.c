// SPDX-License-Identifier: GPL-2.0-only
/* The print command: a text, one screenful after another. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "../layout/layout.h"
#include "verbs.h"

#define SHOW_HINT	"; for words from the command line, use 'winstar-lcd show'"

static wchar_t *read_text(int fd, const char *name, const struct options *options)
{
	enum escape_state state = IN_TEXT;
	size_t size;
	char *data = read_fd(fd, &size);
	wchar_t *text, *end;

	if (!data && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than %d MiB", name, FILE_LIMIT >> 20);
	if (!data)
		err(EXIT_FAILURE, "cannot read %s", name);

	text = decode(name, data, size, options->encoding);
	end = text;
	for (const wchar_t *next = text; *next; next++)
		if (!options->no_color || !is_escaped(&state, *next))
			*end++ = *next;
	*end = '\0';
	return text;
}

static void show_pages(const struct page *page, const wchar_t *text, long delay_ms)
{
	struct timespec delay = timespec_of(delay_ms);
	size_t count;
	const struct row *rows = wrap(page->font, text, page->columns, &count);

	for (size_t first = 0; first < count; first += page->rows) {
		if (first)
			nanosleep(&delay, NULL);
		show_rows(page, rows + first, MIN(count - first, page->rows));
	}
}

int command_print(const struct options *options, char **words)
{
	bool piped = !words[0] || same(words[0], "-");
	const char *name = piped ? "standard input" : words[0];
	struct page page;
	int fd;

	if (words[0] && words[1])
		errx(EXIT_USAGE, "print: unexpected '%s'" SHOW_HINT, words[1]);
	page = choose_page(options);
	fd = piped ? STDIN_FILENO : open(name, O_RDONLY);
	if (fd < 0)
		errx(EXIT_FAILURE, "cannot read %s: %s%s", name, strerror(errno),
		     errno == ENOENT ? SHOW_HINT : "");

	if (options->follow) {
		warn_of_console(page.display);
		follow(&page, fd, name, options);
	} else {
		show_pages(&page, read_text(fd, name, options), options->delay_ms);
	}
	return EXIT_SUCCESS;
}
