// SPDX-License-Identifier: GPL-2.0-only
/*
 * /sys/class/winstar, and a display's life from probe to removal. The class
 * device is a child of the hardware's, so it also handles suspend and shutdown
 * for every controller.
 */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include "clock.h"
#include "compat.h"
#include "core.h"

#define REPAIR_MAX_MS	(24 * 60 * 60 * MSEC_PER_SEC)
#define FPS_MAX		1000

static bool dark_at_shutdown;
module_param(dark_at_shutdown, bool, 0644);
MODULE_PARM_DESC(dark_at_shutdown, "Turn displays and backlights off at halt and reboot");

static DEFINE_IDA(winstar_ida);
static struct dentry *winstar_debugfs;

static ssize_t repair_interval_ms_show(struct device *dev, struct device_attribute *attr,
				       char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_winstar_lcd(dev)->worker.repair_interval_ms));
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	unsigned int ms;

	if (winstar_parse_uint(buf, 0, REPAIR_MAX_MS, &ms))
		return -EINVAL;

	winstar_worker_set_repair(to_winstar_lcd(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static ssize_t max_fps_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_winstar_lcd(dev)->worker.max_fps));
}

static ssize_t max_fps_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	unsigned int fps;

	if (winstar_parse_uint(buf, 1, FPS_MAX, &fps))
		return -EINVAL;

	winstar_worker_set_fps(to_winstar_lcd(dev), fps);
	return count;
}
static DEVICE_ATTR_RW(max_fps);

static ssize_t node_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_winstar_lcd(dev)->node);
}
static DEVICE_ATTR_RO(node);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct winstar_worker *worker = &to_winstar_lcd(dev)->worker;

	return sysfs_emit(buf, "%s\n", READ_ONCE(worker->absent) ? "absent" :
				       READ_ONCE(worker->failing) ? "failing" : "ok");
}
static DEVICE_ATTR_RO(status);

static struct attribute *winstar_attrs[] = {
	&dev_attr_status.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_max_fps.attr,
	&dev_attr_node.attr,
	NULL
};

static const struct attribute_group winstar_group = {
	.attrs = winstar_attrs,
};

static const struct attribute_group *winstar_groups[] = {
	&winstar_group,
	&winstar_dim_group,
	&winstar_pace_group,
	NULL
};

static int winstar_uevent(COMPAT_UEVENT_DEVICE *dev, struct kobj_uevent_env *env)
{
	const struct winstar_lcd *lcd = container_of(dev, struct winstar_lcd, dev);

	return lcd->node[0] ? add_uevent_var(env, "WINSTAR_NODE=%s", lcd->node) : 0;
}

static int winstar_suspend(struct device *dev)
{
	winstar_worker_pause(to_winstar_lcd(dev), WINSTAR_OFF);
	return 0;
}

static int winstar_resume(struct device *dev)
{
	winstar_worker_resume(to_winstar_lcd(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(winstar_pm_ops, winstar_suspend, winstar_resume);

/* This comes after the reboot notifiers, where charlcd writes its last words. */
static int winstar_shutdown(struct device *dev)
{
	winstar_worker_pause(to_winstar_lcd(dev),
			     READ_ONCE(dark_at_shutdown) ? WINSTAR_OFF : WINSTAR_ON);
	return 0;
}

static void winstar_release(struct device *dev)
{
	struct winstar_lcd *lcd = to_winstar_lcd(dev);

	if (lcd->ops->release)
		lcd->ops->release(lcd);
	kfree(lcd);
}

static struct class winstar_class = {
	.name = "winstar",
	.dev_groups = winstar_groups,
	.dev_uevent = winstar_uevent,
	.dev_release = winstar_release,
	.shutdown_pre = winstar_shutdown,
	.pm = pm_sleep_ptr(&winstar_pm_ops),
};

static void winstar_put(void *data)
{
	struct winstar_lcd *lcd = data;

	ida_free(&winstar_ida, lcd->dev.id);
	put_device(&lcd->dev);
}

/* Returns @size zeroed bytes that begin with a struct winstar_lcd, or an ERR_PTR. */
void *devm_winstar_alloc(struct device *dev, size_t size, const struct winstar_ops *ops,
			 const struct winstar_module *module)
{
	struct winstar_lcd *lcd;
	int id, ret;

	lcd = kzalloc(size, GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	id = ida_alloc(&winstar_ida, GFP_KERNEL);
	if (id < 0) {
		kfree(lcd);
		return ERR_PTR(id);
	}

	device_initialize(&lcd->dev);
	lcd->dev.class = &winstar_class;
	lcd->dev.parent = dev;
	lcd->dev.id = id;
	lcd->ops = ops;
	lcd->module = *module;
	winstar_worker_init(lcd);

	ret = devm_add_action_or_reset(dev, winstar_put, lcd) ?:
	      dev_set_name(&lcd->dev, "lcd%d", id) ?:
	      winstar_power_get(lcd);

	return ret ? ERR_PTR(ret) : lcd;
}
EXPORT_SYMBOL_GPL(devm_winstar_alloc);

static void winstar_stop(void *lcd)
{
	winstar_worker_stop(lcd);
}

/* Power the module, show the wanted picture, and keep it so. */
int devm_winstar_start(struct winstar_lcd *lcd)
{
	int ret = winstar_worker_start(lcd);

	if (ret) {
		winstar_power_light(lcd, false, false);
		winstar_power_off(lcd);
		return dev_err_probe(lcd->dev.parent, ret, "cannot start the display\n");
	}

	return devm_add_action_or_reset(lcd->dev.parent, winstar_stop, lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_start);

static void winstar_withdraw(void *data)
{
	struct winstar_lcd *lcd = data;

	debugfs_remove(lcd->debugfs);
	device_del(&lcd->dev);
}

/* The last step, so that udev finds the display's node in working order. */
int devm_winstar_publish(struct winstar_lcd *lcd)
{
	struct winstar_counters *counters = &lcd->counters;
	int ret;

	ret = device_add(&lcd->dev);
	if (ret)
		return ret;

	lcd->debugfs = debugfs_create_dir(dev_name(&lcd->dev), winstar_debugfs);
	debugfs_create_ulong("writes", 0444, lcd->debugfs, &counters->writes);
	debugfs_create_ulong("frames", 0444, lcd->debugfs, &counters->frames);
	debugfs_create_ulong("repairs", 0444, lcd->debugfs, &counters->repairs);
	debugfs_create_ulong("bus_errors", 0444, lcd->debugfs, &counters->bus_errors);
	debugfs_create_ulong("mismatches", 0444, lcd->debugfs, &counters->mismatches);

	return devm_add_action_or_reset(lcd->dev.parent, winstar_withdraw, lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_publish);

static int __init winstar_core_init(void)
{
	int ret;

	winstar_clock_init();

	ret = class_register(&winstar_class);
	if (ret)
		return ret;

	winstar_debugfs = debugfs_create_dir("winstar", NULL);
	return 0;
}
module_init(winstar_core_init);

static void __exit winstar_core_exit(void)
{
	debugfs_remove(winstar_debugfs);
	class_unregister(&winstar_class);
	ida_destroy(&winstar_ida);
}
module_exit(winstar_core_exit);

MODULE_DESCRIPTION("Bus, worker and power for Winstar LCD modules");
MODULE_LICENSE("GPL");
