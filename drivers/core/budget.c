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
 * A worker that needs both takes the bus first. There is one queue for the processor however
 * many cores there are, so all displays together take at most half of one.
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
#define LONGEST_NAP_NS	(4 * NSEC_PER_MSEC)
/* A transfer that has timed out is no reason to leave the bus idle for as long again. */
#define BUS_REST_MAX_NS	(2 * WINSTAR_BUS_SLICE_NS)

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

/*
 * Whether another task is waiting for what @turn has. I2C has no call that tells. Its lock
 * does, because it also counts as locked while a waiter that was woken has yet to take it.
 */
static bool budget_is_wanted(const struct winstar_turn *turn)
{
	if (turn->adapter)
		return rt_mutex_base_is_locked(&turn->adapter->bus_lock.rtmutex);

	return !single_task_running();
}

/* Whether suspend or removal is waiting for a worker that is queued behind @turn */
static bool budget_blocks_urgent(const struct winstar_turn *turn)
{
	struct winstar_turn *other;
	bool blocks = false;

	spin_lock(&queue_lock);
	list_for_each_entry(other, &queue, node)
		blocks |= other != turn && other->adapter == turn->adapter && other->urgent;
	spin_unlock(&queue_lock);

	return blocks;
}

/* Rest until @end while others want the processor or the bus, and then pass it on. */
static void budget_rest_and_pass(struct winstar_turn *turn, ktime_t end)
{
	u64 nap_ns = FIRST_NAP_NS;
	ktime_t now;

	while ((now = ktime_get()) < end && budget_is_wanted(turn) && !budget_blocks_urgent(turn)) {
		winstar_sleep_until(min_t(ktime_t, now + nap_ns, end));
		nap_ns = min_t(u64, 2 * nap_ns, LONGEST_NAP_NS);
	}

	turn->ends_at = 0;

	spin_lock(&queue_lock);
	list_del(&turn->node);
	WRITE_ONCE(turn->granted, false);
	budget_grant(turn->adapter);
	spin_unlock(&queue_lock);
}

/* The thread's CPU time. The scheduler's figure dates from the last context switch. */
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

	used = budget_cpu_time(budget) - budget->runtime_at_rest;
	budget->runtime_at_rest += used;

	/* The extra sixteenth stands for the timer interrupts, which others are charged for. */
	budget_rest_and_pass(&budget->cpu, ktime_get() + used + (used >> 4));
}

/* Rest, and give up both turns. Call this before anything that may sleep for long. */
void winstar_budget_release(struct winstar_budget *budget)
{
	ktime_t now = ktime_get(), bus_ends_at = budget->bus.ends_at;
	s64 held_for = now - (bus_ends_at - WINSTAR_BUS_SLICE_NS);

	budget_release_cpu(budget);
	if (bus_ends_at)
		budget_rest_and_pass(&budget->bus, now + min_t(s64, held_for, BUS_REST_MAX_NS));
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
	/* Take a sample now, since waiting for the turn may have been a context switch. */
	budget_cpu_time(budget);
}
EXPORT_SYMBOL_GPL(winstar_budget_use_cpu);

/* The worker is about to make transfers that take about @step_ns. */
void winstar_budget_use_bus(struct winstar_budget *budget, u32 step_ns)
{
	/* An expander that is not on I2C may be polled, so count its time as the processor's. */
	if (!budget->bus.adapter) {
		winstar_budget_use_cpu(budget, step_ns);
		return;
	}

	if (budget_would_overrun(&budget->bus, step_ns))
		winstar_budget_release(budget);

	/* Other displays can have the processor while this one waits for the bus. */
	if (!budget->bit_banged || !budget->bus.ends_at)
		budget_release_cpu(budget);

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

/* Rest for the CPU time that is still owed. A worker on I2C uses some without having a turn. */
void winstar_budget_end_refresh(struct winstar_budget *budget)
{
	s64 used;

	if (budget->bus.ends_at)
		winstar_budget_release(budget);
	budget_take(&budget->cpu, WINSTAR_CPU_SLICE_NS);

	/* First an eighth even on an idle board, as the kernel throttles real-time tasks at 95%. */
	used = budget_cpu_time(budget) - budget->runtime_at_end;
	budget->runtime_at_end += used;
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
