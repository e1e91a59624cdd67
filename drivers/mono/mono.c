// SPDX-License-Identifier: GPL-2.0-only
/* A graphic display's registration, its attributes, and the choice of its next picture. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "../core/attribute.h"
#include "../core/compat.h"
#include "../core/property.h"
#include "mono.h"

#define SIZE_MAX_MM	1000
/* A splash may be followed by this many bytes, which are only kept for reading back. */
#define CAPTION_MAX	1024

/* Say that @area of the framebuffer has changed. Any context may call this. */
void winstar_mono_damage(struct winstar_mono *mono, struct mono_area area, u32 defer_ns)
{
	unsigned long flags;

	spin_lock_irqsave(&mono->damage_lock, flags);
	mono->damage = mono_area_union(mono->damage, area);
	spin_unlock_irqrestore(&mono->damage_lock, flags);

	winstar_changed(&mono->lcd, defer_ns);
}

static struct mono_format mono_format(struct winstar_mono *mono, u8 bpp)
{
	return (struct mono_format) {
		.bpp = bpp,
		.invert = READ_ONCE(mono->invert),
		.dither = READ_ONCE(mono->dither),
	};
}

static bool mono_render(struct winstar_lcd *lcd, const struct winstar_splash *splash)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);
	struct mono_area area;

	winstar_budget_use_cpu(&lcd->budget, 0);

	/* A splash covers everything, so all of the framebuffer is converted after it. */
	spin_lock_irq(&mono->damage_lock);
	area = mono->damage;
	mono->damage = splash ? MONO_EVERYTHING : (struct mono_area) { };
	spin_unlock_irq(&mono->damage_lock);

	if (splash)
		return winstar_mono_convert(&mono->panel, mono_format(mono, 1), splash->bytes,
					    MONO_EVERYTHING, &mono->picture);

	return winstar_mono_convert(&mono->panel, mono_format(mono, READ_ONCE(mono->bpp)),
				    mono->pixels, area, &mono->picture);
}

/* A splash is a whole picture at one bit a pixel. */
static int mono_check_splash(struct winstar_lcd *lcd, const u8 *bytes, size_t size, bool appended)
{
	const struct mono_panel *panel = &to_winstar_mono(lcd)->panel;
	size_t picture_size = mono_pitch(panel, 1) * mono_yres(panel);

	if (appended || size < picture_size)
		return -EINVAL;
	if (size > picture_size + CAPTION_MAX)
		return -EMSGSIZE;

	return !!memchr_inv(bytes, 0, picture_size);
}

/* The console often has the display for a moment at boot, and is then wiped off again. */
static bool mono_is_unused(struct winstar_lcd *lcd)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);

	return !memchr_inv(mono->pixels, 0, mono_memory_size(&mono->panel));
}

static void mono_show_panic(struct winstar_lcd *lcd, const char *reason)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);

	winstar_mono_convert(&mono->panel, mono_format(mono, 1),
			     winstar_mono_draw_panic(&mono->panel, reason), MONO_EVERYTHING,
			     &mono->picture);
	winstar_mono_send(lcd, WINSTAR_INIT, false);
}

static void mono_release(struct winstar_lcd *lcd)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);

	compat_unmark_fb_pages(mono->pixels, mono_memory_size(&mono->panel));
	vfree(mono->pixels);
}

static const struct winstar_ops mono_ops = {
	.render = mono_render,
	.send = winstar_mono_send,
	.check_splash = mono_check_splash,
	.is_unused = mono_is_unused,
	.show_panic = mono_show_panic,
	.release = mono_release,
};

static void mono_format_changed(struct winstar_lcd *lcd)
{
	winstar_mono_sync_damage(to_winstar_mono(lcd), MONO_EVERYTHING, 0);
}

static WINSTAR_NUMBER(invert, struct winstar_mono, invert, 0, 1, mono_format_changed);
static WINSTAR_NUMBER(dither, struct winstar_mono, dither, 0, 1, mono_format_changed);

static struct attribute *mono_attrs[] = {
	&number_invert.attr.attr,
	&number_dither.attr.attr,
	NULL
};

static const struct attribute_group mono_group = {
	.attrs = mono_attrs,
};

static const struct attribute_group *mono_groups[] = {
	&mono_group,
	&winstar_mono_console_group,
	&winstar_splash_picture_group,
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

	ret = winstar_property_u32(dev, "width-mm", 0, SIZE_MAX_MM, &mono->model.width_mm);
	if (ret)
		return ret;

	ret = winstar_property_u32(dev, "height-mm", 0, SIZE_MAX_MM, &mono->model.height_mm);
	if (ret)
		return ret;

	if (mono_is_portrait(&mono->panel))
		swap(mono->model.width_mm, mono->model.height_mm);

	return 0;
}

int devm_winstar_mono_register(struct device *dev, const struct mono_controller *controller,
			       const struct mono_panel *panel)
{
	struct winstar_hw hw = {
		.busy_ns = controller->bus.busy_ns,
		.power_up_ms = controller->power_up_ms,
		.parallel = true,
	};
	struct winstar_mono *mono;
	int ret;

	static_assert(!offsetof(struct winstar_mono, lcd));
	static_assert(MONO_MAX_CHIPS == WINSTAR_MAX_CHIPS);

	hw.vdd = devm_winstar_vdd_get(dev);
	if (IS_ERR(hw.vdd))
		return PTR_ERR(hw.vdd);

	hw.bus = devm_winstar_bus_get(dev, &controller->bus);
	if (IS_ERR(hw.bus))
		return PTR_ERR(hw.bus);

	mono = devm_winstar_alloc(dev, sizeof(*mono), &mono_ops, &hw);
	if (IS_ERR(mono))
		return PTR_ERR(mono);

	mono->controller = controller;
	mono->panel = *panel;
	mono->panel.chips = hw.bus->chips;
	mono->bpp = 1;
	mono->damage = MONO_EVERYTHING;
	mono->lcd.dev.groups = mono_groups;
	spin_lock_init(&mono->damage_lock);
	mutex_init(&mono->console.lock);

	mono->pixels = vzalloc(mono_memory_size(&mono->panel));
	if (!mono->pixels)
		return -ENOMEM;

	ret = mono_read_mounting(mono, dev);
	if (ret)
		return ret;

	ret = devm_winstar_start(&mono->lcd);
	if (ret)
		return ret;

	ret = devm_winstar_mono_fb_register(mono);
	if (ret)
		return ret;

	ret = devm_winstar_mono_console_start(mono);
	if (ret)
		return ret;

	return devm_winstar_publish(&mono->lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_mono_register);

MODULE_DESCRIPTION("Framebuffer layer for Winstar graphic LCD modules");
MODULE_LICENSE("GPL");
