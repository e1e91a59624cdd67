// SPDX-License-Identifier: GPL-2.0-only
/*
 * The WS0010, from its datasheet's version A. Where that is silent or contradicts
 * itself, a setting of the module gives the other answer:
 *
 *   stays_narrow	DL=1 does not leave 4-bit mode
 *   data_zeros		the halves of data count towards the five zeros
 *   zeros_recount	a sixth zero begins a new count
 *   needs_dark		a Function Set that keeps DL does nothing while the display is on
 *   fixed_lines	nor once another instruction has run, until the next five zeros
 *   grounded		the level of DB0 to DB3 where they are open
 */

#include "sim.h"

/* The datasheet gives only Clear a time. Proven drivers allow the others up to this. */
#define WRITE_TIME	99500
#define CLEAR_TIME	(6200 * US)
#define ZEROS		5

/* The datasheets disagree on the direction and the converter, so take the harder case. */
static void ws0010_reset(struct sim_chip *chip, bool power)
{
	sim_characters_reset(chip);
	chip->increment = 0;
	chip->converter = 0;
	chip->graphic = 0;
	chip->table = 0;
	chip->wide = 1;
	chip->second_nibble = 0;
	chip->zeros = 0;
	chip->past_init = false;
}

static void ws0010_function(struct sim_chip *chip, u8 byte)
{
	struct sim_module *m = chip->module;
	bool wide = byte & 0x10 && (chip->wide || !m->stays_narrow);
	/* Four lines can send a chip in 8-bit mode only 00 or 0F, and so cannot turn it off. */
	bool blind = chip->wide && !(m->wired & BIT(PIN_D0));

	if (chip->on && !blind)
		sim_violate(m, RULE_DISPLAY_ON);
	if (!chip->wide && !(byte & 0x10) && byte & 0x01)
		sim_violate(m, RULE_BAD_INSTRUCTION);

	if (wide == chip->wide &&
	    ((m->needs_dark && chip->on) || (m->fixed_lines && chip->past_init)))
		return;

	sim_characters_function(chip, byte);
	sim_change(chip, &chip->table, byte & 0x03);
	chip->wide = wide;
	chip->second_nibble = 0;
}

static void ws0010_instruct(struct sim_chip *chip, u8 byte)
{
	/* The test bit of Return Home, and the codes between a shift and a mode */
	if (byte == 0x03 || (byte >> 4 == 1 && (byte ^ byte >> 1) & 1))
		sim_violate(chip->module, RULE_BAD_INSTRUCTION);

	if ((byte & 0xe0) == 0x20) {
		ws0010_function(chip, byte);
	} else if ((byte & 0xf3) == 0x13) {
		sim_change(chip, &chip->graphic, !!(byte & 0x08));
		sim_change(chip, &chip->converter, !!(byte & 0x04));
	} else if (byte) {
		sim_characters_instruct(chip, byte);
	}

	chip->past_init |= byte && (byte & 0xe0) != 0x20;
	sim_busy(chip, byte == 0x01 ? CLEAR_TIME : WRITE_TIME);
}

/* The datasheet gives a line both 40 and 64 cells, so allow 40, with no wrap. */
static void ws0010_data(struct sim_chip *chip, u8 byte)
{
	u8 next = (chip->address + (chip->increment ? 1 : -1)) & 0x7f;

	chip->past_init = true;
	sim_characters_write(chip, byte, false);
	if (chip->target == RAM_DISPLAY)
		chip->address = next;
	sim_busy(chip, WRITE_TIME);
}

static void ws0010_write(struct sim_chip *chip, bool rs, u8 bus)
{
	struct sim_module *m = chip->module;
	bool zero = !chip->wide && !(bus >> 4) && (!rs || m->data_zeros);
	bool after_zeros = chip->zeros == ZEROS, past_init = chip->past_init;

	if (after_zeros && m->zeros_recount)
		chip->zeros = 0;
	chip->zeros = zero ? min(chip->zeros + 1, ZEROS) : 0;

	if (sim_hd44780_take(chip, rs, &bus)) {
		if (rs)
			ws0010_data(chip, bus);
		else
			ws0010_instruct(chip, bus);
	}

	/* The half that follows the zeros is a part of the reset, and no first instruction. */
	if (after_zeros && !rs)
		chip->past_init = past_init;
	if (chip->zeros == ZEROS && !chip->wide) {
		chip->second_nibble = 1;
		chip->held = 0;
		chip->held_rs = false;
		chip->past_init = false;
	}
}

static void ws0010_show(struct sim_chip *chip, struct seq_file *out)
{
	sim_hd44780_show(chip, out);
	seq_printf(out, " table=%u graphic=%u converter=%u",
		   chip->table, chip->graphic, chip->converter);
}

const struct sim_model sim_ws0010 = {
	.name = "ws0010",
	.timing = {
		.address_setup = 20,
		.data_setup = 40,
		.data_hold = 20,
		.enable_high = 250,
		.cycle = 500,
		.read_delay = 180,
		.release = 10,
		.power_up = 500 * MS,
		.busy = WRITE_TIME,
	},
	.nibbles = true,
	.reset = ws0010_reset,
	.write = ws0010_write,
	.instruct = ws0010_instruct,
	.read = sim_hd44780_read,
	.is_busy = sim_hd44780_is_busy,
	.show = ws0010_show,
};
