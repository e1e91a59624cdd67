// SPDX-License-Identifier: GPL-2.0-only
/* A graphic display's registration, its attributes, and its part of the worker. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "../core/compat.h"
#include "mono.h"

#define STATUS_OFF	BIT(5)
#define SIZE_MAX_MM	1000
#define CHECKPOINT_WRITES	8

static int mono_write(void *context, unsigned int chips, bool rs, u8 byte)
{
	struct winstar_lcd *lcd = context;

	if (++lcd->counters.writes % CHECKPOINT_WRITES)
		return winstar_bus_write(lcd->module.bus, chips, rs, byte);

	/* After the write, since a new start line must not be left unsent. */
	return winstar_bus_write(lcd->module.bus, chips, rs, byte) ?: winstar_checkpoint(lcd);
}

static int mono_instruct(struct winstar_mono *mono, u8 instruction)
{
	struct winstar_bus *bus = mono->lcd.module.bus;

	mono->lcd.counters.writes++;
	return winstar_bus_write(bus, winstar_bus_all(bus), false, instruction);
}

static int mono_send(struct winstar_mono *mono, const u8 sequence[MONO_SEQUENCE_MAX])
{
	int ret = 0;

	for (int i = 0; i < MONO_SEQUENCE_MAX && sequence[i] && !ret; i++)
		ret = mono_instruct(mono, sequence[i]);

	return ret;
}

/*
 * A bus with nothing on it may read as 0, and so does a KS0108 that is on. So a
 * status of 0 does not bring back a chip that was reported as silent.
 */
static int mono_check_presence(struct winstar_mono *mono, bool off)
{
	struct winstar_bus *bus = mono->lcd.module.bus;
	u8 on = mono->controller->status_on;

	for (int chip = 0; chip < bus->chips; chip++) {
		bool may_be_on = !off && (on || !(bus->silent & BIT(chip)));
		int status = winstar_bus_read(bus, chip, false);
		bool plausible = status == (on | STATUS_OFF) || (status == on && may_be_on);

		if (status >= 0)
			winstar_bus_report(bus, chip, plausible);
		else if (status != -ENODATA)
			return status;
	}

	return 0;
}

static int mono_read_page(struct winstar_mono *mono, unsigned int page)
{
	struct winstar_bus *bus = mono->lcd.module.bus;
	const struct mono_panel *panel = &mono->panel;
	unsigned int shift = page * MONO_PAGE_DOTS;
	int ret;

	ret = mono_instruct(mono, MONO_SET_PAGE | page) ?: mono_instruct(mono, panel->set_column);
	if (ret)
		return ret;

	/* The first read after an address is a dummy. */
	for (int column = -1; column < panel->chip_width; column++) {
		ret = winstar_checkpoint(&mono->lcd);
		if (ret)
			return ret;

		for (int chip = 0; chip < panel->chips; chip++) {
			int byte = winstar_bus_read(bus, chip, true);
			u64 *dots, wrong;

			if (byte < 0 && byte != -ENODATA)
				return byte;
			if (byte < 0 || column < 0)
				continue;

			dots = &mono->shown.ram.columns[chip * panel->chip_width + column];
			wrong = (*dots >> shift ^ byte) & 0xff;
			*dots ^= wrong << shift;
			mono->lcd.counters.mismatches += !!wrong;
		}
	}

	return 0;
}

static int mono_restore(struct winstar_mono *mono, enum winstar_trust trust)
{
	const struct mono_controller *controller = mono->controller;
	struct winstar_bus *bus = mono->lcd.module.bus;
	struct mono_shown *shown = &mono->shown;
	bool cold = trust == WINSTAR_COLD, compare;
	int ret;

	ret = winstar_bus_restart(bus, winstar_busy_ns(&bus->pace));
	if (ret)
		return ret;

	winstar_bus_start_polling(bus);

	/* Off at first, which hides what RAM woke up with. */
	ret = mono_send(mono, controller->modes) ?:
	      (cold ? mono_instruct(mono, controller->off) : 0) ?:
	      mono_instruct(mono, MONO_SET_START | shown->start) ?:
	      mono_check_presence(mono, cold);

	compare = trust == WINSTAR_DOUBTED && !shown->unknown;
	for (int page = 0; page < mono->panel.height / MONO_PAGE_DOTS; page++)
		if (compare && bus->polled && !ret)
			ret = mono_read_page(mono, page);

	shown->unknown = winstar_bus_all(bus) & ~(compare ? bus->polled : 0);
	winstar_mono_forget_addresses(shown);
	mono->dark = MONO_UNKNOWN;

	return ret;
}

static int mono_refresh(struct winstar_lcd *lcd, enum winstar_trust trust, bool dark)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);
	int ret = 0;

	if (trust != WINSTAR_TRUSTED)
		ret = mono_restore(mono, trust);

	/* A clone may take no data while it sleeps. */
	if (!ret && !dark && mono->dark > 0) {
		ret = mono_send(mono, mono->controller->modes);
		winstar_mono_forget_addresses(&mono->shown);
	}

	if (!ret && !dark) {
		struct mono_format format = {
			.bpp = READ_ONCE(mono->format.bpp),
			.invert = READ_ONCE(mono->format.invert),
			.dither = READ_ONCE(mono->format.dither),
		};

		if (winstar_mono_take_picture(mono, format))
			winstar_undim(lcd);
		ret = winstar_mono_plan(&mono->panel, &mono->picture, &mono->shown, mono_write,
					lcd);
	}

	if (ret) {
		mono->shown.unknown = winstar_bus_all(lcd->module.bus);
		winstar_mono_forget_addresses(&mono->shown);
	}
	if (ret || mono->dark == dark)
		return ret;

	mono->dark = dark;
	if (!dark)
		return mono_instruct(mono, mono->controller->on);

	return mono_instruct(mono, mono->controller->off) ?:
	       mono_send(mono, mono->controller->sleep);
}

static void mono_release(struct winstar_lcd *lcd)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);

	compat_unmark_fb_pages(mono->pixels, mono_memory_size(&mono->panel));
	vfree(mono->pixels);
	winstar_mono_notices_free(mono);
}

static const struct winstar_ops mono_ops = {
	.refresh = mono_refresh,
	.release = mono_release,
};

static struct mono_format *format_of(struct device *dev)
{
	return &mono_of(dev)->format;
}

static ssize_t mono_store_switch(struct device *dev, bool *value, const char *buf, size_t count)
{
	unsigned int on;

	if (winstar_parse_uint(buf, 0, 1, &on))
		return -EINVAL;

	WRITE_ONCE(*value, on);
	winstar_mono_sync_damage(mono_of(dev)->info);
	return count;
}

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(format_of(dev)->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return mono_store_switch(dev, &format_of(dev)->invert, buf, count);
}
static DEVICE_ATTR_RW(invert);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(format_of(dev)->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return mono_store_switch(dev, &format_of(dev)->dither, buf, count);
}
static DEVICE_ATTR_RW(dither);

static struct attribute *mono_attrs[] = {
	&dev_attr_invert.attr,
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group mono_group = {
	.attrs = mono_attrs,
};

static const struct attribute_group *mono_groups[] = {
	&mono_group,
	&winstar_mono_notice_group,
	NULL
};

static int mono_read_mounting(struct winstar_mono *mono, struct device *dev)
{
	const struct mono_model *model = device_get_match_data(dev);
	u32 rotation = 0;
	int ret;

	device_property_read_u32(dev, "rotation", &rotation);
	if (rotation % 90 || rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	mono->panel.quarter_turns = rotation / 90;

	if (model)
		mono->model = *model;

	ret = winstar_property_u32(dev, "width-mm", 0, SIZE_MAX_MM, &mono->model.width_mm) ?:
	      winstar_property_u32(dev, "height-mm", 0, SIZE_MAX_MM, &mono->model.height_mm);
	if (mono_is_portrait(&mono->panel))
		swap(mono->model.width_mm, mono->model.height_mm);

	return ret;
}

int devm_winstar_mono_register(struct device *dev, const struct mono_controller *controller,
			       const struct mono_panel *panel)
{
	struct winstar_module module = { .power_up_ms = controller->power_up_ms };
	struct winstar_mono *mono;

	static_assert(!offsetof(struct winstar_mono, lcd));
	static_assert(MONO_MAX_CHIPS == WINSTAR_MAX_CHIPS);

	module.vdd = devm_winstar_vdd_get(dev);
	if (IS_ERR(module.vdd))
		return PTR_ERR(module.vdd);

	module.bus = devm_winstar_bus_get(dev, &controller->bus);
	if (IS_ERR(module.bus))
		return PTR_ERR(module.bus);

	module.pace = &module.bus->pace;
	mono = devm_winstar_alloc(dev, sizeof(*mono), &mono_ops, &module);
	if (IS_ERR(mono))
		return PTR_ERR(mono);

	mono->controller = controller;
	mono->panel = *panel;
	mono->panel.chips = module.bus->chips;
	mono->format.bpp = 1;
	mono->lcd.dev.groups = mono_groups;

	mono->pixels = vzalloc(mono_memory_size(&mono->panel));
	if (!mono->pixels)
		return -ENOMEM;

	return mono_read_mounting(mono, dev) ?:
	       devm_winstar_mono_notices_init(mono) ?:
	       devm_winstar_start(&mono->lcd) ?:
	       devm_winstar_mono_fb_register(mono) ?:
	       devm_winstar_publish(&mono->lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_mono_register);

MODULE_DESCRIPTION("Framebuffer layer for Winstar graphic LCD modules");
MODULE_LICENSE("GPL");
