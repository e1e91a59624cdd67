// SPDX-License-Identifier: GPL-2.0-only
/* Rows from the command line, with their alignment and bar. */

#include <limits.h>
#include <string.h>

#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"

/* What goes on the glass from row @first on. The last row may end in a bar. */
struct layout {
	struct row *rows;
	size_t first, count;
	bool whole;		/* the other rows are cleared */
	enum align align;
	int bar;		/* in thousandths, or NO_BAR */
};

/* An argument is a row, or one for each of its lines. */
static void add_rows(const struct page *page, struct layout *layout, const char *word,
		     const char *encoding)
{
	size_t count;
	const struct row *rows = wrap(page->font, decode("an argument", word, strlen(word),
							 encoding), INT_MAX, &count);

	if (layout->first + layout->count + count > page->rows)
		errx(EXIT_USAGE,
		     "%s ends at row %zu; put a row's words in quotes, or use 'winstar-lcd print'",
		     page->display->name, page->rows);
	memcpy(layout->rows + layout->count, rows, count * sizeof(*rows));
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
		.first = options->row ? options->row - 1 : 0,
		.whole = !options->row,
		.align = options->align,
		.bar = options->bar,
	};

	if (layout.first >= page->rows)
		errx(EXIT_USAGE, "%s has no row %ld; it ends at row %zu", page->display->name,
		     options->row, page->rows);
	for (; *words; words++)
		add_rows(page, &layout, *words, options->encoding);

	if (!layout.count || (layout.bar != NO_BAR && layout.whole && layout.count < page->rows))
		add_rows(page, &layout, "", NULL);
	if (layout.bar != NO_BAR && bar_start(&layout) >= page->columns)
		errx(EXIT_USAGE, "the text leaves no room for the bar, in %zu columns",
		     page->columns);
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

/* A frame, with a gap of one dot around the filling if the font is high enough */
static void draw_bar(struct canvas *canvas, const struct font *font, int top,
		     const struct layout *layout)
{
	int left = bar_start(layout) * font->width, width = canvas->width - left;
	int height = font->height - 1, inset = height < 5 ? 1 : 2;

	draw_frame(canvas, left, top, width, height, 1);
	draw_box(canvas, left + inset, top + inset, bar_length(layout, width - 2 * inset),
		 height - 2 * inset);
}

static void show_dots(const struct page *page, const struct layout *layout)
{
	struct canvas canvas = blank_canvas(page->display);
	const struct font *font = page->font;
	int top = layout->first * font->height;

	for (size_t i = 0; i < layout->count; i++) {
		struct row row = layout->rows[i];
		enum align align = has_bar(layout, i) ? ALIGN_LEFT : layout->align;

		row.length = MIN(row.length, page->columns);
		draw_row(&canvas, font, indent(align, canvas.width, row.length * font->width),
			 top + i * font->height, &row);
		if (has_bar(layout, i))
			draw_bar(&canvas, font, top + i * font->height, layout);
	}
	show_band(page->display, &canvas, top,
		  layout->whole ? canvas.height : (int)layout->count * font->height);
}

int show_words(const struct page *page, const struct options *options, char **words)
{
	struct layout layout = lay_out(page, options, words);

	if (options->big && (layout.count > 1 || options->row || layout.bar != NO_BAR))
		errx(EXIT_USAGE, "--big takes one line, and no --row or --bar");

	/* Figures that do not fit are shown at normal size, so that no old value stays. */
	if (!options->big || !show_big(page, layout.rows, layout.align)) {
		if (page->font)
			show_dots(page, &layout);
		else
			show_cells(page, &layout);
	}

	warn_of_console(page->display);
	return EXIT_SUCCESS;
}
