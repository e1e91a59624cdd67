// SPDX-License-Identifier: GPL-2.0-only
/* The AiP31068L at 190 kHz. The datasheet's times are for 270 kHz: 39 us, 43 us and 1.53 ms. */

#include "sim.h"

#define INSTRUCTION_TIME	55500
#define DATA_TIME		61200
#define HOME_TIME		(2180 * US)

static void aip31068_reset(struct sim_chip *chip, bool power)
{
	sim_characters_reset(chip);
}

static void aip31068_instruct(struct sim_chip *chip, u8 byte)
{
	if ((byte & 0xe0) == 0x20)
		sim_characters_function(chip, byte);
	else
		sim_characters_instruct(chip, byte);

	sim_busy(chip, byte && byte < 0x04 ? HOME_TIME : INSTRUCTION_TIME);
}

static void aip31068_write(struct sim_chip *chip, bool rs, u8 byte)
{
	if (rs) {
		sim_characters_write(chip, byte, false);
		sim_busy(chip, DATA_TIME);
	} else {
		aip31068_instruct(chip, byte);
	}
}

const struct sim_model sim_aip31068 = {
	.name = "aip31068",
	.timing = {
		.power_up = 50 * MS,
		.busy = DATA_TIME,
	},
	.reset = aip31068_reset,
	.write = aip31068_write,
	.instruct = aip31068_instruct,
	.show = sim_characters_show,
};
