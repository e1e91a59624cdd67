// SPDX-License-Identifier: GPL-2.0-only
/*
 * The buttons and colours of Adafruit's RGB plate. The boards' kernels lack gpio_keys_polled,
 * and leds-gpio would not let go of an expander that is unbound.
 */

#include <linux/input.h>
#include <linux/leds.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "expander.h"

/* Longer than a button bounces */
#define KEYS_POLL_MS	50

struct plate_keys {
	struct i2c_client *client;
	int count;
	u32 codes[EXPANDER_PORT_PINS];
};

struct plate_led {
	struct led_classdev cdev;
	struct i2c_client *client;
	u32 pin;
};

static void plate_poll_keys(struct input_dev *input)
{
	struct plate_keys *keys = input_get_drvdata(input);
	u8 pressed = winstar_mcp_pressed(keys->client);

	for (int pin = 0; pin < keys->count; pin++)
		input_report_key(input, keys->codes[pin], pressed & BIT(pin));
	input_sync(input);
}

/* Release 1.2.0's overlay had Enter and the arrows, which the console would type. */
static void plate_migrate_codes(struct plate_keys *keys)
{
	static const u32 old[] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };

	if (keys->count != ARRAY_SIZE(old) || memcmp(keys->codes, old, sizeof(old)))
		return;

	for (int pin = 0; pin < keys->count; pin++)
		keys->codes[pin] = BTN_0 + pin;
}

static int plate_add_keys(struct device *dev, struct i2c_client *client)
{
	struct plate_keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	int ret;

	if (!input || !keys)
		return -ENOMEM;

	keys->client = client;
	keys->count = of_property_read_variable_u32_array(dev_of_node(dev), "linux,keycodes",
							  keys->codes, 1, ARRAY_SIZE(keys->codes));
	if (keys->count < 0)
		return dev_err_probe(dev, -EINVAL, "linux,keycodes needs 1 to 8 codes\n");

	plate_migrate_codes(keys);
	input->name = dev_name(dev);
	input->id.bustype = BUS_I2C;
	input_set_drvdata(input, keys);

	for (int pin = 0; pin < keys->count; pin++) {
		if (keys->codes[pin] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "no key is %u\n", keys->codes[pin]);
		input_set_capability(input, EV_KEY, keys->codes[pin]);
	}

	ret = input_setup_polling(input, plate_poll_keys);
	if (ret)
		return ret;

	input_set_poll_interval(input, KEYS_POLL_MS);
	return input_register_device(input);
}

static int plate_set_led(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct plate_led *led = container_of(cdev, struct plate_led, cdev);

	winstar_mcp_set_led(led->client, led->pin, brightness);
	return 0;
}

static int plate_add_led(struct device *dev, struct i2c_client *client, struct fwnode_handle *node)
{
	struct plate_led *led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	struct led_init_data data = { .fwnode = node };

	if (!led)
		return -ENOMEM;

	if (fwnode_property_read_u32(node, "reg", &led->pin) ||
	    led->pin >= 2 * BITS_PER_BYTE || !(winstar_mcp_leds(client) & BIT(led->pin)))
		return dev_err_probe(dev, -EINVAL, "%pfwP is not in winstar,led-mask\n", node);

	led->client = client;
	led->cdev.max_brightness = 1;
	led->cdev.brightness = 1;
	led->cdev.brightness_set_blocking = plate_set_led;
	plate_set_led(&led->cdev, 1);

	return devm_led_classdev_register_ext(dev, &led->cdev, &data);
}

static int plate_add_leds(struct device *dev, struct i2c_client *client)
{
	struct fwnode_handle *node;

	device_for_each_child_node(dev, node) {
		int ret = plate_add_led(dev, client, node);

		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return 0;
}

static int plate_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_client *client = winstar_expander_find(dev);

	if (IS_ERR(client))
		return dev_err_probe(dev, PTR_ERR(client), "cannot get the backpack\n");
	if (device_get_match_data(&client->dev) != &winstar_mcp23017)
		return dev_err_probe(dev, -EINVAL, "winstar,backpack must be an MCP23017\n");

	if (of_device_is_compatible(dev_of_node(dev), "winstar,backpack-keys"))
		return IS_REACHABLE(CONFIG_INPUT) ? plate_add_keys(dev, client) : -ENODEV;

	return IS_REACHABLE(CONFIG_LEDS_CLASS) ? plate_add_leds(dev, client) : -ENODEV;
}

static const struct of_device_id plate_of_match[] = {
	{ .compatible = "winstar,backpack-keys" },
	{ .compatible = "winstar,backpack-leds" },
	{ }
};
MODULE_DEVICE_TABLE(of, plate_of_match);

struct platform_driver winstar_plate_driver = {
	.driver = {
		.name = "winstar-plate",
		.of_match_table = plate_of_match,
	},
	.probe = plate_probe,
};
