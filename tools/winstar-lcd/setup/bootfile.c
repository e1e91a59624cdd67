// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../util.h"
#include "bootfile.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define TAIL_COMMENT	"# Added by winstar-lcd"

static struct line *link_line(struct line *after, const char *raw, const char *end)
{
	struct line *line = allocate(sizeof(*line));
	char *text = format("%s", raw + strspn(raw, " \t"));

	for (size_t n = strlen(text); n && isspace((unsigned char)text[n - 1]); n--)
		text[n - 1] = '\0';
	*line = (struct line){ .next = after->next, .raw = raw, .end = end, .text = text };
	after->next = line;
	return line;
}

struct bootfile *bootfile_read(const char *path)
{
	struct bootfile *file = allocate(sizeof(*file));
	struct line *last = &file->head;
	const char *next;
	size_t size;

	/* Renaming over a symbolic link would leave the real file as it was. */
	file->path = realpath(path, NULL);
	file->original = file->path ? read_file(file->path, &size) : NULL;
	if (!file->original)
		err(EXIT_FAILURE, "cannot read %s", path);
	if (strlen(file->original) != size)
		errx(EXIT_FAILURE, "%s holds NUL bytes, as UTF-16 does; save it as UTF-8", path);
	file->directory = dirname(format("%s", file->path));

	next = skip_prefix(file->original, BYTE_ORDER_MARK);
	file->head.raw = next ? BYTE_ORDER_MARK : "";
	for (next = next ?: file->original; *next; next += strlen(last->end)) {
		int length = strcspn(next, "\n"), number = last->number + 1;
		const char *end = next[length] ? "\n" : "";

		if (*end && length && next[length - 1] == '\r') {
			end = "\r\n";
			length--;
		}
		last = link_line(last, format("%.*s", length, next), end);
		last->number = number;
		next += length;
		if (strchr(last->text, '\r'))
			errx(EXIT_FAILURE, "%s: line %d ends in a bare CR; save the file with LF",
			     path, number);
	}
	file->end = file->head.next && *file->head.next->end ? file->head.next->end : "\n";
	return file;
}

struct line *bootfile_last(struct bootfile *file)
{
	struct line *last = &file->head;

	while (last->next)
		last = last->next;
	return last;
}

struct line *bootfile_insert(struct bootfile *file, struct line *after, const char *text)
{
	if (same(after->end, ""))
		after->end = file->end;
	return link_line(after, text, file->end);
}

/* Append a line that ours depend on, marked so that it can be taken back. */
struct line *bootfile_open_tail(struct bootfile *file, const char *text)
{
	struct line *comment = bootfile_insert(file, bootfile_last(file), TAIL_COMMENT);

	return bootfile_insert(file, comment, text);
}

/* Take it back only if nothing follows that may have come to depend on it. */
void bootfile_close_tail(struct bootfile *file, const char *text)
{
	struct line *comment = NULL, *last = NULL;

	for (struct line *line = file->head.next; line; line = line->next) {
		if (line->removed)
			continue;
		comment = last;
		last = line;
	}
	if (comment && same(comment->text, TAIL_COMMENT) && same(last->text, text)) {
		comment->removed = true;
		last->removed = true;
	}
}

static char *render(const struct bootfile *file)
{
	size_t size;
	char *text;
	FILE *stream = open_memstream(&text, &size);

	if (!stream)
		errx(EXIT_FAILURE, "out of memory");
	fputs(file->head.raw, stream);
	for (struct line *line = file->head.next; line; line = line->next)
		if (!line->removed)
			fprintf(stream, "%s%s", line->raw, line->end);
	if (ferror(stream) || fclose(stream))
		errx(EXIT_FAILURE, "out of memory");
	return text;
}

bool bootfile_changed(const struct bootfile *file)
{
	return !same(render(file), file->original);
}

void bootfile_show_change(const struct bootfile *file)
{
	for (struct line *line = file->head.next; line; line = line->next)
		if (line->removed || !line->number)
			printf("%c %s\n", line->removed ? '-' : '+', line->raw);
}

void bootfile_save(const struct bootfile *file)
{
	const char *text = render(file);

	replace_file(format("%s.winstar-lcd.bak", file->path), file->original,
		     strlen(file->original));
	replace_file(file->path, text, strlen(text));
}
