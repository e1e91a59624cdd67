// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter, with the faults of the boards' own. */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

#define BUSES		3
#define HANG_TIME	(100 * MS)

/* Which NAKs I2C_M_IGNORE_NAK hides from the caller. The rest of the message is lost anyway. */
enum hiding { HIDES_NONE, HIDES_ALL, HIDES_IF_NOT_LAST };

struct sim_controller {
	u32 functionality;
	u64 quirks;
	enum hiding hiding;
	bool reads_only_last;
};

/* As in the Raspberry Pi's kernel */
static const struct sim_controller bcm2835 = {
	.functionality = I2C_FUNC_SMBUS_EMUL | I2C_FUNC_PROTOCOL_MANGLING,
	.hiding = HIDES_IF_NOT_LAST,
	.reads_only_last = true,
};

static const struct sim_controller omap = {
	.functionality = (I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_QUICK) | I2C_FUNC_PROTOCOL_MANGLING,
	.quirks = I2C_AQ_NO_ZERO_LEN,
	.hiding = HIDES_ALL,
};

/* The Pi 5's. Its kernel has the quick command, which mainline's driver lacks. */
static const struct sim_controller designware = {
	.functionality = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
			 I2C_FUNC_SMBUS_WORD_DATA | I2C_FUNC_SMBUS_I2C_BLOCK,
};

static struct sim_adapter {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	const struct sim_controller *controller;
	u32 clock_percent;
} adapters[BUSES];

/* The messages on every bus since they were last forgotten; guarded by sim_enter() */
static struct { u16 address, length; } transfers[8192];
static unsigned int transfer_count;

int sim_adapter_forget_transfers(void)
{
	unsigned long flags = sim_enter();

	transfer_count = 0;
	sim_leave(flags);
	return 0;
}

void sim_adapter_show_transfers(struct seq_file *out)
{
	for (unsigned int i = 0; i < READ_ONCE(transfer_count); i++)
		seq_printf(out, "%u %u\n", transfers[i].address, transfers[i].length);
}

/* Give a bus a limit on the length of a write; 0 is none. */
int sim_adapter_limit(u32 bus, u16 length)
{
	if (bus >= BUSES)
		return -EINVAL;

	adapters[bus].quirks.max_write_len = length;
	return 0;
}

/* A Pi 3 or 4 makes this clock from its core's, which it slows down when it is idle. */
int sim_adapter_slow(u32 bus, u16 percent)
{
	if (bus >= BUSES || !percent || percent > 100)
		return -EINVAL;

	adapters[bus].clock_percent = percent;
	return 0;
}

static void adapter_sleep_until(ktime_t end)
{
	while (ktime_get() < end) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

/* The caller sleeps through the message, as with an interrupt-driven controller. */
static int adapter_message(struct sim_adapter *sim, struct i2c_msg *msg)
{
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ, bus = sim - adapters;
	s64 start = ktime_get_ns();
	unsigned long flags;
	int ret;

	/* Read each time, since an overlay may have set it. */
	of_property_read_u32(sim->adapter.dev.of_node, "clock-frequency", &hz);
	hz = hz / 100 * sim->clock_percent;
	adapter_sleep_until(start + sim_i2c_duration(msg, hz));

	flags = sim_enter();
	ret = sim_i2c_deliver(bus, msg, start, hz);
	if (transfer_count < ARRAY_SIZE(transfers)) {
		transfers[transfer_count].address = msg->addr;
		transfers[transfer_count++].length = msg->len;
	}
	sim_leave(flags);

	if (ret == -ETIMEDOUT)
		adapter_sleep_until(ktime_get() + HANG_TIME);

	return ret;
}

static int adapter_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_adapter *sim = container_of(adapter, struct sim_adapter, adapter);
	const struct sim_controller *controller = sim->controller;
	bool hides_rest = false;

	for (int i = 0; i < count - 1; i++) {
		if (controller->reads_only_last && msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;
		hides_rest |= controller->hiding == HIDES_IF_NOT_LAST &&
			      msgs[i].flags & I2C_M_IGNORE_NAK;
	}

	for (int i = 0; i < count; i++) {
		bool hides = controller->hiding == HIDES_ALL && msgs[i].flags & I2C_M_IGNORE_NAK;
		int ret = adapter_message(sim, &msgs[i]);

		if (ret == -EREMOTEIO && hides_rest)
			break;
		if (ret && !(ret == -EREMOTEIO && hides))
			return ret;
	}

	return count;
}

static u32 adapter_functionality(struct i2c_adapter *adapter)
{
	struct sim_adapter *sim = container_of(adapter, struct sim_adapter, adapter);

	return I2C_FUNC_I2C | sim->controller->functionality;
}

static const struct i2c_algorithm adapter_algorithm = {
	.master_xfer = adapter_transfer,
	.functionality = adapter_functionality,
};

static int adapter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_adapter *sim;
	u32 bus;

	if (device_property_read_u32(dev, "sim,bus", &bus) || bus >= BUSES)
		return dev_err_probe(dev, -EINVAL, "sim,bus must be below %d\n", BUSES);

	sim = &adapters[bus];
	*sim = (struct sim_adapter) {
		.controller = device_get_match_data(dev),
		.clock_percent = 100,
	};
	sim->quirks.flags = sim->controller->quirks;
	sim->adapter.owner = THIS_MODULE;
	sim->adapter.algo = &adapter_algorithm;
	sim->adapter.quirks = &sim->quirks;
	sim->adapter.dev.parent = dev;
	device_set_node(&sim->adapter.dev, dev_fwnode(dev));
	strscpy(sim->adapter.name, dev_name(dev), sizeof(sim->adapter.name));

	return devm_i2c_add_adapter(dev, &sim->adapter);
}

static const struct of_device_id adapter_of_match[] = {
	{ .compatible = "sim,bcm2835-i2c", .data = &bcm2835 },
	{ .compatible = "sim,omap-i2c", .data = &omap },
	{ .compatible = "sim,designware-i2c", .data = &designware },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.driver = {
		.name = "sim-i2c",
		.of_match_table = adapter_of_match,
	},
	.probe = adapter_probe,
};
