/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a text to rows on a display. */

#ifndef WINSTAR_LAYOUT_H
#define WINSTAR_LAYOUT_H

#include <iconv.h>
#include <wchar.h>

#include "../common/options.h"

/* decode.c */
bool may_become_mark(const char *data, size_t size);
size_t find_mark(const char *data, size_t size, const char **encoding);
iconv_t open_decoder(const char *encoding);
wchar_t *decode(const char *name, const char *data, size_t size, const char *encoding);

/* wrap.c */
bool ends_line(wchar_t letter);
struct row *wrap(const struct font *font, const wchar_t *text, int columns, size_t *count);
void free_rows(struct row *rows);

/* escapes.c */
enum escape_state {
	IN_TEXT,
	AFTER_ESCAPE,
	IN_INTERMEDIATES,
	IN_PARAMETERS,
	IN_STRING,
};

/* Whether the next @letter of a text belongs to a sequence. None outlasts its line. */
bool is_escaped(enum escape_state *state, wchar_t letter);

/* pages.c */
struct page choose_page(const struct options *options);
/* The whole screen. This keeps no memory. */
void show_rows(const struct page *page, const struct row *rows, size_t count);

/* rows.c: each of @words as a row. Returns the exit status. */
int show_words(const struct page *page, const struct options *options, char **words);

/* big.c: replace the screen with @row, at the full height. False if it does not fit. */
bool show_big(const struct page *page, const struct row *row, enum align align);

/* follow.c: show the newest rows of the text from @fd, until it ends. */
void follow(const struct page *page, int fd, const char *name, const struct options *options);

#endif
