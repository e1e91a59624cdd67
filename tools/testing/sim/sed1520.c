// SPDX-License-Identifier: GPL-2.0-only
/* The SED1520 on its 68-family bus, with the timing of a 3 V supply. */

#include "sim.h"

#define COLUMNS		80
#define RESET_TIME	(2 * MS)

static void sed1520_reset(struct sim_chip *chip, bool power)
{
	sim_change(chip, &chip->on, 0);
	sim_change(chip, &chip->start, 0);
	chip->static_drive = 0;
	chip->reversed = 0;
	chip->modifying = 0;
	chip->duty_32 = 1;
	chip->column = 0;
	chip->page = 3;
}

static void sed1520_instruct(struct sim_chip *chip, u8 byte)
{
	switch (byte) {
	case 0x00 ... COLUMNS - 1:
		if (chip->modifying)
			sim_violate(chip->module, RULE_BAD_INSTRUCTION);
		else
			chip->column = byte;
		chip->unknown &= ~UNKNOWN_COLUMN;
		break;
	case 0xa0 ... 0xa1:
		sim_change(chip, &chip->reversed, byte & 1);
		break;
	case 0xa4 ... 0xa5:
		sim_change(chip, &chip->static_drive, byte & 1);
		break;
	case 0xa8 ... 0xa9:
		sim_change(chip, &chip->duty_32, byte & 1);
		break;
	case 0xae ... 0xaf:
		sim_change(chip, &chip->on, byte & 1);
		break;
	case 0xb8 ... 0xbb:
		chip->page = byte & 3;
		chip->unknown &= ~UNKNOWN_PAGE;
		break;
	case 0xc0 ... 0xdf:
		sim_change(chip, &chip->start, byte & 0x1f);
		break;
	case 0xe0:
		chip->modifying = 1;
		chip->saved_column = chip->column;
		break;
	case 0xe2:
		sim_change(chip, &chip->start, 0);
		chip->column = 0;
		chip->page = 3;
		chip->busy_until = chip->module->now + RESET_TIME;
		break;
	case 0xee:
		chip->modifying = 0;
		chip->column = chip->saved_column;
		break;
	default:
		sim_violate(chip->module, RULE_BAD_INSTRUCTION);
	}
}

/* The counter stops past the last column, where data goes nowhere. */
static u8 *sed1520_addressed_byte(struct sim_chip *chip)
{
	if (chip->column < COLUMNS)
		return &chip->ram[chip->page * COLUMNS + chip->column];

	sim_violate(chip->module, RULE_BAD_ADDRESS);
	return NULL;
}

static void sed1520_write(struct sim_chip *chip, bool rs, u8 byte)
{
	u8 *target;

	/* No busy time, unless a test has made the module a slow clone */
	sim_busy(chip, chip->module->busy);

	if (!rs) {
		sed1520_instruct(chip, byte);
		return;
	}

	/* The oscillator is stopped, and no datasheet promises that RAM works then. */
	if (!chip->on && chip->static_drive) {
		sim_violate(chip->module, RULE_POWER_SAVE);
		return;
	}

	target = sim_knows_address(chip) ? sed1520_addressed_byte(chip) : NULL;
	if (target) {
		sim_change(chip, target, byte);
		chip->column++;
	}
}

/* A read gives what the one before it fetched, hence the dummy read. */
static u8 sed1520_read(struct sim_chip *chip, bool rs)
{
	bool resetting = chip->module->now < chip->module->ready_at;
	u8 stale = chip->latch, *source;

	if (!rs)
		return (chip->early > 0 || resetting) << 7 | !chip->reversed << 6 |
		       !chip->on << 5 | resetting << 4;

	source = sed1520_addressed_byte(chip);
	if (source) {
		chip->latch = *source;
		chip->column += !chip->modifying;
	}

	return stale;
}

static void sed1520_show(struct sim_chip *chip, struct seq_file *out)
{
	seq_printf(out, "on=%u start=%u reversed=%u static_drive=%u duty_32=%u modifying=%u",
		   chip->on, chip->start, chip->reversed, chip->static_drive, chip->duty_32,
		   chip->modifying);
	sim_show_bytes(out, "ram", chip->ram, 4 * COLUMNS);
}

const struct sim_model sim_sed1520 = {
	.name = "sed1520",
	.timing = {
		.address_setup = 40,
		.address_hold = 20,
		.data_setup = 160,
		.data_hold = 20,
		.enable_high = 200,
		.cycle = 2000,
		.read_delay = 180,
		.release = 120,
		.power_up = 100 * MS,
		.reset_pulse = 1 * MS,
		.after_reset = RESET_TIME,
	},
	.reset = sed1520_reset,
	.write = sed1520_write,
	.instruct = sed1520_instruct,
	.read = sed1520_read,
	.is_busy = sim_is_busy,
	.show = sed1520_show,
};
