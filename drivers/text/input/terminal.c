// SPDX-License-Identifier: GPL-2.0-only
/* The effect of what is written to /dev/lcd and /dev/lcdN, once it is parsed. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../../core/compat.h"
#include "terminal.h"

#define EVERY_EIGHTH_COLUMN	0x0101010101010101ULL

static void terminal_move(struct text_terminal *term, unsigned int x, unsigned int y)
{
	const struct text_panel *panel = term->panel;

	term->at = (struct text_position) { x, y };
	term->pen = (struct text_pen) {
		.cells = y < panel->rows ? term->screen->cells[y] : term->nowhere,
		.width = panel->columns,
		.x = min_t(unsigned int, x, panel->columns),
	};
	term->returned_from = 0;
	term->screen->cursor_x = min(x, panel->ram_row_stride - 1U);
	term->screen->cursor_y = min_t(unsigned int, y, panel->rows);
}

static void terminal_move_to(struct text_terminal *term, struct text_position to)
{
	terminal_move(term, to.x, to.y);
	term->at.scroll_pending = to.scroll_pending;
}

/* Move within the row. A scroll that a line feed has made due stays due. */
static void terminal_move_along(struct text_terminal *term, unsigned int x)
{
	terminal_move_to(term, (struct text_position) { x, term->at.y, term->at.scroll_pending });
}

static void terminal_return(struct text_terminal *term)
{
	unsigned int from = max(term->pen.x, term->returned_from);

	terminal_move_along(term, 0);
	term->returned_from = from;
}

static void terminal_goto(struct text_terminal *term, int x, int y)
{
	term->at.scroll_pending = false;
	if (!x && y == TEXT_SAME)
		terminal_return(term);
	else
		terminal_move(term, x == TEXT_SAME ? term->at.x : x,
			      y == TEXT_SAME ? term->at.y : y);
}

static void terminal_step(struct text_terminal *term, int by)
{
	term->at.scroll_pending = false;
	if (by < 0 ? term->at.x > 0 : term->at.x < term->panel->columns)
		terminal_move(term, term->at.x + by, term->at.y);
}

/* After a full row, ECMA-48's position is still in the last column. */
static int terminal_column(const struct text_terminal *term)
{
	return min(term->at.x, term->panel->columns - 1U);
}

static int terminal_row(const struct text_terminal *term)
{
	return term->at.scroll_pending ? term->panel->rows : term->screen->cursor_y;
}

static void terminal_place(struct text_terminal *term, int x, int y)
{
	x = x == TEXT_SAME ? terminal_column(term) : min(x, term->panel->columns - 1);

	if (y == TEXT_SAME)
		terminal_move_along(term, x);
	else
		terminal_move(term, x, min(y, term->panel->rows - 1));
}

static void terminal_move_by(struct text_terminal *term, int right, int down)
{
	terminal_place(term, max(terminal_column(term) + right, 0),
		       down ? max(terminal_row(term) + down, 0) : TEXT_SAME);
}

static void terminal_tab(struct text_terminal *term)
{
	unsigned int x = term->at.x, last = term->panel->columns - 1;

	if (x >= last)
		return;

	do
		x++;
	while (x < last && !(term->tab_stops & BIT_ULL(x)));
	terminal_move_along(term, x);
}

/* Call this before changing the current row. */
static void terminal_touch(struct text_terminal *term)
{
	term->written_rows |= BIT(term->screen->cursor_y);
}

static void terminal_blank_rows(struct text_terminal *term, unsigned int from, unsigned int to)
{
	for (unsigned int row = from; row < to; row++) {
		memset32(term->screen->cells[row], ' ', TEXT_MAX_COLUMNS);
		term->written_rows |= BIT(row);
	}
}

void winstar_text_terminal_blank(struct text_terminal *term)
{
	terminal_blank_rows(term, 0, TEXT_MAX_ROWS);
}

static void terminal_blank_from(struct text_terminal *term, unsigned int from)
{
	terminal_touch(term);
	memset32(term->pen.cells + from, ' ', term->pen.width - from);
}

static void terminal_erase_row(struct text_terminal *term, enum text_part part)
{
	if (term->at.scroll_pending)
		return;

	terminal_touch(term);
	if (part == TEXT_PART_BEFORE)
		memset32(term->pen.cells, ' ', terminal_column(term) + 1);
	else
		terminal_blank_from(term, part == TEXT_PART_AFTER ? term->pen.x : 0);
}

static void terminal_erase_screen(struct text_terminal *term, enum text_part part)
{
	terminal_erase_row(term, part);
	if (part != TEXT_PART_AFTER)
		terminal_blank_rows(term, 0, terminal_row(term));
	if (part != TEXT_PART_BEFORE)
		terminal_blank_rows(term, terminal_row(term) + 1, term->panel->rows);
}

/* Insert, delete or erase cells from the position on. A row that is due to scroll in is blank. */
static void terminal_edit(struct text_terminal *term, enum text_verb verb, unsigned int count)
{
	unsigned int room, kept;
	u32 *cells;

	if (term->at.scroll_pending)
		return;

	terminal_touch(term);
	terminal_move_along(term, terminal_column(term));
	cells = term->pen.cells + term->pen.x;
	room = term->pen.width - term->pen.x;
	count = min(count, room);
	kept = room - count;

	if (verb == TEXT_DO_INSERT)
		memmove(cells + count, cells, kept * sizeof(*cells));
	if (verb == TEXT_DO_DELETE) {
		memmove(cells, cells + count, kept * sizeof(*cells));
		cells += kept;
	}
	memset32(cells, ' ', count);
}

static void terminal_clear(struct text_terminal *term)
{
	winstar_text_terminal_blank(term);
	term->screen->shift = 0;
	terminal_move(term, 0, 0);
}

/* Glyphs outlast this, as they do on the chip. */
static void terminal_reset(struct text_terminal *term, bool cursor)
{
	term->screen->modes = (struct text_modes) {
		.on = true,
		.cursor = cursor,
		.blink = cursor,
		.two_lines = term->panel->rows > 1,
	};
	term->saved = (struct text_position) { };
	term->tab_stops = EVERY_EIGHTH_COLUMN;
	term->wrap = false;
	terminal_clear(term);
}

void winstar_text_terminal_init(struct text_terminal *term, const struct text_panel *panel,
				struct text_screen *screen)
{
	*term = (struct text_terminal) { .panel = panel, .screen = screen };
	terminal_reset(term, false);
}

static void terminal_scroll(struct text_terminal *term, bool up)
{
	struct text_screen *screen = term->screen;
	unsigned int last = term->panel->rows - 1, fresh = up ? last : 0;

	memmove(screen->cells[up ? 0 : 1], screen->cells[up ? 1 : 0],
		last * sizeof(screen->cells[0]));
	terminal_blank_rows(term, fresh, fresh + 1);
	term->written_rows = U8_MAX;
}

static void terminal_scroll_if_due(struct text_terminal *term)
{
	if (!term->at.scroll_pending)
		return;

	terminal_scroll(term, true);
	terminal_move(term, term->at.x, term->panel->rows - 1);
}

static void terminal_index(struct text_terminal *term, int down)
{
	int row;

	if (down > 0)
		terminal_scroll_if_due(term);

	row = terminal_row(term) + down;
	if (row < 0 || row >= term->panel->rows)
		terminal_scroll(term, down > 0);
	terminal_move_by(term, 0, down);
}

static void terminal_next_row(struct text_terminal *term)
{
	unsigned int next = term->at.y + 1;

	terminal_move(term, 0, next % term->panel->rows);
	term->at.scroll_pending = next == term->panel->rows;
}

static void terminal_line_feed(struct text_terminal *term)
{
	terminal_scroll_if_due(term);
	terminal_blank_from(term, max(term->pen.x, term->returned_from));
	terminal_next_row(term);
}

/* An accent or an invisible character takes no @cells, and so needs no room. */
static void terminal_make_room(struct text_terminal *term, unsigned int cells)
{
	if (!cells)
		return;

	terminal_scroll_if_due(term);
	if (term->wrap && term->pen.x + cells > term->pen.width) {
		terminal_next_row(term);
		terminal_scroll_if_due(term);
	}
}

static void terminal_follow_pen(struct text_terminal *term, unsigned int before)
{
	struct text_pen *pen = &term->pen;

	terminal_touch(term);
	term->returned_from = 0;
	if (pen->x != before) {
		term->at.x = pen->x;
		term->screen->cursor_x = terminal_column(term);
	}
}

static void terminal_character(struct text_terminal *term, u32 ch)
{
	unsigned int before;

	if (term->at.scroll_pending || term->wrap)
		terminal_make_room(term, winstar_text_pen_cells(ch));

	before = term->pen.x;
	winstar_text_pen_character(&term->pen, ch);
	terminal_follow_pen(term, before);
}

static void terminal_code(struct text_terminal *term, u8 code)
{
	unsigned int before;

	terminal_make_room(term, 1);
	before = term->pen.x;
	winstar_text_pen_code(&term->pen, code);
	terminal_follow_pen(term, before);
}

static void terminal_backspace(struct text_terminal *term)
{
	terminal_step(term, -1);
	/* Reset the pen even in the first column, where the step has not moved it. */
	terminal_move(term, term->at.x, term->at.y);
	terminal_touch(term);
	if (term->pen.x < term->pen.width)
		term->pen.cells[term->pen.x] = ' ';
}

static void terminal_kill(struct text_terminal *term)
{
	terminal_blank_from(term, term->pen.x);
	terminal_move_along(term, term->at.x);
}

/**
 * winstar_text_define_glyph() - carry out "ESC [ L G"
 * @panel: the module
 * @screen: gets the glyph
 * @text: a slot's digit, and two hex digits for each row. Rows after the eighth are ignored.
 *	With no rows at all, the slot is given back for letters that the ROM lacks.
 * @length: of @text
 *
 * Return: false, with nothing changed, if @text is malformed or the panel has no such slot.
 */
bool winstar_text_define_glyph(const struct text_panel *panel, struct text_screen *screen,
			       const char *text, size_t length)
{
	size_t count = min_t(size_t, length / 2, TEXT_GLYPH_ROWS);
	u8 rows[TEXT_GLYPH_ROWS];
	unsigned int slot;

	if (length % 2 == 0)
		return false;

	slot = text[0] - '0';
	if (slot >= panel->slots || hex2bin(rows, text + 1, count))
		return false;

	for (size_t row = 0; row < count; row++)
		screen->glyphs[slot][row] = rows[row] & TEXT_GLYPH_DOTS;

	if (count)
		screen->defined |= BIT(slot);
	else
		screen->defined &= ~BIT(slot);

	return true;
}

static void terminal_switch(struct text_terminal *term, enum text_switch which, bool on)
{
	struct text_modes *modes = &term->screen->modes;
	bool * const switches[] = {
		[TEXT_SWITCH_DISPLAY] = &modes->on,
		[TEXT_SWITCH_CURSOR] = &modes->cursor,
		[TEXT_SWITCH_BLINK] = &modes->blink,
		[TEXT_SWITCH_LARGE] = &modes->large,
		[TEXT_SWITCH_TWO_LINES] = &modes->two_lines,
		[TEXT_SWITCH_WRAP] = &term->wrap,
	};

	*switches[which] = on;
}

void winstar_text_terminal_act(struct text_terminal *term, const struct text_action *action)
{
	struct text_screen *screen = term->screen;
	int a = action->a, b = action->b;

	switch (action->verb) {
	case TEXT_DO_CHARACTER:
		terminal_character(term, a);
		break;
	case TEXT_DO_CODE:
		terminal_code(term, a);
		break;
	case TEXT_DO_LINE_FEED:
		terminal_line_feed(term);
		break;
	case TEXT_DO_NEXT_LINE:
		terminal_scroll_if_due(term);
		terminal_next_row(term);
		break;
	case TEXT_DO_BACKSPACE:
		terminal_backspace(term);
		break;
	case TEXT_DO_KILL:
		terminal_kill(term);
		break;
	case TEXT_DO_ERASE_ROW:
		terminal_erase_row(term, a);
		break;
	case TEXT_DO_ERASE_SCREEN:
		terminal_erase_screen(term, a);
		break;
	case TEXT_DO_ERASE_CELLS:
	case TEXT_DO_INSERT:
	case TEXT_DO_DELETE:
		terminal_edit(term, action->verb, a);
		break;
	case TEXT_DO_INDEX:
		terminal_index(term, a);
		break;
	case TEXT_DO_CLEAR:
		terminal_clear(term);
		break;
	case TEXT_DO_RESET:
		terminal_reset(term, a);
		break;
	case TEXT_DO_LCD_GOTO:
		terminal_goto(term, a, b);
		break;
	case TEXT_DO_LCD_STEP:
		terminal_step(term, a);
		break;
	case TEXT_DO_MOVE_TO:
		terminal_place(term, a, b);
		break;
	case TEXT_DO_MOVE_BY:
		terminal_move_by(term, a, b);
		break;
	case TEXT_DO_RETURN:
		terminal_return(term);
		break;
	case TEXT_DO_TAB:
		terminal_tab(term);
		break;
	case TEXT_DO_SAVE:
		term->saved = term->at;
		break;
	case TEXT_DO_RESTORE:
		terminal_move_to(term, term->saved);
		break;
	case TEXT_DO_TAB_STOP:
		term->tab_stops &= ~BIT_ULL(terminal_column(term));
		term->tab_stops |= (u64)a << terminal_column(term);
		break;
	case TEXT_DO_NO_TAB_STOPS:
		term->tab_stops = 0;
		break;
	case TEXT_DO_SHIFT:
		screen->shift = (screen->shift + TEXT_RAM_CELLS + a) % TEXT_RAM_CELLS;
		break;
	case TEXT_DO_SWITCH:
		terminal_switch(term, a, b);
		break;
	case TEXT_DO_DEFINE:
	case TEXT_DO_LIGHT:
	case TEXT_DO_FLASH:
		break;
	}
}
