// SPDX-License-Identifier: GPL-2.0-only
/* The AiP31068L: an HD44780 behind the ST7032's framing. Datasheet: 2012-03-A1. */

#include "st7032.h"

/* Execution times with fOSC1 at its lowest, 190 kHz */
#define AIP31068_WRITE_NS	(62 * NSEC_PER_USEC)
#define AIP31068_HOME_WRITES	36	/* 2.2 ms */
/* "Initializing by Instruction" asks for 15 ms, and vendors' libraries allow this. */
#define AIP31068_POWER_UP_MS	50

static int aip31068_restore(void *link, struct text_restore how)
{
	return winstar_st7032_begin(link, how) ?: winstar_st7032_finish(link, AIP31068_HOME_WRITES);
}

static const struct text_controller aip31068_controller = {
	.restore = aip31068_restore,
	.send = winstar_st7032_send,
};

static const struct text_model aip31068_16x2 = { .rom = "a00", .columns = 16, .rows = 2 };

int winstar_aip31068_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct st7032_link *link;
	struct text_panel panel;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->module.power_up_ms = AIP31068_POWER_UP_MS;
	link->port.advice = "check the wiring. If a program has read from it, cut its power";

	return winstar_st7032_link_init(link, client, AIP31068_WRITE_NS, &panel) ?:
	       winstar_text_read_panel(dev, &aip31068_16x2, &panel) ?:
	       devm_winstar_text_register(dev, &aip31068_controller, link, &panel, &link->module);
}
