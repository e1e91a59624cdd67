// SPDX-License-Identifier: GPL-2.0-only
/* print --follow. It may run for months, so it keeps only the tail of its input. */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../lib/letters.h"
#include "../common/util.h"
#include "layout.h"

#define CHUNK		4096
/* In characters: several times what any screen holds */
#define TAIL		4096
#define MOST_BLANKS	1024
/* As the drivers' default max_fps */
#define FRAME_MS	40

struct input {
	const char *name, *encoding;
	iconv_t converter;		/* NULL until a byte-order mark is found or ruled out */
	size_t unit;			/* bytes to skip where the text is damaged */
	bool damaged;
	char bytes[CHUNK];
	size_t size;

	bool no_color;
	enum escape_state escape;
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
	if (input->no_color && is_escaped(&input->escape, letter))
		return;

	/* Empty lines without end must not push the last text out. */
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

/* An invalid byte shows as '?' and warns once; exiting would freeze the display. */
static void add_damage(struct input *input)
{
	if (!input->damaged)
		warnx("%s is not all %s, and shows with '?'; name its encoding with --encoding",
		      input->name, input->encoding);
	input->damaged = true;
	add_letter(input, '?');
}

static size_t unit_size(const char *encoding)
{
	if (!strncasecmp(encoding, "UCS", 3))
		return strchr(encoding, '4') ? 4 : 2;
	if (!strncasecmp(encoding, "UTF", 3))
		return strstr(encoding, "32") ? 4 : strstr(encoding, "16") ? 2 : 1;
	return 1;
}

/* Decode the bytes that have come, but for an unfinished character before the @end. */
static void convert(struct input *input, bool end)
{
	char *in = input->bytes;

	if (!input->converter) {
		if (!end && may_become_mark(in, input->size))
			return;
		in += find_mark(in, input->size, &input->encoding);
		input->size -= in - input->bytes;
		input->converter = open_decoder(input->encoding);
		input->unit = unit_size(input->encoding);
	}

	for (int fault = E2BIG; fault == E2BIG || fault == EILSEQ;) {
		wchar_t letters[CHUNK];
		char *out = (char *)letters;
		size_t room = sizeof(letters);

		fault = iconv(input->converter, &in, &input->size, &out, &room) == (size_t)-1 ?
			errno : 0;
		if (!fault && end)
			iconv(input->converter, NULL, NULL, &out, &room);

		for (const wchar_t *letter = letters; letter < (wchar_t *)out; letter++)
			if (*letter)
				add_letter(input, *letter);
			else
				add_damage(input);

		if (fault == EILSEQ || (fault == EINVAL && end)) {
			size_t skipped = MIN(input->unit, input->size);

			add_damage(input);
			in += skipped;
			input->size -= skipped;
		}
	}
	memmove(input->bytes, in, input->size);
}

void follow(const struct style *style, int fd, const char *name, const struct options *options)
{
	struct input *input = allocate(sizeof(*input));
	struct pollfd source = { .fd = fd, .events = POLLIN };
	bool stale = false, end = false;
	long long due = 0;

	input->name = name;
	input->encoding = options->encoding ?: "UTF-8";
	input->no_color = options->no_color;
	/* A wrong name should fail now, and not with the first line. */
	iconv_close(open_decoder(input->encoding));

	while (!end) {
		long long wait = due - clock_ms(CLOCK_MONOTONIC);

		if (poll(&source, 1, stale ? MAX(wait, 0) : -1) > 0) {
			ssize_t got = read(fd, input->bytes + input->size, CHUNK - input->size);

			if (got < 0)
				err(EXIT_FAILURE, "cannot read %s", name);
			end = !got;
			input->size += got;
			convert(input, end);
			stale = true;
		}
		if (stale && (end || clock_ms(CLOCK_MONOTONIC) >= due)) {
			show_end(style, last_lines(input, style->page.rows));
			stale = false;
			due = clock_ms(CLOCK_MONOTONIC) + FRAME_MS;
		}
	}
	iconv_close(input->converter);
	free(input);
}
