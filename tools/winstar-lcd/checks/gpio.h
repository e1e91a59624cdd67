/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO lines that a node of the running tree uses, directly or by muxing their pads. */

#ifndef WINSTAR_GPIO_H
#define WINSTAR_GPIO_H

#include <stdbool.h>

/* A line of a GPIO controller, or a pad of a pin controller. */
struct gpio {
	const char *controller;
	unsigned int line;
};

struct gpio_use {
	struct gpio_use *next;
	struct gpio gpio;
	const char *node;
	const char *property;	/* NULL for a pad of its pinctrl-0 */
};

bool same_gpio(struct gpio a, struct gpio b);
struct gpio gpio_pad(struct gpio gpio);
struct gpio_use *property_gpios(const char *node, const char *property);
struct gpio_use *node_gpios(const char *node);
struct gpio_use *group_gpios(const char *group);
const struct header_pin *gpio_header_pin(struct gpio gpio);
const char *describe_gpio(struct gpio gpio, const char *use);

#endif
