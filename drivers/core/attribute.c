// SPDX-License-Identifier: GPL-2.0-only
/* Attributes that are numbers. */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "attribute.h"
#include "lcd.h"

/* White space may surround the number. Any fault, overflow included, is -EINVAL. */
int winstar_parse_uint(const char *buf, unsigned int min, unsigned int max, unsigned int *value)
{
	char digits[12];
	size_t length;

	buf = skip_spaces(buf);
	length = strcspn(buf, " \t\r\n");
	if (length >= sizeof(digits) || *skip_spaces(buf + length))
		return -EINVAL;

	strscpy(digits, buf, length + 1);
	if (kstrtouint(digits, 10, value) || *value < min || *value > max)
		return -EINVAL;

	return 0;
}
EXPORT_SYMBOL_GPL(winstar_parse_uint);

static unsigned int *number_value(struct device *dev, const struct winstar_number *number)
{
	return (void *)to_winstar_lcd(dev) + number->offset;
}

ssize_t winstar_number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct winstar_number *number = container_of(attr, struct winstar_number, attr);

	return sysfs_emit(buf, "%u\n", READ_ONCE(*number_value(dev, number)));
}
EXPORT_SYMBOL_GPL(winstar_number_show);

ssize_t winstar_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct winstar_number *number = container_of(attr, struct winstar_number, attr);
	unsigned int value;

	if (winstar_parse_uint(buf, number->min, number->max, &value))
		return -EINVAL;

	WRITE_ONCE(*number_value(dev, number), value);
	if (number->changed)
		number->changed(to_winstar_lcd(dev));

	return count;
}
EXPORT_SYMBOL_GPL(winstar_number_store);
