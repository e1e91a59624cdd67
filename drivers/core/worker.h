/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's thread, and when it refreshes the glass. */
#ifndef WINSTAR_WORKER_H
#define WINSTAR_WORKER_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "power.h"

/* The usual delay of a frame, in which the rest of a burst of drawing can arrive */
#define WINSTAR_DEFER_NS	(100 * NSEC_PER_USEC)

/**
 * struct winstar_worker - the thread that does all of a display's bus traffic
 * @thread: runs @work
 * @timer: queues @work when a refresh is due
 * @work: one refresh
 * @done_wait: woken at the end of each refresh, and when the worker is paused
 * @log_limit: for bus errors
 * @repair_interval_ms: the attribute; 0 for never
 * @max_fps: the attribute
 * @lock: guards the members from @changes to @absent; taken in any context
 * @changes: counts calls of winstar_changed()
 * @changes_sent: how many of those the last refresh has dealt with
 * @dirty: there has been a change since the last refresh began
 * @next_frame_at: a frame may not begin before this, because of @max_fps
 * @deferred_to: a frame should wait until this, because a writer may not have finished
 * @repair_at: the next repair, or the next try after an error
 * @scheduled_at: the refresh that winstar_refresh_at() has asked for
 * @paused: no refresh is due, because of suspend, shutdown or removal
 * @failures: how many refreshes in a row have failed
 * @absent: the display has not answered since the probe
 * @deadline: while @paused, a refresh is cut short at this time; only the thread uses it
 */
struct winstar_worker {
	struct kthread_worker thread;
	struct hrtimer timer;
	struct kthread_work work;
	wait_queue_head_t done_wait;
	struct ratelimit_state log_limit;
	unsigned int repair_interval_ms;
	unsigned int max_fps;

	spinlock_t lock;	/* guards the times and counts below */
	u64 changes;
	u64 changes_sent;
	bool dirty;
	ktime_t next_frame_at;
	ktime_t deferred_to;
	ktime_t repair_at;
	ktime_t scheduled_at;
	bool paused;
	unsigned int failures;
	bool absent;

	ktime_t deadline;
};

/* A wire that fails now and then gets six lines of the log an hour. */
static inline void winstar_log_limit_init(struct ratelimit_state *limit)
{
	ratelimit_state_init(limit, 60 * 60 * HZ, 6);
}

static inline u32 winstar_frame_ns(const struct winstar_worker *worker)
{
	return (u32)NSEC_PER_SEC / READ_ONCE(worker->max_fps);
}

/* For the layers. The first two never sleep, and are safe after removal. */
void winstar_changed(struct winstar_lcd *lcd, u32 defer_ns);
void winstar_repair_now(struct winstar_lcd *lcd);
int winstar_sync(struct winstar_lcd *lcd, unsigned int state);
void winstar_wait_sent(struct winstar_lcd *lcd, const atomic_t *stop);

/* For code that runs in a refresh */
void winstar_refresh_at(struct winstar_lcd *lcd, ktime_t when);
int winstar_check_cancel(struct winstar_lcd *lcd);

/* For class.c */
void winstar_worker_init(struct winstar_lcd *lcd);
int winstar_worker_start(struct winstar_lcd *lcd);
void winstar_worker_stop(struct winstar_lcd *lcd);
void winstar_worker_pause(struct winstar_lcd *lcd, enum winstar_power_state limit);
void winstar_worker_resume(struct winstar_lcd *lcd);

extern const struct attribute_group winstar_worker_group;

#endif
