// SPDX-License-Identifier: GPL-2.0-only
/* What a write to /dev/lcd or /dev/lcdN does to the screen. */

#include <linux/freezer.h>
#include <linux/fs.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "text.h"

/* A program writes on the screen. The first to do so ends the greeting, and clears the banner. */
void winstar_text_claim_screen(struct winstar_text *text)
{
	lockdep_assert_held(&text->lock);

	if (text->banner)
		winstar_text_terminal_blank(&text->terminal);
	text->banner = false;
	text->last_message.file = NULL;
	text->undo.parser = NULL;
	WRITE_ONCE(text->written, true);
}

static void write_warn_of_glyph(struct winstar_text *text)
{
	if (__ratelimit(&text->glyph_log_limit))
		dev_warn(&text->lcd.dev,
			 "ignored an ESC [ L G: it takes a slot below %u, then two hex digits a row and nothing else\n",
			 text->panel.slots);
}

static void write_act(struct winstar_text *text, const struct text_parser *parser,
		      const struct text_action *action)
{
	struct winstar_light *light = &text->lcd.light;

	if (action->verb <= TEXT_LAST_WRITING_VERB)
		winstar_text_claim_screen(text);

	winstar_text_terminal_act(&text->terminal, action);
	if (parser->charlcd)
		winstar_text_terminal_cancel_scroll(&text->terminal);

	switch (action->verb) {
	case TEXT_DO_RESET:
		winstar_repair_now(&text->lcd);
		break;
	case TEXT_DO_DEFINE:
		if (!winstar_text_define_glyph(&text->panel, &text->screen, action->text,
					       action->a))
			write_warn_of_glyph(text);
		break;
	case TEXT_DO_LIGHT:
		WRITE_ONCE(light->off_by_escape, !action->a);
		if (action->a)
			winstar_light_wake(light);
		break;
	case TEXT_DO_FLASH:
		winstar_light_flash(light);
		break;
	default:
		break;
	}
}

/*
 * A write may end in half of a UTF-8 sequence, or in a ROM code that looks like one, such
 * as the degree sign 0xdf. Show those bytes as ROM codes, and keep a way to undo that.
 */
static void write_show_unfinished(struct winstar_text *text, struct text_parser *parser)
{
	struct text_action actions[TEXT_ACTIONS_MAX];
	unsigned int count = winstar_text_parser_held(parser, actions);

	if (!count)
		return;

	winstar_text_claim_screen(text);
	text->undo.screen = text->screen;
	text->undo.terminal = text->terminal;

	for (unsigned int i = 0; i < count; i++)
		write_act(text, parser, &actions[i]);
	text->undo.parser = parser;
}

/* Take those ROM codes back. If someone else has written since, they have to stay. */
static void write_undo_unfinished(struct winstar_text *text, struct text_parser *parser)
{
	if (text->undo.parser == parser && parser->utf8.length) {
		text->screen = text->undo.screen;
		text->terminal = text->undo.terminal;
	} else {
		parser->committed = parser->utf8.seen;
	}

	text->undo.parser = NULL;
}

static bool write_clears(enum text_verb verb)
{
	return verb == TEXT_DO_CLEAR || verb == TEXT_DO_RESET || verb == TEXT_DO_ERASE_SCREEN;
}

/* How long the next frame waits for the rest of a screen that comes in several writes */
static u32 write_defer_ns(const struct winstar_text *text, const struct text_parser *parser,
			  bool cleared, u8 last_byte)
{
	/* Programs for /dev/lcd often clear, move and print in separate writes. */
	if (parser->charlcd)
		return cleared ? TEXT_CLEAR_DEFER_NS : WINSTAR_DEFER_NS;

	/* bash writes a line at a time. */
	if (cleared && last_byte == '\n' && !text->terminal.at.scroll_pending)
		return TEXT_CLEAR_DEFER_NS;

	return 0;
}

/* The worker copies the screen under the same lock, so it never sees a part of @bytes. */
void winstar_text_write(struct winstar_text *text, struct text_parser *parser, const u8 *bytes,
			size_t size)
{
	struct text_action actions[TEXT_ACTIONS_MAX];
	bool scrolling = text->lines.used;
	struct text_view view;
	bool cleared = false;

	lockdep_assert_held(&text->lock);

	write_undo_unfinished(text, parser);
	if (parser->charlcd)
		winstar_text_terminal_cancel_scroll(&text->terminal);

	/* A long line stops where it is if its row is written on. The others scroll on. */
	if (scrolling) {
		view = text_view_of(text);
		winstar_text_scroll(&view, READ_ONCE(text->scroll_step_ms));
	}
	text->terminal.written_rows = 0;

	for (size_t at = 0; at < size; at++) {
		unsigned int count = winstar_text_parse(parser, bytes[at], text->terminal.raw,
							actions);

		for (unsigned int i = 0; i < count; i++) {
			write_act(text, parser, &actions[i]);
			cleared |= write_clears(actions[i].verb);
		}
	}

	write_show_unfinished(text, parser);
	if (scrolling)
		winstar_text_stop_scrolling(&view, text->terminal.written_rows);
	winstar_changed(&text->lcd, write_defer_ns(text, parser, cleared, bytes[size - 1]));
}

/* Hand a write to @write_page a page at a time, so that a long one can be killed or frozen. */
ssize_t winstar_text_write_pages(struct file *file, struct iov_iter *from,
				 int (*write_page)(struct file *file, const u8 *bytes, size_t size))
{
	ssize_t done = 0;
	int ret = 0;
	u8 *page;

	page = kmalloc(min_t(size_t, iov_iter_count(from), PAGE_SIZE), GFP_KERNEL);
	if (!page)
		return -ENOMEM;

	while (iov_iter_count(from)) {
		size_t size = min_t(size_t, iov_iter_count(from), PAGE_SIZE);

		if (fatal_signal_pending(current))
			ret = -EINTR;
		else if (!copy_from_iter_full(page, size, from))
			ret = -EFAULT;
		else
			ret = write_page(file, page, size);
		if (ret)
			break;

		done += size;
		cond_resched();
		try_to_freeze();
	}
	kfree(page);

	return done ?: ret;
}
