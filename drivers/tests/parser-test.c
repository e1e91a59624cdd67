// SPDX-License-Identifier: GPL-2.0-only
/* The language of /dev/lcd and /dev/lcdN, by what it leaves on a screen of 10 by 3. */

#include <kunit/test.h>

#include "../text/input/message.h"
#include "../text/input/parser.h"
#include "dice.h"

#define ESC	"\x1b"
#define CSI	ESC "["
#define FULL	"aaaaaaaaaa\nbbbbbbbbbb\ncccccccccc"
#define ROUNDS	300

struct tty {
	struct text_screen screen;
	struct text_terminal term;
	struct text_parser parser;
};

struct parser_rig {
	struct text_panel panel;
	struct tty one;
	struct tty other;
	struct text_long_lines no_lines;
	char out[TEXT_MESSAGE_READ_MAX + 1];
};

struct parser_case {
	const char *name;
	const char *written;
	/* A bar ends each row. */
	const char *rows;
};

static const struct parser_case parser_cases[] = {
	{ "colours", CSI "32mOK" CSI "0m up", "OK up|||" },
	{ "no wrapping at first", "0123456789ab", "0123456789|||" },
	{ "a line feed erases", FULL CSI "Hx\n", "x|bbbbbbbbbb|cccccccccc|" },
	{ "CR LF", "one\r\ntwo\r\n", "one|two||" },
	{ "CR", "10%\r2", "20%|||" },
	{ "backspace", "abc\b\bx", "ax|||" },
	{ "RIS", FULL CSI "?7h" ESC "c0123456789ab", "0123456789|||" },
	{ "form feed", FULL "\fx", "x|||" },

	{ "every row ended", "1\n2\n3\n", "1|2|3|" },
	{ "scrolling", "1\n2\n3\n4\n5\n", "3|4|5|" },
	{ "a blank line scrolls", "1\n2\n3\n\n5", "3||5|" },
	{ "home cancels a scroll", "1\n2\n3\n" CSI "Hx", "x|2|3|" },
	{ "so does charlcd's move", "1\n2\n3\n" CSI "Lx1;x", "1x|2|3|" },
	{ "up, from the row to come", "1\n2\n3\n" CSI "2Ax", "1|x|3|" },
	{ "along the row to come", "1\n2\n3\n\r" CSI "3G\tx", "2|3|        x|" },
	{ "erasing the row to come", "1\n2\n3\n" CSI "K" CSI "2K" CSI "J", "1|2|3|" },
	{ "what takes no cell", "1\n2\n3\n\xef\xbb\xbf\xcc\x81" CSI "m\x0f", "1|2|3|" },
	{ "a log beside a status", "1\n2\n3\n" ESC "7" CSI "2;5Hs" ESC "84", "2   s|3|4|" },

	{ "wrapping", CSI "?7h0123456789ab", "0123456789|ab||" },
	{ "a full row wraps once", CSI "?7h0123456789\nab", "0123456789|ab||" },
	{ "wrapping scrolls", CSI "?7h" FULL "d", "bbbbbbbbbb|cccccccccc|d|" },
	{ "an accent does not wrap", CSI "?7h012345678e\xcc\x81", "012345678\xc3\xa9|||" },
	{ "two cells wrap together", CSI "?7h012345678\xe3\x82\xac",
	  "012345678|\xef\xbd\xb6\xef\xbe\x9e||" },
	{ "wrapping off", CSI "?1;7h" CSI "?7l0123456789ab", "0123456789|||" },
	{ "restart ends wrapping", CSI "?7h" CSI "LI0123456789ab", "0123456789|||" },

	{ "CUP", CSI "2;3Hx" CSI ";2Hy" CSI "3fz", " y|  x|z|" },
	{ "CUP of zero", "ab" CSI "0;0Hx", "xb|||" },
	{ "CUP far away", CSI "99999999999999999999;4294967297Hx", "||         x|" },
	{ "CUD, CUF, CUU, CUB", CSI "2B" CSI "3Ca" CSI "Ab" CSI "4Dc", "| c  b|   a|" },
	{ "moves stop at the edges", CSI "9A" CSI "9Da" CSI "9e" CSI "99ab", "a||         b|" },
	{ "CUB after a full row", "0123456789" CSI "Dx", "01234567x9|||" },
	{ "CNL, CPL", "ab" CSI "2Ec" CSI "Fd", "ab|d|c|" },
	{ "CHA, VPA, HPA", CSI "4Ga" CSI "3db" CSI "2`c", "   a|| c  b|" },
	{ "SCO's save", "a" CSI "s\n\nb" CSI "uc", "ac||b|" },

	{ "EL 0", FULL CSI "2;3H" CSI "K", "aaaaaaaaaa|bb|cccccccccc|" },
	{ "EL 1", FULL CSI "2;3H" CSI "1K", "aaaaaaaaaa|   bbbbbbb|cccccccccc|" },
	{ "EL 2", FULL CSI "2;3H" CSI "2Kx", "aaaaaaaaaa|  x|cccccccccc|" },
	{ "EL after a full row", "0123456789" CSI "K", "0123456789|||" },
	{ "EL after CR", "long\r" CSI "Kx\n", "x|||" },
	{ "ED 0", FULL CSI "2;3H" CSI "J", "aaaaaaaaaa|bb||" },
	{ "ED 1", FULL CSI "2;3H" CSI "1J", "|   bbbbbbb|cccccccccc|" },
	{ "ED 2 goes home", FULL CSI "2Jx", "x|||" },

	{ "ICH", "0123456789" CSI "3G" CSI "2@x", "01x 234567|||" },
	{ "DCH", "0123456789" CSI "3G" CSI "2Px", "01x56789|||" },
	{ "ECH", "0123456789" CSI "3G" CSI "2Xx", "01x 456789|||" },
	{ "editing stops at the edge", FULL CSI "1;9H" CSI "99@" CSI "2;9H" CSI "99P" CSI "3;9H"
	  CSI "99X", "aaaaaaaa|bbbbbbbb|cccccccc|" },
	{ "editing after a full row", "0123456789" CSI "Px", "012345678x|||" },
	{ "editing off the screen", "a" CSI "Ly7;" CSI "P" CSI "@" CSI "X", "a|||" },
	{ "editing the row to come", "1\n2\n3\n" CSI "P" CSI "@" CSI "Xx", "2|3|x|" },
	{ "NEL erases nothing", "abc" CSI "2G" ESC "Ex", "abc|x||" },
	{ "NEL scrolls as a line feed does", "1\n2\n3" ESC "E" ESC "E", "2|3||" },
	{ "RI moves", "1\n22" ESC "Mx", "1 x|22||" },
	{ "RI scrolls", "1\n2\n3" CSI "1;2H" ESC "Mx", " x|1|2|" },
	{ "RI from the row to come", "1\n2\n3\n" ESC "Mx", "1|2|x|" },
	{ "IND moves, and erases nothing", "abc\r" ESC "Dx", "abc|x||" },
	{ "IND scrolls at once", "1\n2\n3" ESC "D", "2|3||" },
	{ "IND from the row to come", "1\n2\n3\n" ESC "Dx", "3||x|" },

	{ "tab", "a\tb", "a       b|||" },
	{ "a tab erases nothing", "0123456789\r\t\tx", "012345678x|||" },
	{ "HTS", CSI "4G" ESC "H\r\ta\tb", "   a    b|||" },
	{ "TBC 0", CSI "9G" CSI "g\r\ta", "         a|||" },
	{ "TBC 3", CSI "4G" ESC "H" CSI "3g\r\ta", "         a|||" },

	{ "goto", CSI "Lx2y1;a" CSI "Ly2;b" CSI "Ly0x9x1;c", " c|  a|   b|" },
	{ "goto off the screen", CSI "Lx10;a" CSI "Lx0y3;b" CSI "Ly99999999999;c", "|||" },
	{ "bad gotos", CSI "Lx;a" CSI "Lxy1;b" CSI "Lx1y;c", "abc|||" },
	{ "a goto without its semicolon", CSI "Lx1y0Hello; you", "Hello; you|||" },
	{ "steps", "ab" CSI "Ll" CSI "Llx" CSI "Lry", "xby|||" },
	{ "kill", "abcd" CSI "Lx1;" CSI "Lk", "a|||" },
	{ "insert line is dropped alone", CSI "Lone", "one|||" },

	{ "a line feed ends an escape", ESC "]0;title\nnext", "|next||" },
	{ "an escape ends an escape", CSI "3" CSI "2;1Hx", "|x||" },
	{ "CAN ends an escape", CSI "3\x18x", "x|||" },
	{ "a letter ends an escape", CSI "\xc5\x81", "\xc5\x81|||" },
	{ "half a sequence", "a\xe2\x82", "a|||" },
	{ "ROM codes", "\xf4\xe4" CSI "m\xf7", "\xce\xa9\xce\xbc\xcf\x80|||" },
};

/* Well-formed, and none of ours */
static const char * const dropped[] = {
	CSI "m", CSI "01;31m", CSI "38;2;255;128;0;48;2;1;2;3m", CSI "38:5:196m", CSI "3J",
	CSI "?1049h", CSI "?1c", CSI "?2J", CSI ">4;2m", CSI "2 q", CSI "!p", CSI "6n", CSI "2L",
	CSI "1;2r", CSI "7h", CSI "25l", CSI "5 A", CSI "3K", CSI "1;1;1;1;1;1;1;1;1;1H",
	ESC "(B", ESC ")0", ESC "%G", ESC "#8", ESC "$(C", ESC "=", "\x0e", "\x0f",
	ESC "]0;t\xc3\xadtle\a", ESC "]8;;file:///a;b" ESC "\\", ESC "]\a", ESC "]R",
	ESC "]P1ff8000", ESC "Pq#0;2" ESC "\\", ESC "_x" ESC "\\", ESC "^x" ESC "\\",
};

static const char * const whole[] = {
	"a", "word", "\xc5\x81", "\xcc\x81", "\xe3\x82\xac", "\x01", "\n", "\r", "\b", "\t",
	CSI "A", CSI "2;9H", CSI "K", CSI "1J", CSI "?7h", CSI "?7l", CSI "?25h", CSI "Lx12y4;",
	CSI "Ly1;", CSI "Ll", CSI "Lk", CSI "LL", CSI "LG1ff;", ESC "7", ESC "8", ESC "H",
	CSI "3@", CSI "P", CSI "99X", ESC "M", ESC "D", ESC "E",
};

static const char * const broken[] = {
	ESC, CSI, CSI "?", CSI "L", CSI "Lx", CSI "LG", ESC "]", ESC "]P", ";", "y", "99999",
	"\xf0\x9f\x94", "H", "J",
};

static const char *dice_whole(struct rnd_state *dice)
{
	return whole[dice_below(dice, ARRAY_SIZE(whole))];
}

static const char *dice_broken(struct rnd_state *dice)
{
	return broken[dice_below(dice, ARRAY_SIZE(broken))];
}

static void tty_start(struct tty *tty, const struct text_panel *panel)
{
	memset(tty, 0, sizeof(*tty));
	winstar_text_terminal_init(&tty->term, panel, &tty->screen);
}

static void tty_put(struct tty *tty, u8 byte)
{
	struct text_action actions[TEXT_ACTIONS_MAX];
	unsigned int count = winstar_text_parse(&tty->parser, byte, tty->term.raw, actions);

	for (unsigned int i = 0; i < count; i++) {
		winstar_text_terminal_act(&tty->term, &actions[i]);
		if (actions[i].verb == TEXT_DO_DEFINE)
			winstar_text_define_glyph(tty->term.panel, &tty->screen, actions[i].text,
						  actions[i].a);
	}
}

static void tty_write(struct tty *tty, const char *text)
{
	while (*text)
		tty_put(tty, *text++);
}

static const char *parser_rig_rows(struct parser_rig *rig)
{
	struct text_view page = { &rig->panel, &rig->one.screen, &rig->no_lines };
	size_t size = 0;

	for (int row = 0; row < rig->panel.rows; row++)
		size += winstar_text_format_row(&page, row, false, rig->out + size);
	rig->out[size] = '\0';
	strreplace(rig->out, '\n', '|');

	return rig->out;
}

static void parser_rig_restart(struct parser_rig *rig)
{
	tty_start(&rig->one, &rig->panel);
	tty_start(&rig->other, &rig->panel);
}

static bool parser_rig_agrees(const struct parser_rig *rig)
{
	return !memcmp(&rig->one.screen, &rig->other.screen, sizeof(rig->one.screen));
}

static int parser_test_init(struct kunit *test)
{
	struct parser_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	rig->panel = (struct text_panel) {
		.rom = winstar_text_rom_find("a00"),
		.columns = 10,
		.rows = 3,
		.ram_row_stride = 20,
		.slots = TEXT_SLOTS,
	};
	parser_rig_restart(rig);
	test->priv = rig;
	return 0;
}

static void parser_case_name(const struct parser_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(parser, parser_cases, parser_case_name);

static void parser_test_cases(struct kunit *test)
{
	const struct parser_case *c = test->param_value;
	struct parser_rig *rig = test->priv;

	tty_write(&rig->one, c->written);
	KUNIT_EXPECT_STREQ(test, parser_rig_rows(rig), c->rows);
}

static void parser_test_cursor(struct kunit *test)
{
	struct parser_rig *rig = test->priv;
	const struct text_modes *modes = &rig->one.screen.modes;

	tty_write(&rig->one, CSI "LI" CSI "?25l");
	KUNIT_EXPECT_FALSE(test, modes->cursor || modes->blink);
	tty_write(&rig->one, CSI "?7;25h");
	KUNIT_EXPECT_TRUE(test, modes->cursor && !modes->blink && rig->one.term.wrap);
}

static void parser_test_glyph(struct kunit *test)
{
	struct parser_rig *rig = test->priv;
	const struct text_screen *screen = &rig->one.screen;

	tty_write(&rig->one, CSI "LG3010203040506071f0a0b0c0d0e0f;x");
	KUNIT_EXPECT_EQ(test, memcmp(screen->glyphs[3], "\1\2\3\4\5\6\7\x1f", 8), 0);
	KUNIT_EXPECT_EQ(test, screen->defined, BIT(3));
	tty_write(&rig->one, CSI "LG3;" CSI "LG;" CSI "LG8ff;");
	tty_write(&rig->one, CSI "LG10x00,0x0A,0x1F;" CSI "LG10b00000, 0b01010;" CSI "LG11f1;");
	tty_write(&rig->one, CSI "LG11f 11 1f;" CSI "LG10,10,31;");
	KUNIT_EXPECT_EQ(test, screen->defined, 0);
	KUNIT_EXPECT_STREQ(test, parser_rig_rows(rig), "x|||");
}

static void parser_test_rom_encoding(struct kunit *test)
{
	static const u8 codes[] = { 0xc5, 0x81, 0x0e, 0x0f, 0x00, '~', 0xe2 };
	struct parser_rig *rig = test->priv;

	rig->one.term.raw = true;
	for (int i = 0; i < sizeof(codes); i++) {
		tty_put(&rig->one, codes[i]);
		KUNIT_EXPECT_EQ(test, rig->one.screen.cells[0][i], TEXT_ROM_CODE | codes[i]);
	}
}

static void parser_test_limit(struct kunit *test)
{
	static const char * const endless[] = {
		CSI, CSI "?", CSI ">", ESC "]", ESC "P", CSI "Lx", CSI "Lxy", CSI "LG",
	};
	struct parser_rig *rig = test->priv;

	for (int i = 0; i < ARRAY_SIZE(endless); i++) {
		parser_rig_restart(rig);
		tty_write(&rig->one, endless[i]);
		for (int n = strlen(endless[i]); n < TEXT_ESCAPE_MAX + 2; n++)
			tty_put(&rig->one, '9');
		KUNIT_EXPECT_STREQ_MSG(test, parser_rig_rows(rig), "99|||", "escape %d", i);
	}
}

static void parser_test_dropped_sequences_change_nothing(struct kunit *test)
{
	struct rnd_state dice = dice_seeded(1);
	struct parser_rig *rig = test->priv;

	for (int round = 0; round < 20 * ROUNDS; round++) {
		const char *piece = dice_whole(&dice);
		unsigned int which = round % ARRAY_SIZE(dropped);

		tty_write(&rig->one, dropped[which]);
		tty_write(&rig->one, piece);
		tty_write(&rig->other, piece);
		KUNIT_ASSERT_TRUE_MSG(test, parser_rig_agrees(rig), "sequence %u", which);
	}
}

/* Whatever of it is UTF-8, text ends up as it does in a message. */
static void parser_test_text_is_as_typed(struct kunit *test)
{
	static const u8 bytes[] = {
		'e', 0x01, 0x7f, 0x80, 0x81, 0x82, 0x9f, 0xa0, 0xac, 0xbf, 0xc0, 0xc5, 0xcc,
		0xe0, 0xe3, 0xed, 0xf0, 0xf4, 0xff,
	};
	struct rnd_state dice = dice_seeded(2);
	struct parser_rig *rig = test->priv;

	for (int round = 0; round < 10 * ROUNDS; round++) {
		unsigned int size = 1 + dice_below(&dice, 16);
		char line[16];

		parser_rig_restart(rig);
		for (int i = 0; i < size; i++) {
			line[i] = i < size - 1 ? bytes[dice_below(&dice, sizeof(bytes))] : '.';
			tty_put(&rig->one, line[i]);
		}
		winstar_text_pen_line(&rig->other.term.pen, line, size);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(rig->one.screen.cells, rig->other.screen.cells,
						 sizeof(rig->one.screen.cells)), 0,
				    "round %d", round);
	}
}

static void parser_test_nonsense_stays_on_the_screen(struct kunit *test)
{
	struct rnd_state dice = dice_seeded(3);
	struct parser_rig *rig = test->priv;
	struct tty *tty = &rig->one;

	for (int round = 0; round < ROUNDS; round++) {
		rig->panel.columns = 8 + dice_below(&dice, TEXT_MAX_COLUMNS - 7);
		rig->panel.rows = 1 + dice_below(&dice, TEXT_MAX_ROWS);
		parser_rig_restart(rig);

		for (int i = 0; i < 100; i++) {
			tty->term.raw = !dice_below(&dice, 8);
			tty_write(tty, (dice_below(&dice, 2) ? dice_whole : dice_broken)(&dice));
			if (!dice_below(&dice, 3))
				tty_put(tty, dice_below(&dice, 256));
		}

		for (int row = 0; row < TEXT_MAX_ROWS; row++)
			for (int x = row < rig->panel.rows ? rig->panel.columns : 0;
			     x < TEXT_MAX_COLUMNS; x++)
				KUNIT_ASSERT_EQ(test, tty->screen.cells[row][x], ' ');

		tty->term.raw = false;
		tty_write(tty, "\n\fok");
		KUNIT_ASSERT_EQ(test, strncmp(parser_rig_rows(rig), "ok|", 3), 0);
	}
}

static struct kunit_case parser_tests[] = {
	KUNIT_CASE_PARAM(parser_test_cases, parser_gen_params),
	KUNIT_CASE(parser_test_cursor),
	KUNIT_CASE(parser_test_glyph),
	KUNIT_CASE(parser_test_rom_encoding),
	KUNIT_CASE(parser_test_limit),
	KUNIT_CASE(parser_test_dropped_sequences_change_nothing),
	KUNIT_CASE(parser_test_text_is_as_typed),
	KUNIT_CASE(parser_test_nonsense_stays_on_the_screen),
	{ }
};

static struct kunit_suite parser_suite = {
	.name = "winstar-parser",
	.init = parser_test_init,
	.test_cases = parser_tests,
};

kunit_test_suite(parser_suite);
