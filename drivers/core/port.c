// SPDX-License-Identifier: GPL-2.0-only
/* The speed of a display's I2C bus, and how long its transfers may be. */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>

#include "lcd.h"
#include "port.h"

/* Eight bits and the acknowledge */
#define BYTE_CLOCKS		9
/* Other devices wait for the whole of a transfer, and on i2c-gpio other tasks do too. */
#define TRANSFER_NS		(4700 * NSEC_PER_USEC)
#define BIT_BANGED_TRANSFER_NS	(2700 * NSEC_PER_USEC)
/* A shorter transfer is mostly overhead, and tells little of the bus's speed. */
#define MEASURED_BYTES_MIN	8U

/* A bus that does not state its speed may be as fast as our chips allow. */
static u32 port_min_byte_ns(const struct device_node *controller)
{
	u32 delay_us, hz = 0;

	/* On i2c-gpio a bit takes two delays, and the acknowledge at least one. */
	if (!of_property_read_u32(controller, "i2c-gpio,delay-us", &delay_us) && delay_us)
		return (2 * BYTE_CLOCKS - 1) * min(delay_us, 1000U) * NSEC_PER_USEC;

	of_property_read_u32(controller, "clock-frequency", &hz);
	hz = hz ? max(hz, 1000U) : I2C_MAX_FAST_MODE_FREQ;

	return (u32)NSEC_PER_SEC / hz * BYTE_CLOCKS;
}

void winstar_port_init(struct winstar_port *port, struct i2c_client *client,
		       struct i2c_adapter *root)
{
	port->client = client;
	port->adapter = root;
	port->min_byte_ns = port_min_byte_ns(dev_of_node(&root->dev));
	/* An idle Pi 3 or 4 slows its I2C clock to as little as 40%, so assume that at first. */
	port->byte_ns = 3 * port->min_byte_ns;
}
EXPORT_SYMBOL_GPL(winstar_port_init);

/* The most bytes that the next write should have, not counting the address */
unsigned int winstar_port_max_write(const struct winstar_port *port)
{
	const struct i2c_adapter_quirks *quirks = port->client->adapter->quirks;
	u32 limit_ns = port->lcd->budget.bit_banged ? BIT_BANGED_TRANSFER_NS : TRANSFER_NS;
	unsigned int bytes = max(limit_ns / port->byte_ns, 3U) - 1;

	if (quirks && quirks->max_write_len)
		return min_t(unsigned int, bytes, quirks->max_write_len);

	return bytes;
}
EXPORT_SYMBOL_GPL(winstar_port_max_write);

/* Wait for the display's turn to transfer about this many bytes. Returns the time then. */
ktime_t winstar_port_begin(struct winstar_port *port, unsigned int bytes)
{
	winstar_budget_use_bus(&port->lcd->budget, (1 + bytes) * port->byte_ns);

	return ktime_get();
}
EXPORT_SYMBOL_GPL(winstar_port_begin);

/* A write of @bytes, which began at @start, has just succeeded. */
void winstar_port_measure(struct winstar_port *port, unsigned int bytes, ktime_t start)
{
	s64 byte_ns = div_s64(ktime_get() - start, 1 + bytes);

	if (bytes + 1 >= min(winstar_port_max_write(port), MEASURED_BYTES_MIN))
		port->byte_ns = max_t(s64, min_t(s64, byte_ns, TRANSFER_NS), port->min_byte_ns);
}
EXPORT_SYMBOL_GPL(winstar_port_measure);
