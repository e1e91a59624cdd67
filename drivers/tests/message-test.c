// SPDX-License-Identifier: GPL-2.0-only
/* The message attribute's text. */

#include <kunit/test.h>

#include "../text/input/message.h"

struct message_rig {
	struct text_panel panel;
	struct text_screen screen;
	struct text_long_lines lines;
	struct text_view view;
	char in[TEXT_MESSAGE_MAX + 1];
	char out[TEXT_MESSAGE_READ_MAX + 1];
};

struct message_case {
	const char *name;
	const char *written;
	/* NULL if it is refused */
	const char *read;
};

static const struct message_case message_cases[] = {
	{ "one line", "one", "one\n\n" },
	{ "LF", "one\ntwo\n", "one\ntwo\n" },
	{ "CR LF", "one\r\ntwo\r\n", "one\ntwo\n" },
	{ "CR", "one\rtwo", "one\ntwo\n" },
	{ "empty first row", "\ntwo", "\ntwo\n" },
	{ "blank lines after", "one\t\ntwo\t\n\n\t\n ", "one\ntwo\n" },
	{ "byte-order mark", "\xef\xbb\xbfone", "one\n\n" },
	{ "long line", "a line that is too long", "a line that is too long\n\n" },
	{ "ROM code", "\xf4", "\xce\xa9\n\n" },
	{ "three lines", "one\ntwo\nthree", NULL },
};

static void message_case_name(const struct message_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(message, message_cases, message_case_name);

static int message_test_init(struct kunit *test)
{
	struct message_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	rig->panel = (struct text_panel) {
		.rom = winstar_text_rom_find("a00"), .columns = 8, .rows = 2
	};
	rig->view = (struct text_view) { &rig->panel, &rig->screen, &rig->lines };
	test->priv = rig;

	return 0;
}

static const char *message_rig_read(struct message_rig *rig)
{
	size_t size = 0;

	for (int row = 0; row < rig->panel.rows; row++)
		size += winstar_text_format_row(&rig->view, row, false, rig->out + size);
	rig->out[size] = '\0';

	return rig->out;
}

static int message_rig_write(struct message_rig *rig, const char *text, size_t size)
{
	int ret = winstar_text_set_rows(&rig->view, 0, text, size);

	message_rig_read(rig);
	return min(ret, 0);
}

static int message_rig_set_row(struct message_rig *rig, unsigned int row, const char *text)
{
	return winstar_text_set_row(&rig->view, row, text, strlen(text));
}

static void message_test_cases(struct kunit *test)
{
	const struct message_case *c = test->param_value;
	struct message_rig *rig = test->priv;

	message_rig_write(rig, "old\ntext", 8);
	KUNIT_EXPECT_EQ(test, message_rig_write(rig, c->written, strlen(c->written)),
			c->read ? 0 : -EMSGSIZE);
	KUNIT_EXPECT_STREQ(test, rig->out, c->read ?: "old\ntext\n");
}

static void message_test_limit(struct kunit *test)
{
	struct message_rig *rig = test->priv;

	/* A glyph slot reads back as three bytes, the most that one byte can become. */
	memset(rig->in, 1, sizeof(rig->in));
	KUNIT_EXPECT_EQ(test, message_rig_write(rig, rig->in, TEXT_MESSAGE_MAX), 0);
	KUNIT_EXPECT_EQ(test, strlen(rig->out), 3 * TEXT_MESSAGE_MAX + 2);

	/* The other row can still have a short line, but nothing more can scroll. */
	KUNIT_EXPECT_EQ(test, message_rig_set_row(rig, 1, "12345678"), 0);
	KUNIT_EXPECT_EQ(test, message_rig_set_row(rig, 1, "123456789"), -EMSGSIZE);
	KUNIT_EXPECT_STREQ(test, message_rig_read(rig) + 3 * TEXT_MESSAGE_MAX, "\n12345678\n");
}

static void message_test_rows_scroll_apart(struct kunit *test)
{
	struct message_rig *rig = test->priv;

	message_rig_set_row(rig, 0, "abcdefghij");
	rig->view.now = 250 * NSEC_PER_MSEC;
	message_rig_set_row(rig, 1, "0123456789");

	rig->view.now = 420 * NSEC_PER_MSEC;
	KUNIT_EXPECT_EQ(test, winstar_text_scroll(&rig->view, 100), 450 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, rig->screen.cells[0][0], 'e');
	KUNIT_EXPECT_EQ(test, rig->screen.cells[1][0], '1');

	winstar_text_stop_scrolling(&rig->view, BIT(0));
	KUNIT_EXPECT_STREQ(test, message_rig_read(rig), "efghij\n0123456789\n");
}

static struct kunit_case message_tests[] = {
	KUNIT_CASE_PARAM(message_test_cases, message_gen_params),
	KUNIT_CASE(message_test_limit),
	KUNIT_CASE(message_test_rows_scroll_apart),
	{ }
};

static struct kunit_suite message_suite = {
	.name = "winstar-message",
	.init = message_test_init,
	.test_cases = message_tests,
};

kunit_test_suite(message_suite);
