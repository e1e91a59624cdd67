// SPDX-License-Identifier: GPL-2.0-only
/* The I2C driver of a backpack's expander, and the simplest of those, the PCF8574. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../core/compat.h"
#include "../core/port.h"
#include "../hd44780.h"
#include "expander.h"

/* Returns the levels of the pins, which a read leaves as they are. */
static int pcf8574_sense(struct i2c_client *client)
{
	u8 pins;
	int ret;

	ret = winstar_i2c_result(i2c_master_recv(client, &pins, 1), 1);
	if (ret)
		return ret;

	return pins;
}

static int pcf8574_ping(struct i2c_client *client)
{
	int pins = pcf8574_sense(client);

	return min(pins, 0);
}

static int pcf8574_send(struct i2c_client *client, const u8 *states, unsigned int count)
{
	return winstar_i2c_result(i2c_master_send(client, states, count), count);
}

static const struct expander_chip pcf8574 = {
	.name = "a PCF8574",
	.pins = 8,
	.setup_bytes = 1,
	.valid_ns = 4 * NSEC_PER_USEC,	/* tv(Q) */
	.ping = pcf8574_ping,
	.restart = pcf8574_sense,
	.send = pcf8574_send,
};

/* This sends nothing. The display is a platform device of its own, which names this one. */
static int expander_probe(struct i2c_client *client)
{
	const struct expander_chip *chip = device_get_match_data(&client->dev);

	if (!chip)
		return dev_err_probe(&client->dev, -ENODEV, "needs a device-tree node\n");
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter has no plain I2C transfers\n");

	return chip->probe ? chip->probe(client, chip) : 0;
}

static void expander_shutdown(struct i2c_client *client)
{
	const struct expander_chip *chip = device_get_match_data(&client->dev);

	if (chip && chip->shutdown)
		chip->shutdown(client);
}

static const struct of_device_id expander_of_match[] = {
	{ .compatible = "winstar,pcf8574-backpack", .data = &pcf8574 },
	{ .compatible = "winstar,mcp23008-backpack", .data = &winstar_mcp23008 },
	{ .compatible = "winstar,mcp23017-backpack", .data = &winstar_mcp23017 },
	{ }
};
MODULE_DEVICE_TABLE(of, expander_of_match);

/* Raspberry Pi kernels announce an I2C device by these names. */
static const struct i2c_device_id expander_ids[] = {
	{ .name = "pcf8574-backpack" },
	{ .name = "mcp23008-backpack" },
	{ .name = "mcp23017-backpack" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, expander_ids);

static struct i2c_driver expander_driver = {
	.driver = {
		.name = "winstar-hd44780",
		.of_match_table = expander_of_match,
	},
	.compat_i2c_probe = expander_probe,
	.shutdown = expander_shutdown,
	.id_table = expander_ids,
};

/*
 * Find the expander that @dev names, and link the two devices. The link makes the driver core
 * remove, suspend and shut down @dev before the expander. A link that is added during a probe
 * works only if its supplier is bound already, so until then the probe is deferred.
 */
struct i2c_client *winstar_expander_find(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev_of_node(dev), "winstar,backpack", 0);
	struct i2c_client *client = node ? of_find_i2c_device_by_node(node) : NULL;
	struct device_link *link = NULL;
	bool held;

	of_node_put(node);
	if (!client)
		return ERR_PTR(node ? -EPROBE_DEFER : -EINVAL);

	if (READ_ONCE(client->dev.links.status) == DL_DEV_DRIVER_BOUND &&
	    READ_ONCE(client->dev.driver) == &expander_driver.driver)
		link = device_link_add(dev, &client->dev, DL_FLAG_AUTOPROBE_CONSUMER);
	held = link && READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE;
	put_device(&client->dev);

	return held ? client : ERR_PTR(-EPROBE_DEFER);
}

int winstar_hd44780_backpack_init(void)
{
	int ret = i2c_add_driver(&expander_driver);

	if (ret)
		return ret;

	ret = platform_driver_register(&winstar_plate_driver);
	if (ret)
		i2c_del_driver(&expander_driver);

	return ret;
}

void winstar_hd44780_backpack_exit(void)
{
	platform_driver_unregister(&winstar_plate_driver);
	i2c_del_driver(&expander_driver);
}
