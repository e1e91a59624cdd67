// SPDX-License-Identifier: GPL-2.0-only
/* HD44780, ST7066U and KS0066U character LCDs. This module also drives the WS0010. */

#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "hd44780.h"

/* Execution times with fOSC at its lowest, 190 kHz */
#define HD44780_WRITE_NS	(62 * NSEC_PER_USEC)	/* tADD included */
#define HD44780_HOME_NS		(2200 * NSEC_PER_USEC)

/* "Initializing by Instruction" */
#define HD44780_POWER_UP_MS	50
#define HD44780_FIRST_WAKE_NS	(4100 * NSEC_PER_USEC)
#define HD44780_SECOND_WAKE_NS	(100 * NSEC_PER_USEC)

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

static int hd44780_flush(struct hd44780_link *link)
{
	return link->transport->flush ? link->transport->flush(link) : 0;
}

int winstar_hd44780_strobe(struct hd44780_link *link, const struct hd44780_step *steps,
			   unsigned int count)
{
	int ret = 0;

	for (; count && !ret; count--, steps++)
		if (!steps->skip)
			ret = link->transport->strobe(link, steps->value, steps->busy_ns);

	return ret;
}

int winstar_hd44780_instruct(struct hd44780_link *link, const struct hd44780_step *steps,
			     unsigned int count)
{
	int ret = 0;

	for (; count && !ret; count--, steps++) {
		struct text_write write = { .chips = BIT(link->chips) - 1, .byte = steps->value };

		if (!steps->skip)
			ret = link->transport->write(link, write, steps->busy_ns);
	}

	return ret;
}

/* The end of a restore, once the chips are synchronised: the entry mode, and no shift */
int winstar_hd44780_finish_restore(struct hd44780_link *link, struct winstar_lcd *lcd, u32 home_ns)
{
	const struct hd44780_step steps[] = { { TEXT_ENTRY_INCREMENT }, { TEXT_HOME, home_ns } };
	int ret;

	if (link->transport->check) {
		ret = link->transport->check(link);
		if (ret)
			return ret;
	}

	ret = winstar_check_cancel(lcd);
	if (ret)
		return ret;

	ret = winstar_hd44780_instruct(link, steps, ARRAY_SIZE(steps));
	if (ret)
		return ret;

	return hd44780_flush(link);
}

/*
 * Three Function Sets reach 8-bit mode from any state. Once other instructions have run, the
 * datasheet lets N and F change only together with DL. So the last three steps pass through
 * 4-bit mode, in which a healthy chip keeps both.
 */
static int hd44780_synchronise_bytes(struct hd44780_link *link, u8 function, u32 first_ns)
{
	const struct hd44780_step steps[] = {
		{ function, first_ns },
		{ function, HD44780_SECOND_WAKE_NS },
		{ function },
		{ function & ~TEXT_FUNCTION_8BIT },
		{ function },
		{ function << 4 },
	};

	return winstar_hd44780_strobe(link, steps, ARRAY_SIZE(steps));
}

/*
 * The nibbles 3, 3, 3, 2 reach 4-bit mode from any state. But a healthy chip would take the
 * first two as 0x33 and leave its line mode, which can be seen. So unless the chip is cold,
 * an 8 goes before each. The chip then reads:
 *
 *   if healthy		83 83 83 82, which only set the address
 *   in 8-bit mode	8x 3x 8x 3x 8x 3x 8x 2x: the datasheet's steps, and addresses
 *   half a byte out	x8 38, which selects 8-bit mode, and the rest as above
 *
 * One more byte goes first: it hides the cursor, or else only sets the address. After a power
 * cut its halves are the chip's first two instructions, so they get the datasheet's waits too.
 */
static int hd44780_synchronise_nibbles(struct hd44780_link *link, struct text_restore how,
				       u32 first_ns)
{
	const struct hd44780_step eight = { TEXT_SET_DDRAM >> 4, .skip = how.cold };
	const u8 lead = how.hide_cursor ? how.hide_cursor : TEXT_SET_DDRAM | eight.value;
	const struct hd44780_step steps[] = {
		{ lead >> 4, HD44780_FIRST_WAKE_NS, .skip = how.cold },
		{ lead & 0xf, HD44780_SECOND_WAKE_NS, .skip = how.cold },
		eight, { 3, how.cold ? first_ns : HD44780_FIRST_WAKE_NS },
		eight, { 3, HD44780_SECOND_WAKE_NS },
		eight, { 3 },
		eight, { 2 },
	};

	return winstar_hd44780_strobe(link, steps, ARRAY_SIZE(steps));
}

static int hd44780_restore(void *data, struct text_restore how)
{
	const struct hd44780_step modes[] = {
		{ how.function },
		{ how.hide_cursor, .skip = !how.hide_cursor },
	};
	/* A chip whose writes are slower is slower at Return Home too. */
	u32 home_ns = div_u64((u64)winstar_busy_ns(&how.lcd->timing) * HD44780_HOME_NS,
			      HD44780_WRITE_NS);
	/* If half of a byte was pending, the first strobe may complete a Return Home. */
	u32 first_ns = max_t(u32, HD44780_FIRST_WAKE_NS, home_ns);
	struct hd44780_link *link = data;
	int ret;

	ret = link->transport->restart(link, first_ns);
	if (ret)
		return ret;

	if (link->width == 8)
		ret = hd44780_synchronise_bytes(link, how.function, first_ns);
	else
		ret = hd44780_synchronise_nibbles(link, how, first_ns);
	if (ret)
		return ret;

	ret = winstar_hd44780_instruct(link, modes, ARRAY_SIZE(modes));
	if (ret)
		return ret;

	return winstar_hd44780_finish_restore(link, how.lcd, home_ns);
}

int winstar_hd44780_send(void *data, const struct text_write *writes, unsigned int count)
{
	struct hd44780_link *link = data;

	for (; count; count--, writes++) {
		int ret = link->transport->write(link, *writes, 0);

		if (ret)
			return ret;
	}

	return hd44780_flush(link);
}

int winstar_hd44780_read(void *data, unsigned int chip, u8 instruction, u8 *bytes,
			 unsigned int count)
{
	struct hd44780_link *link = data;

	if (!link->transport->read)
		return -ENODATA;

	return link->transport->read(link, chip, instruction, bytes, count);
}

static const struct text_controller hd44780_controller = {
	.restore = hd44780_restore,
	.send = winstar_hd44780_send,
	.read = winstar_hd44780_read,
};

#define HD44780_OF_SIZE(width, height) {				\
	.bus = &hd44780_bus,						\
	.controller = &hd44780_controller,				\
	.model = { .rom = "a00", .columns = (width), .rows = (height) },\
	.power_up_ms = HD44780_POWER_UP_MS,				\
}

static const struct hd44780_chip hd44780_16x2 = HD44780_OF_SIZE(16, 2);
static const struct hd44780_chip hd44780_any = HD44780_OF_SIZE(0, 0);

static int hd44780_probe(struct platform_device *pdev)
{
	struct text_panel panel = { .slots = TEXT_SLOTS, .max_gap = 1 };
	struct device *dev = &pdev->dev;
	/* There is no match data after a driver_override. */
	const struct hd44780_chip *chip = device_get_match_data(dev) ?: &hd44780_any;
	struct hd44780_link *link;
	struct regulator *vdd;
	int ret;

	vdd = devm_winstar_vdd_get(dev);
	if (IS_ERR(vdd))
		return PTR_ERR(vdd);

	if (device_property_present(dev, "winstar,backpack"))
		link = devm_winstar_hd44780_backpack_get(dev, chip->bus);
	else
		link = devm_winstar_hd44780_gpio_get(dev, chip->bus);
	if (IS_ERR(link))
		return PTR_ERR(link);

	if (chip->adapt)
		chip->adapt(dev, link, &panel);

	link->hw.vdd = vdd;
	link->hw.busy_ns = chip->bus->busy_ns;
	link->hw.power_up_ms = chip->power_up_ms;
	link->hw.parallel = true;
	panel.chips = link->chips;
	panel.function = link->width == 8 ? TEXT_FUNCTION_8BIT : 0;
	panel.split = device_property_read_bool(dev, "winstar,split-row");

	ret = winstar_text_read_panel(dev, &chip->model, &panel);
	if (ret)
		return ret;

	return devm_winstar_text_register(dev, chip->controller, link, &panel, &link->hw);
}

static const struct of_device_id hd44780_of_match[] = {
	{ .compatible = "winstar,wh1602a", .data = &hd44780_16x2 },
	{ .compatible = "wintek,wd-c1602q", .data = &hd44780_16x2 },
	{ .compatible = "sitronix,st7066u", .data = &hd44780_any },
	{ .compatible = "winstar,weh001602a", .data = &winstar_ws0010 },
	{ .compatible = "winstar,ws0010", .data = &winstar_ws0010 },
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

static int __init hd44780_init(void)
{
	int ret = winstar_hd44780_backpack_init();

	if (ret)
		return ret;

	ret = platform_driver_register(&hd44780_driver);
	if (ret)
		winstar_hd44780_backpack_exit();

	return ret;
}
module_init(hd44780_init);

static void __exit hd44780_exit(void)
{
	platform_driver_unregister(&hd44780_driver);
	winstar_hd44780_backpack_exit();
}
module_exit(hd44780_exit);

MODULE_DESCRIPTION("Winstar WH1602A, Wintek WD-C1602Q and other HD44780 and WS0010 displays");
MODULE_LICENSE("GPL");
