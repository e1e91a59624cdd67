/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers for a display's attributes in sysfs. */
#ifndef WINSTAR_ATTRIBUTE_H
#define WINSTAR_ATTRIBUTE_H

#include <linux/device.h>

/* The mode of an attribute that holds the picture. udev opens it to the group "video". */
#define WINSTAR_ROOT_ONLY	0600

struct winstar_lcd;

/**
 * struct winstar_number - an attribute that is an unsigned int in a display's structure
 * @attr: for sysfs
 * @offset: where the number is
 * @min: the least that may be written
 * @max: the most
 * @changed: optional; called after each write
 */
struct winstar_number {
	struct device_attribute attr;
	size_t offset;
	unsigned int min;
	unsigned int max;
	void (*changed)(struct winstar_lcd *lcd);
};

/* Defines number_<name>. @_type is struct winstar_lcd, or a structure that begins with one. */
#define WINSTAR_NUMBER(_name, _type, _member, _min, _max, _changed)			\
	struct winstar_number number_##_name = {					\
		.attr = __ATTR(_name, 0644, winstar_number_show, winstar_number_store),	\
		.offset = offsetof(_type, _member),					\
		.min = (_min),								\
		.max = (_max),								\
		.changed = (_changed),							\
	}

ssize_t winstar_number_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t winstar_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count);
int winstar_parse_uint(const char *buf, unsigned int min, unsigned int max, unsigned int *value);

#endif
