// SPDX-License-Identifier: GPL-2.0-only
/* The one worker of a display, and when it refreshes. */

#include <linux/export.h>
#include <linux/minmax.h>

#include "clock.h"
#include "compat.h"
#include "core.h"

#define DEFAULT_REPAIR_MS	5000
#define DEFAULT_MAX_FPS		25
/* A writer that never rests holds a frame back for no longer than this. */
#define GATHER_MAX_NS		(10 * NSEC_PER_MSEC)
#define RETRY_NS		(250 * NSEC_PER_MSEC)
#define ABSENT_RETRY_NS		NSEC_PER_SEC
/* With the writes that are then under way, a pause takes less than a second. */
#define PAUSE_MS		800

/* A refresh that the thread does for a caller who waits */
struct worker_call {
	struct kthread_work work;
	struct winstar_lcd *lcd;
	enum winstar_level level;
	ktime_t deadline;
	int result;
};

static ktime_t worker_due(struct winstar_worker *worker)
{
	ktime_t due = min3(worker->repair_at, worker->revisit_at, worker->dim_at);

	lockdep_assert_held(&worker->lock);

	if (worker->paused)
		return KTIME_MAX;
	/* A repair joins a pending frame, so as not to show it half drawn. */
	if (worker->wanted != worker->taken)
		due = clamp(worker->quiet_at, worker->earliest, worker->earliest + GATHER_MAX_NS);

	return max(due, worker->rested_at);
}

static void worker_arm(struct winstar_worker *worker)
{
	ktime_t due = worker_due(worker);

	if (due == KTIME_MAX)
		hrtimer_try_to_cancel(&worker->timer);
	else
		hrtimer_start(&worker->timer, due, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart worker_timer(struct hrtimer *timer)
{
	struct winstar_worker *worker = container_of(timer, struct winstar_worker, timer);

	kthread_queue_work(&worker->thread, &worker->work);
	return HRTIMER_NORESTART;
}

static ktime_t worker_next_repair(struct winstar_worker *worker, ktime_t from)
{
	return worker->repair_interval_ms ?
	       ktime_add_ms(from, worker->repair_interval_ms) : KTIME_MAX;
}

/* Returns whether a refresh is due, and if so marks it as begun. */
static bool worker_take(struct winstar_worker *worker, ktime_t now, bool *repair)
{
	if (now < worker_due(worker))
		return false;

	if (worker->wanted != worker->taken)
		worker->earliest = now + (u32)NSEC_PER_SEC / worker->max_fps;
	worker->taken = worker->wanted;
	worker->revisit_at = KTIME_MAX;

	*repair = now >= worker->repair_at;
	if (*repair)
		worker->repair_at = worker_next_repair(worker, now);

	return true;
}

/* Note how the refresh that began at @start has ended, and tell those who wait for it. */
static void worker_finish(struct winstar_lcd *lcd, ktime_t start, bool repair, int ret)
{
	struct winstar_worker *worker = &lcd->worker;
	ktime_t end = ktime_get();

	if (ret && !worker->absent)
		lcd->counters.bus_errors++;
	if (ret && !worker->failing && __ratelimit(&worker->log_limit))
		dev_warn(lcd->dev.parent, "cannot reach the display (%pe); will keep trying\n",
			 ERR_PTR(ret));

	spin_lock_irq(&worker->lock);
	/* A module that has just come back may have missed this refresh. */
	if (ret || worker->failing)
		worker->repair_at = end + (ret && worker->absent ? ABSENT_RETRY_NS : RETRY_NS);
	/* However short the interval, repairs leave the bus free for half of the time. */
	else if (repair && worker->repair_at > start)
		worker->repair_at = max(worker->repair_at, end + (end - start));

	worker->shown = worker->taken;
	if (!ret || worker->failing)
		worker->settled = worker->taken;
	WRITE_ONCE(worker->absent, worker->absent && ret);
	WRITE_ONCE(worker->failing, ret);
	spin_unlock_irq(&worker->lock);

	wake_up_all(&worker->shown_wait);
}

static void worker_run(struct kthread_work *work)
{
	struct winstar_lcd *lcd = container_of(work, struct winstar_lcd, worker.work);
	struct winstar_worker *worker = &lcd->worker;
	ktime_t start = ktime_get(), rested_at;
	enum winstar_level level;
	bool due, repair;
	int ret;

	spin_lock_irq(&worker->lock);
	due = worker_take(worker, start, &repair);
	if (!due)
		worker_arm(worker);
	spin_unlock_irq(&worker->lock);
	if (!due)
		return;

	level = READ_ONCE(lcd->level);
	worker->deadline = 0;
	winstar_share_begin(lcd);
	ret = winstar_refresh(lcd, level, repair ? WINSTAR_DOUBTED : WINSTAR_TRUSTED);
	if (ret == -ECANCELED && READ_ONCE(worker->paused))
		return;

	/* After a first error the retry is to find the supply still on. */
	if (level == WINSTAR_OFF && (!ret || worker->failing))
		winstar_power_off(lcd);
	worker_finish(lcd, start, repair, ret);
	rested_at = winstar_share_end(lcd);

	spin_lock_irq(&worker->lock);
	worker->dim_at = lcd->dim.due;
	worker->rested_at = rested_at;
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);
}

/**
 * winstar_changed() - say that the wanted picture has changed
 * @lcd: the display
 * @gather_ns: how long to wait for further changes
 */
void winstar_changed(struct winstar_lcd *lcd, u32 gather_ns)
{
	struct winstar_worker *worker = &lcd->worker;
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	/* Resuming sends a frame anyway, and a console may draw while the clock is suspended. */
	if (!worker->paused) {
		ktime_t now = ktime_get();

		worker->quiet_at = max(worker->quiet_at, now + gather_ns);
		if (worker->wanted++ == worker->taken) {
			worker->earliest = max(worker->earliest, now);
			worker_arm(worker);
		}
	}
	spin_unlock_irqrestore(&worker->lock, flags);
}
EXPORT_SYMBOL_GPL(winstar_changed);

/* Make the next frame a repair. */
void winstar_repair_now(struct winstar_lcd *lcd)
{
	unsigned long flags;

	winstar_changed(lcd, WINSTAR_GATHER_NS);

	spin_lock_irqsave(&lcd->worker.lock, flags);
	lcd->worker.repair_at = 0;
	worker_arm(&lcd->worker);
	spin_unlock_irqrestore(&lcd->worker.lock, flags);
}
EXPORT_SYMBOL_GPL(winstar_repair_now);

/* From a refresh: ask for another at @when, unless one comes sooner anyway. */
void winstar_revisit(struct winstar_lcd *lcd, ktime_t when)
{
	unsigned long flags;

	spin_lock_irqsave(&lcd->worker.lock, flags);
	lcd->worker.revisit_at = when;
	spin_unlock_irqrestore(&lcd->worker.lock, flags);
}
EXPORT_SYMBOL_GPL(winstar_revisit);

static u64 worker_last_change(struct winstar_worker *worker)
{
	u64 change;

	spin_lock_irq(&worker->lock);
	change = worker->wanted;
	spin_unlock_irq(&worker->lock);

	return change;
}

/* @count is the worker's shown or settled. */
static bool worker_has_reached(struct winstar_worker *worker, const u64 *count, u64 change)
{
	bool reached;

	spin_lock_irq(&worker->lock);
	reached = worker->paused || *count >= change;
	spin_unlock_irq(&worker->lock);

	return reached;
}

/**
 * winstar_wait_shown() - wait until the changes so far have been sent, or have failed twice
 * @lcd: the display
 * @give_up: ends the wait unless 0; whoever raises it wakes &winstar_worker.shown_wait
 */
void winstar_wait_shown(struct winstar_lcd *lcd, const atomic_t *give_up)
{
	struct winstar_worker *worker = &lcd->worker;
	u64 change = worker_last_change(worker);

	wait_event_idle(worker->shown_wait,
			worker_has_reached(worker, &worker->settled, change) ||
			atomic_read(give_up));
}
EXPORT_SYMBOL_GPL(winstar_wait_shown);

static bool worker_has_synced(struct winstar_worker *worker, u64 change, const bool *warming)
{
	return worker_has_reached(worker, &worker->shown, change) &&
	       (!READ_ONCE(*warming) || READ_ONCE(worker->failing) || READ_ONCE(worker->paused));
}

/**
 * winstar_sync() - wait, for a program, until the changes so far can be seen
 * @lcd: the display
 * @warming: true while the layer keeps the glass off; a refresh changes it
 *
 * Return: 0, -EIO if the display cannot be reached, or -ERESTARTSYS if killed.
 */
int winstar_sync(struct winstar_lcd *lcd, const bool *warming)
{
	struct winstar_worker *worker = &lcd->worker;
	u64 change = worker_last_change(worker);

	if (wait_event_state(worker->shown_wait, worker_has_synced(worker, change, warming),
			     (TASK_KILLABLE | TASK_FREEZABLE)))
		return -ERESTARTSYS;

	return READ_ONCE(worker->failing) ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(winstar_sync);

void winstar_worker_set_repair(struct winstar_lcd *lcd, unsigned int interval_ms)
{
	struct winstar_worker *worker = &lcd->worker;

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->repair_interval_ms, interval_ms);
	/* A retry, or a repair that is due already, stands. */
	if (!worker->failing && worker->repair_at > ktime_get())
		worker->repair_at = worker_next_repair(worker, ktime_get());
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);
}

void winstar_worker_set_fps(struct winstar_lcd *lcd, unsigned int max_fps)
{
	spin_lock_irq(&lcd->worker.lock);
	WRITE_ONCE(lcd->worker.max_fps, max_fps);
	spin_unlock_irq(&lcd->worker.lock);
}

static void worker_run_first(struct kthread_work *work)
{
	struct worker_call *call = container_of(work, struct worker_call, work);

	call->lcd->worker.deadline = KTIME_MAX;
	winstar_share_begin(call->lcd);
	call->result = winstar_refresh(call->lcd, WINSTAR_ON, WINSTAR_COLD);
	winstar_share_end(call->lcd);
}

static void worker_run_last(struct kthread_work *work)
{
	struct worker_call *call = container_of(work, struct worker_call, work);

	call->lcd->worker.deadline = call->deadline;
	winstar_share_begin(call->lcd);
	winstar_refresh_last(call->lcd, max(call->level, READ_ONCE(call->lcd->level)));
}

static int worker_call(struct worker_call *call, kthread_work_func_t run)
{
	kthread_init_work(&call->work, run);
	kthread_queue_work(&call->lcd->worker.thread, &call->work);
	kthread_flush_work(&call->work);

	return call->result;
}

/* Cut the refresh in hand short, and send a last one that is no brighter than @level. */
void winstar_worker_pause(struct winstar_lcd *lcd, enum winstar_level level)
{
	struct winstar_worker *worker = &lcd->worker;
	struct worker_call last = {
		.lcd = lcd, .level = level, .deadline = ktime_add_ms(ktime_get(), PAUSE_MS),
	};

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->paused, true);
	spin_unlock_irq(&worker->lock);

	hrtimer_cancel(&worker->timer);
	wake_up_all(&worker->shown_wait);
	worker_call(&last, worker_run_last);
}

void winstar_worker_resume(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;
	ktime_t now = ktime_get();

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->paused, false);
	worker->wanted++;
	worker->earliest = now;
	worker->repair_at = worker_next_repair(worker, now);
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);
}

/*
 * The first frame goes out before the probe ends, so that it can fail the probe.
 * A module on I2C is waited for instead: it may get its power later.
 */
int winstar_worker_start(struct winstar_lcd *lcd)
{
	struct winstar_port *port = lcd->module.port;
	struct kthread_worker *thread = &lcd->worker.thread;
	struct worker_call first = { .lcd = lcd };
	struct task_struct *task;
	int ret;

	task = kthread_run(kthread_worker_fn, thread, "winstar-%s", dev_name(&lcd->dev));
	if (IS_ERR(task))
		return PTR_ERR(task);

	ret = worker_call(&first, worker_run_first);
	if (ret && !(port && lcd->power.on)) {
		kthread_stop(task);
		return ret;
	}

	if (ret)
		dev_warn(lcd->dev.parent, "no acknowledge at address 0x%02x, will keep trying: %s\n",
			 port->address, port->advice);
	lcd->worker.absent = ret;
	lcd->worker.failing = ret;
	winstar_worker_resume(lcd);

	return 0;
}

void winstar_worker_stop(struct winstar_lcd *lcd)
{
	winstar_worker_pause(lcd, WINSTAR_UNLIT);
	kthread_stop(lcd->worker.thread.task);
}

void winstar_worker_init(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;

	spin_lock_init(&worker->lock);
	hrtimer_setup(&worker->timer, worker_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	kthread_init_worker(&worker->thread);
	kthread_init_work(&worker->work, worker_run);
	init_waitqueue_head(&worker->shown_wait);
	winstar_log_limit_init(&worker->log_limit);
	worker->revisit_at = KTIME_MAX;
	worker->dim_at = KTIME_MAX;
	worker->repair_interval_ms = DEFAULT_REPAIR_MS;
	worker->max_fps = DEFAULT_MAX_FPS;
	worker->paused = true;
}
