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
/* Each line whole and in its own letters, for typesetting. Line feeds join them in memory. */
struct row *split_lines(const wchar_t *text, size_t *count);
void free_rows(struct row *rows);

/* fonts.c */
/* By its full path, or its name in FONTDIR; NULL if there is none */
const char *find_console_font(const char *name);
/* With no @path, the default. Exits on failure. */
const struct font *read_font(const char *path);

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
/* A page, and what the command line says of its letters */
struct style {
	struct page page;
	int size;	/* all text is typeset at this, or SIZE_FIT; if 0, in the page's font */
	bool adapts;	/* letters that the font lacks are typeset nonetheless */
};

struct style choose_style(const struct options *options);
/* The first few letters of @rows that call for typesetting. The next call overwrites them. */
struct row find_lacking(const struct style *style, const struct row *rows, size_t count);
/* The whole screen. This keeps no memory. */
void show_rows(const struct page *page, const struct row *rows, size_t count);

/* screenfuls.c */
/* One after another, and with --loop for ever */
void show_screenfuls(const struct style *style, const wchar_t *text, const struct options *options);
/* The last. This keeps no memory. */
void show_end(const struct style *style, const wchar_t *text);

/* rows.c: each of @words as a row. Returns the exit status. */
int show_words(const struct style *style, const struct options *options, char **words);

/* big.c: replace the screen with @row, at the full height. False if it does not fit. */
bool show_big(const struct page *page, const struct row *row, enum align align);

/* follow.c: show the newest rows of the text from @fd, until it ends. */
void follow(const struct style *style, int fd, const char *name, const struct options *options);

#endif
