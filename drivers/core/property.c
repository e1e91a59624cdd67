// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and GPIO lines from the device tree. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "property.h"

/* @value holds the default. To make the property required, give a default that is out of range. */
int winstar_property_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	bool malformed = device_property_present(dev, name) &&
			 device_property_read_u32(dev, name, value);

	if (malformed || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, min, max);

	return 0;
}
EXPORT_SYMBOL_GPL(winstar_property_u32);

/* Returns NULL if @name-gpios has no such line. */
struct gpio_desc *winstar_get_line(struct device *dev, const char *name, int index,
				   enum gpiod_flags flags)
{
	struct gpio_desc *line = devm_gpiod_get_index_optional(dev, name, index, flags);

	if (IS_ERR(line))
		dev_err_probe(dev, PTR_ERR(line), "cannot get line %d of %s-gpios\n", index, name);
	if (IS_ERR_OR_NULL(line) || !gpiod_cansleep(line) || !gpiod_to_chip(line)->parent)
		return line;

	/* The line is on an expander. If that is removed, the display must be removed first. */
	if (!device_link_add(dev, gpiod_to_chip(line)->parent, DL_FLAG_AUTOREMOVE_CONSUMER))
		return ERR_PTR(-ENOMEM);

	return line;
}
