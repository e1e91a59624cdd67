// SPDX-License-Identifier: GPL-2.0-only
/*
 * Big digits. A line is first turned into vertical strips, three for each digit. A strip is
 * one cell wide on a character display, and one stroke wide on a graphic one.
 *
 * A strip below 32 is a bit mask of five bands: the three horizontal strokes and the two gaps
 * between them. Any other strip is a character, such as a colon or a small letter.
 */

#include "../../lib/letters.h"
#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"

#define BANDS		5
#define DIGIT_STRIPS	3
#define GAP		0x00
#define DEGREE		0xb0
#define MINUS_SIGN	0x2212

/* Enough for the digits, the minus and the colon */
#define FEWEST_GLYPHS	6

/* The top band is the highest bit. */
static const wchar_t digits[10][DIGIT_STRIPS] = {
	{ 0x1f, 0x11, 0x1f }, { 0x11, 0x1f, 0x01 }, { 0x17, 0x15, 0x1d }, { 0x15, 0x15, 0x1f },
	{ 0x1c, 0x04, 0x1f }, { 0x1d, 0x15, 0x17 }, { 0x1f, 0x15, 0x17 }, { 0x10, 0x10, 0x1f },
	{ 0x1f, 0x15, 0x1f }, { 0x1d, 0x15, 0x1f },
};

/* In dots */
struct shape {
	int strip, height;
	int stroke;	/* of a horizontal band */
	int middle;	/* the top of the middle one */
	int sign;	/* the width of a minus or a degree sign */
};

static bool is_small(wchar_t strip)
{
	return strip > ' ' && !wcschr(L"-:.,°", strip);
}

/* A separator replaces the gap between two figures. */
static bool is_separator(wchar_t strip)
{
	return strip && wcschr(L" :.,", strip);
}

static struct row set_strips(const struct row *row)
{
	wchar_t *strips = allocate((row->length * (DIGIT_STRIPS + 1) + 1) * sizeof(*strips));
	wchar_t *end = strips;

	for (const wchar_t *cell = row->text; cell < row->text + row->length; cell++) {
		if (!is_separator(*cell) && end > strips && (end[-1] < ' ' || end[-1] == '-'))
			*end++ = GAP;
		if (*cell >= '0' && *cell <= '9')
			end = wmemcpy(end, digits[*cell - '0'], DIGIT_STRIPS) + DIGIT_STRIPS;
		else
			*end++ = *cell == MINUS_SIGN ? '-' : *cell;
	}
	return (struct row){ strips, end - strips };
}

static void draw_strip(struct canvas *canvas, const struct shape *shape, int left, wchar_t strip)
{
	int edges[BANDS + 1] = { 0, shape->stroke, shape->middle, shape->middle + shape->stroke,
				 shape->height - shape->stroke, shape->height };
	int spot = (shape->strip * 3 + 2) / 5, inset = left + (shape->strip - spot) / 2;
	int upper = shape->height * 5 / 16 - spot / 2;

	if (strip == ':') {
		draw_box(canvas, inset, upper, spot, spot);
		draw_box(canvas, inset, shape->height - upper - spot, spot, spot);
	} else if (strip == '.' || strip == ',') {
		draw_box(canvas, inset, shape->height - spot, spot, spot);
	} else if (strip == '-') {
		draw_box(canvas, left, shape->middle, shape->sign, shape->stroke);
	} else if (strip == DEGREE) {
		draw_frame(canvas, left, 0, shape->sign, shape->sign, (shape->sign + 3) / 5);
	} else if (strip < ' ') {
		for (int band = 0; band < BANDS; band++)
			if (strip & 1 << (BANDS - 1 - band))
				draw_box(canvas, left, edges[band], shape->strip,
					 edges[band + 1] - edges[band]);
	}
}

/* One cell of a strip. If no glyph slot is left, a sign such as '.' is shown small. */
static wchar_t strip_cell(const struct page *page, struct glyphs *glyphs, wchar_t strip, int row)
{
	int height = page->rows / 2 * 2 * CELL_HEIGHT;
	/* The middle band ends at the bottom of a cell, so it can use the bottom band's glyph. */
	struct shape shape = { CELL_WIDTH, height, height / 8, height * 3 / 8, CELL_WIDTH };
	struct canvas canvas = { CELL_WIDTH, page->rows * CELL_HEIGHT, { } };
	const bool *dots = canvas.dots + row * CELL_WIDTH * CELL_HEIGHT;
	unsigned char bits[CELL_HEIGHT] = { };

	draw_strip(&canvas, &shape, 0, strip);
	for (int i = 0; i < CELL_WIDTH * CELL_HEIGHT; i++)
		bits[i / CELL_WIDTH] = bits[i / CELL_WIDTH] << 1 | dots[i];
	return glyph_cell(glyphs, bits, strip);
}

/* Always define every glyph, in the same order, so that a ticking clock redefines none. */
static void collect_glyphs(const struct page *page, struct glyphs *glyphs)
{
	static const wchar_t all[] = L"-0123456789:.°";
	struct row strips = set_strips(&(struct row){ all, ARRAY_SIZE(all) - 1 });

	for (size_t i = 0; i < strips.length; i++)
		for (size_t row = 0; row < page->rows; row++)
			strip_cell(page, glyphs, strips.text[i], row);
}

static bool big_cells(const struct page *page, const struct row *strips, enum align align)
{
	struct glyphs glyphs = empty_glyphs(page->display);
	wchar_t cells[MOST_ROWS][MOST_COLUMNS];
	struct term_buffer definitions = { };
	struct row rows[MOST_ROWS];

	if (strips->length > page->columns || page->rows < 2 || glyphs.limit < FEWEST_GLYPHS)
		return false;

	collect_glyphs(page, &glyphs);
	term_define_glyphs(&definitions, &glyphs);
	for (size_t y = 0; y < page->rows; y++) {
		size_t x = indent(align, page->columns, strips->length);

		wmemset(cells[y], ' ', x);
		for (const wchar_t *strip = strips->text; strip < strips->text + strips->length;
		     strip++)
			cells[y][x++] = !y && is_small(*strip) ? *strip :
					strip_cell(page, &glyphs, *strip, y);
		rows[y] = (struct row){ cells[y], x };
	}
	show_message(page->display, &definitions, rows, page->rows);
	return true;
}

static int strip_width(const struct page *page, const struct shape *shape, wchar_t strip)
{
	if (strip == DEGREE || strip == '-')
		return shape->sign + 1;
	if (is_separator(strip))
		return shape->strip * 3 / 2;
	return is_small(strip) ? page->font->width : shape->strip;
}

static bool big_dots(const struct page *page, const struct row *strips, enum align align)
{
	struct canvas canvas = blank_canvas(page->display);
	int height = MIN(canvas.height, canvas.width);
	struct shape shape = { .strip = height / 6 + 1, .height = height };
	int left, width;

	/* The widest strokes that fit */
	do {
		if (--shape.strip < 2)
			return false;
		shape.sign = 2 * shape.strip;
		width = 0;
		for (size_t i = 0; i < strips->length; i++)
			width += strip_width(page, &shape, strips->text[i]);
	} while (width > canvas.width);
	shape.stroke = MIN(shape.strip, shape.height / 8);
	shape.middle = (shape.height - shape.stroke) / 2;

	left = indent(align, canvas.width, width);
	for (const wchar_t *strip = strips->text; strip < strips->text + strips->length; strip++) {
		if (is_small(*strip))
			draw_cell(&canvas, page->font, left, 0, *strip);
		else
			draw_strip(&canvas, &shape, left + is_separator(*strip) * shape.strip / 4,
				   *strip);
		left += strip_width(page, &shape, *strip);
	}
	show_band(page->display, &canvas, 0, canvas.height);
	return true;
}

bool show_big(const struct page *page, const struct row *row, enum align align)
{
	struct row strips = set_strips(row);

	return page->font ? big_dots(page, &strips, align) : big_cells(page, &strips, align);
}
