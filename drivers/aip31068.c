// SPDX-License-Identifier: GPL-2.0-only
/* The AiP31068L: an HD44780 behind the ST7032's framing. Datasheet: 2012-03-A1. */

#include <linux/leds.h>
#include <linux/of.h>

#include "st7032.h"

/* Execution times with fOSC1 at its lowest, 190 kHz */
#define AIP31068_WRITE_NS	(62 * NSEC_PER_USEC)
#define AIP31068_HOME_WRITES	36	/* 2.2 ms */
/* "Initializing by Instruction" asks for 15 ms, and vendors' libraries allow this. */
#define AIP31068_POWER_UP_MS	50

/**
 * struct aip31068 - a module
 * @link: must be first
 * @led_controller: the node of its backlight's chip, or NULL
 * @lit: its LEDs may shine; only the worker touches this
 */
struct aip31068 {
	struct st7032_link link;
	struct device_node *led_controller;
	bool lit;
};

/*
 * A suspended LED is dark and keeps its brightness, so its colour comes back with it. It stays
 * suspended after removal, so that the colour also outlasts reloading this module.
 */
static int aip31068_switch_led(struct device *dev, void *lit)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	if (!dev->class || strcmp(dev->class->name, "leds"))
		return 0;

	mutex_lock(&led->led_access);
	if (*(bool *)lit && led->flags & LED_SUSPENDED)
		led_classdev_resume(led);
	else if (!*(bool *)lit && !(led->flags & LED_SUSPENDED))
		led_classdev_suspend(led);
	mutex_unlock(&led->led_access);

	return 0;
}

/* The LEDs belong to another driver, which may bind late or never, so look for them each time. */
static void aip31068_switch_leds(struct aip31068 *aip)
{
	struct i2c_client *chip;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !aip->led_controller)
		return;

	winstar_budget_release(&aip->link.port.lcd->budget);
	chip = of_find_i2c_device_by_node(aip->led_controller);
	if (!chip)
		return;

	/* The lock keeps that driver from unbinding meanwhile. */
	device_lock(&chip->dev);
	device_for_each_child(&chip->dev, &aip->lit, aip31068_switch_led);
	device_unlock(&chip->dev);
	put_device(&chip->dev);
}

static int aip31068_set_light(struct winstar_port *port, bool on)
{
	struct aip31068 *aip = container_of(port, struct aip31068, link.port);

	aip->lit = on;
	aip31068_switch_leds(aip);
	return 0;
}

static int aip31068_restore(void *data, struct text_restore how)
{
	struct aip31068 *aip = data;
	int ret;

	aip31068_switch_leds(aip);

	ret = winstar_st7032_begin(&aip->link, how);
	if (ret)
		return ret;

	return winstar_st7032_finish(&aip->link, AIP31068_HOME_WRITES);
}

static const struct text_controller aip31068_controller = {
	.restore = aip31068_restore,
	.send = winstar_st7032_send,
};

static const struct text_model aip31068_16x2 = { .rom = "a00", .columns = 16, .rows = 2 };

static void aip31068_put_node(void *node)
{
	of_node_put(node);
}

static int aip31068_find_light(struct aip31068 *aip, struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev_of_node(dev), "winstar,led-controller", 0);

	if (of_device_is_available(node)) {
		aip->led_controller = node;
		aip->lit = true;
		aip->link.port.set_light = aip31068_set_light;
		aip->link.hw.ignores_light_escapes = true;
	}

	return devm_add_action_or_reset(dev, aip31068_put_node, node);
}

int winstar_aip31068_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct st7032_link *link;
	struct text_panel panel;
	struct aip31068 *aip;
	int ret;

	static_assert(!offsetof(struct aip31068, link));
	aip = devm_kzalloc(dev, sizeof(*aip), GFP_KERNEL);
	if (!aip)
		return -ENOMEM;

	link = &aip->link;
	link->hw.power_up_ms = AIP31068_POWER_UP_MS;
	link->port.advice = "check the wiring. If a program has read from it, cut its power";

	ret = winstar_st7032_link_init(link, client, AIP31068_WRITE_NS, &panel);
	if (ret)
		return ret;

	ret = aip31068_find_light(aip, dev);
	if (ret)
		return ret;

	ret = winstar_text_read_panel(dev, &aip31068_16x2, &panel);
	if (ret)
		return ret;

	return devm_winstar_text_register(dev, &aip31068_controller, aip, &panel, &link->hw);
}
