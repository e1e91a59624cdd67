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
#define FAR_AWAY	((unsigned long)TEXT_FAR_AWAY)
static_assert(FAR_AWAY % ANY_HEIGHT == 0);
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
	winstar_text_changed(text, gather_ns);
	mutex_unlock(&text->lock);
	mutex_unlock(&target_lock);

	return 0;
}

static void devlcd_act(struct winstar_text *text, enum text_verb verb, int a, int b)
{
	winstar_text_act(text, &(struct text_action) { verb, a, b });
}

static int devlcd_do(struct charlcd *lcd, enum text_verb verb, int a, int b)
{
	struct winstar_text *text = devlcd_begin(lcd);

	devlcd_act(text, verb, a, b);
	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static bool devlcd_row_is_kept(unsigned long y)
{
	return y >= ROW_KEPT && y < ROW_KEPT + TEXT_MAX_ROWS;
}

static unsigned long devlcd_row(unsigned long y)
{
	return devlcd_row_is_kept(y) ? y - ROW_KEPT : y;
}

static void devlcd_tell_row(struct charlcd *lcd, const struct winstar_text *text)
{
	unsigned long y = text->terminal.at.y;

	lcd->addr.y = y < TEXT_MAX_ROWS ? y + ROW_KEPT : y;
}

static void devlcd_tell_position(struct charlcd *lcd, const struct winstar_text *text)
{
	lcd->addr.x = text->terminal.at.x;
	devlcd_tell_row(lcd, text);
}

/*
 * /dev/lcdN may have moved the position, of which charlcd has a copy. To set
 * its column back while it pads would let one writer keep another there for ever.
 */
void winstar_text_devlcd_follow(struct winstar_text *text)
{
	lockdep_assert_held(&text->lock);

	if (text->devlcd.charlcd && !text->devlcd.padding)
		devlcd_tell_position(text->devlcd.charlcd, text);
}

/*
 * charlcd's message at shutdown begins by clearing, which must not count as a first
 * open. It ends by setting the cursor, blink and light, but charlcd skips those
 * that it believes to be set already, and /dev/lcdN may have changed them.
 */
void winstar_text_devlcd_before_last_words(struct winstar_text *text)
{
	lockdep_assert_held(&text->lock);

	if (!text->devlcd.charlcd)
		return;

	text->devlcd.unopened = false;
	devlcd_act(text, TEXT_DO_SWITCH, TEXT_SWITCH_CURSOR, false);
	devlcd_act(text, TEXT_DO_SWITCH, TEXT_SWITCH_BLINK, false);
	devlcd_act(text, TEXT_DO_SWITCH, TEXT_SWITCH_LIGHT, true);
}

/* Returns 1, which leaves charlcd's column as it is set here. */
static int devlcd_print(struct charlcd *lcd, int byte)
{
	struct winstar_text *text = devlcd_begin(lcd);

	winstar_text_claim(text);
	text->devlcd.padding = byte == ' ';
	if (text->devlcd.padding) {
		winstar_text_terminal_pad(&text->terminal, lcd->addr.x);
		devlcd_tell_row(lcd, text);
	} else {
		winstar_text_terminal_type(&text->terminal, byte == TYPED_SPACE ? ' ' : byte);
		devlcd_tell_position(lcd, text);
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

	text->devlcd.padding = false;
	devlcd_act(text, TEXT_DO_GOTO, x, !x && devlcd_row_is_kept(y) ? TEXT_SAME : devlcd_row(y));
	devlcd_tell_position(lcd, text);

	return devlcd_end(text, WINSTAR_GATHER_NS);
}

static int devlcd_home(struct charlcd *lcd)
{
	struct winstar_text *text = devlcd_begin(lcd);

	/* The banner ends with this, and was no program's writing. */
	if (text->devlcd.banner) {
		text->devlcd.banner = false;
		text->devlcd.unopened = true;
		text->written = false;
		text->stale = true;
	}

	devlcd_act(text, TEXT_DO_GOTO, 0, 0);
	devlcd_tell_position(lcd, text);

	return devlcd_end(text, WINSTAR_GATHER_NS);
}

/*
 * The first open is meant to clear the banner, but the opener is usually udev,
 * which has nothing to write. So a message or a greeting stays until there is
 * text to take its place, and what came through /dev/lcdN stays altogether.
 */
static void devlcd_first_open(struct winstar_text *text)
{
	text->devlcd.unopened = false;
	if (text->message.lines)
		text->stale = true;
	else if (!text->written)
		winstar_text_terminal_blank(&text->terminal);

	/* charlcd takes it that it is now at home. */
	devlcd_act(text, TEXT_DO_GOTO, 0, 0);
}

static int devlcd_clear_display(struct charlcd *lcd)
{
	struct winstar_text *text = devlcd_begin(lcd);

	if (text->devlcd.unopened)
		devlcd_first_open(text);
	else
		devlcd_act(text, TEXT_DO_CLEAR, 0, 0);

	return devlcd_end(text, TEXT_CLEAR_GATHER_NS);
}

static int devlcd_init_display(struct charlcd *lcd)
{
	struct winstar_text *text = devlcd_begin(lcd);

	devlcd_act(text, TEXT_DO_RESTART, 0, 0);
	devlcd_tell_position(lcd, text);
	devlcd_end(text, TEXT_CLEAR_GATHER_NS);

	/* charlcd takes it that the backlight is now off. */
	charlcd_backlight(lcd, CHARLCD_OFF);
	return 0;
}

static int devlcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir direction)
{
	struct winstar_text *text = devlcd_begin(lcd);

	devlcd_act(text, TEXT_DO_STEP, direction == CHARLCD_SHIFT_LEFT ? -1 : 1, 0);
	devlcd_tell_position(lcd, text);
	devlcd_end(text, WINSTAR_GATHER_NS);

	return 1;
}

static int devlcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir direction)
{
	return devlcd_do(lcd, TEXT_DO_SHIFT, direction == CHARLCD_SHIFT_LEFT ? 1 : -1, 0);
}

static int devlcd_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	return devlcd_do(lcd, TEXT_DO_SWITCH, TEXT_SWITCH_DISPLAY, state == CHARLCD_ON);
}

static int devlcd_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	return devlcd_do(lcd, TEXT_DO_SWITCH, TEXT_SWITCH_CURSOR, state == CHARLCD_ON);
}

static int devlcd_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	return devlcd_do(lcd, TEXT_DO_SWITCH, TEXT_SWITCH_BLINK, state == CHARLCD_ON);
}

static int devlcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize font)
{
	return devlcd_do(lcd, TEXT_DO_SWITCH, TEXT_SWITCH_LARGE, font == CHARLCD_FONTSIZE_LARGE);
}

static int devlcd_lines(struct charlcd *lcd, enum charlcd_lines count)
{
	return devlcd_do(lcd, TEXT_DO_SWITCH, TEXT_SWITCH_TWO_LINES, count == CHARLCD_LINES_2);
}

static void devlcd_backlight(struct charlcd *lcd, enum charlcd_onoff state)
{
	devlcd_do(lcd, TEXT_DO_SWITCH, TEXT_SWITCH_LIGHT, state == CHARLCD_ON);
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
		winstar_text_act(text, &(struct text_action) {
			TEXT_DO_DEFINE, end - escape - 1, .text = escape + 1
		});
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
	mutex_lock_nested(&old->lock, SINGLE_DEPTH_NESTING);
	old->devlcd = (struct text_devlcd) { };
	text->screen.modes = old->screen.modes;
	text->screen.modes.two_lines |= old->panel.rows == 1 && text->panel.rows > 1;
	memcpy(text->screen.glyphs, old->screen.glyphs, sizeof(text->screen.glyphs));
	text->screen.defined = old->screen.defined;
	text->terminal.raw = old->terminal.raw;
	text->terminal.light = old->terminal.light;
	mutex_unlock(&old->lock);
	winstar_text_changed(text, 0);
}

/* Send what is written to @lcd to @text from now on. */
void winstar_text_devlcd_connect(struct charlcd *lcd, struct winstar_text *text)
{
	for (int i = 0; i < ARRAY_SIZE(char_conv); i++)
		char_conv[i] = i == ' ' ? TYPED_SPACE : i;

	mutex_lock(&target_lock);
	mutex_lock(&text->lock);
	/* A fresh charlcd has no ops; its drvdata may point into itself. */
	text->devlcd = (struct text_devlcd) { .charlcd = lcd, .banner = !lcd->ops };
	if (lcd->ops)
		devlcd_inherit(text, lcd->drvdata);
	mutex_unlock(&text->lock);

	lcd->ops = &devlcd_ops;
	lcd->char_conv = char_conv;
	lcd->drvdata = text;
	lcd->width = text->panel.columns + 1;
	lcd->height = text->panel.rows;
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	mutex_unlock(&target_lock);
}
