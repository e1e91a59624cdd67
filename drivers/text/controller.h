/* SPDX-License-Identifier: GPL-2.0-only */
/* The whole contract between winstar-text and a character controller. */
#ifndef WINSTAR_TEXT_CONTROLLER_H
#define WINSTAR_TEXT_CONTROLLER_H

#include "../core/lcd.h"
#include "output/plan.h"

/**
 * struct text_restore - how to restore a controller
 * @lcd: for winstar_checkpoint()
 * @function: Function Set
 * @hide: a Display Control that hides the cursor before anything moves it, or 0
 * @lit: the display is on, and is to stay on
 * @cold: it has just got power, so nothing on the glass needs sparing
 */
struct text_restore {
	struct winstar_lcd *lcd;
	u8 function;
	u8 hide;
	bool lit;
	bool cold;
};

/**
 * struct text_controller - a family; only the worker calls these
 * @restore: from any state, reach the function, left-to-right entry and no shift,
 *	with no change to RAM or to what a healthy display shows
 * @send: do the writes
 * @read: optional; read @count bytes from the address that @instruction sets,
 *	or return -ENODATA if that cannot be done
 * @update: optional; send settings of the controller's own. Returns 1 if the
 *	address counter has moved.
 * @wake: optional; the part of @restore that starts the glass's supply. It leaves
 *	the address counter alone.
 * @settle_ms: from then until the display may be turned on
 * @restores_function: a new Function Set must be sent by @restore
 * @group: optional; further attributes, which find @chip as their drvdata
 */
struct text_controller {
	int (*restore)(void *chip, struct text_restore how);
	int (*send)(void *chip, const struct text_write *writes, unsigned int count);
	int (*read)(void *chip, unsigned int index, u8 instruction, u8 *bytes,
		    unsigned int count);
	int (*update)(void *chip, u8 function);
	int (*wake)(void *chip, u8 function);
	unsigned int settle_ms;
	bool restores_function;
	const struct attribute_group *group;
};

/* What a compatible implies; a size of 0 must come from the device tree. */
struct text_model {
	const char *rom;
	u8 columns;
	u8 rows;
};

/* @panel has the LCDs' mask ROMs, unless it comes with tables. */
int winstar_text_read_panel(struct device *dev, const struct text_model *model,
			    struct text_panel *panel);
int devm_winstar_text_register(struct device *dev, const struct text_controller *controller,
			       void *chip, const struct text_panel *panel,
			       const struct winstar_module *module);

#endif
