// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and lines, as attributes and the device tree give them. */

#include <linux/export.h>
#include <linux/gpio/driver.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>

#include "core.h"

/* Any fault in an attribute's value, overflow included, is -EINVAL. */
int winstar_parse_uint(const char *buf, unsigned int least, unsigned int most,
		       unsigned int *value)
{
	size_t length = strcspn(buf = skip_spaces(buf), " \t\r\n");
	char digits[12];

	if (length >= sizeof(digits) || *skip_spaces(buf + length))
		return -EINVAL;

	strscpy(digits, buf, length + 1);
	return kstrtouint(digits, 10, value) || *value < least || *value > most ? -EINVAL : 0;
}
EXPORT_SYMBOL_GPL(winstar_parse_uint);

/* @value holds the default; one that is out of range makes the property required. */
int winstar_property_u32(struct device *dev, const char *name, u32 least, u32 most,
			 u32 *value)
{
	bool malformed = device_property_present(dev, name) &&
			 device_property_read_u32(dev, name, value);

	if (malformed || *value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, least, most);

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

	/* An expander can be removed too, and the display must go first. */
	if (!device_link_add(dev, gpiod_to_chip(line)->parent, DL_FLAG_AUTOREMOVE_CONSUMER))
		return ERR_PTR(-ENOMEM);

	return line;
}
