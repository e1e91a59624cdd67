/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a text to rows on a display. */

#ifndef WINSTAR_LAYOUT_H
#define WINSTAR_LAYOUT_H

#include <iconv.h>
#include <wchar.h>

#include "../../lib/page.h"
#include "glyphs.h"

/* escapes.c */
enum escape_state {
	IN_TEXT,
	AFTER_ESCAPE,
	IN_INTERMEDIATES,
	IN_PARAMETERS,
	IN_STRING,
};

/* In place. @state carries an unfinished sequence to the next call. A line's end ends any. */
void drop_escapes(enum escape_state *state, wchar_t *text);

/* decode.c */
#define ENCODING_OPTION(place) \
	{ "encoding", 'e', "NAME", "the text's encoding, such as cp1252", .text = (place) }

struct decoder {
	const char *name;		/* of the text, for messages */
	const char *encoding;
	iconv_t converter;		/* NULL until a byte-order mark is found or ruled out */
	unsigned long long line;
	unsigned long long bad_line;	/* the first with a damaged character, or 0 */
	bool after_return;
	enum escape_state escape;
};

/* @encoding is NULL for UTF-8. A byte-order mark overrides it. */
struct decoder new_decoder(const char *name, const char *encoding);
/*
 * The next part of a text, for free(), with '?' for each damaged character. If more
 * is to come, @size becomes the number of bytes at the end that must be given again.
 */
wchar_t *decode_part(struct decoder *decoder, const char *data, size_t *size, bool last);
/* The same without escape sequences. It warns of damage, once in a run. */
wchar_t *decode_to_show(struct decoder *decoder, const char *data, size_t *size, bool last);
/* decode_to_show() for a whole text. Exits if it has NUL bytes and no known encoding. */
wchar_t *decode(const char *name, const char *data, size_t size, const char *encoding);

/* wrap.c */
bool ends_line(wchar_t letter);
struct row *wrap(const struct font *font, const wchar_t *text, int columns, size_t *count);
/* For typesetting: not wrapped or folded. The rows lie in one string, between line feeds. */
struct row *split_lines(const wchar_t *text, size_t *count);
void free_rows(struct row *rows);

/* fonts.c */
/* By its full path, or its name in FONTDIR; NULL if there is none */
const char *find_console_font(const char *name);
/* With no @path, the default. NULL if the file is no console font. Exits if it cannot be read. */
const struct font *read_font(const char *path);

/* pages.c */
#define SIZE_FIT	(-1)

/* The values of --display, --font and --size; NULL for one that is not given */
struct style_request {
	const char *display, *font, *size;
	const struct display *area;	/* in place of @display, a part of its glass */
};

#define FONT_OPTION(place) \
	{ "font", 'f', "FONT", "a font's file or family, or a console font", .text = (place) }
#define SIZE_OPTION(place) \
	{ "size", 0, "DOTS", "the height of a row of text, or 'fit'", .text = (place) }

/* A page, and the font and size that the command line asks for */
struct style {
	struct page page;
	int size;	/* in dots or SIZE_FIT, to typeset all text; 0 for the page's font */
	bool sized;	/* --size was given */
	bool adapts;	/* even with @size 0, typeset the letters that the font lacks */
};

/* In dots, or SIZE_FIT; 0 if @text is NULL */
long parse_size(const char *text);
struct style choose_style(const struct style_request *request);
/* The first few letters of @rows that need typesetting. The next call overwrites them. */
struct row find_lacking(const struct style *style, const struct row *rows, size_t count);
/* Whether typesetting would show a letter of @row that is otherwise a question mark */
bool needs_typesetting(const struct style *style, const struct row *row);
/* Whether to typeset the @lacking letters. If they have no @room, it warns with @advice. */
bool can_typeset(struct row lacking, bool room, const char *advice);
/* Replace the whole screen. This frees what it allocates. */
void show_rows(const struct page *page, const struct row *rows, size_t count);

/* screenfuls.c */
/* Show each screenful of @text in turn, and with @loop start again for ever. */
void show_screenfuls(const struct style *style, const wchar_t *text, long delay_ms, bool loop);
/* Show the last screenful. This frees what it allocates. */
void show_end(const struct style *style, const wchar_t *text);

/* qr.c */
struct qr {
	const struct display *display;
	struct canvas canvas;		/* all of the glass, with the code */
	struct display beside;		/* the part that is left for rows */
};

const struct qr *make_qr(const struct display *display, const char *text);
/* @rows has the size of the part that is left, and they fill @height dots of it. */
void show_beside_qr(const struct qr *qr, const struct canvas *rows, int height);

/* rows.c */
#define FULL_BAR	1000

struct bar {
	int level;	/* up to FULL_BAR */
	size_t after;	/* the number of texts before it on the command line */
};

struct rows_request {
	long row;		/* from 1; 0 is the whole screen */
	enum align align;
	bool aligned;		/* @align was given */
	bool big;
	bool scroll;		/* stay, and scroll the long rows of a graphic display */
	struct bar *bars;
	size_t bar_count;
	struct own_glyphs glyphs;
	const char *encoding;
	const struct qr *qr;	/* the rows stand beside this */
};

/* The value of --row; 0 if @text is NULL */
long parse_row(const char *text);
/* Each of @words as a row. Returns the exit status. */
int show_words(const struct style *style, const struct rows_request *request, char **words);

/* centred.c: wrapped, in the middle of a graphic display. What has no room is left out. */
void draw_centred(struct canvas *canvas, const struct style *style, const wchar_t *text);

/* big.c: replace the screen with @row, at the full height. False if it does not fit. */
bool show_big(const struct page *page, const struct row *row, enum align align);

/* follow.c: show the newest rows of the text from @fd, until it ends. */
void follow(const struct style *style, int fd, const char *name, const char *encoding,
	    long delay_ms);

#endif
