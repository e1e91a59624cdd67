// SPDX-License-Identifier: GPL-2.0-only
/* print --follow. It may run for months, so it keeps only the tail of its input. */

#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../lib/letters.h"
#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"

#define CHUNK		4096
/* In characters: several times what any screen holds */
#define TAIL		4096
#define MOST_BLANKS	1024
/* As the drivers' default max_fps */
#define FRAME_MS	40

struct input {
	struct decoder decoder;
	char bytes[CHUNK];
	size_t size;

	wchar_t text[2 * TAIL + 1];
	size_t length;
	size_t blanks;			/* at the end of the text */
};

static bool is_blank(wchar_t letter)
{
	wchar_t cells[CELLS_PER_LETTER];

	if (letter <= ' ' || ends_line(letter))
		return ends_line(letter) || wcschr(L" \t\x1a", letter);
	return letter > 0x9f && !append_cells(NULL, cells, 0, letter);
}

static const wchar_t *last_lines(const struct input *input, size_t lines)
{
	const wchar_t *first = input->text, *start = first + input->length;

	/* Blank lines scroll only once some text follows them. */
	while (start > first && is_blank(start[-1]))
		start--;
	for (; start > first; start--)
		if (ends_line(start[-1]) && !(start[-1] == '\r' && *start == '\n') && !--lines)
			break;
	return start;
}

static void add_letter(struct input *input, wchar_t letter)
{
	/* An endless run of blank lines must not push the last text out of the buffer. */
	input->blanks = is_blank(letter) ? MIN(input->blanks + 1, MOST_BLANKS) : 0;
	if (input->blanks == MOST_BLANKS && (!ends_line(letter) ||
					     ends_line(input->text[input->length - 1])))
		return;

	if (input->length == 2 * TAIL) {
		wmemcpy(input->text, input->text + TAIL, TAIL);
		input->length = TAIL;
	}
	input->text[input->length++] = letter;
	input->text[input->length] = '\0';
}

/* Decode the bytes that have come. Unless this is the @end, an unfinished character waits. */
static void convert(struct input *input, bool end)
{
	size_t before = input->size;
	wchar_t *text = decode_to_show(&input->decoder, input->bytes, &input->size, end);

	for (const wchar_t *letter = text; *letter; letter++)
		add_letter(input, *letter);
	free(text);
	memmove(input->bytes, input->bytes + before - input->size, input->size);
}

void follow(const struct style *style, int fd, const char *name, const char *encoding,
	    long delay_ms)
{
	struct input *input = allocate(sizeof(*input));
	struct pollfd source = { .fd = fd, .events = POLLIN };
	bool stale = false, end = false;
	long frame_ms = MAX(delay_ms, FRAME_MS);
	long long due = 0;

	input->decoder = new_decoder(name, encoding);
	while (!end) {
		long long wait = due - clock_ms(CLOCK_MONOTONIC);

		if (poll(&source, 1, stale ? MIN(MAX(wait, 0), INT_MAX) : -1) > 0) {
			ssize_t got = read(fd, input->bytes + input->size, CHUNK - input->size);

			if (got < 0)
				err(EXIT_FAILURE, "cannot read %s", name);
			end = !got;
			input->size += got;
			convert(input, end);
			stale = true;
		}
		if (stale && (end || clock_ms(CLOCK_MONOTONIC) >= due)) {
			/* Wait while someone types at the console, once we have had the glass. */
			stale = due && !end && console_is_in_use(style->page.display);
			if (!stale)
				show_end(style, last_lines(input, style->page.rows));
			due = clock_ms(CLOCK_MONOTONIC) + frame_ms;
		}
	}
	free(input);
}
