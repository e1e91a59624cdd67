// SPDX-License-Identifier: GPL-2.0-only
/* winstar.so: LCDd's calls fill a frame. A client may name any place, so all is clipped. */

#include "../lib/base.h"
#include "../lib/keys.h"
#include "charset.h"
#include "output.h"

/* From here on, an icon is two cells wide. */
#define FIRST_WIDE_ICON	0x200

const char *api_version = "0.5", *symbol_prefix = "winstar_";
int stay_in_foreground, supports_multiple;

static const struct icon {
	int number;
	wchar_t letter;
} icons[] = {
	{ 0x100, L'█' }, { 0x108, L'♡' }, { 0x109, L'♥' },
	{ 0x110, L'↑' }, { 0x111, L'↓' }, { 0x112, L'←' }, { 0x113, L'→' },
	{ 0x120, L'□' }, { 0x121, L'✓' }, { 0x122, L'▒' },
	{ 0x128, L'▶' }, { 0x129, L'◀' }, { 0x130, L'…' },
	{ 0x200, L'■' }, { 0x201, L'⏸' }, { 0x202, L'▶' }, { 0x203, L'◀' },
	{ 0x204, L'⏩' }, { 0x205, L'⏪' }, { 0x206, L'⏭' }, { 0x207, L'⏮' },
	{ 0x208, L'●' },
};

static struct output output;
static struct frame frame = { .light = true };

static bool on_screen(long long x, long long y)
{
	return x >= 1 && x <= (int)output.page.columns && y >= 1 && y <= (int)output.page.rows;
}

static void put(long long x, long long y, enum cell_kind kind, wchar_t value)
{
	if (on_screen(x, y))
		frame.cells[y - 1][x - 1] = (struct cell){ kind, value };
}

int winstar_init(struct lcdd_driver *driver)
{
	if (!choose_charset(config_get_string(SECTION, "Charset", 0, NULL)) ||
	    !open_output(&output, config_get_string(SECTION, "Display", 0, NULL)))
		return -1;

	report(LCDD_NOTICE, "winstar: driving %s, as %zux%zu", output.page.display->name,
	       output.page.columns, output.page.rows);
	winstar_clear(driver);
	return 0;
}

void winstar_close(struct lcdd_driver *driver)
{
	if (output.displays)
		close_output(&output);
}

int winstar_width(struct lcdd_driver *driver)
{
	return output.page.columns;
}

int winstar_height(struct lcdd_driver *driver)
{
	return output.page.rows;
}

int winstar_cellwidth(struct lcdd_driver *driver)
{
	return output.font ? FONT_WIDTH : CELL_WIDTH;
}

int winstar_cellheight(struct lcdd_driver *driver)
{
	return output.font ? FONT_HEIGHT : CELL_HEIGHT;
}

void winstar_clear(struct lcdd_driver *driver)
{
	for (size_t y = 1; y <= output.page.rows; y++)
		for (size_t x = 1; x <= output.page.columns; x++)
			put(x, y, LETTER, ' ');
	winstar_cursor(driver, 0, 0, LCDD_CURSOR_OFF);
}

void winstar_backlight(struct lcdd_driver *driver, int on)
{
	frame.light = !!on;
}

void winstar_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	wchar_t cells[LONGEST_LINE];
	long long count = read_text(output.font, text, cells);

	for (long long i = 0; i < count; i++)
		put(x + i, y, LETTER, cells[i]);
}

void winstar_chr(struct lcdd_driver *driver, int x, int y, char letter)
{
	char text[] = { letter, '\0' };
	wchar_t cells[LONGEST_LINE];

	if (read_text(output.font, text, cells))
		put(x, y, LETTER, cells[0]);
}

/* LCDd rounds down when it turns dots into @promille, so round to the nearest here. */
static int bar_dots(int cells, int promille, int cell_dots)
{
	return (MIN(MAX(cells, 0), LONGEST_LINE) * cell_dots * MIN(MAX(promille, 0), PROMILLE) +
		PROMILLE / 2) / PROMILLE;
}

void winstar_hbar(struct lcdd_driver *driver, int x, int y, int cells, int promille, int pattern)
{
	int full = winstar_cellwidth(driver), dots = bar_dots(cells, promille, full);

	for (long long column = x; dots > 0; column++, dots -= full)
		put(column, y, HORIZONTAL_BAR, MIN(dots, full));
}

void winstar_vbar(struct lcdd_driver *driver, int x, int y, int cells, int promille, int pattern)
{
	int full = winstar_cellheight(driver), dots = bar_dots(cells, promille, full);

	for (long long row = y; dots > 0; row--, dots -= full)
		put(x, row, VERTICAL_BAR, MIN(dots, full));
}

/* LCDd's heartbeat comes this way too. On -1, LCDd draws an ASCII substitute. */
int winstar_icon(struct lcdd_driver *driver, int x, int y, int number)
{
	for (const struct icon *icon = icons; icon < icons + ARRAY_SIZE(icons); icon++) {
		if (icon->number != number)
			continue;
		put(x, y, LETTER, icon->letter);
		if (number >= FIRST_WIDE_ICON)
			put(x + 1LL, y, LETTER, ' ');
		return 0;
	}
	return -1;
}

void winstar_num(struct lcdd_driver *driver, int x, int figure)
{
	long long cells = figure == COLON ? 1 : DIGIT_CELLS;

	if (figure < 0 || figure > COLON)
		return;
	if (!output.has_big_numbers) {
		put(x + cells / 2, 1, LETTER, L"0123456789:"[figure]);
		return;
	}

	for (size_t y = 1; y <= figure_rows(&output.page); y++)
		for (long long place = 0; place < cells; place++)
			put(x + place, y, FIGURE, figure * DIGIT_CELLS + place);
}

void winstar_cursor(struct lcdd_driver *driver, int x, int y, int kind)
{
	frame.cursor = on_screen(x, y) ? kind : LCDD_CURSOR_OFF;
	frame.cursor_column = frame.cursor ? x - 1 : 0;
	frame.cursor_row = frame.cursor ? y - 1 : 0;
}

void winstar_flush(struct lcdd_driver *driver)
{
	show_frame(&output, &frame);
}

/* The names are those that LCDd's own drivers give these keys. */
const char *winstar_get_key(struct lcdd_driver *driver)
{
	static const char * const names[KEYS] = {
		[SELECT_KEY] = "Enter", [RIGHT_KEY] = "Right", [DOWN_KEY] = "Down",
		[UP_KEY] = "Up", [LEFT_KEY] = "Left",
	};
	enum key key = output.keys < 0 ? NO_KEY : read_key(output.keys);

	return key == NO_KEY ? NULL : names[key];
}
