// SPDX-License-Identifier: GPL-2.0-only
/* I2C: an adapter, the slaves' side of it, and reception on two GPIO lines. */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

#define BYTE_CLOCKS	9
#define ST7032_MAX_HZ	400000
#define PCF8574_MAX_HZ	100000
#define HANG_TIME	(100 * MS)

struct sim_adapter {
	struct i2c_adapter adapter;
	u32 bus;
};

/* A PCF8574 pulls its low bits down, and leaves the others to a weak pull-up. */
static void expander_write(struct sim_module *m, u8 latch)
{
	u32 low = 0;

	for (int bit = 0; bit < 8; bit++)
		if (!(latch & BIT(bit)))
			low |= m->i2c.expander_pins[bit];

	m->i2c.expander_latch = latch;
	sim_drive(m, 0, low);
}

static u8 expander_read(struct sim_module *m)
{
	u32 pins = sim_sense(m);
	u8 port = m->i2c.expander_latch;

	for (int bit = 0; bit < 8; bit++)
		if (m->i2c.expander_pins[bit] & ~pins)
			port &= ~BIT(bit);

	return port;
}

void sim_i2c_begin(struct sim_module *m)
{
	m->i2c.wants_control = true;
	m->counts.transfers++;
}

/* One byte after the slave address */
void sim_i2c_byte(struct sim_module *m, u8 byte)
{
	struct sim_i2c *i2c = &m->i2c;

	if (i2c->expander) {
		expander_write(m, byte);
	} else if (i2c->wants_control) {
		if (byte & 0x3f)
			sim_violate(m, RULE_BAD_INSTRUCTION);
		i2c->more_control = byte & 0x80;
		i2c->rs = byte & 0x40;
		i2c->wants_control = false;
	} else {
		m->chip[0].was_busy = m->now < m->chip[0].busy_until;
		sim_strobe(m, BIT(0), i2c->rs, byte);
		i2c->wants_control = i2c->more_control;
	}
}

static void pins_byte(struct sim_module *m)
{
	struct sim_i2c *i2c = &m->i2c;

	if (i2c->addressed) {
		sim_i2c_byte(m, i2c->byte);
	} else if (i2c->byte == i2c->address << 1 && m->powered) {
		i2c->addressed = true;
		sim_i2c_begin(m);
	} else {
		i2c->receiving = false;
	}

	i2c->acknowledging = i2c->receiving && !m->faults.weak_ack;
}

void sim_i2c_pins_change(struct sim_module *m, u32 old)
{
	bool sda = m->pins & BIT(PIN_SDA), scl = m->pins & BIT(PIN_SCL);
	struct sim_i2c *i2c = &m->i2c;
	u32 changed = old ^ m->pins;

	if (changed & BIT(PIN_SDA) && scl) {
		/* START or STOP */
		i2c->receiving = !sda;
		i2c->addressed = false;
		i2c->bits = 0;
	} else if (!(changed & BIT(PIN_SCL)) || !i2c->receiving) {
		return;
	} else if (scl) {
		if (m->now - i2c->clock_at < NSEC_PER_SEC / ST7032_MAX_HZ)
			sim_violate(m, RULE_I2C_CLOCK);
		i2c->clock_at = m->now;
		i2c->byte = i2c->byte << 1 | sda;
		i2c->bits++;
	} else if (i2c->bits == 8) {
		pins_byte(m);
	} else if (i2c->bits == BYTE_CLOCKS) {
		i2c->acknowledging = false;
		i2c->bits = 0;
	}
}

static void adapter_sleep_until(ktime_t end)
{
	while (ktime_get() < end) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

static struct sim_module *adapter_find(u32 bus, u16 address)
{
	for (struct sim_module *m = sim_modules; m < sim_modules + SIM_MODULES; m++)
		if (m->model && m->powered && m->i2c.bus == bus && m->i2c.address == address)
			return m;

	return NULL;
}

/* A refused transfer is cut off half way, which is worse than at its address. */
static int adapter_deliver(u32 bus, struct i2c_msg *msg, s64 start, u32 hz)
{
	struct sim_module *m = adapter_find(bus, msg->addr);
	bool read = msg->flags & I2C_M_RD;
	s64 clock = (u32)NSEC_PER_SEC / hz;
	int length = msg->len, ret = 0;

	if (!m || m->faults.weak_ack || (read && !m->i2c.expander))
		return -EREMOTEIO;

	if (m->faults.timeout) {
		m->faults.timeout--;
		return -ETIMEDOUT;
	}
	if (m->faults.nak) {
		m->faults.nak--;
		length /= 2;
		ret = -EREMOTEIO;
	}

	if (hz > (m->i2c.expander ? PCF8574_MAX_HZ : ST7032_MAX_HZ))
		sim_violate(m, RULE_I2C_CLOCK);

	sim_i2c_begin(m);
	for (int i = 0; i < length; i++) {
		m->now = start + clock * (1 + BYTE_CLOCKS * (i + 2));
		if (read)
			msg->buf[i] = expander_read(m);
		else
			sim_i2c_byte(m, msg->buf[i]);
	}

	return ret;
}

/* The caller sleeps through the transfer, as with an interrupt-driven controller. */
static int adapter_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_adapter *sim = container_of(adapter, struct sim_adapter, adapter);
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	unsigned long flags;
	int ret = 0;

	/* Read each time, since an overlay may have set it. */
	of_property_read_u32(adapter->dev.of_node, "clock-frequency", &hz);

	for (int i = 0; i < count && !ret; i++) {
		/* START, the address, the bytes, STOP */
		s64 clocks = 2 + BYTE_CLOCKS * (1 + msgs[i].len), start = ktime_get_ns();

		adapter_sleep_until(start + clocks * ((u32)NSEC_PER_SEC / hz));

		flags = sim_enter();
		ret = adapter_deliver(sim->bus, &msgs[i], start, hz);
		sim_leave(flags);
	}

	if (ret == -ETIMEDOUT)
		adapter_sleep_until(ktime_get() + HANG_TIME);

	return ret ?: count;
}

/* Like the Pi's controller, it cannot ignore a NAK. */
static u32 adapter_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm adapter_algorithm = {
	.master_xfer = adapter_transfer,
	.functionality = adapter_functionality,
};

static int adapter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_adapter *sim;

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;

	if (device_property_read_u32(dev, "sim,bus", &sim->bus))
		return dev_err_probe(dev, -EINVAL, "sim,bus is missing\n");

	sim->adapter.owner = THIS_MODULE;
	sim->adapter.algo = &adapter_algorithm;
	sim->adapter.dev.parent = dev;
	device_set_node(&sim->adapter.dev, dev_fwnode(dev));
	strscpy(sim->adapter.name, dev_name(dev), sizeof(sim->adapter.name));

	return devm_i2c_add_adapter(dev, &sim->adapter);
}

static const struct of_device_id adapter_of_match[] = {
	{ .compatible = "sim,i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.driver = {
		.name = "sim-i2c",
		.of_match_table = adapter_of_match,
	},
	.probe = adapter_probe,
};
