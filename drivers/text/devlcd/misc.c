// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd on a kernel that was built without charlcd. */

#include <linux/miscdevice.h>

#include "node.h"

static struct miscdevice devlcd_misc = {
	.minor = LCD_MINOR,
	.name = "lcd",
};

int winstar_devlcd_node_register(const struct file_operations *fops, struct winstar_text *text)
{
	devlcd_misc.fops = fops;
	return misc_register(&devlcd_misc);
}

void winstar_devlcd_node_unregister(void)
{
	misc_deregister(&devlcd_misc);
}
