/* SPDX-License-Identifier: GPL-2.0-only */
/* How displays share the processor and an I2C bus, with each other and with the system. */
#ifndef WINSTAR_BUDGET_H
#define WINSTAR_BUDGET_H

#include <linux/ktime.h>
#include <linux/list.h>

/* The longest that a worker keeps the processor, and an I2C bus, at a time */
#define WINSTAR_CPU_SLICE_NS	(3 * NSEC_PER_MSEC)
#define WINSTAR_BUS_SLICE_NS	(6 * NSEC_PER_MSEC)
/* A worker that has to wait this long gives up its turns meanwhile. */
#define WINSTAR_LONG_WAIT_NS	NSEC_PER_MSEC

struct i2c_adapter;

/**
 * struct winstar_turn - a worker's place in the queue for the processor or for a bus
 * @node: in the queue. The lock in budget.c guards this, @granted and @urgent.
 * @adapter: the bus, or NULL for the processor
 * @granted: it is this worker's turn
 * @urgent: suspend or removal is waiting for this worker, so it is served first
 * @ends_at: when its slice ends, or 0 if it has none. Only the worker touches this.
 */
struct winstar_turn {
	struct list_head node;
	struct i2c_adapter *adapter;
	bool granted;
	bool urgent;
	ktime_t ends_at;
};

/**
 * struct winstar_budget - one display's account. Only its worker touches it, apart from the turns.
 * @cpu: its turn at the processor
 * @bus: its turn at its I2C bus, if @bus.adapter is not NULL
 * @bit_banged: that bus is i2c-gpio, so a transfer takes the processor too
 * @switches: the thread's count of context switches at @sampled_at
 * @runtime: the thread's CPU time at @sampled_at
 * @sampled_at: the first time after its last context switch that the worker looked
 * @runtime_at_rest: the thread's CPU time at its last rest
 * @runtime_at_end: the thread's CPU time at the end of its last refresh
 */
struct winstar_budget {
	struct winstar_turn cpu;
	struct winstar_turn bus;
	bool bit_banged;
	unsigned long switches;
	u64 runtime;
	ktime_t sampled_at;
	u64 runtime_at_rest;
	u64 runtime_at_end;
};

void winstar_budget_init(struct winstar_budget *budget, struct i2c_adapter *adapter);
void winstar_budget_set_urgent(struct winstar_budget *budget, bool urgent);

/* The worker calls one of the first three before each step of its work. All of these may sleep. */
void winstar_budget_use_cpu(struct winstar_budget *budget, u32 step_ns);
void winstar_budget_use_bus(struct winstar_budget *budget, u32 step_ns);
void winstar_budget_wait_until(struct winstar_budget *budget, ktime_t deadline);
void winstar_budget_release(struct winstar_budget *budget);
void winstar_budget_end_refresh(struct winstar_budget *budget);

#endif
