// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waits use the high-resolution clock. 32-bit ARM rounds ndelay() up to a microsecond,
 * and a jiffy may be 10 ms long.
 */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "clock.h"

static u32 resolution_ns __read_mostly;

void winstar_clock_init(void)
{
	/* ktime_get_resolution_ns() rounds down, so add 1. */
	resolution_ns = ktime_get_resolution_ns() + 1;
}

/**
 * winstar_timestamp() - the time from which to count a wait
 *
 * ktime_get() lags by up to one step of its counter, which is a microsecond on a Pi Zero.
 *
 * Return: a time that is not earlier than anything done so far.
 */
ktime_t winstar_timestamp(void)
{
	return ktime_get() + resolution_ns;
}
EXPORT_SYMBOL_GPL(winstar_timestamp);

void winstar_sleep_until(ktime_t deadline)
{
	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
}

/* Spin through a short wait, and sleep through a long one. No signal cuts it short. */
void winstar_wait_until(ktime_t deadline)
{
	s64 left;

	while ((left = deadline - ktime_get()) > 0) {
		if (left < WINSTAR_SLEEP_MIN_NS)
			cpu_relax();
		else
			winstar_sleep_until(deadline);
	}
}
