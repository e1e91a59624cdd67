/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Who has a pin, by the running system's account. A Raspberry Pi's pin
 * controller lets one driver mux a pad while another has its line, and tells
 * neither, so three sources are read: the tree, pinctrl and gpiolib.
 */

#ifndef WINSTAR_OWNERS_H
#define WINSTAR_OWNERS_H

#include "gpio.h"

enum hold {
	HELD_BY_DRIVER,
	HELD_BY_PROGRAM,	/* or by a driver that the tree does not know */
	WANTED,			/* by a node that has no driver yet */
};

struct owner {
	struct owner *next;
	const char *name;
	const char *pins;	/* as find_owners() was told to call them */
	enum hold hold;
};

/* Adds to @owners those of @gpio, except for the nodes in @ours, which NULL ends. */
void find_owners(struct owner **owners, struct gpio gpio, const char *pin,
		 const char *const *ours);
const char *gpio_diverted(struct gpio gpio, bool output);

#endif
