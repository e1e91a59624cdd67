// SPDX-License-Identifier: GPL-2.0-only
/* The ST7032i at 350 kHz. */

#include "sim.h"

#define WRITE_TIME	28600
#define HOME_TIME	(1172 * US)
#define FOLLOWER_TIME	(200 * MS)

static void st7032_reset(struct sim_chip *chip, bool power)
{
	sim_characters_reset(chip);
	chip->extended = 0;
	chip->bias = 4;
	chip->contrast = 32;
	chip->gain = 2;
	chip->booster = 0;
	chip->icons_on = 0;
	chip->follower = 0;
}

/* A slower oscillator setting than the reset one may take half as long again. */
static void st7032_busy(struct sim_chip *chip, s64 time)
{
	sim_busy(chip, (chip->bias & 7) < 4 ? time + (time >> 1) : time);
}

static void st7032_instruct_extended(struct sim_chip *chip, u8 byte)
{
	struct sim_module *m = chip->module;

	switch (byte >> 4) {
	case 1:
		sim_change(chip, &chip->bias, byte & 0x0f);
		break;
	case 4:
		chip->target = RAM_ICONS;
		chip->address = byte & 0x0f;
		break;
	case 5:
		sim_change(chip, &chip->icons_on, !!(byte & 0x08));
		sim_change(chip, &chip->booster, !!(byte & 0x04));
		sim_change(chip, &chip->contrast, (byte & 3) << 4 | (chip->contrast & 0x0f));
		if (chip->booster && m->millivolts > 3500)
			sim_violate(m, RULE_BOOSTER);
		break;
	case 6:
		if (!chip->follower)
			chip->follower_at = m->now;
		sim_change(chip, &chip->follower, !!(byte & 0x08));
		sim_change(chip, &chip->gain, byte & 7);
		break;
	case 7:
		sim_change(chip, &chip->contrast, (chip->contrast & 0x30) | (byte & 0x0f));
		break;
	}
}

static void st7032_instruct(struct sim_chip *chip, u8 byte)
{
	struct sim_module *m = chip->module;
	bool was_on = chip->on;

	if ((byte & 0xe0) == 0x20) {
		/* The factory test bit, and double height on two lines */
		if (byte & 0x02 || (byte & 0x0c) == 0x0c)
			sim_violate(m, RULE_BAD_INSTRUCTION);
		chip->extended = byte & 0x01;
		sim_characters_function(chip, byte);
	} else if (chip->extended && byte >= 0x10 && byte < 0x80) {
		st7032_instruct_extended(chip, byte);
	} else {
		sim_characters_instruct(chip, byte);
	}

	if (chip->on && !was_on)
		sim_check_time(m, RULE_FOLLOWER,
			       FOLLOWER_TIME - (chip->follower ? m->now - chip->follower_at : 0));

	st7032_busy(chip, byte && byte < 0x04 ? HOME_TIME : WRITE_TIME);
}

static void st7032_write(struct sim_chip *chip, bool rs, u8 byte)
{
	if (rs) {
		sim_characters_write(chip, byte, chip->large);
		st7032_busy(chip, WRITE_TIME);
	} else {
		st7032_instruct(chip, byte);
	}
}

static void st7032_show(struct sim_chip *chip, struct seq_file *out)
{
	sim_characters_show(chip, out);
	seq_printf(out, " extended=%u bias=%u contrast=%u booster=%u follower=%u gain=%u",
		   chip->extended, chip->bias, chip->contrast, chip->booster, chip->follower,
		   chip->gain);
	seq_printf(out, " icons_on=%u", chip->icons_on);
	sim_show_bytes(out, "icons", chip->icons, sizeof(chip->icons));
}

const struct sim_model sim_st7032 = {
	.name = "st7032",
	.timing = {
		.power_up = 40 * MS,
		.reset_pulse = 100 * US,
		.after_reset = 40 * MS,
		.busy = WRITE_TIME,
	},
	.reset = st7032_reset,
	.write = st7032_write,
	.instruct = st7032_instruct,
	.show = st7032_show,
};
