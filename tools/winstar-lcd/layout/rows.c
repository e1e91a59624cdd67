// SPDX-License-Identifier: GPL-2.0-only
/* Rows from the command line, with their alignment and bars. */

#include <limits.h>
#include <string.h>

#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"
#include "text-line.h"
#include "typeset.h"

#define NO_BAR		(-1)
/* In characters. Each step of --scroll draws the whole row anew. */
#define MOST_SCROLLED	1024

/* What goes on the glass from row @first on. Any row may end in a bar. */
struct layout {
	struct row *rows;
	struct row *lines;	/* the rows for typesetting; NULL text if one is not typeset */
	int *bars;		/* up to FULL_BAR, or NO_BAR */
	size_t first, count;
	bool whole;		/* the other rows are cleared */
	enum align align;
	bool aligned;		/* if not, a right-to-left row is aligned right */
	bool scroll;
	const struct own_glyphs *glyphs;
	const struct qr *qr;
	int size, pitch;	/* in dots: of typeset letters, and of their rows */
};

static bool has_bar(const struct layout *layout, size_t index)
{
	return layout->bars[index] != NO_BAR;
}

/* Whether the row's text shares it with a bar */
static bool is_label(const struct layout *layout, size_t index)
{
	return has_bar(layout, index) && layout->rows[index].length;
}

/* In cells. Every label is given this room, so that the bars line up and can be compared. */
static size_t widest_label(const struct layout *layout)
{
	size_t widest = 0;

	for (size_t i = 0; i < layout->count; i++)
		if (is_label(layout, i))
			widest = MAX(widest, layout->rows[i].length);
	return widest;
}

static size_t rows_left(const struct page *page, const struct layout *layout)
{
	return page->rows - layout->first - layout->count;
}

/* A text is a row, or one for each of its lines. */
static void add_rows(const struct page *page, struct layout *layout, const wchar_t *text)
{
	size_t count, no_fewer;
	const struct row *rows = wrap(page->font, text, INT_MAX, &count);

	if (count > rows_left(page, layout))
		errx(EXIT_USAGE,
		     "%s ends at row %zu; put a row's words in quotes, or use 'winstar-lcd print'",
		     page->display->name, page->rows);
	memcpy(layout->rows + layout->count, rows, count * sizeof(*rows));
	memcpy(layout->lines + layout->count, split_lines(text, &no_fewer), count * sizeof(*rows));
	while (count--)
		layout->bars[layout->count++] = NO_BAR;
}

/* At the end of the last row, or on a new one if that has a bar already */
static void add_bar(const struct page *page, struct layout *layout, int level)
{
	if (!layout->count || has_bar(layout, layout->count - 1)) {
		if (!rows_left(page, layout))
			errx(EXIT_USAGE, "%s ends at row %zu, and has no room for another --bar",
			     page->display->name, page->rows);
		add_rows(page, layout, L"");
	}
	layout->bars[layout->count - 1] = level;
}

/* With @spread, each bar has a row of its own. */
static struct layout arrange(const struct page *page, const struct rows_request *request,
			     const wchar_t **texts, size_t count, bool spread)
{
	const struct bar *bar = request->bars, *end = bar + request->bar_count;
	struct layout layout = {
		.rows = allocate(page->rows * sizeof(struct row)),
		.lines = allocate(page->rows * sizeof(struct row)),
		.bars = allocate(page->rows * sizeof(int)),
		.first = request->row ? request->row - 1 : 0,
		.whole = !request->row,
		.align = request->align,
		.aligned = request->aligned,
		.scroll = request->scroll,
		.glyphs = &request->glyphs,
		.qr = request->qr,
	};

	for (size_t i = 0; i < count; i++) {
		add_rows(page, &layout, texts[i]);
		for (; bar < end && (bar->after ?: count) == i + 1; bar++) {
			if (spread)
				add_rows(page, &layout, L"");
			add_bar(page, &layout, bar->level);
		}
	}
	for (; bar < end; bar++)
		add_bar(page, &layout, bar->level);
	if (!layout.count)
		add_rows(page, &layout, L"");
	return layout;
}

static struct layout lay_out(const struct page *page, const struct rows_request *request,
			     char **words)
{
	size_t count = 0, rows = request->bar_count;
	const wchar_t **texts;

	while (words[count])
		count++;
	if ((size_t)request->row > page->rows)
		errx(EXIT_USAGE, "%s has no row %ld; it ends at row %zu", page->display->name,
		     request->row, page->rows);
	/* One bar may stand before the text, as any option may. With several, that is unclear. */
	if (count && request->bar_count > 1 && !request->bars->after)
		errx(EXIT_USAGE, "put each --bar after its row, as in: CPU --bar 20 Disk --bar 70");

	texts = allocate((count + 1) * sizeof(*texts));
	for (size_t i = 0; i < count; i++) {
		wchar_t *text = decode(format("argument %zu", i + 1), words[i], strlen(words[i]),
				       request->encoding);
		size_t lines;

		insert_placeholders(&request->glyphs, text);
		texts[i] = text;
		wrap(page->font, texts[i], INT_MAX, &lines);
		rows += lines;
	}
	return arrange(page, request, texts, count, !request->row && rows <= page->rows);
}

static int bar_length(int level, int room)
{
	return (level * room + FULL_BAR / 2) / FULL_BAR;
}

/* A row with its indent and bar, and no spaces at its end */
static struct row fill_row(const struct page *page, const struct layout *layout, size_t index)
{
	const struct row *row = &layout->rows[index];
	size_t length = MAX(row->length, page->columns);
	wchar_t *cells = wmemset(allocate(length * sizeof(*cells)), ' ', length);
	size_t room = is_label(layout, index) ? widest_label(layout) : length;

	wmemcpy(cells + indent(layout->align, room, row->length), row->text, row->length);
	if (has_bar(layout, index)) {
		size_t at = row->length ? room + 1 : 0;
		int steps = bar_length(layout->bars[index], (length - at) * CELL_WIDTH);

		for (; steps > 0; steps -= CELL_WIDTH)
			cells[at++] = HORIZONTAL_BARS[MIN(steps, CELL_WIDTH)];
	}
	while (length && cells[length - 1] == ' ')
		length--;
	return (struct row){ cells, length };
}

static void show_cells(const struct page *page, const struct layout *layout)
{
	struct row *rows = allocate(layout->count * sizeof(*rows));
	struct term_buffer definitions = { };

	for (size_t i = 0; i < layout->count; i++)
		rows[i] = fill_row(page, layout, i);
	if (layout->glyphs->count)
		assign_slots(page->display, layout->glyphs, rows, layout->first, layout->count,
			     layout->whole, &definitions);

	if (layout->whole)
		show_message(page->display, &definitions, rows, layout->count);
	else
		show_some_rows(page->display, &definitions, layout->first, rows, layout->count);
}

/* A frame, with a gap of one dot around the filling if the row is high enough */
static void draw_bar(struct canvas *canvas, int left, int top, int row_height, int level)
{
	int width = canvas->width - left, height = row_height - 1, inset = height < 5 ? 1 : 2;

	if (width <= 2 * inset)
		errx(EXIT_USAGE, "the text leaves no room for the bar, at this size");
	draw_frame(canvas, left, top, width, height, 1);
	draw_box(canvas, left + inset, top + inset, bar_length(level, width - 2 * inset),
		 height - 2 * inset);
}

/* The text of a row on a graphic display */
static struct text_line line_of(const struct page *page, const struct layout *layout, size_t index,
				int top)
{
	const struct font *font = layout->lines[index].text ? NULL : page->font;

	return (struct text_line){
		.text = font ? layout->rows[index] : layout->lines[index],
		.font = font,
		.glyphs = layout->glyphs,
		.size = font ? font->height : layout->size,
		.top = top,
		.height = font ? font->height : layout->pitch,
	};
}

/* The dots that the labels take, and in @gap the space between them and their bars */
static int measure_labels(const struct page *page, const struct layout *layout, int *gap)
{
	int widest = 0;

	*gap = 0;
	for (size_t i = 0; i < layout->count; i++) {
		struct text_line line = line_of(page, layout, i, 0);

		if (!is_label(layout, i))
			continue;
		widest = MAX(widest, text_line_width(&line));
		*gap = MAX(*gap, line.font ? line.font->width : line.size / 4);
	}
	return widest;
}

/* Aligned within the first @room dots. Returns false if it had to end in an ellipsis. */
static bool draw_aligned(struct canvas *canvas, const struct layout *layout,
			 const struct text_line *line, int room)
{
	bool whole = text_line_width(line) <= room;
	struct text_line shown = whole ? *line : shorten_text_line(line, room);
	int width = text_line_width(&shown);

	if (whole && layout->aligned)
		draw_text_line(canvas, &shown, indent(layout->align, room, width));
	else
		draw_text_line(canvas, &shown, is_right_to_left(line) ? room - width : 0);
	return whole;
}

static void show_dots(const struct page *page, const struct layout *layout)
{
	struct text_line *long_lines = allocate(layout->count * sizeof(*long_lines));
	struct canvas canvas = blank_canvas(page->display);
	int start = layout->first * (layout->pitch ?: page->font->height), top = start;
	int gap, labels = measure_labels(page, layout, &gap), height;
	size_t long_count = 0;

	for (size_t i = 0; i < layout->count; i++) {
		struct text_line line = line_of(page, layout, i, top);
		int room = is_label(layout, i) ? labels : canvas.width;

		if (layout->scroll && line.text.length > MOST_SCROLLED)
			errx(EXIT_USAGE, "--scroll takes rows of up to %d characters, not %zu",
			     MOST_SCROLLED, line.text.length);
		if (!draw_aligned(&canvas, layout, &line, room))
			long_lines[long_count++] = line;
		if (has_bar(layout, i))
			draw_bar(&canvas, is_label(layout, i) ? labels + gap : 0, top, line.height,
				 layout->bars[i]);
		top += line.height;
	}

	height = layout->whole ? canvas.height : top - start;
	if (layout->qr)
		show_beside_qr(layout->qr, &canvas, top);
	else if (layout->scroll)
		scroll_lines(page->display, long_lines, long_count, &canvas, start, height);
	else
		show_band(page->display, &canvas, start, height);
}

static bool fits(const struct page *page, const struct layout *layout)
{
	int width = page->display->width;

	typeset_size(layout->size, true);
	for (size_t i = 0; i < layout->count; i++) {
		struct text_line line = line_of(page, layout, i, 0);

		if (text_line_width(&line) > (has_bar(layout, i) ? width / 2 : width))
			return false;
	}
	return true;
}

static void typeset_all(const struct style *style, struct layout *layout)
{
	const struct display *display = style->page.display;

	if (style->size != SIZE_FIT) {
		layout->pitch = style->size;
		layout->size = style->size;
		typeset_size(layout->size, false);
		return;
	}

	layout->pitch = display->height / layout->count;
	layout->size = layout->pitch;
	while (!fits(&style->page, layout) && layout->size > LEAST_FITTED)
		layout->size--;
}

/* Typeset the rows whose letters the font lacks. That needs room, and so no --row. */
static void typeset_where_needed(const struct style *style, struct layout *layout)
{
	struct row lacking;
	int height = 0;
	bool room;

	for (size_t i = 0; i < layout->count; i++) {
		if (!find_lacking(style, &layout->rows[i], 1).length)
			layout->lines[i].text = NULL;
		height += layout->lines[i].text ? SCRIPT_SIZE : FONT_HEIGHT;
	}

	lacking = find_lacking(style, layout->rows, layout->count);
	room = layout->whole && height <= style->page.display->height;
	if (can_typeset(lacking, room, format("show fewer rows, or give --size %d", SCRIPT_SIZE))) {
		layout->size = SCRIPT_SIZE;
		layout->pitch = SCRIPT_SIZE;
	} else {
		memset(layout->lines, 0, layout->count * sizeof(*layout->lines));
	}
}

static bool has_room_for_glyphs(const struct style *style)
{
	const struct font *font = style->page.font;

	if (style->size)
		return style->size == SIZE_FIT || style->size >= CELL_HEIGHT;
	return !font || (font->width >= CELL_WIDTH && font->height >= CELL_HEIGHT);
}

long parse_row(const char *text)
{
	long row = 0;

	if (text && (!parse_number(text, 10, &row) || row < 1))
		errx(EXIT_USAGE, "--row counts from 1, and cannot be '%s'", text);
	return row;
}

int show_words(const struct style *style, const struct rows_request *request, char **words)
{
	const struct page *page = &style->page;
	struct layout layout = lay_out(page, request, words);

	if (request->big && (layout.count > 1 || request->row || request->bar_count ||
			     style->sized || style->size))
		errx(EXIT_USAGE, "--big takes one line, and no --row, --bar, --size or family");
	if (request->scroll && !page->font)
		errx(EXIT_USAGE, "--scroll is for graphic displays; on %s long rows scroll anyway",
		     page->display->name);
	if (request->glyphs.count && !has_room_for_glyphs(style))
		errx(EXIT_USAGE, "--glyph needs a font of at least %dx%d dots", CELL_WIDTH,
		     CELL_HEIGHT);
	if (request->row && style->size == SIZE_FIT)
		errx(EXIT_USAGE, "--size fit takes the whole glass, and so no --row");
	if (layout.align != ALIGN_LEFT && layout.count == 1 && has_bar(&layout, 0))
		errx(EXIT_USAGE, "--align cannot move a text whose row is filled by its bar");
	if (!style->size && widest_label(&layout) && widest_label(&layout) + 1 >= page->columns)
		errx(EXIT_USAGE, "the text leaves no room for the bar, in %zu columns",
		     page->columns);

	/* A line that cannot be big is shown at normal size, so that no old value stays. */
	if (!request->big || needs_typesetting(style, layout.rows) ||
	    !show_big(page, layout.rows, layout.align)) {
		if (style->size)
			typeset_all(style, &layout);
		else
			typeset_where_needed(style, &layout);

		if (page->font)
			show_dots(page, &layout);
		else
			show_cells(page, &layout);
	}
	return EXIT_SUCCESS;
}
