// SPDX-License-Identifier: GPL-2.0-only
/*
 * charlcd's callbacks. They change the screen in memory and never wait for the
 * bus. charlcd tells them less than they need, which three things make up for:
 *
 * - It is told of one column more than there is, so that it still passes on
 *   the rest of a UTF-8 sequence, or an accent, that belongs in the last.
 * - Typed spaces go through char_conv and padding does not, which tells them
 *   apart.
 * - Its row is kept offset by ROW_KEPT, which a new row number removes. That
 *   tells a carriage return from a move to the start of the same row.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "devlcd.h"

/* Never printed, since charlcd acts on it */
#define TYPED_SPACE	'\n'
/* A multiple of every height, because a line feed takes the row modulo that */
#define ANY_HEIGHT	12UL
#define ROW_KEPT	(ANY_HEIGHT << 24)
/* Positions stop here: "kill line" takes them for an int, and would count up from INT_MIN. */
#define FAR_AWAY	(ANY_HEIGHT << 8)
/* What charlcd's buffer holds after "ESC [ L" */
#define ESCAPE_MAX	22

/* Guards charlcd's drvdata and size; taken before the display's own lock. */
static DEFINE_MUTEX(target_lock);
static unsigned char char_conv[256];

static struct winstar_text *devlcd_begin(struct charlcd *lcd)
{
	struct winstar_text *text;

	mutex_lock(&target_lock);
	text = lcd->drvdata;
	mutex_lock(&text->lock);

	return text;
}

static int devlcd_end(struct winstar_text *text, u32 gather_ns)
{
	winstar_changed(&text->lcd, gather_ns);
	mutex_unlock(&text->lock);
	mutex_unlock(&target_lock);

	return 0;
}

static bool devlcd_row_is_kept(unsigned long y)
{
	return y >= ROW_KEPT && y < ROW_KEPT + TEXT_MAX_ROWS;
}

static unsigned long devlcd_row(unsigned long y)
{
	return devlcd_row_is_kept(y) ? y - ROW_KEPT : y;
}

static void devlcd_keep_row(struct charlcd *lcd)
{
	unsigned long y = lcd->addr.y;

	if (y < TEXT_MAX_ROWS)
		lcd->addr.y = y + ROW_KEPT;
}

/* Returns 1, which leaves charlcd's column as it is set here. */
static int devlcd_print(struct charlcd *lcd, int byte)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->message.lines = 0;
	if (byte == ' ') {
		text_terminal_pad(&text->terminal, lcd->addr.x);
	} else {
		text_terminal_type(&text->terminal, byte == TYPED_SPACE ? ' ' : byte);
		lcd->addr.x = text->terminal.pen.x;
		devlcd_keep_row(lcd);
	}
	devlcd_end(text, WINSTAR_GATHER_NS);

	return 1;
}

/* The arguments are the same position, cut to 32 bits. */
static int devlcd_gotoxy(struct charlcd *lcd, unsigned int column, unsigned int row)
{
	struct winstar_text *text = devlcd_begin(lcd);
	unsigned long x = min(lcd->addr.x, FAR_AWAY), y = lcd->addr.y;

	if (y > FAR_AWAY && !devlcd_row_is_kept(y))
		y = FAR_AWAY + y % ANY_HEIGHT;
	lcd->addr.x = x;
	lcd->addr.y = y;

	if (!x && devlcd_row_is_kept(y))
		text_terminal_return(&text->terminal);
	else
		text_terminal_move(&text->terminal, x, devlcd_row(y));
	devlcd_keep_row(lcd);

	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_home(struct charlcd *lcd)
{
	return devlcd_gotoxy(lcd, 0, 0);
}

static int devlcd_clear_display(struct charlcd *lcd)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->message.lines = 0;
	text_terminal_clear(&text->terminal);

	return devlcd_end(text, TEXT_CLEAR_GATHER_NS);
}

static int devlcd_init_display(struct charlcd *lcd)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->message.lines = 0;
	text_terminal_reset(&text->terminal);
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	/* charlcd takes it that these are now on, and the backlight off. */
	text->screen.modes.cursor = true;
	text->screen.modes.blink = true;
	winstar_repair_now(&text->lcd);
	devlcd_end(text, TEXT_CLEAR_GATHER_NS);

	charlcd_backlight(lcd, CHARLCD_OFF);
	return 0;
}

static int devlcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir direction)
{
	struct winstar_text *text = devlcd_begin(lcd);
	unsigned long x = lcd->addr.x;

	if (direction == CHARLCD_SHIFT_LEFT && x)
		x--;
	else if (direction == CHARLCD_SHIFT_RIGHT && x < text->panel.columns)
		x++;

	if (x != lcd->addr.x)
		text_terminal_move(&text->terminal, x, devlcd_row(lcd->addr.y));
	lcd->addr.x = x;
	devlcd_end(text, WINSTAR_GATHER_NS);

	return 1;
}

static int devlcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir direction)
{
	struct winstar_text *text = devlcd_begin(lcd);
	unsigned int left = direction == CHARLCD_SHIFT_LEFT ? 1 : TEXT_RAM_CELLS - 1;

	text->screen.shift = (text->screen.shift + left) % TEXT_RAM_CELLS;
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->screen.modes.on = state == CHARLCD_ON;
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->screen.modes.cursor = state == CHARLCD_ON;
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->screen.modes.blink = state == CHARLCD_ON;
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize font)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->screen.modes.large = font == CHARLCD_FONTSIZE_LARGE;
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_lines(struct charlcd *lcd, enum charlcd_lines count)
{
	struct winstar_text *text = devlcd_begin(lcd);

	text->screen.modes.two_lines = count == CHARLCD_LINES_2;
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static void devlcd_backlight(struct charlcd *lcd, enum charlcd_onoff state)
{
	struct winstar_text *text = devlcd_begin(lcd);

	WRITE_ONCE(text->lcd.power.wants_light, state == CHARLCD_ON);
	devlcd_end(text, WINSTAR_GATHER_NS);
}

/* Called for each byte of "G...;". Returns whether the escape is complete. */
static int devlcd_redefine_char(struct charlcd *lcd, char *escape)
{
	const char *end = strnchr(escape, ESCAPE_MAX, ';');
	struct winstar_text *text;

	if (!end)
		return 0;

	text = devlcd_begin(lcd);
	if (end > escape)
		text_terminal_define(&text->terminal, escape + 1, end - escape - 1);
	devlcd_end(text, WINSTAR_GATHER_NS);

	return 1;
}

static const struct charlcd_ops devlcd_ops = {
	.backlight = devlcd_backlight,
	.print = devlcd_print,
	.gotoxy = devlcd_gotoxy,
	.home = devlcd_home,
	.clear_display = devlcd_clear_display,
	.init_display = devlcd_init_display,
	.shift_cursor = devlcd_shift_cursor,
	.shift_display = devlcd_shift_display,
	.display = devlcd_display,
	.cursor = devlcd_cursor,
	.blink = devlcd_blink,
	.fontsize = devlcd_fontsize,
	.lines = devlcd_lines,
	.redefine_char = devlcd_redefine_char,
};

/* charlcd remembers the modes and passes on only changes, so they carry over. */
static void devlcd_inherit(struct winstar_text *text, struct winstar_text *old)
{
	mutex_lock(&text->lock);
	text->screen.modes = old->screen.modes;
	text->screen.modes.two_lines |= old->panel.rows == 1 && text->panel.rows > 1;
	memcpy(text->screen.glyphs, old->screen.glyphs, sizeof(text->screen.glyphs));
	text->screen.defined = old->screen.defined;
	text->terminal.raw = old->terminal.raw;
	WRITE_ONCE(text->lcd.power.wants_light, old->lcd.power.wants_light);
	mutex_unlock(&text->lock);

	winstar_changed(&text->lcd, 0);
}

/* Send what is written to @lcd to @text from now on. */
void text_devlcd_connect(struct charlcd *lcd, struct winstar_text *text)
{
	for (int i = 0; i < ARRAY_SIZE(char_conv); i++)
		char_conv[i] = i == ' ' ? TYPED_SPACE : i;

	mutex_lock(&target_lock);
	/* A fresh charlcd has no ops; its drvdata may point into itself. */
	if (lcd->ops)
		devlcd_inherit(text, lcd->drvdata);

	lcd->ops = &devlcd_ops;
	lcd->char_conv = char_conv;
	lcd->drvdata = text;
	lcd->width = text->panel.columns + 1;
	lcd->height = text->panel.rows;
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	mutex_unlock(&target_lock);
}
