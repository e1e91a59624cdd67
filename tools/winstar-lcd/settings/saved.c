// SPDX-License-Identifier: GPL-2.0-only
/* Lines that are not changed are written back as they were, whatever they hold. */

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../../lib/utf8.h"
#include "../common/util.h"
#include "../layout/layout.h"
#include "saved.h"

#define SIZE_LIMIT	(64 << 10)
#define PREAMBLE	"# Applied whenever a display starts. See 'winstar-lcd set'."

/* Spaces, and the invisible characters that editors and web pages add */
static const char *const blanks[] = {
	" ", "\t", "\x1a", "\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff",
};

static const char *const quotes[][2] = {
	{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "‘", "’" },
};

static const char *skip_blank(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
		if (skip_prefix(text, blanks[i]))
			return text + strlen(blanks[i]);
	return NULL;
}

static const char *skip_blanks(const char *text)
{
	while (skip_blank(text))
		text = skip_blank(text);
	return text;
}

/* A copy of what lies before @end, without the blanks around it */
static char *trimmed(const char *text, const char *end)
{
	const char *start = skip_blanks(text), *last = start;

	for (text = start; text < end; text = skip_blanks(last))
		last = text + 1;
	return format("%.*s", (int)(last - start), start);
}

static bool is_comment_or_nothing(const char *text)
{
	text = skip_blanks(text);
	return !*text || strchr("#;", *text);
}

static const char *parse_quoted(struct saved_line *line, const char *text, const char *closing)
{
	char *value = allocate(strlen(text) + 1);

	line->value = value;
	while (!skip_prefix(text, closing)) {
		if (!*text)
			return "the closing quote is missing";
		if (text[0] == '\\' && text[1] && strchr("nr\\\"", text[1])) {
			*value++ = text[1] == 'n' ? '\n' : text[1] == 'r' ? '\r' : text[1];
			text += 2;
		} else {
			*value++ = *text++;
		}
	}
	line->comment = text + strlen(closing);
	return is_comment_or_nothing(line->comment) ? NULL : "text follows the quotes";
}

static const char *parse_value(struct saved_line *line, const char *text)
{
	const char *start = skip_blanks(text);

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++)
		if (skip_prefix(start, quotes[i][0]))
			return parse_quoted(line, start + strlen(quotes[i][0]), quotes[i][1]);

	/* A comment needs a blank before it. */
	while (*text && !(skip_blank(text) && *skip_blanks(text) == '#'))
		text = skip_blank(text) ? skip_blanks(text) : text + 1;
	line->value = trimmed(start, text);
	line->comment = text;
	return NULL;
}

/* Returns the line's fault, if it has one. */
static const char *parse_line(struct saved_line *line)
{
	const char *text = skip_blanks(line->raw), *mark, *fault;
	char *name;

	if (is_comment_or_nothing(text))
		return NULL;

	if (*text == '[') {
		mark = strchr(text, ']');
		line->heading = true;
		/* The lines under a broken heading must not apply to the display before it. */
		line->display = mark ? trimmed(text + 1, mark) : "";
		return mark && is_comment_or_nothing(mark + 1) ? NULL :
		       "expected a heading like [auxdisplay]";
	}

	mark = strchr(text, '=');
	if (!mark)
		return "expected NAME = VALUE";
	name = trimmed(text, mark);
	for (char *letter = name; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	fault = parse_value(line, mark + 1);
	line->name = fault ? NULL : name;
	return fault;
}

/*
 * UTF-16 and UTF-32 are converted to UTF-8. Any other file is returned unchecked, so that
 * a comment in an old code page does not make the rest unreadable.
 */
static const char *read_text(const char *path)
{
	size_t size;
	const char *data = read_file(path, &size);
	struct decoder decoder;
	const wchar_t *wide;
	char *text;

	if (!data && errno == ENOENT)
		return PREAMBLE "\n";
	if (data ? size > SIZE_LIMIT : errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than %d KiB", path, SIZE_LIMIT >> 10);
	if (!data)
		err(EXIT_FAILURE, "cannot read %s", path);
	if (strlen(data) == size)
		return data;

	/* Only a byte-order mark can make text of NUL bytes. */
	decoder = new_decoder(path, NULL);
	wide = decode_part(&decoder, data, &size, true);
	if (decoder.bad_line)
		errx(EXIT_FAILURE, "%s: line %llu is not text in %s; save it as UTF-8", path,
		     decoder.bad_line, decoder.encoding);
	text = allocate(UTF8_MAX * wcslen(wide) + 1);
	utf8_encode(text, wide, wcslen(wide));
	return text;
}

/* A file that is missing has no settings. */
struct saved *saved_read(const char *path)
{
	struct saved *file = allocate(sizeof(*file));
	struct saved_line **link = &file->lines;
	const char *text = read_text(path), *display = NULL;

	/* Renaming over a symbolic link would leave the real file as it was. */
	file->path = realpath(path, NULL) ?: path;
	file->end = strstr(text, "\r\n") ? "\r\n" : "\n";

	for (int number = 1; *text; number++) {
		struct saved_line *line = allocate(sizeof(*line));
		int length = strcspn(text, "\r\n");

		line->raw = format("%.*s", length, text);
		line->number = number;
		line->display = display;
		line->fault = parse_line(line);
		display = line->display;

		*link = line;
		link = &line->next;
		text += length;
		text += *text == '\r';
		text += *text == '\n';
	}
	return file;
}

struct saved *read_saved(void)
{
	return saved_read(format("%s" SAVED_PATH, root));
}

static bool is_under(const struct saved_line *line, const struct display *display)
{
	return line->display &&
	       (!strcasecmp(line->display, display->name) || is_the_only(display, line->display));
}

bool saved_applies(const struct saved_line *line, const struct display *display)
{
	return !line->display || is_under(line, display);
}

/* The last line counts. NULL if there is none. */
const struct saved_line *saved_find(const struct saved *file, const struct display *display,
				    const char *name)
{
	const struct saved_line *found = NULL;

	for (const struct saved_line *line = file->lines; line; line = line->next)
		if (same(line->name, name) && saved_applies(line, display))
			found = line;
	return found;
}

/* The value as it is written in the file: quoted and escaped, unless it is a plain word */
const char *saved_quote(const char *value)
{
	char *quoted = allocate(2 * strlen(value) + 3), *end = quoted;

	if (made_of(value, "/._%+-"))
		return value;

	*end++ = '"';
	for (; *value; value++) {
		if (strchr("\n\r\\\"", *value))
			*end++ = '\\';
		*end++ = *value == '\n' ? 'n' : *value == '\r' ? 'r' : *value;
	}
	*end = '"';
	return quoted;
}

static struct saved_line *insert(struct saved_line **link, const char *display, const char *raw)
{
	struct saved_line *line = allocate(sizeof(*line));

	*line = (struct saved_line){ .next = *link, .display = display, .raw = raw };
	*link = line;
	return line;
}

void saved_change(struct saved_line *line, const char *value)
{
	const char *comment = line->comment ? skip_blanks(line->comment) : "";

	/* After a value without quotes, only # begins a comment. */
	if (!same(line->value, value))
		line->raw = format("%s = %s%s%s", line->name, saved_quote(value),
				   !*comment ? "" : *comment == '#' ? "  " : "  # ", comment);
	line->value = value;
}

/* Above the first heading: after the settings there, or else after the opening comment */
static struct saved_line *line_for_all(struct saved *file, const char *name)
{
	struct saved_line **link = &file->lines, *found = NULL;

	for (struct saved_line *line = file->lines; line && !line->display; line = line->next) {
		if (line->name || line->number == 1)
			link = &line->next;
		if (same(line->name, name))
			found = line;
	}
	return found ?: insert(link, NULL, NULL);
}

static struct saved_line *line_for_one(struct saved *file, const struct display *display,
				       const char *name)
{
	struct saved_line **link, *last = NULL, *line = NULL;

	for (link = &file->lines; *link; link = &(*link)->next) {
		if (!is_under(*link, display) || is_comment_or_nothing((*link)->raw))
			continue;
		last = *link;
		if (same(last->name, name))
			line = last;
	}

	if (!last) {
		if (file->lines)
			link = &insert(link, NULL, "")->next;
		last = insert(link, display->name, format("[%s]", display->name));
	}
	return line ?: insert(&last->next, last->display, NULL);
}

/* A display without a name stands for all. */
void saved_put(struct saved *file, const struct display *display, const char *name,
	       const char *value)
{
	struct saved_line *line = *display->name ? line_for_one(file, display, name) :
						   line_for_all(file, name);

	line->name = name;
	saved_change(line, value);
}

/* As stage_file(), but NULL if the file would not change */
const char *saved_stage(const struct saved *file)
{
	size_t size = 0;
	char *text, *end;

	for (const struct saved_line *line = file->lines; line; line = line->next)
		size += strlen(line->raw) + strlen(file->end);
	if (size > SIZE_LIMIT)
		errx(EXIT_FAILURE, "%s would be longer than %d KiB", file->path, SIZE_LIMIT >> 10);

	text = allocate(size + 1);
	end = text;
	for (const struct saved_line *line = file->lines; line; line = line->next)
		end = stpcpy(stpcpy(end, line->raw), file->end);
	return file_holds(file->path, text, size) ? NULL : stage_file(file->path, text, size);
}

void saved_write(const struct saved *file)
{
	const char *staged = saved_stage(file);

	if (staged)
		commit_file(staged, file->path);
}
