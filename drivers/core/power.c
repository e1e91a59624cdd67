// SPDX-License-Identifier: GPL-2.0-only
/* A module's supply and reset line. */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "bus.h"
#include "clock.h"
#include "lcd.h"
#include "property.h"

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

int devm_winstar_power_init(struct winstar_lcd *lcd)
{
	lcd->power.reset = winstar_get_line(lcd->dev.parent, "reset", 0, GPIOD_OUT_HIGH);

	return PTR_ERR_OR_ZERO(lcd->power.reset);
}

/* This waits even if the supply cannot be switched, since it may only just have come on. */
int winstar_power_on(struct winstar_lcd *lcd)
{
	struct winstar_power *power = &lcd->power;

	winstar_budget_release(&lcd->budget);

	if (lcd->hw.vdd) {
		int ret = regulator_enable(lcd->hw.vdd);

		if (ret)
			return ret;
	}

	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 1);
		winstar_wait_until(winstar_timestamp() + RESET_PULSE_NS +
				   winstar_edge_ns(&lcd->timing));
		gpiod_set_value_cansleep(power->reset, 0);
	}

	winstar_wait_until(ktime_add_ms(winstar_timestamp(), lcd->hw.power_up_ms));
	power->on = true;

	return 0;
}

void winstar_power_off(struct winstar_lcd *lcd)
{
	struct regulator *vdd = lcd->hw.vdd;

	if (!lcd->power.on)
		return;

	if (vdd) {
		winstar_budget_release(&lcd->budget);
		if (regulator_disable(vdd))
			return;
	}
	lcd->power.on = false;

	/* Another device may keep the supply on. */
	if (!vdd || regulator_is_enabled(vdd))
		return;

	gpiod_set_value_cansleep(lcd->power.reset, 1);
	if (lcd->hw.bus)
		winstar_bus_park(lcd->hw.bus);
}
