// SPDX-License-Identifier: GPL-2.0-only
/*
 * The greeting and the farewell. User space chooses the words, but only the kernel
 * knows that no program has written yet, or that the system is halting.
 */

#include <linux/fs.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "../core/compat.h"
#include "text.h"

static ssize_t notice_read(struct winstar_text *text, const struct text_notice *notice,
			   char *buf, loff_t offset, size_t count)
{
	ssize_t size;

	mutex_lock(&text->lock);
	size = memory_read_from_buffer(buf, count, &offset, notice->bytes, notice->size);
	mutex_unlock(&text->lock);

	return size;
}

/* As in a file, a write goes on from the last: bash sends each line by itself. */
static int notice_store(struct winstar_text *text, struct text_notice *notice,
			const char *buf, loff_t offset, size_t count)
{
	char *whole;
	int ret = 0;

	lockdep_assert_held(&text->lock);

	if (offset > notice->size)
		return -EINVAL;
	if (offset + count > sizeof(notice->bytes))
		return -EMSGSIZE;

	whole = kmemdup(notice->bytes, sizeof(notice->bytes), GFP_KERNEL);
	if (!whole)
		return -ENOMEM;

	memcpy(whole + offset, buf, count);
	if (winstar_text_message_count_lines(whole, offset + count) > text->panel.rows) {
		ret = -EMSGSIZE;
	} else {
		notice->size = offset + count;
		memcpy(notice->bytes, whole, notice->size);
	}
	kfree(whole);

	return ret;
}

/* Make @notice the message, from the start of each line. */
static void notice_parse(struct text_message *message, const struct text_panel *panel,
			 const struct text_notice *notice)
{
	winstar_text_message_parse(message, panel, notice->bytes, notice->size, false);
	memset(message->step, 0, sizeof(message->step));
}

static ssize_t greeting_read(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));

	return notice_read(text, &text->greeting, buf, offset, count);
}

static ssize_t greeting_write(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			      char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	int ret;

	mutex_lock(&text->lock);
	ret = notice_store(text, &text->greeting, buf, offset, count);
	if (!ret && !text->written) {
		notice_parse(&text->message, &text->panel, &text->greeting);
		winstar_text_show_message(text, 0);
		text->stale = true;
	}
	mutex_unlock(&text->lock);

	return ret ?: count;
}
static BIN_ATTR_RW(greeting, 0);

static ssize_t farewell_read(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));

	return notice_read(text, &text->farewell, buf, offset, count);
}

static ssize_t farewell_write(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			      char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	int ret;

	mutex_lock(&text->lock);
	ret = notice_store(text, &text->farewell, buf, offset, count);
	mutex_unlock(&text->lock);

	return ret ?: count;
}
static BIN_ATTR_RW(farewell, 0);

static struct bin_attribute *notice_attrs[] = {
	&bin_attr_greeting,
	&bin_attr_farewell,
	NULL
};

const struct attribute_group winstar_text_notice_group = {
	.bin_attrs = compat_bin_attrs(notice_attrs),
};

/* In the worker's copy, which neither charlcd nor a last program can write on */
void winstar_text_draw_farewell(const struct winstar_text *text, struct text_copy *copy)
{
	lockdep_assert_held(&text->lock);

	copy->screen = (struct text_screen) {
		.modes = { .on = true, .two_lines = text->panel.rows > 1 },
	};
	notice_parse(&copy->message, &text->panel, &text->farewell);
	winstar_text_message_draw(&copy->message, &text->panel, &copy->screen);
}

static int notice_shutdown(struct notifier_block *block, unsigned long event, void *command)
{
	struct winstar_text *text = container_of(block, struct winstar_text, shutdown);
	const struct text_notice *farewell = &text->farewell;

	mutex_lock(&text->lock);
	winstar_text_devlcd_before_last_words(text);
	if (event != SYS_RESTART &&
	    winstar_text_message_count_lines(farewell->bytes, farewell->size)) {
		text->parting = true;
		winstar_text_changed(text, 0);
	}
	mutex_unlock(&text->lock);

	return NOTIFY_DONE;
}

int devm_winstar_text_notice_init(struct winstar_text *text)
{
	text->shutdown.notifier_call = notice_shutdown;
	/* Before charlcd's */
	text->shutdown.priority = 1;

	return devm_register_reboot_notifier(text->lcd.dev.parent, &text->shutdown);
}
