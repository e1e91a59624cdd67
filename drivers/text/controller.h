/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between winstar-text and a character controller. */
#ifndef WINSTAR_TEXT_CONTROLLER_H
#define WINSTAR_TEXT_CONTROLLER_H

#include "../core/lcd.h"
#include "output/plan.h"

/**
 * struct text_restore - the arguments for restoring a controller
 * @lcd: the display
 * @function: the Function Set that it is to have
 * @hide_cursor: if a cursor is shown, the Display Control that hides it; or else 0.
 *	Send it before anything that moves the address counter.
 * @display_on: the display is on, and is to stay on
 * @cold: it has just got its power, so there is no picture to preserve
 */
struct text_restore {
	struct winstar_lcd *lcd;
	u8 function;
	u8 hide_cursor;
	bool display_on;
	bool cold;
};

/**
 * struct text_controller - a family of chips. Only the worker calls these.
 * @restore: bring the chip from any state to the given Function Set, left-to-right entry
 *	and no shift. This must not change RAM, nor what a healthy display shows.
 * @send: make the writes
 * @read: optional; read @count bytes from the address that @instruction sets.
 *	Returns -ENODATA if the wiring does not allow that.
 * @send_settings: optional; send the chip's own settings if they have changed.
 *	Returns 1 if that has moved the address counter.
 * @start_supply: optional; the part of @restore that starts the glass's supply.
 *	It must not move the address counter.
 * @settle_ms: the wait from then until the display may be turned on
 * @function_set_needs_restore: only @restore may send a new Function Set
 * @group: optional; further attributes, which find the chip's data with dev_get_drvdata()
 */
struct text_controller {
	int (*restore)(void *chip, struct text_restore how);
	int (*send)(void *chip, const struct text_write *writes, unsigned int count);
	int (*read)(void *chip, unsigned int index, u8 instruction, u8 *bytes,
		    unsigned int count);
	int (*send_settings)(void *chip, u8 function);
	int (*start_supply)(void *chip, u8 function);
	unsigned int settle_ms;
	bool function_set_needs_restore;
	const struct attribute_group *group;
};

/* What a compatible implies; a size of 0 must come from the device tree. */
struct text_model {
	const char *rom;
	u8 columns;
	u8 rows;
};

/* If @panel has no rom_choices of its own, it may have any of the LCDs' mask ROMs. */
int winstar_text_read_panel(struct device *dev, const struct text_model *model,
			    struct text_panel *panel);
int devm_winstar_text_register(struct device *dev, const struct text_controller *controller,
			       void *chip, const struct text_panel *panel,
			       const struct winstar_hw *hw);

#endif
