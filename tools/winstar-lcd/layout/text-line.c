// SPDX-License-Identifier: GPL-2.0-only
/* A line is drawn in runs: each is one glyph of --glyph, or the text between two. */

#include "../common/util.h"
#include "text-line.h"
#include "typeset.h"

#define ELLIPSIS	0x2026

static struct row run_at(const struct text_line *line, size_t start)
{
	const wchar_t *text = line->text.text;
	size_t end = start + 1;

	if (is_placeholder(text[start]))
		return (struct row){ text + start, 1 };
	while (end < line->text.length && !is_placeholder(text[end]))
		end++;
	return (struct row){ text + start, end - start };
}

static int glyph_scale(const struct text_line *line)
{
	int scale = line->size / CELL_HEIGHT;

	return line->font ? MIN(scale, line->font->width / CELL_WIDTH) : scale;
}

static int run_width(const struct text_line *line, struct row run)
{
	if (line->font)
		return run.length * line->font->width;
	if (is_placeholder(*run.text))
		return (CELL_WIDTH + 1) * glyph_scale(line);

	typeset(run, BREAK_NOWHERE, 0);
	return typeset_width(0);
}

int text_line_width(const struct text_line *line)
{
	int width = 0;

	for (size_t at = 0; at < line->text.length; at += run_at(line, at).length)
		width += run_width(line, run_at(line, at));
	return width;
}

bool is_right_to_left(const struct text_line *line)
{
	if (line->font)
		return false;

	typeset(line->text, BREAK_NOWHERE, 0);
	return typeset_runs_leftwards(0);
}

/* This must follow run_width(), which has typeset the run. */
static void draw_run(struct canvas *canvas, const struct text_line *line, struct row run, int left)
{
	int scale = glyph_scale(line);

	if (is_placeholder(*run.text))
		draw_glyph(canvas, line->glyphs, *run.text, left,
			   line->top + (line->height - scale * CELL_HEIGHT) / 2, scale);
	else if (line->font)
		draw_row(canvas, line->font, left, line->top, &run);
	else
		typeset_draw(canvas, 0, left, line->top + (line->height - line->size) / 2);
}

void draw_text_line(struct canvas *canvas, const struct text_line *line, int left)
{
	bool right_to_left = is_right_to_left(line);
	int x = right_to_left ? left + text_line_width(line) : left;

	for (size_t at = 0; at < line->text.length; at += run_at(line, at).length) {
		struct row run = run_at(line, at);
		int width = run_width(line, run);

		draw_run(canvas, line, run, right_to_left ? x - width : x);
		x += right_to_left ? -width : width;
	}
}

/* The first @length cells of @line and an ellipsis, put into @cells */
static struct text_line cut_line(const struct text_line *line, size_t length, wchar_t *cells)
{
	/* A font without one would put a single full stop, which could pass for a decimal point. */
	bool spelt_out = line->font ? !font_glyph(line->font, ELLIPSIS) :
			 !typeset_knows((struct row){ &(wchar_t){ ELLIPSIS }, 1 });
	struct text_line cut = *line;

	wmemcpy(cells, line->text.text, length);
	cut.text = (struct row){ cells, length + (spelt_out ? 3 : 1) };
	wmemset(cells + length, spelt_out ? '.' : ELLIPSIS, cut.text.length - length);
	return cut;
}

struct text_line shorten_text_line(const struct text_line *line, int width)
{
	size_t fitting = 0, too_long = MIN(line->text.length, TYPESET_MOST);
	wchar_t *cells = allocate((too_long + 3) * sizeof(*cells));

	while (fitting + 1 < too_long) {
		size_t middle = (fitting + too_long) / 2;
		struct text_line cut = cut_line(line, middle, cells);

		if (text_line_width(&cut) <= width)
			fitting = middle;
		else
			too_long = middle;
	}
	return cut_line(line, fitting, cells);
}
