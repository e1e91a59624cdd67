// SPDX-License-Identifier: GPL-2.0-only
/*
 * One budget for the board.
 *
 * Workers have the lowest real-time priority, because on a busy board a normal task may
 * wait a whole tick each time it wakes. Such a priority wins the processor, and an I2C
 * bus's lock, from every normal task. So workers queue for each of those, and use it for
 * one short slice at a time. The worker then rests for as long as it has worked before
 * the next one gets its turn. A rest that nobody else wants is cut short.
 *
 * A worker that needs both takes the bus first.
 */

#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/rtmutex.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "budget.h"
#include "clock.h"

/* A rest is a row of naps, each twice as long as the last. */
#define FIRST_NAP_NS	(50 * NSEC_PER_USEC)

/* Guards the queue, which holds the turns for the processor and for every bus, oldest first. */
static DEFINE_SPINLOCK(queue_lock);
static LIST_HEAD(queue);
static DECLARE_WAIT_QUEUE_HEAD(queue_wait);

/* If nobody has @adapter, give it to the first worker that waits for it. */
static void budget_grant(const struct i2c_adapter *adapter)
{
	struct winstar_turn *turn, *next = NULL;

	lockdep_assert_held(&queue_lock);

	list_for_each_entry(turn, &queue, node) {
		if (turn->adapter != adapter)
			continue;
		if (turn->granted)
			return;
		if (!next || (turn->urgent && !next->urgent))
			next = turn;
	}

	if (next) {
		WRITE_ONCE(next->granted, true);
		wake_up_all(&queue_wait);
	}
}

static void budget_take(struct winstar_turn *turn, u32 slice_ns)
{
	if (turn->ends_at)
		return;

	spin_lock(&queue_lock);
	list_add_tail(&turn->node, &queue);
	budget_grant(turn->adapter);
	spin_unlock(&queue_lock);

	wait_event_idle(queue_wait, READ_ONCE(turn->granted));
	turn->ends_at = ktime_get() + slice_ns;
}

/* An rt_mutex also counts as locked while a waiter that was woken has yet to take it. */
static bool budget_is_wanted(const struct winstar_turn *turn)
{
	if (turn->adapter)
		return rt_mutex_base_is_locked(&turn->adapter->bus_lock.rtmutex);

	return !single_task_running();
}

/* Rest until @end while others want the processor or the bus, and then pass it on. */
static void budget_give(struct winstar_turn *turn, ktime_t end)
{
	ktime_t now;

	for (u64 nap = FIRST_NAP_NS; (now = ktime_get()) < end && budget_is_wanted(turn); nap *= 2)
		winstar_sleep_until(min_t(ktime_t, now + nap, end));

	turn->ends_at = 0;

	spin_lock(&queue_lock);
	list_del(&turn->node);
	WRITE_ONCE(turn->granted, false);
	budget_grant(turn->adapter);
	spin_unlock(&queue_lock);
}

/* The scheduler's figure is as old as the last context switch, so add the time since. */
static u64 budget_cpu_time(struct winstar_budget *budget)
{
	unsigned long switches = current->nvcsw + current->nivcsw;
	ktime_t now = ktime_get();

	if (switches != budget->switches) {
		budget->switches = switches;
		budget->runtime = current->se.sum_exec_runtime;
		budget->sampled_at = now;
	}

	return budget->runtime + (now - budget->sampled_at);
}

static void budget_release_cpu(struct winstar_budget *budget)
{
	s64 used;

	if (!budget->cpu.ends_at)
		return;

	used = budget_cpu_time(budget) - budget->rested_for;
	budget->rested_for += used;

	/* The extra sixteenth stands for the timer interrupts, which others are charged for. */
	budget_give(&budget->cpu, ktime_get() + used + (used >> 4));
}

/* Call this before anything that may sleep for long, such as taking a lock. */
void winstar_budget_release(struct winstar_budget *budget)
{
	ktime_t now = ktime_get(), bus_ends_at = budget->bus.ends_at;

	budget_release_cpu(budget);
	if (bus_ends_at)
		budget_give(&budget->bus, now + (now - (bus_ends_at - WINSTAR_BUS_SLICE_NS)));
}
EXPORT_SYMBOL_GPL(winstar_budget_release);

static bool budget_would_overrun(const struct winstar_turn *turn, u32 step_ns)
{
	return turn->ends_at && ktime_get() + step_ns > turn->ends_at;
}

/* The worker is about to compute or spin for about @step_ns. */
void winstar_budget_use_cpu(struct winstar_budget *budget, u32 step_ns)
{
	if (budget_would_overrun(&budget->cpu, step_ns))
		budget_release_cpu(budget);

	cond_resched();
	budget_take(&budget->cpu, WINSTAR_CPU_SLICE_NS);
	budget_cpu_time(budget);
}
EXPORT_SYMBOL_GPL(winstar_budget_use_cpu);

/* The worker is about to make transfers that take about @step_ns. */
void winstar_budget_use_bus(struct winstar_budget *budget, u32 step_ns)
{
	if (budget_would_overrun(&budget->bus, step_ns))
		winstar_budget_release(budget);

	/* Other displays can have the processor while this one waits for the bus. */
	if (!budget->bit_banged || !budget->bus.ends_at)
		budget_release_cpu(budget);

	if (budget->bus.adapter)
		budget_take(&budget->bus, WINSTAR_BUS_SLICE_NS);
	if (budget->bit_banged)
		winstar_budget_use_cpu(budget, step_ns);
}

void winstar_budget_wait_until(struct winstar_budget *budget, ktime_t deadline)
{
	if (deadline - ktime_get() >= WINSTAR_LONG_WAIT_NS)
		winstar_budget_release(budget);

	winstar_wait_until(deadline);
}
EXPORT_SYMBOL_GPL(winstar_budget_wait_until);

/* Rest for all of the CPU time so far, including that between a sleeping bus's transfers. */
void winstar_budget_end_refresh(struct winstar_budget *budget)
{
	s64 used;

	if (budget->bus.ends_at)
		winstar_budget_release(budget);
	budget_take(&budget->cpu, WINSTAR_CPU_SLICE_NS);

	/* Even on an idle board: the kernel throttles real-time tasks that take 95% of a CPU. */
	used = budget_cpu_time(budget) - budget->last_end;
	budget->last_end += used;
	winstar_sleep_until(ktime_get() + (used >> 3));

	budget_release_cpu(budget);
}

void winstar_budget_set_urgent(struct winstar_budget *budget, bool urgent)
{
	spin_lock(&queue_lock);
	budget->cpu.urgent = urgent;
	budget->bus.urgent = urgent;
	spin_unlock(&queue_lock);
}

/* @adapter is the root of the display's I2C bus, or NULL. */
void winstar_budget_init(struct winstar_budget *budget, struct i2c_adapter *adapter)
{
	budget->bus.adapter = adapter;
	budget->bit_banged = adapter &&
			     of_device_is_compatible(dev_of_node(&adapter->dev), "i2c-gpio");
}
