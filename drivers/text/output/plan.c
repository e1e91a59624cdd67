// SPDX-License-Identifier: GPL-2.0-only
/* The planner. It never sends Clear, which is slow and blanks the glass. */

#include <linux/string.h>

#include "plan.h"

struct planner {
	const struct text_panel *panel;
	const struct text_frame *frame;
	struct text_shown *shown;
	struct text_plan *plan;
};

void winstar_text_forget(struct text_shown *shown)
{
	memset(shown, TEXT_UNKNOWN, sizeof(*shown));
}

void winstar_text_forget_addresses(struct text_shown *shown)
{
	memset(shown->address, TEXT_UNKNOWN, sizeof(shown->address));
}

static void plan_write(struct planner *p, u8 chips, bool rs, u8 byte)
{
	p->plan->writes[p->plan->count++] = (struct text_write) { chips, rs, byte };
}

static void plan_seek(struct planner *p, u8 chips, u8 instruction)
{
	u8 elsewhere = 0;

	for (int chip = 0; chip < TEXT_MAX_CHIPS; chip++) {
		if (chips & BIT(chip) && p->shown->address[chip] != instruction) {
			p->shown->address[chip] = instruction;
			elsewhere |= BIT(chip);
		}
	}

	if (elsewhere)
		plan_write(p, elsewhere, false, instruction);
}

/* Bring @count bytes of RAM up to date; @instruction addresses the first. */
static void plan_run(struct planner *p, u8 chips, u8 instruction, const u8 *wanted,
		     s16 *shown, int count)
{
	int next = -1;

	for (int i = 0; i < count; i++) {
		if (wanted[i] == shown[i])
			continue;

		if (next < 0 || i - next > p->panel->max_gap) {
			plan_seek(p, chips, instruction + i);
			next = i;
		}
		for (; next <= i; next++) {
			plan_write(p, chips, true, wanted[next]);
			shown[next] = wanted[next];
		}

		/* One past the end of glyph RAM equals TEXT_SET_DDRAM, but is not address 0. */
		for (int chip = 0; chip < TEXT_MAX_CHIPS; chip++)
			if (chips & BIT(chip))
				p->shown->address[chip] = instruction + next == TEXT_SET_DDRAM ?
							  TEXT_UNKNOWN : instruction + next;
	}
}

static u8 plan_chip_of(unsigned int address)
{
	return BIT(address / TEXT_SECOND_CHIP);
}

static void plan_glyphs(struct planner *p)
{
	for (int slot = 0; slot < TEXT_SLOTS; slot++) {
		unsigned int offset = slot * TEXT_GLYPH_ROWS;

		if (p->frame->needed & BIT(slot))
			plan_run(p, BIT(p->panel->chips) - 1, TEXT_SET_CGRAM | offset,
				 p->frame->glyphs[slot], p->shown->glyphs + offset,
				 TEXT_GLYPH_ROWS);
	}
}

static void plan_cells(struct planner *p)
{
	const struct text_panel *panel = p->panel;
	int run = text_run_length(panel);

	for (int row = 0; row < panel->rows; row++) {
		if (!text_row_is_driven(p->frame->function, row))
			continue;

		for (int column = 0; column < panel->columns; column += run) {
			unsigned int address = text_address(panel, row, column);

			plan_run(p, plan_chip_of(address), TEXT_SET_DDRAM | address,
				 &p->frame->codes[row][column], &p->shown->codes[row][column], run);
		}
	}
}

static void plan_control(struct planner *p)
{
	const struct text_frame *frame = p->frame;

	for (int chip = 0; chip < p->panel->chips; chip++) {
		u8 control = frame->control;

		if (frame->cursor < 0 || plan_chip_of(frame->cursor) != BIT(chip))
			control &= ~(TEXT_CONTROL_CURSOR | TEXT_CONTROL_BLINK);

		if (p->shown->control[chip] != control)
			plan_write(p, BIT(chip), false, control);
		p->shown->control[chip] = control;
	}
}

/**
 * winstar_text_plan() - list the writes that make the controller hold a frame
 * @panel: the module
 * @frame: what is wanted
 * @with_control: false to leave Display Control for later
 * @shown: what it holds; becomes what it will hold
 * @plan: the result
 */
void winstar_text_plan(const struct text_panel *panel, const struct text_frame *frame,
		       bool with_control, struct text_shown *shown, struct text_plan *plan)
{
	struct planner p = { .panel = panel, .frame = frame, .shown = shown, .plan = plan };

	plan->count = 0;

	/* Off before the picture changes, and on only after. */
	if (with_control && !(frame->control & TEXT_CONTROL_ON))
		plan_control(&p);

	if (shown->function != frame->function) {
		/* No datasheet says where RAM's contents lie after a change of lines. */
		memset(shown->codes, TEXT_UNKNOWN, sizeof(shown->codes));
		winstar_text_forget_addresses(shown);
		plan_write(&p, BIT(panel->chips) - 1, false, frame->function);
		shown->function = frame->function;
	}

	plan_glyphs(&p);
	plan_cells(&p);

	if (frame->cursor >= 0)
		plan_seek(&p, plan_chip_of(frame->cursor), TEXT_SET_DDRAM | frame->cursor);
	if (with_control)
		plan_control(&p);
}
