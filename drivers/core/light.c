// SPDX-License-Identifier: GPL-2.0-only
/* How bright a display's light should be, each way of setting it, and its attributes. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/sysfs.h>

#include "attribute.h"
#include "lcd.h"
#include "port.h"
#include "property.h"

#define FULL_PERCENT	100
#define DIM_AFTER_MAX_S	(24 * 60 * 60)
/* How long "ESC [ L *" turns the light on for, as in charlcd */
#define FLASH_MS	4000

static bool light_is_on(enum winstar_light_state state)
{
	return state == WINSTAR_LIGHT_ON || state == WINSTAR_LIGHT_DIMMED;
}

/* Whether @when has come. If it has not, this asks for a refresh then. */
static bool light_is_due(struct winstar_lcd *lcd, ktime_t now, ktime_t when)
{
	if (now >= when)
		return true;

	winstar_refresh_at(lcd, when);
	return false;
}

static enum winstar_light_state light_state(struct winstar_lcd *lcd, bool display_on,
					    bool must_be_seen, ktime_t now)
{
	struct winstar_light *light = &lcd->light;
	unsigned int dim_after_s = READ_ONCE(light->dim_after_s);

	if (!display_on)
		return WINSTAR_LIGHT_BLANKED;
	if (READ_ONCE(light->switched_off))
		return WINSTAR_LIGHT_OFF;
	if (must_be_seen)
		return WINSTAR_LIGHT_ON;
	if (READ_ONCE(light->off_by_escape) && !lcd->hw.ignores_light_escapes &&
	    light_is_due(lcd, now, light->flash_ends_at))
		return WINSTAR_LIGHT_OFF_BY_ESCAPE;
	if (dim_after_s &&
	    light_is_due(lcd, now, light->woken_at + (u64)dim_after_s * NSEC_PER_SEC))
		return WINSTAR_LIGHT_DIMMED;

	return WINSTAR_LIGHT_ON;
}

/* Work out the level for this refresh. An alert and the farewell @must_be_seen. */
void winstar_light_decide(struct winstar_lcd *lcd, bool display_on, bool must_be_seen)
{
	struct winstar_light *light = &lcd->light;
	unsigned long events = xchg(&light->events, 0);
	ktime_t now = ktime_get();
	enum winstar_light_state state;
	int percent = 0;

	if (events & BIT(WINSTAR_LIGHT_WAKE) || !light_is_on(light->wanted.state))
		light->woken_at = now;
	if (events & BIT(WINSTAR_LIGHT_FLASH))
		light->flash_ends_at = ktime_add_ms(now, FLASH_MS);

	state = light_state(lcd, display_on, must_be_seen, now);
	if (state == WINSTAR_LIGHT_ON)
		percent = FULL_PERCENT;
	else if (state == WINSTAR_LIGHT_DIMMED)
		percent = READ_ONCE(light->dim_level);

	/* A light that can only be switched goes off when it dims. */
	if (percent < FULL_PERCENT && (!light->dimmer || light->dimmer->props.max_brightness <= 1))
		percent = 0;

	WRITE_ONCE(light->wanted.state, state);
	light->wanted.percent = percent;
}

/* The dimmer's brightness attribute is the user's setting, so it is put back afterwards. */
static void light_scale_dimmer(struct backlight_device *dimmer, unsigned int percent)
{
	int brightness;

	mutex_lock(&dimmer->ops_lock);
	brightness = dimmer->props.brightness;
	dimmer->props.brightness = DIV_ROUND_UP_ULL((u64)brightness * percent, FULL_PERCENT);
	backlight_update_status(dimmer);
	dimmer->props.brightness = brightness;
	mutex_unlock(&dimmer->ops_lock);
}

static void light_set_dimmer(struct winstar_light *light, bool repair)
{
	bool on = light_is_on(light->wanted.state);
	int percent = light->wanted.percent;

	/* Switch it only on a change, so that no frame undoes the user's bl_power. */
	if (light->shown.percent < 0 || on != light_is_on(light->shown.state)) {
		mutex_lock(&light->dimmer->ops_lock);
		if (on)
			backlight_enable(light->dimmer);
		else
			backlight_disable(light->dimmer);
		mutex_unlock(&light->dimmer->ops_lock);
		return;
	}

	/* A write to the dimmer's own attributes undoes the dimming, until the next repair. */
	if (on && (percent != light->shown.percent || (repair && percent < FULL_PERCENT)))
		light_scale_dimmer(light->dimmer, percent);
}

/* Set the level that was decided. An OLED's light is its picture, which the layer switches. */
int winstar_light_set(struct winstar_lcd *lcd, bool repair)
{
	struct winstar_port *port = lcd->hw.port;
	struct winstar_light *light = &lcd->light;
	bool changed = light->wanted.percent != light->shown.percent;
	bool lit = light->wanted.percent;

	if (!changed && !repair && light->wanted.state == light->shown.state)
		return 0;

	/* Other drivers are called below, and may sleep for any time. */
	if (light->gpio || light->dimmer)
		winstar_budget_release(&lcd->budget);

	/* A GPIO expander may have missed the last change. */
	if (light->gpio && (changed || repair))
		gpiod_set_value_cansleep(light->gpio, lit);
	if (light->dimmer)
		light_set_dimmer(light, repair);
	light->shown = light->wanted;

	if (changed && port && port->set_light)
		return port->set_light(port, lit);

	return 0;
}

/* After a panic only a light on one of the board's own GPIO lines can be reached. */
void winstar_light_panic(struct winstar_light *light)
{
	if (light->gpio && !gpiod_cansleep(light->gpio) && !light->switched_off)
		gpiod_set_value(light->gpio, 1);
}

/* props.state is ignored, because the blanking of any framebuffer sets it. */
static int light_update_status(struct backlight_device *backlight)
{
	struct winstar_lcd *lcd = bl_get_data(backlight);

	WRITE_ONCE(lcd->light.switched_off, !backlight->props.brightness || backlight->props.power);
	winstar_changed(lcd, 0);

	return 0;
}

static const struct backlight_ops light_backlight_ops = {
	.update_status = light_update_status,
};

/* A dimmer has a backlight device already. Every other kind of light gets one from us. */
static bool light_needs_device(const struct winstar_lcd *lcd)
{
	const struct winstar_hw *hw = &lcd->hw;

	return lcd->light.gpio || hw->oled || (hw->port && hw->port->set_light);
}

int devm_winstar_light_init(struct winstar_lcd *lcd)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
	};
	struct winstar_light *light = &lcd->light;
	struct device *dev = lcd->dev.parent;
	struct backlight_device *own;

	light->wanted.state = WINSTAR_LIGHT_BLANKED;
	light->shown.percent = -1;

	light->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(light->dimmer))
		return dev_err_probe(dev, PTR_ERR(light->dimmer), "cannot get backlight\n");

	light->gpio = winstar_get_line(dev, "backlight", 0, GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return PTR_ERR(light->gpio);
	if (!light_needs_device(lcd))
		return 0;

	own = devm_backlight_device_register(dev, dev_name(&lcd->dev), dev, lcd,
					     &light_backlight_ops, &properties);
	return PTR_ERR_OR_ZERO(own);
}

/* The worker decides the state, so wait for it to see the changes so far. */
static ssize_t light_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[WINSTAR_LIGHT_ON] = "on",
		[WINSTAR_LIGHT_DIMMED] = "dimmed",
		[WINSTAR_LIGHT_OFF] = "off",
		[WINSTAR_LIGHT_OFF_BY_ESCAPE] = "escape",
		[WINSTAR_LIGHT_BLANKED] = "blanked",
	};
	struct winstar_lcd *lcd = to_winstar_lcd(dev);

	/* Not freezable, since sysfs holds locks here. */
	if (winstar_sync(lcd, TASK_INTERRUPTIBLE) == -ERESTARTSYS)
		return -ERESTARTSYS;

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(lcd->light.wanted.state)]);
}
static DEVICE_ATTR_RO(light);

static void light_dim_after_changed(struct winstar_lcd *lcd)
{
	winstar_light_wake(&lcd->light);
	winstar_changed(lcd, 0);
}

static void light_dim_level_changed(struct winstar_lcd *lcd)
{
	winstar_changed(lcd, 0);
}

static WINSTAR_NUMBER(dim_after_s, struct winstar_lcd, light.dim_after_s, 0, DIM_AFTER_MAX_S,
		      light_dim_after_changed);
static WINSTAR_NUMBER(dim_level, struct winstar_lcd, light.dim_level, 0, FULL_PERCENT,
		      light_dim_level_changed);

static struct attribute *light_attrs[] = {
	&dev_attr_light.attr,
	&number_dim_after_s.attr.attr,
	&number_dim_level.attr.attr,
	NULL
};

static umode_t light_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct winstar_lcd *lcd = to_winstar_lcd(kobj_to_dev(kobj));

	return light_needs_device(lcd) || lcd->light.dimmer ? attr->mode : 0;
}

const struct attribute_group winstar_light_group = {
	.attrs = light_attrs,
	.is_visible = light_is_visible,
};
