/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between winstar-mono and a graphic controller. */
#ifndef WINSTAR_MONO_CONTROLLER_H
#define WINSTAR_MONO_CONTROLLER_H

#include "../core/bus.h"
#include "../core/lcd.h"
#include "picture.h"

#define MONO_SEQUENCE_MAX	4

/**
 * struct mono_controller - a family. A sequence of instructions ends at a 0.
 * @name: for fb_fix_screeninfo
 * @bus: its timing and wiring
 * @power_up_ms: from power or reset to the first instruction
 * @modes: set every mode, except on or off and the start line
 * @on: show RAM
 * @off: show nothing
 * @sleep: after @off, draw the least current
 * @status_on: what a ready chip answers after @modes and @on
 */
struct mono_controller {
	const char *name;
	struct winstar_bus_spec bus;
	unsigned int power_up_ms;
	u8 modes[MONO_SEQUENCE_MAX];
	u8 on;
	u8 off;
	u8 sleep[MONO_SEQUENCE_MAX];
	u8 status_on;
};

/* What a compatible implies: the active area, or 0 if that is not known. */
struct mono_model {
	u32 width_mm;
	u32 height_mm;
};

/* The number of chips in @panel comes from the wiring, and its rotation from the node. */
int devm_winstar_mono_register(struct device *dev, const struct mono_controller *controller,
			       const struct mono_panel *panel);

#endif
