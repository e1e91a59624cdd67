// SPDX-License-Identifier: GPL-2.0-only
/*
 * Slow wires, as behind a MOSFET level shifter: a fall arrives at once and a
 * rise late, so a pulse is shortened by that time, or swallowed whole.
 */

#include <linux/bitops.h>

#include "sim.h"

/* Let the rises arrive that are due by @time, in their order. */
void sim_wires_settle(struct sim_module *m, s64 time)
{
	struct sim_wires *wires = &m->wires;

	while (wires->rising) {
		s64 first = S64_MAX;
		u32 risen = 0;

		for (u32 left = wires->rising; left; left &= left - 1)
			first = min(first, wires->high_at[__ffs(left)]);
		if (first > time)
			return;

		for (u32 left = wires->rising; left; left &= left - 1)
			if (wires->high_at[__ffs(left)] == first)
				risen |= BIT(__ffs(left));

		wires->rising &= ~risen;
		m->now = first;
		sim_drive(m, m->pins | risen, m->driven);
	}
}

/* At @time the host sets the pins in @mask to @levels, and drives those in @driven. */
void sim_wires_drive(struct sim_module *m, s64 time, u32 mask, u32 levels, u32 driven)
{
	struct sim_wires *wires = &m->wires;

	sim_wires_settle(m, time);

	if (wires->rise) {
		u32 rest = m->rest | m->pulled_up;
		u32 high = mask & ((levels & driven) | (rest & ~driven)) & ~m->pins;

		for (u32 left = high & ~wires->rising; left; left &= left - 1)
			wires->high_at[__ffs(left)] = time + wires->rise;
		wires->rising = (wires->rising & ~mask) | high;
	}

	m->now = time;
	sim_drive(m, (m->pins & ~mask) | (levels & mask), (m->driven & ~mask) | (driven & mask));
}
