// SPDX-License-Identifier: GPL-2.0-only
/*
 * A worker's share of the processor.
 *
 * On a busy CPU a normal task may wait a whole tick each time it wakes, and a
 * character frame sleeps before every byte. So a worker that sleeps between
 * writes has the lowest real-time priority, and one that spins has none.
 */

#include <linux/sched.h>

#include "bus.h"
#include "clock.h"
#include "core.h"

/* The CPU time that a refresh may take at real-time priority, beyond half of its duration */
#define GRACE_NS	(3 * NSEC_PER_MSEC)

/* Up to date as of the last tick or sleep */
static u64 share_cpu_time(void)
{
	return current->se.sum_exec_runtime;
}

static bool share_sleeps_between_writes(const struct winstar_module *module)
{
	return !module->bus || module->bus->may_fail ||
	       max(winstar_busy_ns(module->pace), winstar_edge_ns(module->pace)) >=
	       WINSTAR_SLEEP_MIN_NS;
}

static void share_set_realtime(struct winstar_share *share, bool realtime)
{
	if (realtime == share->realtime)
		return;

	share->realtime = realtime;
	if (realtime)
		sched_set_fifo_low(current);
	else
		sched_set_normal(current, 0);
}

void winstar_share_begin(struct winstar_lcd *lcd)
{
	share_set_realtime(&lcd->share, share_sleeps_between_writes(&lcd->module));
	lcd->share.began_at = ktime_get();
	lcd->share.cpu_before = share_cpu_time();
}

/* A bit-banged I2C bus spins after all, and so do some settings of the pace. */
void winstar_share_check(struct winstar_share *share)
{
	u64 elapsed = ktime_get() - share->began_at;

	if (share_cpu_time() - share->cpu_before > GRACE_NS + elapsed / 2)
		share_set_realtime(share, false);
}

/* Returns the earliest time for the next refresh that leaves others half of the CPU. */
ktime_t winstar_share_end(struct winstar_lcd *lcd)
{
	struct winstar_share *share = &lcd->share;
	u64 spent;

	share_set_realtime(share, share_sleeps_between_writes(&lcd->module));

	/* A sleep makes the scheduler bring its account up to date. */
	winstar_wait_until(ktime_get() + 2 * WINSTAR_SLEEP_MIN_NS);
	spent = share_cpu_time() - share->cpu_before;

	/* The extra quarter stands for the interrupts, which are not in that account. */
	return share->began_at + 2 * (spent + spent / 4);
}
