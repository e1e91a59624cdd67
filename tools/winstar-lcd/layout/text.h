/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a file to rows that fit a display. */

#ifndef WINSTAR_TEXT_H
#define WINSTAR_TEXT_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <wchar.h>

#define UTF8_MAX	4

struct font;

/* One character for each cell */
struct row {
	const wchar_t *text;
	size_t length;
};

bool may_become_mark(const char *data, size_t size);
size_t find_mark(const char *data, size_t size, const char **encoding);
iconv_t open_decoder(const char *encoding);
wchar_t *decode(const char *name, const char *data, size_t size, const char *encoding);

bool is_utf8(const char *data, size_t size);
size_t utf8_next(const char *data, size_t size, wchar_t *letter);
char *utf8_append(char *end, wchar_t letter);

bool ends_line(wchar_t letter);
struct row *wrap(const struct font *font, const wchar_t *text, int columns, size_t *count);
void free_rows(struct row *rows);

#endif
