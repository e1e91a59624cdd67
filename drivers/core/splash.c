// SPDX-License-Identifier: GPL-2.0-only
/* The greeting, an alert and the farewell: their attributes, and which one is shown. */

#include <linux/export.h>
#include <linux/fs.h>
#include <linux/slab.h>

#include "attribute.h"
#include "compat.h"
#include "lcd.h"

#define ALERT_MAX_MS	(24 * 60 * 60 * MSEC_PER_SEC)

/* The splash that this refresh is to show */
enum winstar_splash_kind winstar_splash_choose(struct winstar_lcd *lcd)
{
	struct winstar_splashes *splashes = &lcd->splashes;
	enum winstar_splash_kind kind = WINSTAR_NO_SPLASH;

	mutex_lock(&splashes->lock);
	if (READ_ONCE(splashes->greeting_active) && !lcd->ops->is_unused(lcd))
		winstar_end_greeting(splashes);

	if (splashes->halting) {
		kind = WINSTAR_FAREWELL;
	} else if (ktime_get() < splashes->alert_ends_at) {
		kind = WINSTAR_ALERT;
		winstar_refresh_at(lcd, splashes->alert_ends_at);
	} else if (READ_ONCE(splashes->greeting_active)) {
		kind = WINSTAR_GREETING;
	}
	mutex_unlock(&splashes->lock);

	return kind;
}

/* Have the layer render that splash, or the screen. Returns whether the picture has changed. */
bool winstar_splash_render(struct winstar_lcd *lcd, enum winstar_splash_kind kind)
{
	struct winstar_splashes *splashes = &lcd->splashes;
	bool changed;

	if (kind == WINSTAR_NO_SPLASH)
		return lcd->ops->render(lcd, NULL);

	mutex_lock(&splashes->lock);
	changed = lcd->ops->render(lcd, &splashes->files[kind].splash);
	mutex_unlock(&splashes->lock);

	return changed;
}

/* Show the farewell from the next refresh on. Returns false if there is none. */
bool winstar_begin_farewell(struct winstar_splashes *splashes)
{
	struct winstar_splash_file *farewell = &splashes->files[WINSTAR_FAREWELL];
	bool halting;

	mutex_lock(&splashes->lock);
	halting = farewell->size && !farewell->blank;
	splashes->halting = halting;
	mutex_unlock(&splashes->lock);

	return halting;
}

void winstar_splash_free(struct winstar_splashes *splashes)
{
	for (int kind = 0; kind < ARRAY_SIZE(splashes->files); kind++)
		kfree(splashes->files[kind].bytes);
}

/* An alert's first line is its time in milliseconds. Take that line off @splash. */
static int splash_take_time(struct winstar_splash *splash, unsigned int *ms)
{
	const u8 *end = memchr(splash->bytes, '\n', splash->size);
	size_t length = end ? end + 1 - splash->bytes : splash->size;
	char line[16] = "";

	if (length >= sizeof(line))
		return -EINVAL;

	memcpy(line, splash->bytes, length);
	splash->bytes += length;
	splash->size -= length;

	return winstar_parse_uint(line, 0, ALERT_MAX_MS, ms);
}

/* Make @new the file of this kind if it is valid. The old one is left in @new, to be freed. */
static int splash_replace(struct winstar_lcd *lcd, enum winstar_splash_kind kind,
			  struct winstar_splash_file *new, bool appended)
{
	struct winstar_splashes *splashes = &lcd->splashes;
	struct winstar_splash *splash = &new->splash;
	ktime_t now = ktime_get();
	unsigned int ms;
	int ret;

	splash->bytes = new->bytes;
	splash->size = new->size;
	splash->since = kind == WINSTAR_FAREWELL ? KTIME_MAX : now;

	if (kind == WINSTAR_ALERT) {
		ret = splash_take_time(splash, &ms);
		if (ret)
			return ret;
		if (!ms) {
			splashes->alert_ends_at = 0;
			/* A refresh may still be rendering the bytes, so they stay allocated. */
			splashes->files[kind].size = 0;
			return 0;
		}
	}

	ret = lcd->ops->check_splash(lcd, splash->bytes, splash->size, appended);
	if (ret < 0)
		return ret;

	new->blank = !ret;
	swap(splashes->files[kind], *new);
	if (kind == WINSTAR_ALERT)
		splashes->alert_ends_at = ktime_add_ms(now, ms);
	if (kind == WINSTAR_GREETING)
		WRITE_ONCE(splashes->greeting_active, true);

	return 0;
}

/* As in an ordinary file, a write goes on from the last one. bash writes each line by itself. */
static int splash_store(struct winstar_lcd *lcd, enum winstar_splash_kind kind, const char *buf,
			loff_t offset, size_t count)
{
	const struct winstar_splash_file *old = &lcd->splashes.files[kind];
	struct winstar_splash_file new = { };
	int ret;

	lockdep_assert_held(&lcd->splashes.lock);

	if (offset > old->size)
		return -EINVAL;

	new.size = offset + count;
	new.bytes = kmalloc(new.size, GFP_KERNEL);
	if (!new.bytes)
		return -ENOMEM;

	memcpy(new.bytes, old->bytes, offset);
	memcpy(new.bytes + offset, buf, count);
	ret = splash_replace(lcd, kind, &new, offset);
	kfree(new.bytes);

	return ret;
}

static ssize_t splash_write(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct winstar_lcd *lcd = to_winstar_lcd(kobj_to_dev(kobj));
	int ret;

	mutex_lock(&lcd->splashes.lock);
	ret = splash_store(lcd, (uintptr_t)attr->private, buf, offset, count);
	mutex_unlock(&lcd->splashes.lock);
	if (ret)
		return ret;

	winstar_changed(lcd, WINSTAR_DEFER_NS);
	return count;
}

static ssize_t splash_read(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct winstar_splashes *splashes = &to_winstar_lcd(kobj_to_dev(kobj))->splashes;
	const struct winstar_splash_file *stored = &splashes->files[(uintptr_t)attr->private];
	ssize_t size;

	mutex_lock(&splashes->lock);
	size = memory_read_from_buffer(buf, count, &offset, stored->bytes, stored->size);
	mutex_unlock(&splashes->lock);

	return size;
}

#define SPLASH_ATTR(_name, _kind)						\
	struct bin_attribute bin_attr_##_name = {				\
		.attr = { .name = __stringify(_name), .mode = WINSTAR_ROOT_ONLY },\
		.private = (void *)(_kind),					\
		.read = splash_read,						\
		.write = splash_write,						\
	}

static SPLASH_ATTR(greeting, WINSTAR_GREETING);
static SPLASH_ATTR(alert, WINSTAR_ALERT);
static SPLASH_ATTR(farewell, WINSTAR_FAREWELL);
static SPLASH_ATTR(greeting_picture, WINSTAR_GREETING);
static SPLASH_ATTR(alert_picture, WINSTAR_ALERT);
static SPLASH_ATTR(farewell_picture, WINSTAR_FAREWELL);

static struct bin_attribute *splash_text_attrs[] = {
	&bin_attr_greeting,
	&bin_attr_alert,
	&bin_attr_farewell,
	NULL
};

static struct bin_attribute *splash_picture_attrs[] = {
	&bin_attr_greeting_picture,
	&bin_attr_alert_picture,
	&bin_attr_farewell_picture,
	NULL
};

const struct attribute_group winstar_splash_text_group = {
	.bin_attrs = compat_bin_attrs(splash_text_attrs),
};
EXPORT_SYMBOL_GPL(winstar_splash_text_group);

const struct attribute_group winstar_splash_picture_group = {
	.bin_attrs = compat_bin_attrs(splash_picture_attrs),
};
EXPORT_SYMBOL_GPL(winstar_splash_picture_group);
