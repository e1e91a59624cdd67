// SPDX-License-Identifier: GPL-2.0-only
/* Finding a 6800 bus's lines in the device tree. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/property.h>

#include "bus.h"
#include "clock.h"
#include "lcd.h"
#include "port.h"
#include "property.h"

#define CS_CODES		"winstar,cs-codes"
#define RP1_LATENCY_NS		1000	/* one way */
#define LINK_TRIALS		16

static void bus_note_expander(struct winstar_bus *bus, struct gpio_desc *line)
{
	struct device *expander = gpiod_to_chip(line)->parent;

	bus->on_expander = true;
	if (IS_REACHABLE(CONFIG_I2C) && expander && i2c_verify_client(expander))
		bus->adapter = winstar_root_adapter(to_i2c_client(expander));
}

/* Take the lines of @name-gpios, all inactive, and return how many there are. */
static int bus_get_lines(struct winstar_bus *bus, const char *name,
			 enum winstar_line first, int least, int most)
{
	struct device *dev = bus->dev;
	int count = max(gpiod_count(dev, name), 0);

	if (count < least || count > most) {
		if (least == most)
			return dev_err_probe(dev, -EINVAL, "%s-gpios has %d lines, needs %d\n",
					     name, count, least);
		return dev_err_probe(dev, -EINVAL, "%s-gpios has %d lines, needs %d to %d\n",
				     name, count, least, most);
	}

	for (int i = 0; i < count; i++) {
		struct gpio_desc *line = winstar_get_line(dev, name, i, GPIOD_OUT_LOW);

		if (IS_ERR(line))
			return PTR_ERR(line);
		if (!line)
			return dev_err_probe(dev, -EINVAL, "%s-gpios has an empty line\n", name);

		bus->lines[first + i] = line;
		bus->wired |= BIT(first + i);
		if (gpiod_cansleep(line))
			bus_note_expander(bus, line);
	}

	return count;
}

static int bus_get_data(struct winstar_bus *bus)
{
	int count = max(gpiod_count(bus->dev, "data"), 0);

	if (bus->spec.nibbles && count != 4 && count != 8)
		return dev_err_probe(bus->dev, -EINVAL,
				     "data-gpios has %d lines, needs 4 or 8\n", count);

	bus->width = bus->spec.nibbles ? count : 8;
	bus->data_lines = bus->width;
	return bus_get_lines(bus, "data", WINSTAR_LINE_DATA, bus->width, bus->width);
}

static int bus_get_selects(struct winstar_bus *bus)
{
	u32 codes[WINSTAR_MAX_CHIPS] = { BIT(0), BIT(1), BIT(2) };
	struct device *dev = bus->dev;
	unsigned long used = 0;
	int lines, chips;

	lines = bus_get_lines(bus, "cs", WINSTAR_LINE_CS, 1, WINSTAR_MAX_CHIPS);
	if (lines < 0)
		return lines;

	chips = lines;
	if (device_property_present(dev, CS_CODES)) {
		chips = device_property_count_u32(dev, CS_CODES);
		if (chips < 1 || chips > WINSTAR_MAX_CHIPS ||
		    device_property_read_u32_array(dev, CS_CODES, codes, chips))
			return dev_err_probe(dev, -EINVAL, CS_CODES " needs 1 to %d codes\n",
					     WINSTAR_MAX_CHIPS);
		bus->broadcast = false;
	}

	for (int i = 0; i < chips; i++) {
		if (codes[i] >= BIT(lines) || __test_and_set_bit(codes[i], &used))
			return dev_err_probe(dev, -EINVAL,
					     CS_CODES " must differ, and fit cs-gpios\n");
		bus->select[i] = codes[i] << WINSTAR_LINE_CS | BIT(WINSTAR_LINE_E);
	}

	bus->chips = chips;
	return 0;
}

/*
 * After a read of a GPIO, its answer has to come back over PCIe and the next write has to
 * go out. Together they take as long as a whole read, so time the quickest of a few reads.
 * A quarter is taken off, in case the processor's clock is raised later.
 */
static u32 bus_measure_link(struct winstar_bus *bus)
{
	s64 least = 2 * RP1_LATENCY_NS;

	for (int i = 0; i < LINK_TRIALS; i++) {
		ktime_t start = winstar_timestamp();

		gpiod_get_value_cansleep(bus->lines[WINSTAR_LINE_E]);
		least = clamp_t(s64, ktime_get() - start, 0, least);
	}

	return (u32)least * 3 / 4;
}

/* The kind of GPIO controller decides how lines are set and edges timed. */
static void bus_identify_bank(struct winstar_bus *bus)
{
	struct device_node *bank = of_parse_phandle(dev_of_node(bus->dev), "enable-gpios", 0);

	/* A Pi 5 has its GPIO behind PCIe, where queued writes arrive back to back. */
	bus->posted = of_device_is_compatible(bank, "raspberrypi,rp1-gpio");
	of_node_put(bank);
	if (bus->posted)
		bus->link_ns = bus_measure_link(bus);

	bus->can_set_multiple = gpiod_to_chip(bus->lines[WINSTAR_LINE_DATA])->set_multiple;
}

struct winstar_bus *devm_winstar_bus_get(struct device *dev,
					 const struct winstar_bus_spec *spec)
{
	struct winstar_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->spec = *spec;
	bus->broadcast = true;
	winstar_log_limit_init(&bus->log_limit);
	bus->read_back = device_property_read_bool(dev, "winstar,read-back");

	/* E first, then R/W: while both float high, the module drives the data lines. */
	ret = bus_get_lines(bus, "enable", WINSTAR_LINE_E, spec->min_enables, spec->max_enables);
	if (ret < 0)
		return ERR_PTR(ret);

	bus->chips = ret;
	for (int i = 0; i < bus->chips; i++)
		bus->select[i] = BIT(WINSTAR_LINE_E + i);

	ret = bus_get_lines(bus, "rw", WINSTAR_LINE_RW, bus->read_back ? 1 : 0, 1);
	if (ret < 0)
		return ERR_PTR(ret);

	ret = bus_get_lines(bus, "rs", WINSTAR_LINE_RS, 1, 1);
	if (ret < 0)
		return ERR_PTR(ret);

	ret = bus_get_data(bus);
	if (ret < 0)
		return ERR_PTR(ret);

	if (spec->selects) {
		ret = bus_get_selects(bus);
		if (ret)
			return ERR_PTR(ret);
	}

	bus_identify_bank(bus);
	return bus;
}
EXPORT_SYMBOL_GPL(devm_winstar_bus_get);
