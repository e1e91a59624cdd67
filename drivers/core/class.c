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

#include "bus.h"
#include "clock.h"
#include "compat.h"
#include "lcd.h"
#include "port.h"

static DEFINE_IDA(winstar_ida);
static struct dentry *winstar_debugfs;

static ssize_t node_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_winstar_lcd(dev)->node);
}
static DEVICE_ATTR_RO(node);

static struct attribute *winstar_attrs[] = {
	&dev_attr_node.attr,
	NULL
};

static const struct attribute_group winstar_group = {
	.attrs = winstar_attrs,
};

static const struct attribute_group *winstar_groups[] = {
	&winstar_group,
	&winstar_light_group,
	&winstar_timing_group,
	&winstar_worker_group,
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

/* A board's 5 V stays on after it halts, and a stale picture would look current. */
static int winstar_shutdown(struct device *dev)
{
	struct winstar_lcd *lcd = to_winstar_lcd(dev);

	if (system_state != SYSTEM_RESTART && winstar_begin_farewell(&lcd->splashes))
		winstar_worker_pause(lcd, WINSTAR_ON);
	else
		winstar_worker_pause(lcd, WINSTAR_OFF);

	return 0;
}

static void winstar_release(struct device *dev)
{
	struct winstar_lcd *lcd = to_winstar_lcd(dev);

	if (lcd->ops->release)
		lcd->ops->release(lcd);
	winstar_splash_free(&lcd->splashes);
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

static int winstar_init_parts(struct winstar_lcd *lcd)
{
	struct winstar_port *port = lcd->hw.port;
	struct winstar_bus *bus = lcd->hw.bus;
	int ret;

	if (port)
		port->lcd = lcd;
	else
		bus->lcd = lcd;

	mutex_init(&lcd->splashes.lock);
	winstar_budget_init(&lcd->budget, port ? port->adapter : bus->adapter);
	winstar_worker_init(lcd);

	ret = winstar_timing_init(lcd);
	if (ret)
		return ret;

	ret = devm_winstar_power_init(lcd);
	if (ret)
		return ret;

	return devm_winstar_light_init(lcd);
}

/* Returns @size zeroed bytes that begin with a struct winstar_lcd, or an ERR_PTR. */
void *devm_winstar_alloc(struct device *dev, size_t size, const struct winstar_ops *ops,
			 const struct winstar_hw *hw)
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
	lcd->hw = *hw;

	ret = devm_add_action_or_reset(dev, winstar_put, lcd);
	if (ret)
		return ERR_PTR(ret);

	ret = dev_set_name(&lcd->dev, "lcd%d", id);
	if (ret)
		return ERR_PTR(ret);

	ret = winstar_init_parts(lcd);
	if (ret)
		return ERR_PTR(ret);

	return lcd;
}
EXPORT_SYMBOL_GPL(devm_winstar_alloc);

static void winstar_stop(void *lcd)
{
	winstar_worker_stop(lcd);
}

/* Power the module, and keep the wanted picture on it from now on. */
int devm_winstar_start(struct winstar_lcd *lcd)
{
	struct device *dev = lcd->dev.parent;
	int ret;

	ret = winstar_worker_start(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the display\n");

	ret = devm_add_action_or_reset(dev, winstar_stop, lcd);
	if (ret)
		return ret;

	return devm_winstar_panic_register(lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_start);

static void winstar_unpublish(void *data)
{
	struct winstar_lcd *lcd = data;

	debugfs_remove(lcd->debugfs);
	device_del(&lcd->dev);
}

/* Add the class device. This comes last, so that udev finds a display that works. */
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

	return devm_add_action_or_reset(lcd->dev.parent, winstar_unpublish, lcd);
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
