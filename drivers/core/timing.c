// SPDX-License-Identifier: GPL-2.0-only
/* A display's timing, from the device tree and from its attributes. */

#include "attribute.h"
#include "lcd.h"
#include "property.h"

#define BUSY_MAX_US	10000
/* Enough for a MOSFET level shifter with 10 kOhm and 80 pF */
#define EDGE_DEFAULT_NS	1000
/* The kernel's own hd44780 holds E high for 40 us. */
#define EDGE_MAX_NS	50000

int winstar_timing_init(struct winstar_lcd *lcd)
{
	struct winstar_timing *timing = &lcd->timing;
	struct device *dev = lcd->dev.parent;
	int ret;

	timing->busy_us = lcd->hw.busy_ns / NSEC_PER_USEC;
	ret = winstar_property_u32(dev, "winstar,busy-time-us", 1, BUSY_MAX_US, &timing->busy_us);
	if (ret)
		return ret;

	timing->edge_ns = EDGE_DEFAULT_NS;
	return winstar_property_u32(dev, "winstar,edge-time-ns", 0, EDGE_MAX_NS, &timing->edge_ns);
}

/* People change these because the old time has garbled the display, so a repair follows. */
static WINSTAR_NUMBER(busy_us, struct winstar_lcd, timing.busy_us, 1, BUSY_MAX_US,
		      winstar_repair_now);
static WINSTAR_NUMBER(edge_ns, struct winstar_lcd, timing.edge_ns, 0, EDGE_MAX_NS,
		      winstar_repair_now);

static struct attribute *timing_attrs[] = {
	&number_busy_us.attr.attr,
	&number_edge_ns.attr.attr,
	NULL
};

static umode_t timing_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct winstar_lcd *lcd = to_winstar_lcd(kobj_to_dev(kobj));

	if (attr == &number_edge_ns.attr.attr && !lcd->hw.parallel)
		return 0;

	return attr->mode;
}

const struct attribute_group winstar_timing_group = {
	.attrs = timing_attrs,
	.is_visible = timing_is_visible,
};
