// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has /dev/lcd, and who has it open.
 *
 * charlcd may not be registered twice or unregistered while it is open, and its
 * parser has no lock. It offers no hook for any of that, so our file operations
 * take the place of its own in its misc device, and forward to them. That is no
 * public interface.
 */

#include <linux/freezer.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>

#include "../../core/compat.h"
#include "devlcd.h"

/* Guards the next three. Held while misc devices come and go, so an open must not take it. */
static DEFINE_MUTEX(owner_lock);
/* NULL unless registered. Its drvdata is a counted reference to a display, removed or not. */
static struct charlcd *charlcd;
static struct miscdevice *charlcd_misc;
static const struct file_operations *charlcd_fops;

/* Guards the next. */
static DEFINE_MUTEX(open_lock);
/* charlcd is registered, and nobody has it open. */
static bool available;

/* Guards charlcd's parser; threads and children may share the one open file. */
static DEFINE_MUTEX(write_lock);

/* Returns what it was. */
static bool devlcd_set_available(bool value)
{
	mutex_lock(&open_lock);
	swap(available, value);
	mutex_unlock(&open_lock);

	return value;
}

/* Unregister charlcd once its display is removed and no program has it open. */
static void devlcd_unregister_if_unused(void)
{
	struct winstar_text *text = charlcd ? charlcd->drvdata : NULL;

	lockdep_assert_held(&owner_lock);

	if (!text || !READ_ONCE(text->removed) || !devlcd_set_available(false))
		return;

	charlcd_unregister(charlcd);
	charlcd_misc->fops = charlcd_fops;
	charlcd_free(charlcd);
	charlcd = NULL;
	put_device(&text->lcd.dev);
}

static int devlcd_open(struct inode *inode, struct file *file)
{
	int ret;

	mutex_lock(&open_lock);
	ret = available ? charlcd_fops->open(inode, file) : -EBUSY;
	if (!ret)
		available = false;
	mutex_unlock(&open_lock);

	return ret;
}

/* A page at a time, since charlcd heeds neither a kill nor the freezer. */
static ssize_t devlcd_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	size_t done = 0;

	while (done < count) {
		size_t size = min_t(size_t, count - done, PAGE_SIZE);
		ssize_t ret;

		try_to_freeze();
		if (fatal_signal_pending(current) || mutex_lock_killable(&write_lock))
			return done ?: -EINTR;

		ret = charlcd_fops->write(file, buf + done, size, ppos);
		mutex_unlock(&write_lock);
		if (ret < 0)
			return done ?: ret;

		done += size;
	}

	return done;
}

static int devlcd_release(struct inode *inode, struct file *file)
{
	mutex_lock(&owner_lock);
	charlcd_fops->release(inode, file);
	devlcd_set_available(true);
	devlcd_unregister_if_unused();
	mutex_unlock(&owner_lock);

	return 0;
}

static const struct file_operations devlcd_fops = {
	.owner = THIS_MODULE,
	.open = devlcd_open,
	.write = devlcd_write,
	.release = devlcd_release,
};

/* This runs inside misc_register(), and so before any program can open the device. */
static int devlcd_intercept(COMPAT_ADD_DEV_PARAMS)
{
	if (dev->devt == MKDEV(MISC_MAJOR, LCD_MINOR)) {
		charlcd_misc = dev_get_drvdata(dev);
		charlcd_fops = charlcd_misc->fops;
		charlcd_misc->fops = &devlcd_fops;
	}

	return 0;
}

static int devlcd_refuse_open(struct inode *inode, struct file *file)
{
	return -ENODEV;
}

/* A second charlcd_register() would corrupt the list of misc devices. Also finds their class. */
static int devlcd_check_free(struct class_interface *interface)
{
	static const struct file_operations fops = {
		.owner = THIS_MODULE,
		.open = devlcd_refuse_open,
	};
	static struct miscdevice trial = {
		.minor = LCD_MINOR,
		.name = "winstar-trial",
		.fops = &fops,
	};
	int ret;

	ret = misc_register(&trial);
	if (ret)
		return ret;

	interface->class = trial.this_device->class;
	misc_deregister(&trial);
	return 0;
}

static int devlcd_register(struct winstar_text *text)
{
	struct class_interface interface = { .add_dev = devlcd_intercept };
	struct charlcd *lcd;
	int ret;

	ret = devlcd_check_free(&interface);
	if (ret)
		return ret;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	winstar_text_devlcd_connect(lcd, text);
	ret = class_interface_register(&interface);
	if (!ret) {
		ret = charlcd_register(lcd);
		class_interface_unregister(&interface);
	}
	if (ret) {
		text->devlcd = (struct text_devlcd) { };
		charlcd_free(lcd);
		return ret;
	}

	charlcd = lcd;
	devlcd_set_available(true);
	return 0;
}

/*
 * Take /dev/lcd from a display that was removed, or that has never answered while
 * this one has. A program that has the device open carries on.
 */
static int devlcd_adopt(struct winstar_text *text)
{
	struct winstar_text *old = charlcd->drvdata;

	if (!READ_ONCE(old->removed) &&
	    (!READ_ONCE(old->lcd.worker.absent) || READ_ONCE(text->lcd.worker.absent)))
		return -EBUSY;

	WRITE_ONCE(old->lcd.node[0], '\0');
	winstar_text_devlcd_connect(charlcd, text);
	put_device(&old->lcd.dev);
	return 0;
}

/* A display has been marked as removed. */
void winstar_text_devlcd_detach(void)
{
	mutex_lock(&owner_lock);
	devlcd_unregister_if_unused();
	mutex_unlock(&owner_lock);
}

int winstar_text_devlcd_attach(struct winstar_text *text)
{
	struct device *dev = text->lcd.dev.parent;
	int ret;

	mutex_lock(&owner_lock);
	ret = charlcd ? devlcd_adopt(text) : devlcd_register(text);
	if (!ret) {
		get_device(&text->lcd.dev);
		strscpy(text->lcd.node, "lcd", sizeof(text->lcd.node));
	}
	mutex_unlock(&owner_lock);

	if (ret == -EBUSY) {
		dev_info(dev, "another display has /dev/lcd; use /dev/%s\n",
			 dev_name(&text->lcd.dev));
		return 0;
	}

	return ret ? dev_err_probe(dev, ret, "cannot register /dev/lcd\n") : 0;
}
