// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780 at 190 kHz, with the worst bus timing of it and its clones. */

#include "sim.h"

#define DATA_TIME		61200
#define INSTRUCTION_TIME	55500
#define HOME_TIME		(2180 * US)
#define ADDRESS_UPDATE_TIME	7900	/* tADD */

static void hd44780_reset(struct sim_chip *chip, bool power)
{
	sim_characters_reset(chip);
	chip->wide = 1;
	chip->second_nibble = 0;
	chip->wakes = 0;
	chip->past_init = false;
}

static void hd44780_instruct(struct sim_chip *chip, u8 byte)
{
	static const s64 wake_times[] = { 4100 * US, 100 * US };

	if ((byte & 0xe0) == 0x20) {
		bool wide = byte & 0x10;

		if (!chip->module->fixed_lines || !chip->past_init || wide != chip->wide)
			sim_characters_function(chip, byte);
		chip->wide = wide;
		chip->second_nibble = 0;
	} else {
		chip->past_init = true;
		sim_characters_instruct(chip, byte);
	}

	sim_busy(chip, byte && byte < 0x04 ? HOME_TIME : INSTRUCTION_TIME);
	if (chip->wakes < ARRAY_SIZE(wake_times))
		chip->busy_until = chip->module->now + wake_times[chip->wakes++];
}

static void hd44780_data_busy(struct sim_chip *chip)
{
	sim_busy(chip, chip->module->model->timing.busy);
	chip->flag_lead = ADDRESS_UPDATE_TIME;
}

/* Returns whether the strobe completes a byte, which is then in @bus. */
bool sim_hd44780_take(struct sim_chip *chip, bool rs, u8 *bus)
{
	if (chip->wide)
		return true;

	chip->second_nibble ^= 1;
	if (chip->second_nibble) {
		chip->held = *bus & 0xf0;
		chip->held_rs = rs;
		return false;
	}

	chip->module->counts.torn += chip->held_rs == !rs;
	*bus = chip->held | *bus >> 4;
	return true;
}

static void hd44780_write(struct sim_chip *chip, bool rs, u8 bus)
{
	if (!sim_hd44780_take(chip, rs, &bus))
		return;

	if (rs) {
		chip->past_init = true;
		sim_characters_write(chip, bus, false);
		hd44780_data_busy(chip);
	} else {
		hd44780_instruct(chip, bus);
	}
}

bool sim_hd44780_is_busy(struct sim_chip *chip)
{
	return chip->module->now < max(chip->busy_until - chip->flag_lead, chip->module->ready_at);
}

/* Reads and writes share the one nibble counter. */
u8 sim_hd44780_read(struct sim_chip *chip, bool rs)
{
	bool first = chip->wide || !chip->second_nibble;

	if (first && rs)
		chip->held = sim_characters_read(chip);
	else if (first)
		chip->held = chip->address | sim_hd44780_is_busy(chip) << 7;

	chip->second_nibble = !chip->wide && first;
	if (rs && !chip->second_nibble)
		hd44780_data_busy(chip);

	return first ? chip->held : chip->held << 4;
}

void sim_hd44780_show(struct sim_chip *chip, struct seq_file *out)
{
	sim_characters_show(chip, out);
	seq_printf(out, " wide=%u second_nibble=%u", chip->wide, chip->second_nibble);
}

const struct sim_model sim_hd44780 = {
	.name = "hd44780",
	.timing = {
		.address_setup = 60,
		.address_hold = 20,
		.data_setup = 195,
		.data_hold = 10,
		.enable_high = 480,
		.enable_low = 450,
		.cycle = 1200,
		.read_delay = 360,
		.release = 20,
		.power_up = 40 * MS,
		.busy = DATA_TIME,
	},
	.nibbles = true,
	.reset = hd44780_reset,
	.write = hd44780_write,
	.instruct = hd44780_instruct,
	.read = sim_hd44780_read,
	.is_busy = sim_hd44780_is_busy,
	.show = sim_hd44780_show,
};
