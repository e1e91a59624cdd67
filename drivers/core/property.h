/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a display's node in the device tree. Each function logs its own errors. */
#ifndef WINSTAR_PROPERTY_H
#define WINSTAR_PROPERTY_H

#include <linux/gpio/consumer.h>

int winstar_property_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
struct gpio_desc *winstar_get_line(struct device *dev, const char *name, int index,
				   enum gpiod_flags flags);

#endif
