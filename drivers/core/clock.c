// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waits are made on the clock and not with ndelay(), which 32-bit ARM rounds
 * up to a microsecond, nor in jiffies, which may be 10 ms long.
 */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "clock.h"

static u32 tick_ns __read_mostly;

void winstar_clock_init(void)
{
	/* It is rounded down. */
	tick_ns = ktime_get_resolution_ns() + 1;
}

/**
 * winstar_stamp() - the time to count a wait from
 *
 * The clock lags by up to one tick, a whole microsecond on a Pi Zero.
 *
 * Return: a time that is not earlier than anything done so far.
 */
ktime_t winstar_stamp(void)
{
	return ktime_get() + tick_ns;
}
EXPORT_SYMBOL_GPL(winstar_stamp);

/* Interrupts and preemption stay on, and no signal cuts the wait short. */
void winstar_wait_until(ktime_t deadline)
{
	s64 left;

	while ((left = deadline - ktime_get()) > 0) {
		if (left < WINSTAR_SLEEP_MIN_NS) {
			cpu_relax();
		} else {
			set_current_state(TASK_UNINTERRUPTIBLE);
			schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
		}
	}
}
EXPORT_SYMBOL_GPL(winstar_wait_until);
