// SPDX-License-Identifier: GPL-2.0-only
/* HD44780, ST7066U and KS0066U character LCDs on 4 or 8 GPIO lines. */

#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "core/bus.h"
#include "text/controller.h"

/* Execution times with fOSC at its lowest, 190 kHz */
#define HD44780_WRITE_NS	(62 * NSEC_PER_USEC)	/* tADD included */
#define HD44780_HOME_NS		(2200 * NSEC_PER_USEC)

/* "Initializing by Instruction" */
#define HD44780_POWER_UP_MS	50
#define HD44780_FIRST_WAKE_NS	(4100 * NSEC_PER_USEC)
#define HD44780_SECOND_WAKE_NS	(100 * NSEC_PER_USEC)

/* Valid in every mode, and unlike what a floating bus gives back */
#define HD44780_TEST_ADDRESS	0x25

/* The worst figure of any of the three chips, at 5 V or at 2.7 V */
static const struct winstar_bus_spec hd44780_bus = {
	.setup_ns = 60,		/* tAS */
	.hold_ns = 20,		/* tAH */
	.high_ns = 500,		/* PWEH, tDSW, tDDR */
	.low_ns = 450,		/* tw of the KS0066U */
	.cycle_ns = 1200,	/* tcycE */
	.busy_ns = HD44780_WRITE_NS,
	.settle_ns = 8000,	/* tADD */
	.min_enables = 1,
	.max_enables = 2,
	.nibbles = true,
};

static u32 hd44780_home_ns(const struct winstar_bus *bus)
{
	return div_u64((u64)winstar_busy_ns(&bus->pace) * HD44780_HOME_NS, HD44780_WRITE_NS);
}

/*
 * Three 8-bit Function Sets reach 8-bit mode from any state. If half a byte
 * was pending, the first may complete a Return Home.
 */
static int hd44780_synchronise(struct winstar_bus *bus, u8 function)
{
	u8 wake = (function | TEXT_FUNCTION_8BIT) >> (8 - bus->width);
	unsigned int all = winstar_bus_all(bus);
	u32 busy_ns = winstar_busy_ns(&bus->pace);
	int ret;

	ret = winstar_bus_strobe(bus, all, wake,
				 max_t(u32, HD44780_FIRST_WAKE_NS, hd44780_home_ns(bus))) ?:
	      winstar_bus_strobe(bus, all, wake, max_t(u32, HD44780_SECOND_WAKE_NS, busy_ns)) ?:
	      winstar_bus_strobe(bus, all, wake, busy_ns);
	if (ret || bus->width == 8)
		return ret;

	return winstar_bus_strobe(bus, all, TEXT_FUNCTION >> 4, busy_ns);
}

static int hd44780_check_presence(struct winstar_bus *bus)
{
	int ret;

	ret = winstar_bus_write(bus, bus->polled, false, TEXT_SET_DDRAM | HD44780_TEST_ADDRESS);
	if (ret)
		return ret;

	for (int chip = 0; chip < bus->chips; chip++) {
		ret = winstar_bus_read(bus, chip, false);
		if (ret >= 0)
			winstar_bus_report(bus, chip, ret == HD44780_TEST_ADDRESS);
		else if (ret != -ENODATA)
			return ret;
	}

	return 0;
}

static int hd44780_restore(void *data, u8 function)
{
	struct winstar_bus *bus = data;
	unsigned int all = winstar_bus_all(bus);
	int ret;

	ret = winstar_bus_restart(bus) ?:
	      hd44780_synchronise(bus, function) ?:
	      winstar_bus_write(bus, all, false, function);
	if (ret)
		return ret;

	winstar_bus_start_polling(bus);

	ret = hd44780_check_presence(bus) ?:
	      winstar_bus_write(bus, all, false, TEXT_ENTRY_INCREMENT) ?:
	      winstar_bus_write(bus, all, false, TEXT_HOME);
	winstar_bus_busy_for(bus, all, hd44780_home_ns(bus));

	return ret;
}

static int hd44780_send(void *bus, const struct text_write *writes, unsigned int count)
{
	int ret = 0;

	for (; count && !ret; count--, writes++)
		ret = winstar_bus_write(bus, writes->chips, writes->rs, writes->byte);

	return ret;
}

static int hd44780_read(void *data, unsigned int chip, u8 instruction, u8 *bytes,
			unsigned int count)
{
	struct winstar_bus *bus = data;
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

static const struct text_controller hd44780_controller = {
	.restore = hd44780_restore,
	.send = hd44780_send,
	.read = hd44780_read,
};

static const struct text_model hd44780_16x2 = { .rom = "a00", .columns = 16, .rows = 2 };
static const struct text_model hd44780_any = { .rom = "a00" };

static int hd44780_probe(struct platform_device *pdev)
{
	struct winstar_module module = { .power_up_ms = HD44780_POWER_UP_MS };
	struct text_panel panel = { .slots = TEXT_SLOTS, .max_gap = 1 };
	struct device *dev = &pdev->dev;
	int ret;

	module.vdd = devm_winstar_vdd_get(dev);
	if (IS_ERR(module.vdd))
		return PTR_ERR(module.vdd);

	module.bus = devm_winstar_bus_get(dev, &hd44780_bus);
	if (IS_ERR(module.bus))
		return PTR_ERR(module.bus);

	module.pace = &module.bus->pace;
	panel.chips = module.bus->chips;
	panel.function = module.bus->width == 8 ? TEXT_FUNCTION_8BIT : 0;
	panel.split = device_property_read_bool(dev, "winstar,split-row");

	/* There is no match data after a driver_override. */
	ret = winstar_text_read_panel(dev, device_get_match_data(dev) ?: &hd44780_any, &panel);
	if (ret)
		return ret;

	return devm_winstar_text_register(dev, &hd44780_controller, module.bus, &panel, &module);
}

static const struct of_device_id hd44780_of_match[] = {
	{ .compatible = "winstar,wh1602a", .data = &hd44780_16x2 },
	{ .compatible = "wintek,wd-c1602q", .data = &hd44780_16x2 },
	{ .compatible = "sitronix,st7066u", .data = &hd44780_any },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_of_match);

static struct platform_driver hd44780_driver = {
	.driver = {
		.name = "winstar-hd44780",
		.of_match_table = hd44780_of_match,
	},
	.probe = hd44780_probe,
};
module_platform_driver(hd44780_driver);

MODULE_DESCRIPTION("Winstar WH1602A, Wintek WD-C1602Q and other HD44780 character LCDs");
MODULE_LICENSE("GPL");
