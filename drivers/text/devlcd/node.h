/* SPDX-License-Identifier: GPL-2.0-only */
/* The misc device /dev/lcd. Kbuild takes charlcd.c if the kernel has charlcd, or else misc.c. */
#ifndef WINSTAR_DEVLCD_NODE_H
#define WINSTAR_DEVLCD_NODE_H

#include <linux/fs.h>

#include "../text.h"

/* Returns -EBUSY if another driver has /dev/lcd. @text gets the boot banner, if there is one. */
int winstar_devlcd_node_register(const struct file_operations *fops, struct winstar_text *text);
void winstar_devlcd_node_unregister(void);

#endif
