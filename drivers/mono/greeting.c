// SPDX-License-Identifier: GPL-2.0-only
/*
 * The greeting and the farewell, as pictures that user space has drawn. They
 * stay out of the framebuffer, which the first program must find blank.
 *
 * Unlike a character display's, a greeting may come after some drawing: the
 * console often has the display for a moment at boot, and is then wiped off.
 */

#include <linux/fs.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "../core/compat.h"
#include "mono.h"

/* What may follow the picture, for its author to read back */
#define CAPTION_MAX	1024

static size_t notice_picture_size(const struct winstar_mono *mono)
{
	return mono_pitch(&mono->panel, 1) * mono_yres(&mono->panel);
}

static bool notice_is_blank(const struct winstar_mono *mono, const struct mono_notice *notice)
{
	return !notice->size || !memchr_inv(notice->bytes, 0, notice_picture_size(mono));
}

static const struct mono_notice *notice_due(struct winstar_mono *mono)
{
	struct mono_notices *notices = &mono->notices;

	lockdep_assert_held(&notices->lock);

	if (notices->parting)
		return &notices->farewell;

	/* A greeting must not hide what was drawn before it came. */
	if (READ_ONCE(notices->greeting_due) &&
	    memchr_inv(mono->pixels, 0, mono_memory_size(&mono->panel)))
		mono_end_greeting(mono);

	return READ_ONCE(notices->greeting_due) ? &notices->greeting : NULL;
}

/* Make the worker's picture of a notice or else the framebuffer. Returns whether it is new. */
bool winstar_mono_take_picture(struct winstar_mono *mono, struct mono_format format)
{
	const struct mono_notice *notice;
	bool changed;

	mutex_lock(&mono->notices.lock);
	notice = notice_due(mono);
	if (notice)
		format.bpp = 1;
	changed = winstar_mono_convert(&mono->panel, format, notice ? notice->bytes : mono->pixels,
				       &mono->picture);
	mutex_unlock(&mono->notices.lock);

	return changed;
}

static ssize_t notice_read(struct winstar_mono *mono, const struct mono_notice *notice,
			   char *buf, loff_t offset, size_t count)
{
	ssize_t size;

	mutex_lock(&mono->notices.lock);
	size = memory_read_from_buffer(buf, count, &offset, notice->bytes, notice->size);
	mutex_unlock(&mono->notices.lock);

	return size;
}

static ssize_t notice_write(struct winstar_mono *mono, struct mono_notice *notice,
			    const char *buf, loff_t offset, size_t count)
{
	u8 *bytes;

	if (offset || count < notice_picture_size(mono))
		return -EINVAL;
	if (count > notice_picture_size(mono) + CAPTION_MAX)
		return -EMSGSIZE;

	bytes = kmemdup(buf, count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	mutex_lock(&mono->notices.lock);
	swap(notice->bytes, bytes);
	notice->size = count;
	if (notice == &mono->notices.greeting)
		WRITE_ONCE(mono->notices.greeting_due, true);
	mutex_unlock(&mono->notices.lock);
	kfree(bytes);

	winstar_changed(&mono->lcd, 0);
	return count;
}

static ssize_t greeting_picture_read(struct file *file, struct kobject *kobj,
				     COMPAT_BIN_ATTRIBUTE *attr, char *buf, loff_t offset,
				     size_t count)
{
	struct winstar_mono *mono = mono_of(kobj_to_dev(kobj));

	return notice_read(mono, &mono->notices.greeting, buf, offset, count);
}

static ssize_t greeting_picture_write(struct file *file, struct kobject *kobj,
				      COMPAT_BIN_ATTRIBUTE *attr, char *buf, loff_t offset,
				      size_t count)
{
	struct winstar_mono *mono = mono_of(kobj_to_dev(kobj));

	return notice_write(mono, &mono->notices.greeting, buf, offset, count);
}
static BIN_ATTR_RW(greeting_picture, 0);

static ssize_t farewell_picture_read(struct file *file, struct kobject *kobj,
				     COMPAT_BIN_ATTRIBUTE *attr, char *buf, loff_t offset,
				     size_t count)
{
	struct winstar_mono *mono = mono_of(kobj_to_dev(kobj));

	return notice_read(mono, &mono->notices.farewell, buf, offset, count);
}

static ssize_t farewell_picture_write(struct file *file, struct kobject *kobj,
				      COMPAT_BIN_ATTRIBUTE *attr, char *buf, loff_t offset,
				      size_t count)
{
	struct winstar_mono *mono = mono_of(kobj_to_dev(kobj));

	return notice_write(mono, &mono->notices.farewell, buf, offset, count);
}
static BIN_ATTR_RW(farewell_picture, 0);

static struct bin_attribute *notice_attrs[] = {
	&bin_attr_greeting_picture,
	&bin_attr_farewell_picture,
	NULL
};

const struct attribute_group winstar_mono_notice_group = {
	.bin_attrs = compat_bin_attrs(notice_attrs),
};

/* The class's shutdown comes later, and sends the last frame. */
static int notice_shutdown(struct notifier_block *block, unsigned long event, void *command)
{
	struct winstar_mono *mono = container_of(block, struct winstar_mono, notices.shutdown);

	mutex_lock(&mono->notices.lock);
	if (event != SYS_RESTART && !notice_is_blank(mono, &mono->notices.farewell)) {
		mono->notices.parting = true;
		/* The console may have blanked it. */
		WRITE_ONCE(mono->lcd.level, WINSTAR_ON);
	}
	mutex_unlock(&mono->notices.lock);

	return NOTIFY_DONE;
}

int devm_winstar_mono_notices_init(struct winstar_mono *mono)
{
	mutex_init(&mono->notices.lock);
	mono->notices.shutdown.notifier_call = notice_shutdown;

	return devm_register_reboot_notifier(mono->lcd.dev.parent, &mono->notices.shutdown);
}

void winstar_mono_notices_free(struct winstar_mono *mono)
{
	kfree(mono->notices.greeting.bytes);
	kfree(mono->notices.farewell.bytes);
}
