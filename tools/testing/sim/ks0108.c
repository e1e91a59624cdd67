// SPDX-License-Identifier: GPL-2.0-only
/* The KS0108, busy for three periods of a slow KS0107's 150 kHz; the chip allows 50 kHz. */

#include "sim.h"

#define BUSY_TIME	(20 * US)
#define COLUMNS		64

static void ks0108_reset(struct sim_chip *chip, bool power)
{
	sim_change(chip, &chip->on, 0);
	sim_change(chip, &chip->start, 0);

	/* Reset leaves the address registers alone, so they wake as garbage. */
	if (power) {
		chip->page = chip->ram[0] % 8;
		chip->column = chip->ram[1] % COLUMNS;
	}
}

static void ks0108_instruct(struct sim_chip *chip, u8 byte)
{
	if ((byte & 0xfe) == 0x3e) {
		sim_change(chip, &chip->on, byte & 1);
	} else if ((byte & 0xc0) == 0x40) {
		chip->column = byte & 0x3f;
		chip->unknown &= ~UNKNOWN_COLUMN;
	} else if ((byte & 0xf8) == 0xb8) {
		chip->page = byte & 7;
		chip->unknown &= ~UNKNOWN_PAGE;
	} else if ((byte & 0xc0) == 0xc0) {
		sim_change(chip, &chip->start, byte & 0x3f);
	} else {
		sim_violate(chip->module, RULE_BAD_INSTRUCTION);
	}

	sim_busy(chip, BUSY_TIME);
}

/* The column wraps, and the page never advances. */
static u8 *ks0108_next_byte(struct sim_chip *chip)
{
	u8 *byte = &chip->ram[chip->page * COLUMNS + chip->column];

	chip->column = (chip->column + 1) % COLUMNS;
	sim_busy(chip, BUSY_TIME);

	return byte;
}

static void ks0108_write(struct sim_chip *chip, bool rs, u8 byte)
{
	if (!rs)
		ks0108_instruct(chip, byte);
	else if (sim_knows_address(chip))
		sim_change(chip, ks0108_next_byte(chip), byte);
}

/* A read gives what the one before it fetched, hence the dummy read. */
static u8 ks0108_read(struct sim_chip *chip, bool rs)
{
	struct sim_module *m = chip->module;
	bool resetting = m->now < m->ready_at || !(m->pins & BIT(PIN_RES));
	u8 stale = chip->latch;

	if (!rs)
		return (chip->early > 0 || resetting) << 7 | !chip->on << 5 | resetting << 4;

	chip->latch = *ks0108_next_byte(chip);
	return stale;
}

static void ks0108_show(struct sim_chip *chip, struct seq_file *out)
{
	seq_printf(out, "on=%u start=%u", chip->on, chip->start);
	sim_show_bytes(out, "ram", chip->ram, 8 * COLUMNS);
}

const struct sim_model sim_ks0108 = {
	.name = "ks0108",
	.timing = {
		.address_setup = 140,
		.address_hold = 10,
		.data_setup = 200,
		.data_hold = 10,
		.enable_high = 450,
		.enable_low = 450,
		.cycle = 1000,
		.read_delay = 320,
		.release = 20,
		.power_up = 10 * MS,
		.reset_pulse = 1 * US,
		.after_reset = 6 * MS,
		.busy = BUSY_TIME,
	},
	.selects = true,
	.latches_at_fall = true,
	.reset = ks0108_reset,
	.write = ks0108_write,
	.instruct = ks0108_instruct,
	.read = ks0108_read,
	.is_busy = sim_is_busy,
	.show = ks0108_show,
};
