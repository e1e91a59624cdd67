// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has /dev/lcd. charlcd is safe neither to register twice nor to
 * unregister while the device is open, and it reports neither case.
 */

#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

#include "devlcd.h"

#define RELEASE_RETRY	HZ

static void devlcd_retry_release(struct work_struct *work);
static DECLARE_DELAYED_WORK(release_work, devlcd_retry_release);

/* Guards all of the following. */
static DEFINE_MUTEX(owner_lock);
/* While ours is registered. It holds this module, and the display in its drvdata. */
static struct charlcd *charlcd;
/* That display has been removed, but a program has the device open. */
static bool orphaned;
static const struct class *misc_class;

static int devlcd_refuse_open(struct inode *inode, struct file *file)
{
	return -ENODEV;
}

/* A second charlcd_register() would corrupt the list of misc devices. */
static int devlcd_check_free(void)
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

	misc_class = trial.this_device->class;
	misc_deregister(&trial);
	return 0;
}

/* Found through the class, as /dev/lcd may be missing or some other file. */
static const struct file_operations *devlcd_fops(void)
{
	struct device *dev = class_find_device_by_devt((void *)misc_class,
						       MKDEV(MISC_MAJOR, LCD_MINOR));
	struct miscdevice *misc = dev_get_drvdata(dev);

	put_device(dev);
	return misc->fops;
}

/* The device allows one opener, so while we are that one it is safe to remove. */
static void devlcd_release(void)
{
	const struct file_operations *fops = devlcd_fops();
	struct winstar_text *text = charlcd->drvdata;
	static struct file opener;

	lockdep_assert_held(&owner_lock);

	opener.f_mode = FMODE_WRITE;
	orphaned = fops->open(NULL, &opener);
	if (orphaned) {
		queue_delayed_work(system_freezable_power_efficient_wq, &release_work,
				   RELEASE_RETRY);
		return;
	}

	charlcd_unregister(charlcd);
	fops->release(NULL, &opener);
	charlcd_free(charlcd);
	charlcd = NULL;
	put_device(&text->lcd.dev);
	module_put(THIS_MODULE);
}

static void devlcd_retry_release(struct work_struct *work)
{
	mutex_lock(&owner_lock);
	if (orphaned)
		devlcd_release();
	mutex_unlock(&owner_lock);
}

static void devlcd_detach(void *text)
{
	mutex_lock(&owner_lock);
	if (charlcd && charlcd->drvdata == text)
		devlcd_release();
	mutex_unlock(&owner_lock);
}

static int devlcd_register(struct winstar_text *text)
{
	struct charlcd *lcd;
	int ret;

	ret = devlcd_check_free();
	if (ret)
		return ret;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	text_devlcd_connect(lcd, text);
	ret = charlcd_register(lcd);
	if (ret) {
		text->devlcd = (struct text_devlcd) { };
		charlcd_free(lcd);
		return ret;
	}

	__module_get(THIS_MODULE);
	charlcd = lcd;
	return 0;
}

/*
 * From a display that has gone, or has never been there while this one is. A
 * program that has the device open carries on.
 */
static int devlcd_adopt(struct winstar_text *text)
{
	struct winstar_text *old = charlcd->drvdata;

	if (!orphaned && (!READ_ONCE(old->lcd.worker.absent) || READ_ONCE(text->lcd.worker.absent)))
		return -EBUSY;

	WRITE_ONCE(old->lcd.node[0], '\0');
	text_devlcd_connect(charlcd, text);
	put_device(&old->lcd.dev);
	orphaned = false;
	return 0;
}

int devm_text_devlcd_attach(struct winstar_text *text)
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
	if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");

	return devm_add_action_or_reset(dev, devlcd_detach, text);
}

/* The work that dropped the last reference to this module may still be returning. */
void text_devlcd_exit(void)
{
	cancel_delayed_work_sync(&release_work);
}
