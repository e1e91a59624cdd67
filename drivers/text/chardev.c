// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN. It is the class device's own node, so an open file holds the
 * display's memory through the cdev, though not the hardware.
 */

#include <linux/freezer.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "input/parser.h"
#include "text.h"

#define MINORS	(MINORMASK + 1)

/* An open file has a parser and nothing else. The display's lock guards it. */
static_assert(sizeof(struct text_parser) <= 64);

static dev_t first_devt;

static struct winstar_text *chardev_text(struct file *file)
{
	return container_of(file_inode(file)->i_cdev, struct winstar_text, cdev);
}

static int chardev_open(struct inode *inode, struct file *file)
{
	struct text_parser *parser = kzalloc(sizeof(*parser), GFP_KERNEL_ACCOUNT);

	if (!parser)
		return -ENOMEM;

	file->private_data = parser;
	return stream_open(inode, file);
}

static int chardev_release(struct inode *inode, struct file *file)
{
	kfree(file->private_data);
	return 0;
}

static bool chardev_clears(enum text_verb verb)
{
	return verb == TEXT_DO_CLEAR || verb == TEXT_DO_RESTART || verb == TEXT_DO_ERASE_SCREEN;
}

static void chardev_interpret(struct winstar_text *text, struct text_parser *parser,
			      const u8 *bytes, size_t size)
{
	struct text_action actions[TEXT_ACTIONS_MAX];
	struct text_position before = text->terminal.at;
	bool cleared = false, more;

	for (size_t at = 0; at < size; at++) {
		unsigned int count = winstar_text_parse(parser, bytes[at], text->terminal.raw,
							actions);

		for (unsigned int i = 0; i < count; i++) {
			winstar_text_act(text, &actions[i]);
			cleared |= chardev_clears(actions[i].verb);
		}
	}

	/* Only after a move: charlcd may be half way through one of its own. */
	if (text->terminal.at.x != before.x || text->terminal.at.y != before.y)
		winstar_text_devlcd_follow(text);

	/* bash writes a line at a time, so the other rows may be on their way. */
	more = cleared && bytes[size - 1] == '\n' && !text->terminal.at.new_row;
	winstar_text_changed(text, more ? TEXT_CLEAR_GATHER_NS : 0);
}

/* The worker copies the screen under the same lock, so a page is never seen in part. */
static ssize_t chardev_write_page(struct file *file, u8 *page, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), PAGE_SIZE);
	struct winstar_text *text = chardev_text(file);
	bool removed;

	if (!copy_from_iter_full(page, size, from))
		return -EFAULT;

	mutex_lock(&text->lock);
	removed = text->removed;
	if (!removed)
		chardev_interpret(text, file->private_data, page, size);
	mutex_unlock(&text->lock);

	return removed ? -ENODEV : size;
}

static ssize_t chardev_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	ssize_t done = 0, ret = 0;
	u8 *page;

	page = kmalloc(min_t(size_t, iov_iter_count(from), PAGE_SIZE), GFP_KERNEL);
	if (!page)
		return -ENOMEM;

	while (iov_iter_count(from)) {
		ret = fatal_signal_pending(current) ? -EINTR :
		      chardev_write_page(iocb->ki_filp, page, from);
		if (ret < 0)
			break;

		done += ret;
		cond_resched();
		try_to_freeze();
	}
	kfree(page);

	return done ?: ret;
}

static int chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct winstar_text *text = chardev_text(file);
	int ret = winstar_sync(&text->lcd, &text->cold);

	return READ_ONCE(text->removed) ? -ENODEV : ret;
}

static const struct file_operations chardev_fops = {
	.owner = THIS_MODULE,
	.open = chardev_open,
	.release = chardev_release,
	.write_iter = chardev_write_iter,
	.fsync = chardev_fsync,
};

static void chardev_remove(void *cdev)
{
	cdev_del(cdev);
}

/* The node appears when the class device does. */
int devm_winstar_text_chardev_add(struct winstar_text *text)
{
	struct device *dev = &text->lcd.dev;

	dev->devt = first_devt + dev->id;
	cdev_init(&text->cdev, &chardev_fops);
	text->cdev.owner = THIS_MODULE;
	cdev_set_parent(&text->cdev, &dev->kobj);

	return cdev_add(&text->cdev, dev->devt, 1) ?:
	       devm_add_action_or_reset(dev->parent, chardev_remove, &text->cdev);
}

int __init winstar_text_chardev_init(void)
{
	return alloc_chrdev_region(&first_devt, 0, MINORS, "winstar");
}

void winstar_text_chardev_exit(void)
{
	unregister_chrdev_region(first_devt, MINORS);
}
