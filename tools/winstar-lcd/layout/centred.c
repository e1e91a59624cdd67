// SPDX-License-Identifier: GPL-2.0-only
/* A short text in the middle of the glass. As in show, only the lines that need it are typeset. */

#include "../common/util.h"
#include "layout.h"
#include "typeset.h"

struct line {
	struct row written;
	struct row *rows;	/* wrapped in the page's font */
	size_t count;
	bool typeset;
};

static int typeset_line(const struct line *line, int width)
{
	typeset_size(SCRIPT_SIZE, false);
	return typeset(line->written, BREAK_ANYWHERE, width);
}

/* In dots */
static int measure(const struct page *page, const struct line *line, const struct line *end)
{
	int height = 0;

	for (; line < end; line++)
		if (line->typeset)
			height += typeset_line(line, page->display->width) * SCRIPT_SIZE;
		else
			height += line->count * page->font->height;
	return height;
}

/* Returns the top of the next. */
static int draw_line(struct canvas *canvas, const struct font *font, const struct line *line,
		     int top)
{
	if (line->typeset) {
		int count = typeset_line(line, canvas->width);

		for (int i = 0; i < count; i++, top += SCRIPT_SIZE)
			typeset_draw(canvas, i, (canvas->width - typeset_width(i)) / 2, top);
		return top;
	}

	for (size_t i = 0; i < line->count; i++, top += font->height)
		draw_row(canvas, font,
			 indent(ALIGN_CENTER, canvas->width, line->rows[i].length * font->width),
			 top, &line->rows[i]);
	return top;
}

void draw_centred(struct canvas *canvas, const struct style *style, const wchar_t *text)
{
	const struct page *page = &style->page;
	size_t count, cell_rows;
	const struct row *written = split_lines(text, &count);
	const struct row *cells = wrap(page->font, text, page->columns, &cell_rows);
	struct line *lines = allocate(count * sizeof(*lines)), *end = lines + count, *line;
	struct row lacking;
	bool typesets;
	int top;

	for (line = lines; line < end; line++, written++) {
		wchar_t *copy = allocate((written->length + 1) * sizeof(*copy));

		line->written = *written;
		line->rows = wrap(page->font, wmemcpy(copy, written->text, written->length),
				  page->columns, &line->count);
		line->typeset = find_lacking(style, line->rows, line->count).length;
	}

	lacking = find_lacking(style, cells, cell_rows);
	typesets = typeset_has(lacking) &&
		   can_typeset(lacking, measure(page, lines, end) <= canvas->height,
			       "give a shorter text");
	for (line = lines; line < end; line++)
		line->typeset &= typesets;

	top = MAX(canvas->height - measure(page, lines, end), 0) / 2;
	for (line = lines; line < end; line++)
		top = draw_line(canvas, page->font, line, top);
}
