// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "../common/util.h"
#include "bootfile.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define ADDED_COMMENT	"# Added by winstar-lcd"
#define SIZE_LIMIT	(64 << 10)

static struct line *link_line(struct line *after, const char *raw, const char *end)
{
	struct line *line = allocate(sizeof(*line));

	*line = (struct line){ .next = after->next, .file = after->file, .raw = raw, .end = end,
			       .text = trim(format("%s", raw)) };
	line->kept = skip_prefix(raw + strspn(raw, " \t"), KEPT_MARKER);
	after->next = line;
	return line;
}

/* An empty file in memory. It is created on disk only if a line is added. */
struct bootfile *bootfile_new(const char *path)
{
	struct bootfile *file = allocate(sizeof(*file));

	*file = (struct bootfile){ .path = path, .original = "", .end = "\n",
				   .head = { .file = file, .raw = "" } };
	return file;
}

static const char *split_lines(struct bootfile *file)
{
	const char *next = skip_prefix(file->original, BYTE_ORDER_MARK);
	struct line *last = &file->head;

	file->head.raw = next ? BYTE_ORDER_MARK : "";
	for (next = next ?: file->original; *next; next += strlen(last->end)) {
		int length = strcspn(next, "\n"), number = last->number + 1;
		const char *end = next[length] ? "\n" : "";

		if (length && next[length - 1] == '\r') {
			end = *end ? "\r\n" : "\r";
			length--;
		}
		last = link_line(last, format("%.*s", length, next), end);
		last->number = number;
		next += length;
		if (strchr(last->text, '\r'))
			return format("%s ends in a bare CR; save the file with LF",
				      line_place(last));
	}
	if (file->head.next && *file->head.next->end == '\r')
		file->end = "\r\n";
	return NULL;
}

static const char *load(struct bootfile *file)
{
	struct stat status;
	size_t size;

	if (stat(file->path, &status))
		return format("cannot read %s: %s", file->path, strerror(errno));
	if (!S_ISREG(status.st_mode))
		return format("%s is not a file", file->path);
	if (status.st_size > SIZE_LIMIT)
		return format("%s is over %d KiB, too long for a boot file", file->path,
			      SIZE_LIMIT >> 10);

	file->original = read_file(file->path, &size);
	if (!file->original)
		return format("cannot read %s: %s", file->path, strerror(errno));
	if (strlen(file->original) != size)
		return format("%s holds NUL bytes, as UTF-16 does; save it as UTF-8", file->path);
	return split_lines(file);
}

/* NULL if it cannot be read, and then @problem says why. */
struct bootfile *bootfile_read(const char *path, const char **problem)
{
	/* Renaming over a symbolic link would leave the real file as it was. */
	struct bootfile *file = bootfile_new(realpath(path, NULL) ?: path);

	*problem = load(file);
	return *problem ? NULL : file;
}

/* The line's text, without any KEPT_MARKER */
const char *line_content(const struct line *line)
{
	return line->kept ? trim(format("%s", line->kept)) : line->text;
}

const char *line_place(const struct line *line)
{
	return format("line %d of %s", line->number, line->file->path);
}

struct line *bootfile_last(struct bootfile *file)
{
	struct line *last = &file->head;

	while (last->next)
		last = last->next;
	return last;
}

/* Returns the new line. A second one that is inserted after the same line goes above the first. */
struct line *bootfile_insert(struct line *after, const char *text)
{
	if (same(after->end, ""))
		after->end = after->file->end;
	else if (same(after->end, "\r"))
		after->end = "\r\n";
	return link_line(after, text, after->file->end);
}

/* Replaces the line with a comment that holds @text. */
void bootfile_comment_out(struct line *line, const char *text)
{
	line->removed = true;
	bootfile_insert(line, format(KEPT_MARKER "%s", text));
}

/* Appends a line that a display's lines depend on, under a comment that marks it as ours. */
struct line *bootfile_add_prerequisite(struct bootfile *file, const char *text)
{
	return bootfile_insert(bootfile_insert(bootfile_last(file), ADDED_COMMENT), text);
}

/*
 * Undoes bootfile_add_prerequisite(), unless a line may still depend on it: any line below
 * it, or one above it that says so.
 */
void bootfile_drop_prerequisite(struct bootfile *file, const char *text)
{
	struct line *comment = NULL, *last = NULL;

	for (struct line *line = file->head.next; line; line = line->next) {
		if (line->removed)
			continue;
		if (line->needs_prerequisite)
			return;
		comment = last;
		last = line;
	}
	if (comment && same(comment->text, ADDED_COMMENT) && same(last->text, text)) {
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

/* Returns true if the file existed. Its old content is then in the backup file. */
bool bootfile_save(const struct bootfile *file)
{
	const char *text = render(file);
	bool existed = exists(file->path);

	if (existed)
		replace_file(format("%s" BACKUP_SUFFIX, file->path), file->original,
			     strlen(file->original));
	make_parents(file->path);
	replace_file(file->path, text, strlen(text));
	return existed;
}
