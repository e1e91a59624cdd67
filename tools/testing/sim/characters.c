// SPDX-License-Identifier: GPL-2.0-only
/* The RAM and instructions that other chips took over from the HD44780. */

#include "sim.h"

#define DDRAM_SIZE	128

static bool address_is_valid(const struct sim_chip *chip, bool short_line)
{
	if (chip->lines == 2)
		return (chip->address & 0x3f) < 0x28;

	return chip->address < (short_line ? 0x28 : 0x50);
}

static void step_address(struct sim_chip *chip, bool up)
{
	u8 next = chip->address + (up ? 1 : -1);

	if (chip->target == RAM_GLYPHS)
		next &= 0x3f;
	else if (chip->target == RAM_ICONS)
		next &= 0x0f;
	else if (next == 0xff)
		next = chip->lines == 2 ? 0x67 : 0x4f;
	else if (next == (chip->lines == 2 ? 0x68 : 0x50) && up)
		next = 0;
	else if (chip->lines == 2 && next == (up ? 0x28 : 0x3f))
		next = up ? 0x40 : 0x27;

	chip->address = next & 0x7f;
}

static void shift_display(struct sim_chip *chip, bool left)
{
	sim_change(chip, &chip->shift, (chip->shift + (left ? 1 : 79)) % 80);
}

static void return_home(struct sim_chip *chip)
{
	chip->target = RAM_DISPLAY;
	chip->address = 0;
	chip->unknown = 0;
	sim_change(chip, &chip->shift, 0);
}

static void clear_display(struct sim_chip *chip)
{
	for (int i = 0; i < DDRAM_SIZE; i++)
		sim_change(chip, &chip->ram[i], 0x20);
	chip->increment = 1;
	return_home(chip);
}

/* The reset circuit clears display RAM only on a clean ramp, so it is left as garbage. */
void sim_characters_reset(struct sim_chip *chip)
{
	return_home(chip);
	sim_change(chip, &chip->on, 0);
	chip->cursor = 0;
	chip->blink = 0;
	chip->increment = 1;
	chip->entry_shift = 0;
	chip->lines = 1;
	chip->large = 0;
}

void sim_characters_function(struct sim_chip *chip, u8 byte)
{
	chip->lines = byte & 0x08 ? 2 : 1;
	chip->large = !!(byte & 0x04);
}

/* Everything but Function Set */
void sim_characters_instruct(struct sim_chip *chip, u8 byte)
{
	if (byte >= 0x40)
		chip->unknown = 0;

	if (byte & 0x80) {
		chip->target = RAM_DISPLAY;
		chip->address = byte & 0x7f;
	} else if (byte & 0x40) {
		chip->target = RAM_GLYPHS;
		chip->address = byte & 0x3f;
	} else if (byte & 0x10) {
		if (byte & 0x08)
			shift_display(chip, !(byte & 0x04));
		else
			step_address(chip, byte & 0x04);
	} else if (byte & 0x08) {
		sim_change(chip, &chip->on, !!(byte & 0x04));
		sim_change(chip, &chip->cursor, !!(byte & 0x02));
		sim_change(chip, &chip->blink, byte & 0x01);
	} else if (byte & 0x04) {
		chip->increment = !!(byte & 0x02);
		chip->entry_shift = byte & 0x01;
	} else if (byte & 0x02) {
		return_home(chip);
	} else if (byte & 0x01) {
		clear_display(chip);
	} else {
		sim_violate(chip->module, RULE_BAD_INSTRUCTION);
	}
}

static u8 *addressed_byte(struct sim_chip *chip)
{
	if (chip->target == RAM_GLYPHS)
		return &chip->glyphs[chip->address];

	return chip->target == RAM_ICONS ? &chip->icons[chip->address] : &chip->ram[chip->address];
}

void sim_characters_write(struct sim_chip *chip, u8 byte, bool short_line)
{
	if (!sim_knows_address(chip))
		return;

	if (chip->target != RAM_DISPLAY || address_is_valid(chip, short_line)) {
		sim_change(chip, addressed_byte(chip), byte);
	} else {
		sim_violate(chip->module, RULE_BAD_ADDRESS);

		/* Real HD44780s are reported to take this forbidden address for line 2. */
		if (chip->module->replayed && chip->lines == 2 && chip->address == 0x28) {
			chip->address = 0x40;
			sim_change(chip, addressed_byte(chip), byte);
		}
	}

	if (chip->target == RAM_DISPLAY && chip->entry_shift)
		shift_display(chip, chip->increment);
	step_address(chip, chip->increment);
}

u8 sim_characters_read(struct sim_chip *chip)
{
	u8 byte = *addressed_byte(chip);

	if (chip->target == RAM_DISPLAY && !address_is_valid(chip, false))
		sim_violate(chip->module, RULE_BAD_ADDRESS);
	step_address(chip, chip->increment);

	return byte;
}

void sim_characters_show(struct sim_chip *chip, struct seq_file *out)
{
	seq_printf(out, "on=%u cursor=%u blink=%u lines=%u large=%u shift=%u",
		   chip->on, chip->cursor, chip->blink, chip->lines, chip->large, chip->shift);
	seq_printf(out, " address=%u in_display_ram=%d increment=%u entry_shift=%u", chip->address,
		   chip->target == RAM_DISPLAY, chip->increment, chip->entry_shift);
	sim_show_bytes(out, "ram", chip->ram, DDRAM_SIZE);
	sim_show_bytes(out, "glyphs", chip->glyphs, sizeof(chip->glyphs));
}
