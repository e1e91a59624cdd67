// SPDX-License-Identifier: GPL-2.0-only
/* A character display's attributes. */

#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>

#include "../charset/tables.h"
#include "../core/attribute.h"
#include "../core/compat.h"
#include "text.h"

#define SCROLL_STEP_MAX_MS	60000
/* A line that comes later than this is not part of the same message. */
#define NEXT_LINE_MS		100

static const char * const encodings[] = { "utf-8", "rom" };

/* The rows from @first up to @end, as a file */
static ssize_t text_read_rows(struct winstar_text *text, unsigned int first, unsigned int end,
			      bool glyph_codes, char *buf, loff_t offset, size_t count)
{
	struct text_view view = text_view_of(text);
	ssize_t size = 0;
	char *whole;

	whole = kmalloc(TEXT_MESSAGE_READ_MAX, GFP_KERNEL);
	if (!whole)
		return -ENOMEM;

	mutex_lock(&text->lock);
	for (unsigned int row = first; row < end; row++)
		size += winstar_text_format_row(&view, row, glyph_codes, whole + size);
	mutex_unlock(&text->lock);

	size = memory_read_from_buffer(buf, count, &offset, whole, size);
	kfree(whole);

	return size;
}

static ssize_t message_read(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));

	return text_read_rows(text, 0, text->panel.rows, false, buf, offset, count);
}

/*
 * bash writes what echo and printf print one line at a time. So a write that comes straight
 * after a whole line, on the same open file, goes to the next free row. The attribute is
 * binary because only those are told the file and the offset.
 */
static ssize_t message_write(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	struct text_view view = text_view_of(text);
	struct text_last_message *last = &text->last_message;
	unsigned int first_row = 0;
	size_t size = count;
	int ret = -EMSGSIZE;
	bool more;

	if (!count)
		return 0;

	mutex_lock(&text->lock);
	/* A further write goes on in the next row. If all are used, more text starts at row 1. */
	if (file == last->file && offset == last->offset && time_before(jiffies, last->expires) &&
	    (last->rows < text->panel.rows || !winstar_text_count_lines(buf, count))) {
		first_row = last->rows;
		size += last->size;
	}

	if (size <= TEXT_MESSAGE_MAX)
		ret = winstar_text_set_rows(&view, first_row, buf, count);
	if (ret < 0)
		goto unlock;

	/* The new text has replaced the banner, and must not be blanked with it. */
	text->banner = false;
	winstar_text_claim_screen(text);
	text->screen.shift = 0;
	text->terminal.pen.after_letter = false;

	*last = (struct text_last_message) {
		.file = buf[count - 1] == '\n' ? file : NULL,
		.offset = offset + count,
		.expires = jiffies + msecs_to_jiffies(NEXT_LINE_MS),
		.rows = ret,
		.size = size,
	};
	more = last->file && last->rows < text->panel.rows;
	winstar_changed(&text->lcd, more ? TEXT_CLEAR_DEFER_NS : 0);
unlock:
	mutex_unlock(&text->lock);

	return ret < 0 ? ret : count;
}
static BIN_ATTR(message, WINSTAR_ROOT_ONLY, message_read, message_write, 0);

static ssize_t row_read(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	unsigned int row = (uintptr_t)attr->private;

	if (row >= text->panel.rows)
		return -ENXIO;

	return text_read_rows(text, row, row + 1, true, buf, offset, count);
}

static ssize_t row_write(struct file *file, struct kobject *kobj, COMPAT_BIN_ATTRIBUTE *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct winstar_text *text = text_of(kobj_to_dev(kobj));
	struct text_view view = text_view_of(text);
	unsigned int row = (uintptr_t)attr->private;
	int ret;

	if (row >= text->panel.rows)
		return -ENXIO;
	if (count > TEXT_MESSAGE_MAX || winstar_text_count_lines(buf, count) > 1)
		return -EMSGSIZE;

	mutex_lock(&text->lock);
	winstar_text_claim_screen(text);
	text->terminal.pen.after_letter = false;
	ret = winstar_text_set_row(&view, row, buf, count);
	winstar_changed(&text->lcd, WINSTAR_DEFER_NS);
	mutex_unlock(&text->lock);

	return ret ? ret : count;
}

#define ROW_ATTR(_number)							\
	struct bin_attribute bin_attr_row##_number = {				\
		.attr = { .name = "row" #_number, .mode = WINSTAR_ROOT_ONLY },	\
		.private = (void *)((_number) - 1),				\
		.read = row_read,						\
		.write = row_write,						\
	}

static ROW_ATTR(1);
static ROW_ATTR(2);
static ROW_ATTR(3);
static ROW_ATTR(4);

/* A line's position follows from its start and the step, so it starts again. */
static void scroll_step_changed(struct winstar_lcd *lcd)
{
	struct winstar_text *text = to_winstar_text(lcd);
	ktime_t now = ktime_get();

	mutex_lock(&text->lock);
	for (int row = 0; row < TEXT_MAX_ROWS; row++)
		text->lines.rows[row].since = now;
	mutex_unlock(&text->lock);

	winstar_changed(lcd, 0);
}

static WINSTAR_NUMBER(scroll_step_ms, struct winstar_text, scroll_step_ms, 0, SCROLL_STEP_MAX_MS,
		      scroll_step_changed);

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
	text->undo.parser = NULL;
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

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t rom_choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char roms[TEXT_ROM_LIST_MAX];

	winstar_text_list_roms(&text_of(dev)->panel, roms);
	return sysfs_emit(buf, "%s\n", roms);
}
static DEVICE_ATTR_RO(rom_choices);

/* Each mode is shown as the letter of the escape that selects it. Wrapping is W or w. */
static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct winstar_text *text = text_of(dev);
	const struct text_modes *modes = &text->screen.modes;
	ssize_t length;

	mutex_lock(&text->lock);
	length = sysfs_emit(buf, "%c%c%c%c%c%c%c\n", modes->on ? 'D' : 'd',
			    modes->cursor ? 'C' : 'c', modes->blink ? 'B' : 'b',
			    modes->two_lines ? 'N' : 'n', modes->large ? 'F' : 'f',
			    text->lcd.light.off_by_escape ? '-' : '+',
			    text->terminal.wrap ? 'W' : 'w');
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
	&number_scroll_step_ms.attr.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_rom_choices.attr,
	NULL
};

static struct bin_attribute *text_bin_attrs[] = {
	&bin_attr_message,
	&bin_attr_row1,
	&bin_attr_row2,
	&bin_attr_row3,
	&bin_attr_row4,
	NULL
};

const struct attribute_group winstar_text_group = {
	.attrs = text_attrs,
	.bin_attrs = compat_bin_attrs(text_bin_attrs),
};
