/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display on I2C needs to know of its adapter. */
#ifndef WINSTAR_I2C_H
#define WINSTAR_I2C_H

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/of.h>

#define WINSTAR_I2C_BYTE_CLOCKS	9
#define WINSTAR_I2C_BYTE_NS(hz)	((u32)NSEC_PER_SEC / (hz) * WINSTAR_I2C_BYTE_CLOCKS)

/* The node of the controller that makes the clock, behind any multiplexers */
static inline struct device_node *winstar_i2c_controller(const struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	return dev_of_node(&adapter->dev);
}

/* A bus that does not tell its speed may be as fast as the chips allow. */
static inline u32 winstar_i2c_least_byte_ns(const struct i2c_client *client)
{
	struct device_node *controller = winstar_i2c_controller(client);
	u32 delay_us, hz = 0;

	/* A bit takes two delays, and the acknowledge at least one. */
	if (!of_property_read_u32(controller, "i2c-gpio,delay-us", &delay_us) && delay_us)
		return (2 * WINSTAR_I2C_BYTE_CLOCKS - 1) * min(delay_us, 1000U) * NSEC_PER_USEC;

	of_property_read_u32(controller, "clock-frequency", &hz);
	return WINSTAR_I2C_BYTE_NS(hz ? max(hz, 1000U) : I2C_MAX_FAST_MODE_FREQ);
}

/* Where no clock times the bus, allow 4 us a bit for setting the lines. */
static inline u32 winstar_i2c_likely_byte_ns(const struct i2c_client *client)
{
	u32 least = winstar_i2c_least_byte_ns(client);

	if (of_find_property(winstar_i2c_controller(client), "clock-frequency", NULL))
		return least;

	return max(least + WINSTAR_I2C_BYTE_NS(250000),
		   WINSTAR_I2C_BYTE_NS(I2C_MAX_STANDARD_MODE_FREQ));
}

/* @wanted, or the adapter's limit on a write if that is less */
static inline unsigned int winstar_i2c_write_max(const struct i2c_client *client,
						 unsigned int wanted)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	return min_not_zero(wanted, quirks ? (unsigned int)quirks->max_write_len : 0);
}

/* The result of a transfer of @count things, as 0 or an error */
static inline int winstar_i2c_result(int ret, unsigned int count)
{
	return ret == count ? 0 : ret < 0 ? ret : -EIO;
}

#endif
