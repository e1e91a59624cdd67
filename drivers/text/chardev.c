// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN. Its cdev is a child of the class device, so an open file keeps the display's
 * memory alive. It does not keep the hardware from being removed.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "text.h"

/* The minor is the N of lcdN, which has no limit. */
#define MINORS	(MINORMASK + 1)

/* Each open file has its own parser, which the display's lock guards. speed.rst gives this size. */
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

static int chardev_write_page(struct file *file, const u8 *bytes, size_t size)
{
	struct winstar_text *text = chardev_text(file);
	int ret = 0;

	mutex_lock(&text->lock);
	if (text->removed)
		ret = -ENODEV;
	else
		winstar_text_write(text, file->private_data, bytes, size);
	mutex_unlock(&text->lock);

	return ret;
}

static ssize_t chardev_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	return winstar_text_write_pages(iocb->ki_filp, from, chardev_write_page);
}

static int chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct winstar_text *text = chardev_text(file);
	int ret = winstar_sync(&text->lcd, TASK_KILLABLE | TASK_FREEZABLE);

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
	int ret;

	dev->devt = first_devt + dev->id;
	cdev_init(&text->cdev, &chardev_fops);
	text->cdev.owner = THIS_MODULE;
	cdev_set_parent(&text->cdev, &dev->kobj);

	ret = cdev_add(&text->cdev, dev->devt, 1);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev->parent, chardev_remove, &text->cdev);
}

int __init winstar_text_chardev_init(void)
{
	return alloc_chrdev_region(&first_devt, 0, MINORS, "winstar");
}

void winstar_text_chardev_exit(void)
{
	unregister_chrdev_region(first_devt, MINORS);
}
