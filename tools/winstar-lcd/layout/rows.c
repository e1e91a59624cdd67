// SPDX-License-Identifier: GPL-2.0-only
/* Rows from the command line, with their alignment and bar. */

#include <limits.h>
#include <string.h>

#include "../../lib/charset.h"
#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"
#include "typeset.h"

/* What goes on the glass from row @first on. The last row may end in a bar. */
struct layout {
	struct row *rows;
	struct row *lines;	/* the same as written; NULL text for one that is not typeset */
	size_t first, count;
	bool whole;		/* the other rows are cleared */
	enum align align;
	bool aligned;		/* or else each row begins where its script does */
	int bar;		/* in thousandths, or NO_BAR */
	int size, pitch;	/* in dots: of typeset letters, and of their rows */
};

/* An argument is a row, or one for each of its lines. */
static void add_rows(const struct page *page, struct layout *layout, const char *word,
		     const char *encoding)
{
	const wchar_t *text = decode("an argument", word, strlen(word), encoding);
	size_t count, no_fewer;
	const struct row *rows = wrap(page->font, text, INT_MAX, &count);

	if (layout->first + layout->count + count > page->rows)
		errx(EXIT_USAGE,
		     "%s ends at row %zu; put a row's words in quotes, or use 'winstar-lcd print'",
		     page->display->name, page->rows);
	memcpy(layout->rows + layout->count, rows, count * sizeof(*rows));
	memcpy(layout->lines + layout->count, split_lines(text, &no_fewer), count * sizeof(*rows));
	layout->count += count;
}

/* The column at which the bar begins */
static size_t bar_start(const struct layout *layout)
{
	size_t length = layout->rows[layout->count - 1].length;

	return length ? length + 1 : 0;
}

static struct layout lay_out(const struct page *page, const struct options *options, char **words)
{
	struct layout layout = {
		.rows = allocate(page->rows * sizeof(struct row)),
		.lines = allocate(page->rows * sizeof(struct row)),
		.first = options->row ? options->row - 1 : 0,
		.whole = !options->row,
		.align = options->align,
		.aligned = options->aligned,
		.bar = options->bar,
	};

	if (layout.first >= page->rows)
		errx(EXIT_USAGE, "%s has no row %ld; it ends at row %zu", page->display->name,
		     options->row, page->rows);
	for (; *words; words++)
		add_rows(page, &layout, *words, options->encoding);

	if (!layout.count || (layout.bar != NO_BAR && layout.whole && layout.count < page->rows))
		add_rows(page, &layout, "", NULL);
	return layout;
}

static bool has_bar(const struct layout *layout, size_t index)
{
	return layout->bar != NO_BAR && index == layout->count - 1;
}

static int bar_length(const struct layout *layout, int room)
{
	return (layout->bar * room + FULL_BAR / 2) / FULL_BAR;
}

/* A row with its indent and bar, and at least as wide as the glass */
static struct row fill_row(const struct page *page, const struct layout *layout, size_t index)
{
	const struct row *row = &layout->rows[index];
	size_t length = MAX(row->length, page->columns), start = bar_start(layout);
	wchar_t *cells = wmemset(allocate(length * sizeof(*cells)), ' ', length);
	bool bar = has_bar(layout, index);

	wmemcpy(cells + (bar ? 0 : indent(layout->align, length, row->length)), row->text,
		row->length);
	for (int steps = bar ? bar_length(layout, (length - start) * CELL_WIDTH) : 0; steps > 0;
	     steps -= CELL_WIDTH)
		cells[start++] = LEVEL_BARS[MIN(steps, CELL_WIDTH)];
	return (struct row){ cells, length };
}

static void show_cells(const struct page *page, const struct layout *layout)
{
	struct row *rows = allocate(layout->count * sizeof(*rows));
	struct typing typing = { };

	for (size_t i = 0; i < layout->count; i++)
		rows[i] = fill_row(page, layout, i);
	if (layout->whole) {
		show_rows(page, rows, layout->count);
		return;
	}

	for (size_t i = 0; i < layout->count; i++)
		type_row(&typing, page->display, layout->first + i, &rows[i]);
	show_typing(page->display, &typing);
}

/* A frame, with a gap of one dot around the filling if the row is high enough */
static void draw_bar(struct canvas *canvas, int left, int top, int row_height,
		     const struct layout *layout)
{
	int width = canvas->width - left, height = row_height - 1, inset = height < 5 ? 1 : 2;

	if (width <= 0)
		errx(EXIT_USAGE, "the text leaves no room for the bar, at this size");
	draw_frame(canvas, left, top, width, height, 1);
	draw_box(canvas, left + inset, top + inset, bar_length(layout, width - 2 * inset),
		 height - 2 * inset);
}

/* Returns where a bar may begin. */
static int draw_cells(struct canvas *canvas, const struct page *page, const struct layout *layout,
		      size_t index, int top)
{
	struct row row = layout->rows[index];
	enum align align = has_bar(layout, index) ? ALIGN_LEFT : layout->align;

	row.length = MIN(row.length, page->columns);
	draw_row(canvas, page->font, indent(align, canvas->width, row.length * page->font->width),
		 top, &row);
	return bar_start(layout) * page->font->width;
}

/* Likewise. A line that is too long keeps its beginning. */
static int draw_typeset(struct canvas *canvas, const struct layout *layout, size_t index, int top)
{
	enum align align = has_bar(layout, index) ? ALIGN_LEFT : layout->align;
	int width, left;

	typeset(layout->lines[index], BREAK_NOWHERE, 0);
	width = typeset_width(0);
	if (width > canvas->width || (!layout->aligned && !has_bar(layout, index)))
		left = typeset_runs_leftwards(0) ? canvas->width - width : 0;
	else
		left = indent(align, canvas->width, width);

	typeset_draw(canvas, 0, left, top + (layout->pitch - layout->size) / 2);
	return width ? width + layout->size / 4 : 0;
}

static void show_dots(const struct page *page, const struct layout *layout)
{
	struct canvas canvas = blank_canvas(page->display);
	int start = layout->first * (layout->pitch ?: page->font->height), top = start;

	for (size_t i = 0; i < layout->count; i++) {
		int height = layout->lines[i].text ? layout->pitch : page->font->height;
		int end = layout->lines[i].text ? draw_typeset(&canvas, layout, i, top) :
						  draw_cells(&canvas, page, layout, i, top);

		if (has_bar(layout, i))
			draw_bar(&canvas, end, top, height, layout);
		top += height;
	}
	show_band(page->display, &canvas, start, layout->whole ? canvas.height : top - start);
}

static bool fits(const struct layout *layout, int width)
{
	typeset_size(layout->size, true);
	for (size_t i = 0; i < layout->count; i++) {
		typeset(layout->lines[i], BREAK_NOWHERE, 0);
		if (typeset_width(0) > (has_bar(layout, i) ? width / 2 : width))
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
	while (!fits(layout, display->width) && layout->size > LEAST_FITTED)
		layout->size--;
}

static bool have_plain_forms(struct row letters)
{
	for (size_t i = 0; i < letters.length; i++)
		if (!winstar_text_plainer(letters.text[i]))
			return false;
	return true;
}

/* A row with letters that the font lacks grows, if the glass has room and is not shared. */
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
	if (room && typeset_has(lacking)) {
		layout->size = SCRIPT_SIZE;
		layout->pitch = SCRIPT_SIZE;
		return;
	}

	memset(layout->lines, 0, layout->count * sizeof(*layout->lines));
	if (!room && !have_plain_forms(lacking))
		warnx("some letters need a row of %d dots: show fewer rows, or give --size %d",
		      SCRIPT_SIZE, SCRIPT_SIZE);
}

int show_words(const struct style *style, const struct options *options, char **words)
{
	const struct page *page = &style->page;
	struct layout layout = lay_out(page, options, words);

	if (options->big && (layout.count > 1 || options->row || layout.bar != NO_BAR ||
			     options->size || style->size))
		errx(EXIT_USAGE, "--big takes one line, and no --row, --bar, --size or family");
	if (options->row && options->size == SIZE_FIT)
		errx(EXIT_USAGE, "--size fit takes the whole glass, and so no --row");
	if (!style->size && layout.bar != NO_BAR && bar_start(&layout) >= page->columns)
		errx(EXIT_USAGE, "the text leaves no room for the bar, in %zu columns",
		     page->columns);

	/* Figures that do not fit are shown at normal size, so that no old value stays. */
	if (!options->big || !show_big(page, layout.rows, layout.align)) {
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
