// SPDX-License-Identifier: GPL-2.0-only
/* SED1520 and SBN1661G graphic LCDs: two chips of 61 columns, each with its own E. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "mono/controller.h"

#define SED1520_SET_COLUMN	0x00
#define SED1520_ADC_FORWARD	0xa0
#define SED1520_STATIC_OFF	0xa4
#define SED1520_STATIC_ON	0xa5
#define SED1520_DUTY_32		0xa9
#define SED1520_DISPLAY_OFF	0xae
#define SED1520_DISPLAY_ON	0xaf
#define SED1520_END_RMW		0xee

#define SED1520_STATUS_FORWARD	BIT(6)

static const struct mono_controller sed1520_controller = {
	.name = "winstar-sed1520",
	/* At 3 V, where every time is doubled. A chip that gets its cycle is never busy. */
	.bus = {
		.setup_ns = 40,		/* tAW6 */
		.hold_ns = 120,		/* tAH6, tDH6, and tOH6 after a read */
		.high_ns = 200,		/* tEW, tDS6, tACC6 */
		.cycle_ns = 2000,	/* tCYC6 */
		.busy_ns = NSEC_PER_USEC,	/* the least that can be set */
		.min_enables = 2,
		.max_enables = 2,
	},
	/* The WG12232D has no RES pin; this is for its own reset circuit. */
	.power_up_ms = 100,
	/*
	 * Read-modify-write mode forbids setting the column, so it ends first.
	 * Reset is never sent: it moves the picture, and sets nothing that we do not.
	 */
	.modes = { SED1520_END_RMW, SED1520_DUTY_32, SED1520_ADC_FORWARD, SED1520_STATIC_OFF },
	.on = SED1520_DISPLAY_ON,
	.off = SED1520_DISPLAY_OFF,
	/* With the display off, this is power save. */
	.sleep = { SED1520_STATIC_ON },
	.status_on = SED1520_STATUS_FORWARD,
};

static int sed1520_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct mono_panel panel = {
		.chip_width = 61,
		.height = 32,
		.set_column = SED1520_SET_COLUMN,
	};

	if (device_property_read_bool(dev, "winstar,mirror-left"))
		panel.mirrored |= BIT(0);
	if (device_property_read_bool(dev, "winstar,mirror-right"))
		panel.mirrored |= BIT(1);

	return devm_winstar_mono_register(dev, &sed1520_controller, &panel);
}

static const struct mono_model wg12232d = { .width_mm = 46, .height_mm = 12 };

static const struct of_device_id sed1520_of_match[] = {
	{ .compatible = "winstar,wg12232d", .data = &wg12232d },
	{ .compatible = "epson,sed1520" },
	{ }
};
MODULE_DEVICE_TABLE(of, sed1520_of_match);

static struct platform_driver sed1520_driver = {
	.driver = {
		.name = "winstar-sed1520",
		.of_match_table = sed1520_of_match,
	},
	.probe = sed1520_probe,
};
module_platform_driver(sed1520_driver);

MODULE_DESCRIPTION("Winstar WG12232D and other SED1520 graphic LCDs");
MODULE_LICENSE("GPL");
