// SPDX-License-Identifier: GPL-2.0-only
/* KS0108 and NT7108 graphic LCDs: one chip for every 64 columns. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "mono/controller.h"

#define KS0108_DISPLAY_OFF	0x3e
#define KS0108_DISPLAY_ON	0x3f
#define KS0108_SET_Y		0x40

static const struct mono_controller ks0108_controller = {
	.name = "winstar-ks0108",
	.bus = {
		.setup_ns = 140,	/* tASU */
		.hold_ns = 20,		/* tAH, tDHW, tDHR */
		.high_ns = 450,		/* tWH, tDSU, tD */
		.low_ns = 450,		/* tWL */
		.cycle_ns = 1000,	/* tC */
		/* TBusy: three periods of fCLK, at the 150 kHz of a slow KS0107 */
		.busy_ns = 20 * NSEC_PER_USEC,
		.min_enables = 1,
		.max_enables = 1,
		.latches_late = true,
		.selects = true,
	},
	/* No datasheet gives a time for leaving reset. */
	.power_up_ms = 10,
	.on = KS0108_DISPLAY_ON,
	.off = KS0108_DISPLAY_OFF,
};

static const struct mono_panel ks0108_panel = {
	.chip_width = 64,
	.height = 64,
	.set_column = KS0108_SET_Y,
	.wraps = true,
};

static int ks0108_probe(struct platform_device *pdev)
{
	return devm_winstar_mono_register(&pdev->dev, &ks0108_controller, &ks0108_panel);
}

static const struct mono_model wg12864a = { .width_mm = 67, .height_mm = 33 };

static const struct of_device_id ks0108_of_match[] = {
	{ .compatible = "winstar,wg12864a", .data = &wg12864a },
	{ .compatible = "samsung,ks0108" },
	{ }
};
MODULE_DEVICE_TABLE(of, ks0108_of_match);

static struct platform_driver ks0108_driver = {
	.driver = {
		.name = "winstar-ks0108",
		.of_match_table = ks0108_of_match,
	},
	.probe = ks0108_probe,
};
module_platform_driver(ks0108_driver);

MODULE_DESCRIPTION("Winstar WG12864A and other KS0108 graphic LCDs");
MODULE_LICENSE("GPL");
