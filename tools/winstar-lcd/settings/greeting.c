// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings "greeting" and "farewell". A character display takes the text.
 * A graphic one takes a picture of it, and keeps the text after that.
 */

#include <string.h>
#include <sys/utsname.h>

#include "../../lib/letters.h"
#include "../../lib/utf8.h"
#include "../common/util.h"
#include "../layout/layout.h"
#include "settings.h"

#define TEXT_LIMIT	(MESSAGE_LIMIT - 1)	/* a line feed follows */

size_t picture_size(const struct display *display)
{
	return display->graphic ? howmany(display->width, 8) * display->height : 0;
}

static size_t most_rows(const struct display *display)
{
	return display->graphic ? display->height / FONT_HEIGHT : display->height;
}

static const char *greeting_path(const struct setting *setting, const struct display *display)
{
	const char *path = format("%s/%s%s", display->directory, setting->name,
				  display->graphic ? "_picture" : "");

	return exists(path) ? path : NULL;
}

/* NULL if none has been written */
static char *read_greeting(const struct setting *setting, const struct display *display)
{
	size_t size, start = picture_size(display);
	char *bytes = read_file(greeting_path(setting, display) ?: "", &size);

	if (!bytes || !size || size < start)
		return NULL;
	if (size > start && bytes[size - 1] == '\n')
		bytes[size - 1] = '\0';
	return bytes + start;
}

const char *read_greeting_file(const struct setting *setting, const struct display *display,
			       size_t *size)
{
	char *bytes = read_file(setting->kind->path(setting, display) ?: "", size);

	if (bytes && *size)
		return bytes;

	/* It has had none, and an empty write would change nothing. A blank one looks the same. */
	*size = picture_size(display) + 1;
	bytes = allocate(*size);
	bytes[*size - 1] = '\n';
	return bytes;
}

static const char *greeting_get(const struct setting *setting, const struct display *display)
{
	return read_greeting(setting, display) ?: "";
}

static const wchar_t *decode_greeting(const char *text)
{
	return decode("the text", text, strlen(text), NULL);
}

static const char *greeting_parse(const struct setting *setting, const struct display *display,
				  const char *text)
{
	size_t rows = 1;

	if (strlen(text) > TEXT_LIMIT || !is_utf8(text, strlen(text)))
		return NULL;

	if (display->graphic)
		wrap(NULL, decode_greeting(text), display->width / FONT_WIDTH, &rows);
	else
		for (const char *next = text; *next; next++)
			rows += *next == '\n' || (*next == '\r' && next[1] != '\n');
	return rows <= most_rows(display) ? text : NULL;
}

static const char *greeting_allowed(const struct setting *setting, const struct display *display)
{
	if (display->graphic)
		return format("up to %zu rows of %d letters, in UTF-8", most_rows(display),
			      display->width / FONT_WIDTH);
	return format("up to %d lines and %d bytes of UTF-8", display->height, TEXT_LIMIT);
}

static bool draw_greeting(const struct display *display, const char *text, unsigned char *picture)
{
	struct canvas canvas = blank_canvas(display);
	const struct font *font = load_font(NULL);
	struct style style = { .adapts = true };

	if (!font) {
		warn("cannot read the font " FONT_PATH);
		return false;
	}

	style.page = page_of(display, font);
	draw_centred(&canvas, &style, decode_greeting(text));
	pack_dots(&canvas, 0, canvas.height, 1, picture);
	return true;
}

static bool greeting_put(const struct setting *setting, const struct display *display,
			 const char *text)
{
	size_t size = picture_size(display) + strlen(text) + 1;
	char *bytes = allocate(size + 1);

	stpcpy(stpcpy(bytes + picture_size(display), text), "\n");
	return (!display->graphic || draw_greeting(display, text, (unsigned char *)bytes)) &&
	       write_attribute_bytes(greeting_path(setting, display) ?: "", bytes, size);
}

const struct setting_kind greeting_kind = {
	greeting_path, greeting_get, greeting_parse, greeting_allowed, greeting_put,
};

static bool greet_with_host_name(const struct display *display)
{
	wchar_t cells[HOST_NAME_MAX];
	char text[sizeof(cells) + 1];
	struct utsname system;

	if (uname(&system))
		return true;

	utf8_encode(text, cells, bytes_to_cells(NULL, system.nodename, cells, ARRAY_SIZE(cells)));
	return greeting_put(find_setting("greeting"), display, text);
}

bool greet_by_default(const struct display *display)
{
	const struct setting *greeting = find_setting("greeting");

	return !offers(display, greeting) || read_greeting(greeting, display) ||
	       greet_with_host_name(display);
}

bool restore_greeting(const struct setting *setting, const struct display *display)
{
	const struct saved_line *line = saved_find(read_saved(), display, setting->name);

	if (line && greeting_parse(setting, display, line->value))
		return greeting_put(setting, display, line->value);
	if (same(setting->name, "greeting"))
		return greet_with_host_name(display);
	return greeting_put(setting, display, "");
}

void greet_again(const struct display *display)
{
	const char *path = greeting_path(find_setting("greeting"), display);
	size_t size;
	const char *bytes = path ? read_file(path, &size) : NULL;

	if (bytes && size)
		write_attribute_bytes(path, bytes, size);
}
