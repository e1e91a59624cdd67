/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display on I2C needs to know of its adapter. */
#ifndef WINSTAR_I2C_H
#define WINSTAR_I2C_H

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/of.h>

#define WINSTAR_I2C_BYTE_CLOCKS	9

/* The node of the controller that makes the clock, behind any multiplexers */
static inline struct device_node *winstar_i2c_controller(const struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	return dev_of_node(&adapter->dev);
}

/* The least time that a byte takes, or 0 if the bus does not tell its speed */
static inline u32 winstar_i2c_byte_ns(const struct i2c_client *client)
{
	struct device_node *controller = winstar_i2c_controller(client);
	u32 value;

	/* A bit takes two delays, and the acknowledge at least one. */
	if (!of_property_read_u32(controller, "i2c-gpio,delay-us", &value))
		return (2 * WINSTAR_I2C_BYTE_CLOCKS - 1) * min(value, 1000U) * NSEC_PER_USEC;

	if (!of_property_read_u32(controller, "clock-frequency", &value) && value)
		return (u32)NSEC_PER_SEC / max(value, 1000U) * WINSTAR_I2C_BYTE_CLOCKS;

	return 0;
}

#define WINSTAR_I2C_STANDARD_BYTE_NS \
	((u32)NSEC_PER_SEC / I2C_MAX_STANDARD_MODE_FREQ * WINSTAR_I2C_BYTE_CLOCKS)
/* A bus that does not tell its speed may be as fast as this. */
#define WINSTAR_I2C_FAST_BYTE_NS \
	((u32)NSEC_PER_SEC / I2C_MAX_FAST_MODE_FREQ * WINSTAR_I2C_BYTE_CLOCKS)

/* @wanted, or the adapter's limit on a write if that is less */
static inline unsigned int winstar_i2c_write_max(const struct i2c_client *client,
						 unsigned int wanted)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	return min_not_zero(wanted, quirks ? (unsigned int)quirks->max_write_len : 0);
}

#endif
