// SPDX-License-Identifier: GPL-2.0-only
/* A display's pace, from the device tree and from its attributes. */

#include <linux/export.h>
#include <linux/sysfs.h>

#include "core.h"

#define BUSY_MAX_US	10000
/* Enough for a MOSFET level shifter with 10 kOhm and 80 pF */
#define EDGE_DEFAULT_NS	1000
/* The kernel's own hd44780 holds E for 40 us. */
#define EDGE_MAX_NS	50000

/* @busy_ns is the family's worst case, which the device tree may know better. */
int winstar_pace_init(struct winstar_pace *pace, struct device *dev, u32 busy_ns, bool has_edges)
{
	u32 busy_us = busy_ns / NSEC_PER_USEC;
	int ret;

	pace->has_edges = has_edges;
	pace->edge_ns = EDGE_DEFAULT_NS;

	ret = winstar_property_u32(dev, "winstar,busy-time-us", 1, BUSY_MAX_US, &busy_us) ?:
	      winstar_property_u32(dev, "winstar,edge-time-ns", 0, EDGE_MAX_NS, &pace->edge_ns);
	pace->busy_ns = busy_us * NSEC_PER_USEC;

	return ret;
}
EXPORT_SYMBOL_GPL(winstar_pace_init);

static struct winstar_pace *pace_of(struct device *dev)
{
	return to_winstar_lcd(dev)->module.pace;
}

/* The old pace has probably garbled the display, so a repair follows at once. */
static void pace_change(struct device *dev, u32 *time, u32 ns)
{
	WRITE_ONCE(*time, ns);
	winstar_repair_now(to_winstar_lcd(dev));
}

static ssize_t busy_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%ld\n", winstar_busy_ns(pace_of(dev)) / NSEC_PER_USEC);
}

static ssize_t busy_us_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	unsigned int us;

	if (winstar_parse_uint(buf, 1, BUSY_MAX_US, &us))
		return -EINVAL;

	pace_change(dev, &pace_of(dev)->busy_ns, us * NSEC_PER_USEC);
	return count;
}
static DEVICE_ATTR_RW(busy_us);

static ssize_t edge_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", winstar_edge_ns(pace_of(dev)));
}

static ssize_t edge_ns_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	unsigned int ns;

	if (winstar_parse_uint(buf, 0, EDGE_MAX_NS, &ns))
		return -EINVAL;

	pace_change(dev, &pace_of(dev)->edge_ns, ns);
	return count;
}
static DEVICE_ATTR_RW(edge_ns);

static struct attribute *pace_attrs[] = {
	&dev_attr_busy_us.attr,
	&dev_attr_edge_ns.attr,
	NULL
};

static umode_t pace_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool absent = attr == &dev_attr_edge_ns.attr && !pace_of(kobj_to_dev(kobj))->has_edges;

	return absent ? 0 : attr->mode;
}

const struct attribute_group winstar_pace_group = {
	.attrs = pace_attrs,
	.is_visible = pace_is_visible,
};
