/* SPDX-License-Identifier: GPL-2.0-only */
/* From the screen to the bytes that the controller should hold. */
#ifndef WINSTAR_FRAME_H
#define WINSTAR_FRAME_H

#include "fallback.h"
#include "../screen.h"

/* The instructions that the HD44780 and the ST7032 share */
#define TEXT_HOME		0x02
#define TEXT_ENTRY_INCREMENT	0x06
#define TEXT_CONTROL		0x08
#define  TEXT_CONTROL_ON	BIT(2)
#define  TEXT_CONTROL_CURSOR	BIT(1)
#define  TEXT_CONTROL_BLINK	BIT(0)
#define TEXT_FUNCTION		0x20
#define  TEXT_FUNCTION_8BIT	BIT(4)
#define  TEXT_FUNCTION_2LINES	BIT(3)
#define  TEXT_FUNCTION_LARGE	BIT(2)
#define TEXT_SET_CGRAM		0x40
#define TEXT_SET_DDRAM		0x80

/**
 * struct text_frame - the wanted state of the controller
 * @codes: by position on the glass
 * @glyphs: glyph RAM
 * @needed: mask of the @glyphs that matter
 * @function: Function Set
 * @control: Display Control
 * @cursor: its address, or -1 if it cannot be seen
 */
struct text_frame {
	u8 codes[TEXT_MAX_ROWS][TEXT_MAX_COLUMNS];
	u8 glyphs[TEXT_SLOTS][TEXT_GLYPH_ROWS];
	u8 needed;
	u8 function;
	u8 control;
	int cursor;
};

/**
 * struct text_slots - what is drawn into the glyph slots
 * @glyph: from our font or from a program. It stays when unused, in case it is needed again.
 * @on_glass: mask of the slots that the last frame showed
 * @fallback: the form in which the text was made to fit them
 */
struct text_slots {
	const u8 *glyph[TEXT_SLOTS];
	u8 on_glass;
	struct text_fallback fallback;
};

/* One-line mode leaves the odd rows undriven. */
static inline bool text_row_is_driven(u8 function, unsigned int row)
{
	return function & TEXT_FUNCTION_2LINES || !(row & 1);
}

void winstar_text_render(const struct text_panel *panel, const struct text_screen *screen,
			 struct text_slots *slots, struct text_frame *frame);

#endif
