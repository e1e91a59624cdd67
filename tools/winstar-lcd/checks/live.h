/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays in the running kernel's tree, whether or not they work. */

#ifndef WINSTAR_LIVE_H
#define WINSTAR_LIVE_H

#include "../boot/parameters.h"

struct live {
	struct live *next;
	const char *node;
	const char *name;
	const struct module *panel;	/* the module that its compatible names */
	/* Its kernel module's name, after "winstar-". NULL for the kernel's own hd44780. */
	const char *driver;
	/* Its node on an I2C bus, or its expander's. NULL for a parallel display. */
	const char *client;
	const char *bus;
	/* The module and instance of our overlay for such a node. No module if none makes it. */
	struct params origin;
};

const struct live *live_displays(void);
const struct live *find_live(const struct params *params);
const char *live_led_chip(const struct live *live);
const char *kernel_release(void);
const char *kernel_unfit(const char **remedy);

#endif
