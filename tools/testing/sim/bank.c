// SPDX-License-Identifier: GPL-2.0-only
/* A bank of GPIO lines, and the wires from it to the modules. */

#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include "compat.h"
#include "sim.h"

/* A Pi 5's PCIe link to its GPIO sleeps when idle. Writes queue up while it wakes. */
#define LINK_LATENCY	(1 * US)
#define LINK_IDLE	(10 * US)
#define LINK_WAKE	(5 * US)
#define LINK_REPLAY	50

#define EVENTS		32768U

struct sim_wire {
	struct sim_module *module;
	u32 pin;
};

struct sim_bank {
	struct gpio_chip chip;
	struct sim_wire wires[SIM_BANK_LINES];
	u32 levels, outputs;
	bool posted;
	s64 last_arrival;
};

/* A change of the lines in @mask; @output is their new direction, or -1. */
struct sim_event {
	s64 time;
	struct sim_bank *bank;
	u32 mask, levels;
	int output;
};

/* Guards every module, bank and wire, and the events. */
static DEFINE_SPINLOCK(sim_lock);
static struct sim_bank banks[SIM_BANKS];
static struct sim_event events[EVENTS];
static unsigned int first_event, next_event;
/* How often an edge has gone to another module than the one before */
static unsigned int handovers;
static const struct sim_module *last_driven;

int sim_wire(struct sim_module *m, enum sim_pin pin, unsigned int line)
{
	struct sim_wire *wire;

	if (line >= SIM_BANKS * SIM_BANK_LINES)
		return -EINVAL;

	wire = &banks[line / SIM_BANK_LINES].wires[line % SIM_BANK_LINES];
	if (wire->module)
		return -EBUSY;

	*wire = (struct sim_wire) { m, BIT(pin) };
	return 0;
}

/* The lines go back to being inputs, as they are after a boot. */
void sim_unwire(struct sim_module *m)
{
	for (struct sim_bank *bank = banks; bank < banks + SIM_BANKS; bank++) {
		for (int line = 0; line < SIM_BANK_LINES; line++) {
			if (bank->wires[line].module == m) {
				bank->wires[line].module = NULL;
				bank->outputs &= ~BIT(line);
			}
		}
	}
}

/* When an access made now reaches the pins */
static s64 bank_arrival(struct sim_bank *bank)
{
	s64 now = ktime_get_ns();

	if (!bank->posted)
		return now;

	now += LINK_LATENCY + (now - bank->last_arrival > LINK_IDLE ? LINK_WAKE : 0);
	bank->last_arrival = max(now, bank->last_arrival + LINK_REPLAY);
	return bank->last_arrival;
}

static void bank_play(const struct sim_event *event)
{
	struct sim_bank *bank = event->bank;
	u32 mask = event->mask;

	bank->levels = (bank->levels & ~mask) | (event->levels & mask);
	if (event->output >= 0)
		bank->outputs = (bank->outputs & ~mask) | (event->output ? mask : 0);

	/* Each module sees all of its lines change at once. */
	while (mask) {
		struct sim_module *m = bank->wires[__ffs(mask)].module;
		u32 pins = 0, levels = 0, driven = 0;

		for (u32 left = mask; left; left &= left - 1) {
			unsigned int line = __ffs(left);
			u32 pin = bank->wires[line].pin;

			if (bank->wires[line].module != m)
				continue;

			pins |= pin;
			levels |= bank->levels & BIT(line) ? pin : 0;
			driven |= bank->outputs & BIT(line) ? pin : 0;
			mask &= ~BIT(line);
		}

		if (m) {
			sim_wires_drive(m, event->time, pins, levels, driven);
			handovers += m != last_driven;
			last_driven = m;
		}
	}
}

static void bank_play_all(void)
{
	for (unsigned int i = first_event; i < next_event; i++)
		bank_play(&events[i]);
	next_event = first_event;
}

/* Take the lock, and bring the models up to the present. */
unsigned long sim_enter(void)
	__acquires(&sim_lock)
{
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	bank_play_all();
	for (struct sim_module *m = sim_modules; m < sim_modules + SIM_MODULES; m++)
		if (m->wires.rising)
			sim_wires_settle(m, ktime_get_ns());

	return flags;
}

void sim_leave(unsigned long flags)
	__releases(&sim_lock)
{
	spin_unlock_irqrestore(&sim_lock, flags);
}

/* Events are played with interrupts off, which delays every task. 0 is as many as fit. */
int sim_set_batch(unsigned int count)
{
	unsigned long flags = sim_enter();

	first_event = EVENTS - min_not_zero(count, EVENTS);
	next_event = first_event;
	sim_leave(flags);

	return 0;
}

unsigned int sim_handovers(void)
{
	unsigned long flags = sim_enter();
	unsigned int count = handovers;

	sim_leave(flags);
	return count;
}

/* Queue the change. Running the models here would slow the pins and hide a missing wait. */
static void bank_update(struct gpio_chip *chip, u32 mask, u32 levels, int output)
{
	struct sim_bank *bank = container_of(chip, struct sim_bank, chip);
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	events[next_event++] = (struct sim_event) {
		bank_arrival(bank), bank, mask, levels, output
	};
	if (next_event == EVENTS)
		bank_play_all();
	spin_unlock_irqrestore(&sim_lock, flags);
}

static GPIO_SET_RESULT bank_set(struct gpio_chip *chip, unsigned int line, int level)
{
	bank_update(chip, BIT(line), level ? ~0U : 0, -1);
	return GPIO_SET_DONE;
}

static GPIO_SET_RESULT bank_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					 unsigned long *levels)
{
	bank_update(chip, *mask, *levels, -1);
	return GPIO_SET_DONE;
}

static int bank_direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	bank_update(chip, BIT(line), level ? ~0U : 0, true);
	return 0;
}

static int bank_direction_input(struct gpio_chip *chip, unsigned int line)
{
	bank_update(chip, BIT(line), 0, false);
	return 0;
}

static int bank_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_bank *bank = container_of(chip, struct sim_bank, chip);
	unsigned long flags = sim_enter();
	bool output = bank->outputs & BIT(line);

	sim_leave(flags);
	return output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int bank_get(struct gpio_chip *chip, unsigned int line)
{
	struct sim_bank *bank = container_of(chip, struct sim_bank, chip);
	struct sim_wire *wire = &bank->wires[line];
	unsigned long flags;
	bool level;
	s64 now;

	/* Take the time first, so that playing the queue does not count as the read delay. */
	spin_lock_irqsave(&sim_lock, flags);
	now = bank_arrival(bank);
	bank_play_all();
	level = (bank->levels | ~bank->outputs) & BIT(line);
	if (wire->module && !(bank->outputs & BIT(line))) {
		sim_wires_settle(wire->module, now);
		wire->module->now = now;
		level = sim_sense(wire->module) & wire->pin;
	}
	spin_unlock_irqrestore(&sim_lock, flags);

	/* A read stalls the processor until the answer is back. */
	while (bank->posted && ktime_get_ns() < now + LINK_LATENCY)
		cpu_relax();

	return level;
}

static int bank_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_bank *bank;
	u32 index;

	if (device_property_read_u32(dev, "sim,bank", &index) || index >= SIM_BANKS)
		return dev_err_probe(dev, -EINVAL, "sim,bank must be below %d\n", SIM_BANKS);

	bank = &banks[index];
	bank->posted = of_device_is_compatible(dev->of_node, "raspberrypi,rp1-gpio");
	bank->chip = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_BANK_LINES,
		.get_direction = bank_get_direction,
		.direction_input = bank_direction_input,
		.direction_output = bank_direction_output,
		.get = bank_get,
		.set = bank_set,
	};
	if (device_property_read_bool(dev, "sim,set-multiple"))
		bank->chip.set_multiple = bank_set_multiple;

	return devm_gpiochip_add_data(dev, &bank->chip, NULL);
}

/* A bank is suspended, and shut down, after the displays on it. */
static int bank_suspend(struct device *dev)
{
	unsigned long flags = sim_enter();

	for (struct sim_module *m = sim_modules; m < sim_modules + SIM_MODULES; m++) {
		m->counts.lit_in_suspend += m->chip[0].on || m->pins & BIT(PIN_LIGHT);
		if (m->model && m->faults.cut_in_suspend) {
			m->now = ktime_get_ns();
			sim_reset(m, true);
		}
	}
	sim_leave(flags);

	return 0;
}

static void bank_shutdown(struct platform_device *pdev)
{
	sim_log_modules();
}

static DEFINE_SIMPLE_DEV_PM_OPS(bank_pm_ops, bank_suspend, NULL);

static const struct of_device_id bank_of_match[] = {
	{ .compatible = "sim,gpio" },
	{ }
};

struct platform_driver sim_bank_driver = {
	.driver = {
		.name = "sim-gpio",
		.of_match_table = bank_of_match,
		.pm = pm_sleep_ptr(&bank_pm_ops),
	},
	.probe = bank_probe,
	.shutdown = bank_shutdown,
};
