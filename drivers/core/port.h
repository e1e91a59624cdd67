/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's I2C chip: either its controller, or the expander in front of that. */
#ifndef WINSTAR_PORT_H
#define WINSTAR_PORT_H

#include <linux/i2c.h>

struct winstar_lcd;

/**
 * struct winstar_port - unlike GPIO lines, it tells whether the display is there
 * @client: the chip
 * @lcd: its display, from devm_winstar_alloc() on
 * @ping: returns 0 if the chip answers, and changes nothing
 * @set_light: optional; switch the backlight
 * @advice: for the log, if the chip does not answer at probe
 * @adapter: the controller that makes the clock, behind any multiplexers
 * @min_byte_ns: the time of a byte at the highest speed that the bus may have
 * @byte_ns: the time that a byte really took in the last transfer; only the worker uses it
 */
struct winstar_port {
	struct i2c_client *client;
	struct winstar_lcd *lcd;
	int (*ping)(struct winstar_port *port);
	int (*set_light)(struct winstar_port *port, bool on);
	const char *advice;
	struct i2c_adapter *adapter;
	u32 min_byte_ns;
	u32 byte_ns;
};

/* These two are inline so that winstar-core does not need the I2C core. */
static inline struct i2c_adapter *winstar_root_adapter(const struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	return adapter;
}

/* Turns the result of a transfer of @count bytes or messages into 0 or an error. */
static inline int winstar_i2c_result(int ret, unsigned int count)
{
	if (ret < 0)
		return ret;

	return ret == count ? 0 : -EIO;
}

void winstar_port_init(struct winstar_port *port, struct i2c_client *client,
		       struct i2c_adapter *root);
unsigned int winstar_port_max_write(const struct winstar_port *port);
ktime_t winstar_port_begin(struct winstar_port *port, unsigned int bytes);
void winstar_port_measure(struct winstar_port *port, unsigned int bytes, ktime_t start);

#endif
