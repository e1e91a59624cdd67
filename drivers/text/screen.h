/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted picture of a character display, and the shape of its glass. */
#ifndef WINSTAR_SCREEN_H
#define WINSTAR_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../charset/charset.h"

#define TEXT_MAX_COLUMNS	40
#define TEXT_MAX_ROWS		4
#define TEXT_MAX_CHIPS		2
#define TEXT_SLOTS		8
#define TEXT_GLYPH_DOTS		0x1f
/* Codes below this show the glyph slots; the upper eight repeat the lower. */
#define TEXT_GLYPH_CODES	0x10

/* Display RAM is two lines of 40 cells, or one of 80. */
#define TEXT_LINE_CELLS		40
#define TEXT_RAM_CELLS		80
#define TEXT_SECOND_LINE	0x40
/* We add this to an address to mean the lower controller of a 40x4. */
#define TEXT_SECOND_CHIP	0x80

/* A cell holds a Unicode character, or this and a ROM code. */
#define TEXT_ROM_CODE		0x80000000U

/* A ROM that a module may have, and the bits of Function Set that select it */
struct text_rom_choice {
	const char *rom;
	u8 function;
};

/**
 * struct text_panel - the facts of one module
 * @rom_choices: the ROMs that it may have, up to one without a name
 * @rom: the one in use
 * @rom_bits: its bits of Function Set
 * @columns: cells in a row
 * @rows: rows 2 and 3 continue RAM lines 0 and 1, or are on a second chip
 * @chips: controllers
 * @ram_row_stride: cells of a RAM line that belong to its first row
 * @slots: glyphs that can be defined
 * @max_gap: up to this many unchanged cells are rewritten, since a new address costs as much
 * @function: the bits of Function Set that never change
 * @split: the right half of the only row is RAM line 1
 * @double_height: the large font is the small one stretched over both rows
 * @no_zeros: no byte of data may be 0
 */
struct text_panel {
	const struct text_rom_choice *rom_choices;
	const struct text_rom *rom;
	u8 rom_bits;
	u8 columns;
	u8 rows;
	u8 chips;
	u8 ram_row_stride;
	u8 slots;
	u8 max_gap;
	u8 function;
	bool split;
	bool double_height;
	bool no_zeros;
};

/* What charlcd's escapes switch on and off */
struct text_modes {
	bool on;
	bool cursor;
	bool blink;
	bool large;
	bool two_lines;
};

/**
 * struct text_screen - what programs have asked for
 * @cells: before any display shift
 * @glyphs: as programs defined them
 * @defined: mask of the slots that programs have defined. Letters may borrow those not shown.
 * @modes: the switches
 * @shift: cells to the left, modulo TEXT_RAM_CELLS
 * @cursor_x: may lie beyond the last column
 * @cursor_y: may lie beyond the last row
 */
struct text_screen {
	u32 cells[TEXT_MAX_ROWS][TEXT_MAX_COLUMNS];
	u8 glyphs[TEXT_SLOTS][TEXT_GLYPH_ROWS];
	u8 defined;
	struct text_modes modes;
	u8 shift;
	u8 cursor_x;
	u8 cursor_y;
};

/* The RAM address at which @row begins */
static inline unsigned int text_row_address(const struct text_panel *panel, unsigned int row)
{
	unsigned int address = row & 1 ? TEXT_SECOND_LINE : 0;

	if (row & 2)
		address += panel->chips > 1 ? TEXT_SECOND_CHIP : panel->ram_row_stride;

	return address;
}

/* The RAM address that a cell of the glass shows */
static inline unsigned int text_address(const struct text_panel *panel, unsigned int row,
					unsigned int column)
{
	if (panel->split && column >= panel->columns / 2U)
		return TEXT_SECOND_LINE + column - panel->columns / 2;

	return text_row_address(panel, row) + column;
}

/* How many cells of a row have consecutive addresses */
static inline unsigned int text_run_length(const struct text_panel *panel)
{
	return panel->split ? panel->columns / 2 : panel->columns;
}

#endif
