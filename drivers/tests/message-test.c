// SPDX-License-Identifier: GPL-2.0-only
/* The message attribute's text. */

#include <kunit/test.h>

#include "../text/input/message.h"

struct message_rig {
	struct text_panel panel;
	struct text_screen screen;
	struct text_message message;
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
	test->priv = rig;

	return 0;
}

static int message_rig_write(struct message_rig *rig, const char *text, size_t size)
{
	int ret = winstar_text_message_parse(&rig->message, &rig->panel, text, size, false);

	winstar_text_message_draw(&rig->message, &rig->panel, &rig->screen);
	rig->out[winstar_text_message_format(&rig->message, &rig->panel, &rig->screen,
					     rig->out)] = '\0';

	return ret;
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
	KUNIT_EXPECT_EQ(test, message_rig_write(rig, rig->in, TEXT_MESSAGE_MAX + 1), -EMSGSIZE);
}

static struct kunit_case message_tests[] = {
	KUNIT_CASE_PARAM(message_test_cases, message_gen_params),
	KUNIT_CASE(message_test_limit),
	{ }
};

static struct kunit_suite message_suite = {
	.name = "winstar-message",
	.init = message_test_init,
	.test_cases = message_tests,
};

kunit_test_suite(message_suite);
