// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 on GPIO lines, which may be the board's or an expander's. */

#include "hd44780.h"

/* An address that is valid in every mode, and that a floating bus does not read as */
#define TEST_ADDRESS	0x25

static int gpio_restart(struct hd44780_link *link, u32 busy_ns)
{
	return winstar_bus_restart(link->hw.bus, busy_ns);
}

static int gpio_strobe(struct hd44780_link *link, u8 value, u32 busy_ns)
{
	struct winstar_bus *bus = link->hw.bus;

	return winstar_bus_strobe(bus, winstar_bus_all(bus), value,
				  max(busy_ns, winstar_busy_ns(&bus->lcd->timing)));
}

static int gpio_write(struct hd44780_link *link, struct text_write write, u32 busy_ns)
{
	struct winstar_bus *bus = link->hw.bus;
	int ret;

	ret = winstar_bus_write(bus, write.chips, write.rs, write.byte);
	if (busy_ns > winstar_busy_ns(&bus->lcd->timing))
		winstar_bus_busy_for(bus, write.chips, busy_ns);

	return ret;
}

/* With read-back, set an address and see whether each chip reports it. */
static int gpio_check(struct hd44780_link *link)
{
	struct winstar_bus *bus = link->hw.bus;
	int ret;

	winstar_bus_start_polling(bus);

	ret = winstar_bus_write(bus, bus->polled, false, TEXT_SET_DDRAM | TEST_ADDRESS);
	if (ret)
		return ret;

	for (int chip = 0; chip < bus->chips; chip++) {
		ret = winstar_bus_read(bus, chip, false);
		if (ret >= 0)
			winstar_bus_set_answers(bus, chip, ret == TEST_ADDRESS);
		else if (ret != -ENODATA)
			return ret;
	}

	return 0;
}

static int gpio_read(struct hd44780_link *link, unsigned int chip, u8 instruction, u8 *bytes,
		     unsigned int count)
{
	struct winstar_bus *bus = link->hw.bus;
	int ret;

	if (!(bus->polled & BIT(chip)))
		return -ENODATA;

	ret = winstar_bus_write(bus, BIT(chip), false, instruction);
	while (count-- && ret >= 0) {
		ret = winstar_bus_read(bus, chip, true);
		*bytes++ = ret;
	}

	return min(ret, 0);
}

static const struct hd44780_transport gpio_transport = {
	.restart = gpio_restart,
	.strobe = gpio_strobe,
	.write = gpio_write,
	.check = gpio_check,
	.read = gpio_read,
};

struct hd44780_link *devm_winstar_hd44780_gpio_get(struct device *dev,
						   const struct winstar_bus_spec *spec)
{
	struct winstar_bus *bus = devm_winstar_bus_get(dev, spec);
	struct hd44780_link *link;

	if (IS_ERR(bus))
		return ERR_CAST(bus);

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);

	link->transport = &gpio_transport;
	link->hw.bus = bus;
	link->width = bus->width;
	link->chips = bus->chips;

	return link;
}
