// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd as the kernel's charlcd registers it, with the kernel's boot banner.
 *
 * charlcd's parser has no lock and swallows the text after an escape that it does
 * not know, and charlcd may not be unregistered while it is open. It has no hook
 * for any of this, so our file operations replace its own in its misc device.
 */

#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

#include "../../core/compat.h"
#include "charlcd-abi.h"
#include "node.h"

/* The callers of the two functions at the end serialise all use of these. */
static struct charlcd *charlcd;
static struct miscdevice *charlcd_misc;
static const struct file_operations *their_fops, *our_fops;

/* drvdata is NULL after the banner, so charlcd's messages at shutdown are dropped. */
static int banner_print(struct charlcd *lcd, int byte)
{
	struct winstar_text *text = lcd->drvdata;

	if (!text || lcd->addr.x >= lcd->width || lcd->addr.y >= lcd->height)
		return 0;

	mutex_lock(&text->lock);
	text->screen.cells[lcd->addr.y][lcd->addr.x] = TEXT_ROM_CODE | (u8)byte;
	text->banner = true;
	winstar_changed(&text->lcd, WINSTAR_DEFER_NS);
	mutex_unlock(&text->lock);

	return 0;
}

static int ignore(struct charlcd *lcd) { return 0; }
static int ignore_goto(struct charlcd *lcd, unsigned int x, unsigned int y) { return 0; }
static int ignore_shift(struct charlcd *lcd, enum charlcd_shift_dir direction) { return 0; }
static int ignore_switch(struct charlcd *lcd, enum charlcd_onoff state) { return 0; }
static int ignore_font(struct charlcd *lcd, enum charlcd_fontsize font) { return 0; }
static int ignore_lines(struct charlcd *lcd, enum charlcd_lines count) { return 0; }

/* Without a backlight callback, charlcd does not put the light out after the banner. */
static const struct charlcd_ops banner_ops = {
	.print = banner_print,
	.gotoxy = ignore_goto,
	.home = ignore,
	.clear_display = ignore,
	.init_display = ignore,
	.shift_cursor = ignore_shift,
	.shift_display = ignore_shift,
	.display = ignore_switch,
	.cursor = ignore_switch,
	.blink = ignore_switch,
	.fontsize = ignore_font,
	.lines = ignore_lines,
};

/* This runs inside misc_register(), and so before any program can open the device. */
static int take_over_fops(COMPAT_ADD_DEV_PARAMS)
{
	if (dev->devt == MKDEV(MISC_MAJOR, LCD_MINOR)) {
		charlcd_misc = dev_get_drvdata(dev);
		their_fops = charlcd_misc->fops;
		charlcd_misc->fops = our_fops;
	}

	return 0;
}

/*
 * A second charlcd_register() would corrupt the list of misc devices, so try the minor
 * number first. That also finds the class of misc devices, which is not exported.
 */
static int check_minor_is_free(struct class_interface *interface)
{
	static struct miscdevice trial = {
		.minor = LCD_MINOR,
		.name = "winstar-trial",
	};
	int ret;

	trial.fops = our_fops;
	ret = misc_register(&trial);
	if (ret)
		return ret;

	interface->class = trial.this_device->class;
	misc_deregister(&trial);
	return 0;
}

int winstar_devlcd_node_register(const struct file_operations *fops, struct winstar_text *text)
{
	struct class_interface interface = { .add_dev = take_over_fops };
	int ret;

	our_fops = fops;
	charlcd_misc = NULL;
	ret = check_minor_is_free(&interface);
	if (ret)
		return ret;

	charlcd = charlcd_alloc(0);
	if (!charlcd)
		return -ENOMEM;

	charlcd->ops = &banner_ops;
	charlcd->width = text->panel.columns;
	charlcd->height = text->panel.rows;
	charlcd->drvdata = text;

	ret = class_interface_register(&interface);
	if (ret)
		goto free;

	ret = charlcd_register(charlcd);
	class_interface_unregister(&interface);
	if (ret)
		goto free;

	charlcd->drvdata = NULL;
	return 0;

free:
	/* Another driver may have got the minor number since the check. */
	if (charlcd_misc)
		charlcd_misc->fops = their_fops;
	charlcd_free(charlcd);
	return ret;
}

void winstar_devlcd_node_unregister(void)
{
	charlcd_unregister(charlcd);
	charlcd_misc->fops = their_fops;
	charlcd_free(charlcd);
}
