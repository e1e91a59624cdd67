/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between kernels. Stable series backport API changes, so
 * each test is for the feature: by type here, or by name in Kbuild.
 */
#ifndef WINSTAR_COMPAT_H
#define WINSTAR_COMPAT_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/sysfs.h>

/* hex_to_bin() */
#ifdef HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Some kernels' deferred I/O leaves page->mapping set on pages that were mapped but not written. */
static inline void compat_unmark_fb_pages(void *buffer, size_t size)
{
#ifndef HAVE_WRPROTECT_RANGE
	for (size_t at = 0; buffer && at < size; at += PAGE_SIZE)
		vmalloc_to_page(buffer + at)->mapping = NULL;
#endif
}

/* The member of struct i2c_driver whose callback takes the client alone */
#ifdef HAVE_I2C_PROBE_NEW
#define compat_i2c_probe probe_new
#else
#define compat_i2c_probe probe
#endif

/* The parameters of a class interface's add_dev */
#ifdef HAVE_ADD_DEV_INTERFACE
#define COMPAT_ADD_DEV_PARAMS struct device *dev, struct class_interface *unused
#else
#define COMPAT_ADD_DEV_PARAMS struct device *dev
#endif

/* Callback arguments that became const */
#define COMPAT_ARG(callback, const_form, type)					\
	typeof(*__builtin_choose_expr(__same_type(*(callback), const_form),	\
				      (const type *)NULL, (type *)NULL))

typedef int compat_uevent_fn(const struct device *, struct kobj_uevent_env *);
typedef ssize_t compat_bin_fn(struct file *, struct kobject *,
			      const struct bin_attribute *, char *, loff_t, size_t);

#define COMPAT_UEVENT_DEVICE \
	COMPAT_ARG(((struct class *)NULL)->dev_uevent, compat_uevent_fn, struct device)
#define COMPAT_BIN_ATTRIBUTE \
	COMPAT_ARG(((struct bin_attribute *)NULL)->read, compat_bin_fn, struct bin_attribute)

/* The same happened to the arrays in struct attribute_group */
#define compat_bin_attrs(array) ((void *)(array))

#endif
