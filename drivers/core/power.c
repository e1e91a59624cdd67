// SPDX-License-Identifier: GPL-2.0-only
/* A module's supply, reset line and backlight. */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "bus.h"
#include "clock.h"
#include "core.h"

/* tRS of the KS0108 is 1 us, tL of the ST7032 100 us, tR of the SED1520 1 ms. */
#define RESET_PULSE_NS	NSEC_PER_MSEC

/* Returns NULL if there is no vdd-supply. */
struct regulator *devm_winstar_vdd_get(struct device *dev)
{
	struct regulator *vdd;

	if (!device_property_present(dev, "vdd-supply"))
		return NULL;

	vdd = devm_regulator_get(dev, "vdd");
	if (IS_ERR(vdd))
		dev_err_probe(dev, PTR_ERR(vdd), "cannot get vdd-supply\n");

	return vdd;
}
EXPORT_SYMBOL_GPL(devm_winstar_vdd_get);

/* props.state is ignored, because any framebuffer's blanking sets it. */
static int power_update_backlight(struct backlight_device *backlight)
{
	struct winstar_lcd *lcd = bl_get_data(backlight);

	WRITE_ONCE(lcd->power.switched_off, !backlight->props.brightness || backlight->props.power);
	winstar_changed(lcd, 0);

	return 0;
}

static const struct backlight_ops power_backlight_ops = {
	.update_status = power_update_backlight,
};

/* A light of the display's own, and not that of a device which it names */
static bool power_has_switch(const struct winstar_lcd *lcd)
{
	const struct winstar_module *module = &lcd->module;

	return lcd->power.light_gpio || module->glows || (module->port && module->port->light);
}

bool winstar_has_light(const struct winstar_lcd *lcd)
{
	return power_has_switch(lcd) || lcd->power.light_device;
}

static int power_get_backlight(struct winstar_lcd *lcd)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
	};
	struct winstar_power *power = &lcd->power;
	struct device *dev = lcd->dev.parent;
	struct backlight_device *own;

	power->light_device = devm_of_find_backlight(dev);
	if (IS_ERR(power->light_device))
		return dev_err_probe(dev, PTR_ERR(power->light_device), "cannot get backlight\n");

	power->light_gpio = winstar_get_line(dev, "backlight", 0, GPIOD_OUT_LOW);
	if (IS_ERR(power->light_gpio))
		return PTR_ERR(power->light_gpio);
	if (!power_has_switch(lcd))
		return 0;

	own = devm_backlight_device_register(dev, dev_name(&lcd->dev), dev, lcd,
					     &power_backlight_ops, &properties);
	return PTR_ERR_OR_ZERO(own);
}

int winstar_power_get(struct winstar_lcd *lcd)
{
	struct device *dev = lcd->dev.parent;

	lcd->power.enabled = -1;
	lcd->power.percent = -1;
	lcd->power.wants_light = true;

	lcd->power.reset = winstar_get_line(dev, "reset", 0, GPIOD_OUT_HIGH);

	return PTR_ERR_OR_ZERO(lcd->power.reset) ?: power_get_backlight(lcd);
}

/* The wait is made even with no supply to switch: it may only just have risen. */
int winstar_power_on(struct winstar_lcd *lcd)
{
	struct winstar_power *power = &lcd->power;

	if (lcd->module.vdd) {
		int ret = regulator_enable(lcd->module.vdd);

		if (ret)
			return ret;
	}

	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 1);
		winstar_wait_until(winstar_stamp() + RESET_PULSE_NS +
				   winstar_edge_ns(lcd->module.pace));
		gpiod_set_value_cansleep(power->reset, 0);
	}

	winstar_wait_until(ktime_add_ms(winstar_stamp(), lcd->module.power_up_ms));
	power->on = true;

	return 0;
}

void winstar_power_off(struct winstar_lcd *lcd)
{
	struct regulator *vdd = lcd->module.vdd;

	if (!lcd->power.on)
		return;

	lcd->power.on = false;
	if (!vdd || regulator_disable(vdd) || regulator_is_enabled(vdd))
		return;

	gpiod_set_value_cansleep(lcd->power.reset, 1);
	if (lcd->module.bus)
		winstar_bus_park(lcd->module.bus);
}

/* The level and the switch in the device's properties are the owner's, and stay as they are. */
static void power_scale_device(struct backlight_device *light, unsigned int percent)
{
	int level;

	mutex_lock(&light->ops_lock);
	level = light->props.brightness;
	light->props.brightness = DIV_ROUND_UP_ULL((u64)level * percent, WINSTAR_UNDIMMED);
	backlight_update_status(light);
	light->props.brightness = level;
	mutex_unlock(&light->ops_lock);
}

static void power_light_device(struct winstar_power *power, bool on, int percent, bool doubted)
{
	/* Changes only, so that a user's own bl_power is not undone by each frame. */
	if (power->enabled != on) {
		power->enabled = on;
		if (on)
			backlight_enable(power->light_device);
		else
			backlight_disable(power->light_device);
	} else if (on && (percent != power->percent || (doubted && percent < WINSTAR_UNDIMMED))) {
		/* A write to the device's attributes has undone any dimming. */
		power_scale_device(power->light_device, percent);
	}
}

int winstar_power_light(struct winstar_lcd *lcd, bool allowed, bool doubted)
{
	struct winstar_port *port = lcd->module.port;
	struct winstar_power *power = &lcd->power;
	bool wanted = READ_ONCE(power->wants_light) || lcd->module.steady_light;
	bool on = allowed && wanted && !READ_ONCE(power->switched_off);
	bool has_levels = power->light_device && power->light_device->props.max_brightness > 1;
	int percent = winstar_dim_percent(&lcd->dim, on);
	bool changed;

	if (!has_levels && percent < WINSTAR_UNDIMMED)
		percent = 0;
	changed = percent != power->percent;

	/* An expander may have missed the last change. */
	if (doubted || changed)
		gpiod_set_value_cansleep(power->light_gpio, percent > 0);
	if (power->light_device)
		power_light_device(power, on, percent, doubted);
	power->percent = percent;

	return changed && port && port->light ? port->light(port, percent) : 0;
}
