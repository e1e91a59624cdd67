// SPDX-License-Identifier: GPL-2.0-only
/* A light that drops when the picture has not changed for a while. */

#include <linux/sysfs.h>

#include "core.h"

#define DIM_AFTER_MAX_S	(24 * 60 * 60)

/* From a refresh: the per cent of its level that a light should have, whose switches are @on */
unsigned int winstar_dim_percent(struct winstar_dim *dim, bool on)
{
	unsigned int after_s = READ_ONCE(dim->after_s);
	ktime_t now = ktime_get(), due;

	if (atomic_xchg(&dim->woken, 0) || !dim->on)
		dim->since = now;
	dim->on = on;
	dim->due = KTIME_MAX;

	if (!on)
		return 0;
	if (!after_s)
		return WINSTAR_UNDIMMED;

	due = dim->since + (u64)after_s * NSEC_PER_SEC;
	if (now >= due)
		return READ_ONCE(dim->level);

	dim->due = due;
	return WINSTAR_UNDIMMED;
}

static ssize_t dim_after_s_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_winstar_lcd(dev)->dim.after_s));
}

static ssize_t dim_after_s_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct winstar_lcd *lcd = to_winstar_lcd(dev);
	unsigned int seconds;

	if (winstar_parse_uint(buf, 0, DIM_AFTER_MAX_S, &seconds))
		return -EINVAL;

	winstar_undim(lcd);
	WRITE_ONCE(lcd->dim.after_s, seconds);
	winstar_changed(lcd, 0);
	return count;
}
static DEVICE_ATTR_RW(dim_after_s);

static ssize_t dim_level_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_winstar_lcd(dev)->dim.level));
}

static ssize_t dim_level_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct winstar_lcd *lcd = to_winstar_lcd(dev);
	unsigned int percent;

	if (winstar_parse_uint(buf, 0, WINSTAR_UNDIMMED, &percent))
		return -EINVAL;

	WRITE_ONCE(lcd->dim.level, percent);
	winstar_changed(lcd, 0);
	return count;
}
static DEVICE_ATTR_RW(dim_level);

static struct attribute *dim_attrs[] = {
	&dev_attr_dim_after_s.attr,
	&dev_attr_dim_level.attr,
	NULL
};

static umode_t dim_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return winstar_has_light(to_winstar_lcd(kobj_to_dev(kobj))) ? attr->mode : 0;
}

const struct attribute_group winstar_dim_group = {
	.attrs = dim_attrs,
	.is_visible = dim_is_visible,
};
