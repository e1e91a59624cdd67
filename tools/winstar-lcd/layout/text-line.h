/* SPDX-License-Identifier: GPL-2.0-only */
/* One line of text on a graphic display, in a console font or typeset. Sizes are in dots. */

#ifndef WINSTAR_TEXT_LINE_H
#define WINSTAR_TEXT_LINE_H

#include "glyphs.h"

struct text_line {
	struct row text;
	const struct font *font;	/* NULL to typeset it, at the last typeset_size() */
	const struct own_glyphs *glyphs;
	int size;			/* of its letters */
	int top, height;		/* of its row, in the middle of which the letters stand */
};

/* text-line.c. Only shorten_text_line() allocates. */
int text_line_width(const struct text_line *line);
bool is_right_to_left(const struct text_line *line);
void draw_text_line(struct canvas *canvas, const struct text_line *line, int left);
/* As much of the line as fits @width together with an ellipsis */
struct text_line shorten_text_line(const struct text_line *line, int width);

/*
 * scroll.c: show @height rows of dots of @still from @top on, and scroll the @count @lines
 * over it. At SIGINT or SIGTERM, put their rows back as they are in @still, and return.
 */
void scroll_lines(const struct display *display, const struct text_line *lines, size_t count,
		  const struct canvas *still, int top, int height);

#endif
