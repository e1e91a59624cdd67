/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which devices and programs of the running system use a pin. A Raspberry
 * Pi's pin controller lets one driver mux a pad while another has its line, and
 * tells neither, so three sources are read: the tree, pinctrl and gpiolib.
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
	const char *pins;	/* the @pin texts of find_owners(), joined by commas */
	enum hold hold;
};

/* Adds to @owners those of @gpio, except for the nodes in @ours, which NULL ends. */
void find_owners(struct owner **owners, struct gpio gpio, const char *pin,
		 const char *const *ours);
const char *pad_function(struct gpio gpio, bool output);

#endif
