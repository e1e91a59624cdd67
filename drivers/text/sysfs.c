// SPDX-License-Identifier: GPL-2.0-only
/* A character display's attributes. */

#include <linux/devm-helpers.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>

#include "../core/compat.h"
#include "../charset/tables.h"
#include "text.h"

#define DEFAULT_SCROLL_STEP_MS	500
#define SCROLL_STEP_MAX_MS	60000
#define NEXT_LINE_MS		100

static const char * const encodings[] = { "utf-8", "rom" };

void winstar_text_show_message(struct winstar_text *text, u32 gather_ns)
{
	lockdep_assert_held(&text->lock);

	if (winstar_text_message_draw(&text->message, &text->panel, &text->screen) &&
	    text->scroll_step_ms)
		queue_delayed_work(system_freezable_power_efficient_wq, &text->scroll_work,
				   msecs_to_jiffies(text->scroll_step_ms));
	else
		cancel_delayed_work(&text->scroll_work);

	winstar_changed(&text->lcd, gather_ns);
}

static void text_scroll(struct work_struct *work)
{
	struct winstar_text *text = container_of(work, struct winstar_text, scroll_work.work);

	mutex_lock(&text->lock);
	if (text->message.lines && text->scroll_step_ms) {
		for (int row = 0; row < text->message.lines; row++)
			text->message.step[row]++;
		winstar_text_show_message(text, 0);
	}
	mutex_unlock(&text->lock);
}

int devm_winstar_text_scroll_init(struct winstar_text *text)
{
	text->scroll_step_ms = DEFAULT_SCROLL_STEP_MS;

	return devm_delayed_work_autocancel(text->lcd.dev.parent, &text->scroll_work, text_scroll);
}

static ssize_t message_read(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	ssize_t size;
	char *whole;

	whole = kmalloc(TEXT_MESSAGE_READ_MAX, GFP_KERNEL);
	if (!whole)
		return -ENOMEM;

	mutex_lock(&text->lock);
	size = winstar_text_message_format(&text->message, &text->panel, &text->screen, whole);
	mutex_unlock(&text->lock);

	size = memory_read_from_buffer(buf, count, &offset, whole, size);
	kfree(whole);

	return size;
}

/*
 * bash hands over what echo and printf print one line at a time. So a write
 * that comes straight after a whole line, on the same file, goes to the next
 * free row. This is why the attribute is binary: only those learn the offset.
 */
static ssize_t message_write(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	struct text_message *message = &text->message;
	struct text_writer *last = &text->writer;
	bool append, more;
	int ret;

	if (!count)
		return 0;

	mutex_lock(&text->lock);
	append = file == last->file && offset == last->offset &&
		 time_before(jiffies, last->expires) && message->lines;

	ret = winstar_text_message_parse(message, &text->panel, buf, count, append);
	/* With no row free, it is the next screenful of a program that keeps the file. */
	if (ret && append && message->lines == text->panel.rows)
		ret = winstar_text_message_parse(message, &text->panel, buf, count, false);

	if (!ret) {
		last->file = buf[count - 1] == '\n' ? file : NULL;
		more = last->file && message->lines < text->panel.rows;
		last->offset = offset + count;
		last->expires = jiffies + msecs_to_jiffies(NEXT_LINE_MS);

		text->written = true;
		text->stale = false;
		text->screen.shift = 0;
		winstar_text_terminal_interrupt(&text->terminal);
		winstar_text_show_message(text, more ? TEXT_CLEAR_GATHER_NS : 0);
	}
	mutex_unlock(&text->lock);

	return ret ?: count;
}
static BIN_ATTR_RW(message, 0);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(text_of(dev)->scroll_step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct winstar_text *text = text_of(dev);
	unsigned int ms;

	if (winstar_parse_uint(buf, 0, SCROLL_STEP_MAX_MS, &ms))
		return -EINVAL;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->scroll_step_ms, ms);
	cancel_delayed_work(&text->scroll_work);
	if (!ms)
		memset(text->message.step, 0, sizeof(text->message.step));
	if (text->message.lines)
		winstar_text_show_message(text, 0);
	mutex_unlock(&text->lock);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", encodings[READ_ONCE(text_of(dev)->terminal.raw)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct winstar_text *text = text_of(dev);
	int raw = sysfs_match_string(encodings, buf);

	if (raw < 0)
		return raw;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->terminal.raw, raw);
	winstar_text_terminal_interrupt(&text->terminal);
	mutex_unlock(&text->lock);

	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", READ_ONCE(text_of(dev)->panel.rom)->name);
}

/* The screen holds characters and not codes, so the next frame redraws them. */
static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct winstar_text *text = text_of(dev);
	char name[16];
	int ret;

	if (strscpy(name, skip_spaces(buf), sizeof(name)) < 0)
		return -EINVAL;

	string_lower(name, name);

	mutex_lock(&text->lock);
	ret = winstar_text_choose_rom(&text->panel, strim(name));
	winstar_changed(&text->lcd, 0);
	mutex_unlock(&text->lock);

	return ret ?: count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t rom_choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char roms[TEXT_ROM_LIST_MAX];

	winstar_text_list_roms(&text_of(dev)->panel, roms);
	return sysfs_emit(buf, "%s\n", roms);
}
static DEVICE_ATTR_RO(rom_choices);

/* Each is the letter of charlcd's escape that sets it so, and wrapping has W and w. */
static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct winstar_text *text = text_of(dev);
	const struct text_modes *modes = &text->screen.modes;
	ssize_t length;

	mutex_lock(&text->lock);
	length = sysfs_emit(buf, "%c%c%c%c%c%c%c\n", modes->on ? 'D' : 'd',
			    modes->cursor ? 'C' : 'c', modes->blink ? 'B' : 'b',
			    modes->two_lines ? 'N' : 'n', modes->large ? 'F' : 'f',
			    text->terminal.light ? '+' : '-', text->terminal.wrap ? 'W' : 'w');
	mutex_unlock(&text->lock);

	return length;
}
static DEVICE_ATTR_RO(modes);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", text_of(dev)->panel.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", text_of(dev)->panel.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t glyph_slots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", text_of(dev)->panel.slots);
}
static DEVICE_ATTR_RO(glyph_slots);

static struct attribute *text_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_glyph_slots.attr,
	&dev_attr_modes.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_rom_choices.attr,
	NULL
};

static struct bin_attribute *text_bin_attrs[] = {
	&bin_attr_message,
	NULL
};

const struct attribute_group winstar_text_group = {
	.attrs = text_attrs,
	.bin_attrs = compat_bin_attrs(text_bin_attrs),
};
