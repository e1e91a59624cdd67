// SPDX-License-Identifier: GPL-2.0-only
/* Buttons on a backpack's spare pins. The boards' kernels lack gpio_keys_polled. */

#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "expander.h"

#define KEYS_MAX	8
/* Longer than a button bounces */
#define KEYS_POLL_MS	50

struct keys {
	struct gpio_descs *lines;
	u32 codes[KEYS_MAX];
};

/* A board that cannot be read holds no key down. */
static void keys_poll(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);
	struct gpio_descs *lines = keys->lines;
	unsigned long pressed = 0;

	if (gpiod_get_array_value_cansleep(lines->ndescs, lines->desc, NULL, &pressed))
		pressed = 0;

	for (int i = 0; i < lines->ndescs; i++)
		input_report_key(input, keys->codes[i], pressed & BIT(i));
	input_sync(input);
}

static int keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct input_dev *input;
	struct keys *keys;
	int ret;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	keys->lines = devm_gpiod_get_array(dev, NULL, GPIOD_IN);
	if (IS_ERR(keys->lines))
		return dev_err_probe(dev, PTR_ERR(keys->lines), "cannot get gpios\n");

	if (keys->lines->ndescs > KEYS_MAX ||
	    device_property_read_u32_array(dev, "linux,keycodes", keys->codes, keys->lines->ndescs))
		return dev_err_probe(dev, -EINVAL, "needs up to %d gpios, and as many keycodes\n",
				     KEYS_MAX);

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	/* Programs and udev rules know the device by what gpio_keys_polled calls it. */
	input->name = pdev->name;
	input->phys = "gpio-keys-polled/input0";
	input->id = (struct input_id) { BUS_HOST, .vendor = 1, .product = 1, .version = 0x100 };
	input_set_drvdata(input, keys);

	for (int i = 0; i < keys->lines->ndescs; i++) {
		if (keys->codes[i] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "there is no key %u\n", keys->codes[i]);
		input_set_capability(input, EV_KEY, keys->codes[i]);
	}

	ret = input_setup_polling(input, keys_poll);
	if (ret)
		return ret;

	input_set_poll_interval(input, KEYS_POLL_MS);
	return input_register_device(input);
}

static const struct of_device_id keys_of_match[] = {
	{ .compatible = "winstar,backpack-keys" },
	{ }
};
MODULE_DEVICE_TABLE(of, keys_of_match);

struct platform_driver winstar_backpack_keys_driver = {
	.driver = {
		.name = "winstar-backpack-keys",
		.of_match_table = keys_of_match,
	},
	.probe = keys_probe,
};
