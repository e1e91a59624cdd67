// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parser for charlcd's escapes and for ECMA-48, the standard of terminals. Where the two
 * disagree charlcd wins: a backspace erases, BEL is glyph 7, "ESC [ 2 J" goes home, and
 * "ESC [ L" inserts no line. Only the tab differs between /dev/lcd and /dev/lcdN.
 *
 * Each function for a state returns whether the byte belonged to the escape. One
 * that did not ends it, and is taken as text.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define ASCII_BEL	0x07
#define ASCII_SO	0x0e
#define ASCII_SI	0x0f
#define ASCII_CAN	0x18
#define ASCII_SUB	0x1a
#define ASCII_ESC	0x1b

#define MODE_WRAP	7
#define MODE_CURSOR	25
#define TABS_HERE	0
#define TABS_ALL	3
/* The Linux console's "ESC ] P nrrggbb" has no terminator. */
#define PALETTE_LENGTH	10

struct parse {
	struct text_parser *parser;
	struct text_action *actions;
	unsigned int count;
};

static const struct {
	char letter;
	u8 verb;
	s8 a;
	bool b;
} charlcd_letters[] = {
	{ 'D', TEXT_DO_SWITCH, TEXT_SWITCH_DISPLAY, true },
	{ 'd', TEXT_DO_SWITCH, TEXT_SWITCH_DISPLAY, false },
	{ 'C', TEXT_DO_SWITCH, TEXT_SWITCH_CURSOR, true },
	{ 'c', TEXT_DO_SWITCH, TEXT_SWITCH_CURSOR, false },
	{ 'B', TEXT_DO_SWITCH, TEXT_SWITCH_BLINK, true },
	{ 'b', TEXT_DO_SWITCH, TEXT_SWITCH_BLINK, false },
	{ 'F', TEXT_DO_SWITCH, TEXT_SWITCH_LARGE, true },
	{ 'f', TEXT_DO_SWITCH, TEXT_SWITCH_LARGE, false },
	{ 'N', TEXT_DO_SWITCH, TEXT_SWITCH_TWO_LINES, true },
	{ 'n', TEXT_DO_SWITCH, TEXT_SWITCH_TWO_LINES, false },
	{ '+', TEXT_DO_LIGHT, true },
	{ '-', TEXT_DO_LIGHT, false },
	{ '*', TEXT_DO_FLASH },
	{ 'l', TEXT_DO_LCD_STEP, -1 },
	{ 'r', TEXT_DO_LCD_STEP, 1 },
	{ 'L', TEXT_DO_SHIFT, 1 },
	{ 'R', TEXT_DO_SHIFT, -1 },
	{ 'k', TEXT_DO_KILL },
	/* Both of these are done. */
	{ 'I', TEXT_DO_RESET, true },
	{ 'I', TEXT_DO_LIGHT, false },
};

static void parse_emit(struct parse *p, enum text_verb verb, int a, int b)
{
	p->actions[p->count++] = (struct text_action) { verb, a, b };
}

static bool parse_enter(struct parse *p, enum text_parser_state state)
{
	p->parser->state = state;
	return true;
}

static bool parse_is_intermediate(u8 byte)
{
	return byte >= ' ' && byte <= '/';
}

static bool parse_is_printable(u8 byte)
{
	return byte >= ' ' && byte <= '~';
}

static void parse_digit(struct text_parser *parser, u8 digit)
{
	s16 *number = &parser->numbers[parser->index];

	*number = min(max_t(int, *number, 0) * 10 + digit - '0', TEXT_COORD_MAX);
}

static bool parse_other_escape(struct parse *p, u8 byte)
{
	return parse_is_printable(byte) &&
	       parse_enter(p, parse_is_intermediate(byte) ? TEXT_IN_OTHER_ESCAPE : TEXT_IN_TEXT);
}

static bool parse_escape(struct parse *p, u8 byte)
{
	switch (byte) {
	case '[':
		return parse_enter(p, TEXT_IN_CSI);
	case ']':
		return parse_enter(p, TEXT_IN_OSC);
	case 'P':
	case 'X':
	case '^':
	case '_':
		return parse_enter(p, TEXT_IN_STRING);
	case '7':
		parse_emit(p, TEXT_DO_SAVE, 0, 0);
		break;
	case '8':
		parse_emit(p, TEXT_DO_RESTORE, 0, 0);
		break;
	case 'c':	/* RIS */
		parse_emit(p, TEXT_DO_RESET, false, 0);
		break;
	case 'D':	/* IND */
		parse_emit(p, TEXT_DO_INDEX, 1, 0);
		break;
	case 'E':	/* NEL */
		parse_emit(p, TEXT_DO_NEXT_LINE, 0, 0);
		break;
	case 'M':	/* RI */
		parse_emit(p, TEXT_DO_INDEX, -1, 0);
		break;
	case 'H':	/* HTS */
		parse_emit(p, TEXT_DO_TAB_STOP, true, 0);
		break;
	}

	return parse_other_escape(p, byte);
}

static bool parse_has_number(const struct text_parser *parser, int number)
{
	for (int i = 0; i < TEXT_NUMBERS_MAX; i++)
		if (parser->numbers[i] == number)
			return true;

	return false;
}

static void parse_modes(struct parse *p, bool on)
{
	if (parse_has_number(p->parser, MODE_WRAP))
		parse_emit(p, TEXT_DO_SWITCH, TEXT_SWITCH_WRAP, on);

	if (parse_has_number(p->parser, MODE_CURSOR)) {
		parse_emit(p, TEXT_DO_SWITCH, TEXT_SWITCH_CURSOR, on);
		/* A blinking block is seen even with the cursor off. */
		if (!on)
			parse_emit(p, TEXT_DO_SWITCH, TEXT_SWITCH_BLINK, false);
	}
}

static void parse_function(struct parse *p, u8 final)
{
	const s16 *numbers = p->parser->numbers;
	int choice = max_t(int, numbers[0], 0), n = max(choice, 1);

	switch (final) {
	case 'A':	/* CUU */
		parse_emit(p, TEXT_DO_MOVE_BY, 0, -n);
		break;
	case 'B':	/* CUD */
	case 'e':	/* VPR */
		parse_emit(p, TEXT_DO_MOVE_BY, 0, n);
		break;
	case 'C':	/* CUF */
	case 'a':	/* HPR */
		parse_emit(p, TEXT_DO_MOVE_BY, n, 0);
		break;
	case 'D':	/* CUB */
		parse_emit(p, TEXT_DO_MOVE_BY, -n, 0);
		break;
	case 'E':	/* CNL */
		parse_emit(p, TEXT_DO_MOVE_BY, -TEXT_COORD_MAX, n);
		break;
	case 'F':	/* CPL */
		parse_emit(p, TEXT_DO_MOVE_BY, -TEXT_COORD_MAX, -n);
		break;
	case 'G':	/* CHA */
	case '`':	/* HPA */
		parse_emit(p, TEXT_DO_MOVE_TO, n - 1, TEXT_SAME);
		break;
	case 'd':	/* VPA */
		parse_emit(p, TEXT_DO_MOVE_TO, TEXT_SAME, n - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		parse_emit(p, TEXT_DO_MOVE_TO, max_t(int, numbers[1], 1) - 1, n - 1);
		break;
	case 'J':	/* ED */
		if (choice == TEXT_PART_ALL)
			parse_emit(p, TEXT_DO_CLEAR, 0, 0);
		else if (choice < TEXT_PART_ALL)
			parse_emit(p, TEXT_DO_ERASE_SCREEN, choice, 0);
		break;
	case 'K':	/* EL */
		if (choice <= TEXT_PART_ALL)
			parse_emit(p, TEXT_DO_ERASE_ROW, choice, 0);
		break;
	case '@':	/* ICH */
		parse_emit(p, TEXT_DO_INSERT, n, 0);
		break;
	case 'P':	/* DCH */
		parse_emit(p, TEXT_DO_DELETE, n, 0);
		break;
	case 'X':	/* ECH */
		parse_emit(p, TEXT_DO_ERASE_CELLS, n, 0);
		break;
	case 'g':	/* TBC */
		if (choice == TABS_HERE)
			parse_emit(p, TEXT_DO_TAB_STOP, false, 0);
		else if (choice == TABS_ALL)
			parse_emit(p, TEXT_DO_NO_TAB_STOPS, 0, 0);
		break;
	case 's':	/* SCO's forms of ESC 7 and ESC 8 */
		parse_emit(p, TEXT_DO_SAVE, 0, 0);
		break;
	case 'u':
		parse_emit(p, TEXT_DO_RESTORE, 0, 0);
		break;
	}
}

static bool parse_other_control(struct parse *p, u8 byte)
{
	return parse_is_printable(byte) &&
	       parse_enter(p, byte < '@' ? TEXT_IN_OTHER_CSI : TEXT_IN_TEXT);
}

static bool parse_control(struct parse *p, u8 byte)
{
	struct text_parser *parser = p->parser;
	bool first = parser->length == strlen("\e[") + 1;

	if (first && byte == 'L')
		return parse_enter(p, TEXT_IN_CHARLCD);

	if (first && byte == '?') {
		parser->private = true;
		return true;
	}
	if (isdigit(byte)) {
		parse_digit(parser, byte);
		return true;
	}
	if (byte == ';' && ++parser->index < TEXT_NUMBERS_MAX)
		return true;

	if (!parser->private)
		parse_function(p, byte);
	else if (byte == 'h' || byte == 'l')
		parse_modes(p, byte == 'h');

	return parse_other_control(p, byte);
}

/* The other terminator, "ESC \", is an escape in its own right. */
static bool parse_string(struct parse *p, u8 byte)
{
	return parse_enter(p, byte == ASCII_BEL ? TEXT_IN_TEXT : TEXT_IN_STRING);
}

static bool parse_command(struct parse *p, u8 byte)
{
	/* The Linux console's palette: reset, and set */
	if (byte == 'R' || byte == 'P')
		return parse_enter(p, byte == 'P' ? TEXT_IN_PALETTE : TEXT_IN_TEXT);

	return parse_string(p, byte);
}

static bool parse_palette(struct parse *p, u8 byte)
{
	return isxdigit(byte) &&
	       parse_enter(p, p->parser->length < PALETTE_LENGTH ? TEXT_IN_PALETTE : TEXT_IN_TEXT);
}

/* Any byte that cannot be part of a position is text, so a forgotten semicolon loses no text. */
static bool parse_bad_goto(struct parse *p, u8 byte)
{
	if (byte == ';')
		return parse_enter(p, TEXT_IN_TEXT);

	return (isdigit(byte) || byte == 'x' || byte == 'y') && parse_enter(p, TEXT_IN_BAD_GOTO);
}

static bool parse_axis(struct parse *p, u8 letter)
{
	p->parser->index = letter == 'y';
	p->parser->numbers[p->parser->index] = TEXT_SAME;

	return parse_enter(p, TEXT_IN_GOTO);
}

static bool parse_goto(struct parse *p, u8 byte)
{
	struct text_parser *parser = p->parser;

	if (isdigit(byte)) {
		parse_digit(parser, byte);
		return true;
	}

	if (parser->numbers[parser->index] != TEXT_SAME) {
		if (byte == 'x' || byte == 'y')
			return parse_axis(p, byte);
		if (byte == ';')
			parse_emit(p, TEXT_DO_LCD_GOTO, parser->numbers[0], parser->numbers[1]);
	}

	return parse_bad_goto(p, byte);
}

static bool parse_glyph(struct parse *p, u8 byte)
{
	struct text_parser *parser = p->parser;

	if (byte == ';') {
		p->actions[p->count++] = (struct text_action) {
			TEXT_DO_DEFINE, parser->index, .text = parser->glyph
		};
		return parse_enter(p, TEXT_IN_TEXT);
	}

	if (parser->index < sizeof(parser->glyph))
		parser->glyph[parser->index++] = byte;
	return true;
}

/* If no letter of charlcd's follows, "ESC [ L" was ECMA-48's Insert Line, which is ignored. */
static bool parse_charlcd(struct parse *p, u8 byte)
{
	if (byte == 'x' || byte == 'y')
		return parse_axis(p, byte);
	if (byte == 'G')
		return parse_enter(p, TEXT_IN_GLYPH);

	for (int i = 0; i < ARRAY_SIZE(charlcd_letters); i++)
		if (charlcd_letters[i].letter == byte)
			parse_emit(p, charlcd_letters[i].verb, charlcd_letters[i].a,
				   charlcd_letters[i].b);

	return p->count && parse_enter(p, TEXT_IN_TEXT);
}

static bool (* const parse_states[])(struct parse *p, u8 byte) = {
	[TEXT_IN_ESCAPE] = parse_escape,
	[TEXT_IN_OTHER_ESCAPE] = parse_other_escape,
	[TEXT_IN_CSI] = parse_control,
	[TEXT_IN_OTHER_CSI] = parse_other_control,
	[TEXT_IN_OSC] = parse_command,
	[TEXT_IN_PALETTE] = parse_palette,
	[TEXT_IN_STRING] = parse_string,
	[TEXT_IN_CHARLCD] = parse_charlcd,
	[TEXT_IN_GOTO] = parse_goto,
	[TEXT_IN_BAD_GOTO] = parse_bad_goto,
	[TEXT_IN_GLYPH] = parse_glyph,
};

/* As in charlcd, a line feed ends any escape, so a bad line of a log does not spoil the next. */
static bool parse_in_escape(struct parse *p, u8 byte)
{
	struct text_parser *parser = p->parser;

	if (byte == '\n' || byte == ASCII_ESC || ++parser->length > TEXT_ESCAPE_MAX)
		return false;
	if (byte == ASCII_CAN || byte == ASCII_SUB)
		return parse_enter(p, TEXT_IN_TEXT);

	return parse_states[parser->state](p, byte);
}

/* The bytes of an open UTF-8 sequence as ROM codes. Returns the number of @actions. */
unsigned int winstar_text_parser_held(const struct text_parser *parser,
				      struct text_action actions[TEXT_ACTIONS_MAX])
{
	unsigned int count = 0;

	for (int i = parser->committed; parser->utf8.length && i < parser->utf8.seen; i++)
		actions[count++] = (struct text_action) { TEXT_DO_CODE, parser->held[i] };

	return count;
}

/* Returns whether @byte went to a sequence that was open. */
static bool parse_in_utf8(struct parse *p, u8 byte)
{
	struct text_parser *parser = p->parser;
	struct text_utf8 *utf8 = &parser->utf8;

	if (winstar_text_utf8_continues(utf8, byte)) {
		parser->held[utf8->seen - 1] = byte;
		if (!utf8->length)
			parse_emit(p, TEXT_DO_CHARACTER, utf8->ch, 0);
		return true;
	}

	p->count = winstar_text_parser_held(parser, p->actions);
	utf8->length = 0;
	return false;
}

static void parse_unicode(struct parse *p, u8 byte)
{
	if (parse_is_printable(byte)) {
		parse_emit(p, TEXT_DO_CHARACTER, byte, 0);
	} else if (winstar_text_utf8_begins(&p->parser->utf8, byte)) {
		p->parser->held[0] = byte;
		p->parser->committed = 0;
	} else if (byte != ASCII_SO && byte != ASCII_SI) {
		/* Those two choose a character set, and "tput sgr0" sends one. */
		parse_emit(p, TEXT_DO_CODE, byte, 0);
	}
}

static void parse_text(struct parse *p, u8 byte, bool raw)
{
	if (byte == '\t' && p->parser->charlcd)
		byte = ' ';

	switch (byte) {
	case ASCII_ESC:
		*p->parser = (struct text_parser) {
			.state = TEXT_IN_ESCAPE,
			.length = 1,
			.charlcd = p->parser->charlcd,
		};
		memset16((u16 *)p->parser->numbers, TEXT_SAME, TEXT_NUMBERS_MAX);
		break;
	case '\b':
		parse_emit(p, TEXT_DO_BACKSPACE, 0, 0);
		break;
	case '\t':
		parse_emit(p, TEXT_DO_TAB, 0, 0);
		break;
	case '\n':
		parse_emit(p, TEXT_DO_LINE_FEED, 0, 0);
		break;
	case '\f':
		parse_emit(p, TEXT_DO_CLEAR, 0, 0);
		break;
	case '\r':
		parse_emit(p, TEXT_DO_RETURN, 0, 0);
		break;
	default:
		if (raw)
			parse_emit(p, TEXT_DO_CODE, byte, 0);
		else
			parse_unicode(p, byte);
	}
}

/**
 * winstar_text_parse() - take the next byte of a stream
 * @parser: the stream's state
 * @byte: any
 * @raw: text is ROM codes, not UTF-8
 * @actions: what the byte asks for; valid until @parser is next used
 *
 * Return: the number of @actions.
 */
unsigned int winstar_text_parse(struct text_parser *parser, u8 byte, bool raw,
				struct text_action actions[TEXT_ACTIONS_MAX])
{
	struct parse p = { .parser = parser, .actions = actions };

	if (parser->state != TEXT_IN_TEXT && parse_in_escape(&p, byte))
		return p.count;
	if (parser->utf8.length && parse_in_utf8(&p, byte))
		return p.count;

	parser->state = TEXT_IN_TEXT;
	parse_text(&p, byte, raw);
	return p.count;
}
