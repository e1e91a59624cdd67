// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd: which display has it, and its one open file. */

#include <linux/atomic.h>
#include <linux/module.h>

#include "node.h"

/* Guards @owner and @parser, and is taken before a display's own lock. */
static DEFINE_MUTEX(devlcd_lock);
/* A counted reference, or NULL if there is no /dev/lcd. The display may have been removed. */
static struct winstar_text *owner;
/* As in charlcd, an unfinished escape outlasts the file that began it. */
static struct text_parser parser;

/*
 * 1 while /dev/lcd exists and nobody has it open. devlcd_lock cannot guard this,
 * because an open holds misc_mtx, and registering takes misc_mtx inside devlcd_lock.
 */
static atomic_t available;

static void devlcd_unregister_if_unused(void)
{
	lockdep_assert_held(&devlcd_lock);

	if (!owner || !READ_ONCE(owner->removed) || !atomic_xchg(&available, 0))
		return;

	winstar_devlcd_node_unregister();
	put_device(&owner->lcd.dev);
	owner = NULL;
}

static int devlcd_open(struct inode *inode, struct file *file)
{
	if (file->f_mode & FMODE_READ)
		return -EPERM;
	if (!atomic_xchg(&available, 0))
		return -EBUSY;

	return stream_open(inode, file);
}

static int devlcd_release(struct inode *inode, struct file *file)
{
	mutex_lock(&devlcd_lock);
	atomic_set(&available, 1);
	devlcd_unregister_if_unused();
	mutex_unlock(&devlcd_lock);

	return 0;
}

/* A removed display takes writes too, since its modes and glyphs pass to the next. */
static int devlcd_write_page(struct file *file, const u8 *bytes, size_t size)
{
	mutex_lock(&devlcd_lock);
	mutex_lock(&owner->lock);
	winstar_text_write(owner, &parser, bytes, size);
	mutex_unlock(&owner->lock);
	mutex_unlock(&devlcd_lock);

	return 0;
}

static ssize_t devlcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	return winstar_text_write_pages(iocb->ki_filp, from, devlcd_write_page);
}

static const struct file_operations devlcd_fops = {
	.owner = THIS_MODULE,
	.open = devlcd_open,
	.release = devlcd_release,
	.write_iter = devlcd_write_iter,
};

static int devlcd_register(struct winstar_text *text)
{
	parser = (struct text_parser) { .charlcd = true };

	return winstar_devlcd_node_register(&devlcd_fops, text);
}

/* A program that keeps /dev/lcd open has set its modes and glyphs once, so they carry over. */
static void devlcd_inherit(struct winstar_text *text, struct winstar_text *old)
{
	mutex_lock(&text->lock);
	mutex_lock_nested(&old->lock, SINGLE_DEPTH_NESTING);
	text->screen.modes = old->screen.modes;
	text->screen.modes.two_lines |= old->panel.rows == 1 && text->panel.rows > 1;
	memcpy(text->screen.glyphs, old->screen.glyphs, sizeof(text->screen.glyphs));
	text->screen.defined = old->screen.defined;
	text->terminal.raw = old->terminal.raw;
	WRITE_ONCE(text->lcd.light.off_by_escape, old->lcd.light.off_by_escape);
	mutex_unlock(&old->lock);
	winstar_changed(&text->lcd, 0);
	mutex_unlock(&text->lock);
}

/* Take /dev/lcd from a display that was removed, or that has never answered while this one has. */
static int devlcd_take_over(struct winstar_text *text)
{
	bool owner_is_absent = READ_ONCE(owner->lcd.worker.absent);
	bool text_is_absent = READ_ONCE(text->lcd.worker.absent);

	if (!READ_ONCE(owner->removed) && (!owner_is_absent || text_is_absent))
		return -EBUSY;

	WRITE_ONCE(owner->lcd.node[0], '\0');
	if (device_is_registered(&owner->lcd.dev))
		kobject_uevent(&owner->lcd.dev.kobj, KOBJ_CHANGE);

	devlcd_inherit(text, owner);
	put_device(&owner->lcd.dev);
	return 0;
}

/* Give /dev/lcd to @text, unless another display or driver has it. */
int winstar_text_devlcd_attach(struct winstar_text *text)
{
	struct device *dev = text->lcd.dev.parent;
	int ret;

	mutex_lock(&devlcd_lock);
	ret = owner ? devlcd_take_over(text) : devlcd_register(text);
	if (!ret) {
		if (!owner)
			atomic_set(&available, 1);
		owner = text;
		get_device(&text->lcd.dev);
		strscpy(text->lcd.node, "lcd", sizeof(text->lcd.node));
	}
	mutex_unlock(&devlcd_lock);

	if (ret == -EBUSY)
		dev_info(dev, "another display has /dev/lcd; use /dev/%s\n",
			 dev_name(&text->lcd.dev));
	else if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");

	return 0;
}

/* Call this after marking a display as removed. */
void winstar_text_devlcd_detach(void)
{
	mutex_lock(&devlcd_lock);
	devlcd_unregister_if_unused();
	mutex_unlock(&devlcd_lock);
}
