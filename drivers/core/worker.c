// SPDX-License-Identifier: GPL-2.0-only
/* A display's thread, and when it refreshes the glass. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "attribute.h"
#include "compat.h"
#include "lcd.h"
#include "port.h"

#define DEFAULT_REPAIR_MS	5000
#define REPAIR_MAX_MS		(24 * 60 * 60 * MSEC_PER_SEC)
#define DEFAULT_MAX_FPS		25
#define FPS_MAX			1000
/* A writer that never pauses holds a frame back for no longer than this. */
#define DEFER_MAX_NS		(10 * NSEC_PER_MSEC)
#define RETRY_NS		(250 * NSEC_PER_MSEC)
#define ABSENT_RETRY_NS		NSEC_PER_SEC
/* This leaves time for the writes that are then under way, so a pause takes under a second. */
#define PAUSE_MS		800

/* The first or the last refresh, which the thread does while its caller waits */
struct worker_call {
	struct kthread_work work;
	struct winstar_lcd *lcd;
	enum winstar_power_state limit;
	ktime_t deadline;
	int result;
};

/* The time of the next refresh, or KTIME_MAX */
static ktime_t worker_due(struct winstar_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	if (worker->paused)
		return KTIME_MAX;

	/* A repair waits for a pending frame, or it would show that frame half drawn. */
	if (worker->dirty)
		return clamp(worker->deferred_to, worker->next_frame_at,
			     worker->next_frame_at + DEFER_MAX_NS);

	return min(worker->repair_at, worker->scheduled_at);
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

static void worker_schedule_repair(struct winstar_worker *worker, ktime_t now)
{
	unsigned int interval_ms = READ_ONCE(worker->repair_interval_ms);

	worker->repair_at = interval_ms ? ktime_add_ms(now, interval_ms) : KTIME_MAX;
}

/* Mark the refresh that is due as begun, and return its kind. */
static enum winstar_refresh_kind worker_begin(struct winstar_worker *worker, ktime_t now)
{
	if (worker->dirty)
		worker->next_frame_at = now + winstar_frame_ns(worker);
	worker->dirty = false;
	worker->scheduled_at = KTIME_MAX;

	if (now < worker->repair_at)
		return WINSTAR_UPDATE;

	worker_schedule_repair(worker, now);
	return WINSTAR_REPAIR;
}

/* A refresh that covered @changes has ended with @ret. Tell those who wait for it. */
static void worker_finish(struct winstar_lcd *lcd, u64 changes, int ret)
{
	struct winstar_worker *worker = &lcd->worker;
	bool failed = ret && ret != -EINPROGRESS;

	if (failed && !worker->absent)
		lcd->counters.bus_errors++;
	if (failed && !worker->failures && __ratelimit(&worker->log_limit))
		dev_warn(lcd->dev.parent, "cannot reach the display (%pe); will keep trying\n",
			 ERR_PTR(ret));

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->absent, worker->absent && failed);
	/* A module that has just come back gets one more repair, in case it was not ready. */
	if (failed || worker->failures)
		worker->repair_at = ktime_get() + (worker->absent ? ABSENT_RETRY_NS : RETRY_NS);
	/* Each try at a bus that hangs takes long, so let no writer ask for them more often. */
	if (ret == -ETIMEDOUT)
		worker->next_frame_at = worker->repair_at;
	WRITE_ONCE(worker->failures, failed ? worker->failures + 1 : 0);
	if (ret != -EINPROGRESS)
		worker->changes_sent = changes;
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);

	wake_up_all(&worker->done_wait);
}

static void worker_run(struct kthread_work *work)
{
	struct winstar_lcd *lcd = container_of(work, struct winstar_lcd, worker.work);
	struct winstar_worker *worker = &lcd->worker;
	enum winstar_refresh_kind kind;
	ktime_t now = ktime_get();
	u64 changes;
	int ret;

	spin_lock_irq(&worker->lock);
	if (now < worker_due(worker)) {
		worker_arm(worker);
		spin_unlock_irq(&worker->lock);
		return;
	}
	kind = worker_begin(worker, now);
	changes = worker->changes;
	spin_unlock_irq(&worker->lock);

	/* This is in the past, so a pause cancels the refresh at once. */
	worker->deadline = 0;
	ret = winstar_refresh(lcd, WINSTAR_ON, kind);
	if (ret != -ECANCELED || !READ_ONCE(worker->paused)) {
		/* Cut the supply if blanking has worked, or has now failed twice. */
		if (lcd->power.state == WINSTAR_OFF && (!ret || worker->failures))
			winstar_power_off(lcd);
		worker_finish(lcd, changes, ret);
	}

	winstar_budget_end_refresh(&lcd->budget);
}

/**
 * winstar_changed() - say that the wanted picture has changed
 * @lcd: the display
 * @defer_ns: how long the frame should wait for further changes
 */
void winstar_changed(struct winstar_lcd *lcd, u32 defer_ns)
{
	struct winstar_worker *worker = &lcd->worker;
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	/* A console may draw while the clock is suspended, and resuming sends a frame anyway. */
	if (!worker->paused) {
		ktime_t now = ktime_get();

		worker->changes++;
		worker->deferred_to = max(worker->deferred_to, now + defer_ns);
		if (!worker->dirty) {
			worker->dirty = true;
			worker->next_frame_at = max(worker->next_frame_at, now);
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

	spin_lock_irqsave(&lcd->worker.lock, flags);
	lcd->worker.repair_at = 0;
	spin_unlock_irqrestore(&lcd->worker.lock, flags);

	winstar_changed(lcd, WINSTAR_DEFER_NS);
}
EXPORT_SYMBOL_GPL(winstar_repair_now);

/* Ask for another refresh by @when. Every refresh clears this request. */
void winstar_refresh_at(struct winstar_lcd *lcd, ktime_t when)
{
	struct winstar_worker *worker = &lcd->worker;

	spin_lock_irq(&worker->lock);
	worker->scheduled_at = min(worker->scheduled_at, when);
	spin_unlock_irq(&worker->lock);
}
EXPORT_SYMBOL_GPL(winstar_refresh_at);

/* Call this between writes. -ECANCELED means that suspend or removal cannot wait any longer. */
int winstar_check_cancel(struct winstar_lcd *lcd)
{
	if (READ_ONCE(lcd->worker.paused) && ktime_get() > lcd->worker.deadline)
		return -ECANCELED;

	return 0;
}
EXPORT_SYMBOL_GPL(winstar_check_cancel);

static u64 worker_count_changes(struct winstar_worker *worker)
{
	u64 changes;

	spin_lock_irq(&worker->lock);
	changes = worker->changes;
	spin_unlock_irq(&worker->lock);

	return changes;
}

/* With @after_retry, a refresh that has failed counts only once its retry has ended too. */
static bool worker_has_sent(struct winstar_worker *worker, u64 changes, bool after_retry)
{
	bool sent;

	spin_lock_irq(&worker->lock);
	sent = worker->paused ||
	       (worker->changes_sent >= changes && !(after_retry && worker->failures == 1));
	spin_unlock_irq(&worker->lock);

	return sent;
}

/**
 * winstar_sync() - wait, for a program, until the changes so far can be seen
 * @lcd: the display
 * @state: the task's state while it waits
 *
 * Return: 0, -EIO if the display cannot be reached, or -ERESTARTSYS after a signal.
 */
int winstar_sync(struct winstar_lcd *lcd, unsigned int state)
{
	struct winstar_worker *worker = &lcd->worker;
	u64 changes = worker_count_changes(worker);

	if (wait_event_state(worker->done_wait, worker_has_sent(worker, changes, false), state))
		return -ERESTARTSYS;

	return READ_ONCE(worker->failures) ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(winstar_sync);

/**
 * winstar_wait_sent() - wait until the changes so far have been sent, or have failed twice
 * @lcd: the display
 * @stop: ends the wait unless it is 0; whoever raises it wakes &winstar_worker.done_wait
 */
void winstar_wait_sent(struct winstar_lcd *lcd, const atomic_t *stop)
{
	struct winstar_worker *worker = &lcd->worker;
	u64 changes = worker_count_changes(worker);

	wait_event_idle(worker->done_wait,
			worker_has_sent(worker, changes, true) || atomic_read(stop));
}
EXPORT_SYMBOL_GPL(winstar_wait_sent);

static void worker_run_first(struct kthread_work *work)
{
	struct worker_call *call = container_of(work, struct worker_call, work);
	struct winstar_lcd *lcd = call->lcd;

	lcd->worker.deadline = KTIME_MAX;
	call->result = winstar_refresh(lcd, WINSTAR_ON, WINSTAR_INIT);
	if (call->result == -EINPROGRESS)
		call->result = 0;

	/* A module on I2C is waited for, since it may get its power later. */
	if (call->result && !(lcd->hw.port && lcd->power.on))
		winstar_refresh_power_off(lcd);
	winstar_budget_end_refresh(&lcd->budget);
}

static void worker_run_last(struct kthread_work *work)
{
	struct worker_call *call = container_of(work, struct worker_call, work);

	call->lcd->worker.deadline = call->deadline;
	winstar_refresh_last(call->lcd, call->limit);
	winstar_budget_release(&call->lcd->budget);
}

static int worker_call(struct worker_call *call, kthread_work_func_t run)
{
	kthread_init_work(&call->work, run);
	kthread_queue_work(&call->lcd->worker.thread, &call->work);
	kthread_flush_work(&call->work);

	return call->result;
}

/* Cut any refresh short, and send a last one that uses no more power than @limit. */
void winstar_worker_pause(struct winstar_lcd *lcd, enum winstar_power_state limit)
{
	struct winstar_worker *worker = &lcd->worker;
	struct worker_call last = {
		.lcd = lcd,
		.limit = limit,
		.deadline = ktime_add_ms(ktime_get(), PAUSE_MS),
	};

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->paused, true);
	spin_unlock_irq(&worker->lock);

	hrtimer_cancel(&worker->timer);
	wake_up_all(&worker->done_wait);

	winstar_budget_set_urgent(&lcd->budget, true);
	worker_call(&last, worker_run_last);
	winstar_budget_set_urgent(&lcd->budget, false);
}

void winstar_worker_resume(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;
	ktime_t now = ktime_get();

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->paused, false);
	worker->changes++;
	worker->dirty = true;
	worker->next_frame_at = now;
	worker_schedule_repair(worker, now);
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);
}

/* The first frame goes out before the probe ends, so that it can fail the probe. */
int winstar_worker_start(struct winstar_lcd *lcd)
{
	struct winstar_port *port = lcd->hw.port;
	struct winstar_worker *worker = &lcd->worker;
	struct worker_call first = { .lcd = lcd };
	struct task_struct *task;
	int ret;

	task = kthread_run(kthread_worker_fn, &worker->thread, "winstar-%s", dev_name(&lcd->dev));
	if (IS_ERR(task))
		return PTR_ERR(task);

	sched_set_fifo_low(task);

	ret = worker_call(&first, worker_run_first);
	if (ret && !(port && lcd->power.on)) {
		kthread_stop(task);
		return ret;
	}

	if (ret) {
		dev_warn(lcd->dev.parent, "no acknowledge at address 0x%02x, will keep trying: %s\n",
			 port->client->addr, port->advice);
		spin_lock_irq(&worker->lock);
		worker->absent = true;
		worker->failures = 1;
		spin_unlock_irq(&worker->lock);
	}

	winstar_worker_resume(lcd);
	return 0;
}

void winstar_worker_stop(struct winstar_lcd *lcd)
{
	winstar_worker_pause(lcd, WINSTAR_OFF);
	kthread_stop(lcd->worker.thread.task);
}

void winstar_worker_init(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;

	spin_lock_init(&worker->lock);
	hrtimer_setup(&worker->timer, worker_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	kthread_init_worker(&worker->thread);
	kthread_init_work(&worker->work, worker_run);
	init_waitqueue_head(&worker->done_wait);
	winstar_log_limit_init(&worker->log_limit);
	worker->scheduled_at = KTIME_MAX;
	worker->repair_interval_ms = DEFAULT_REPAIR_MS;
	worker->max_fps = DEFAULT_MAX_FPS;
	worker->paused = true;
}

static void worker_interval_changed(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;
	ktime_t now = ktime_get();

	spin_lock_irq(&worker->lock);
	/* Do not put off a retry, or a repair that is due already. */
	if (!worker->failures && worker->repair_at > now)
		worker_schedule_repair(worker, now);
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);
}

static WINSTAR_NUMBER(repair_interval_ms, struct winstar_lcd, worker.repair_interval_ms,
		      0, REPAIR_MAX_MS, worker_interval_changed);
static WINSTAR_NUMBER(max_fps, struct winstar_lcd, worker.max_fps, 1, FPS_MAX, NULL);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct winstar_worker *worker = &to_winstar_lcd(dev)->worker;

	if (READ_ONCE(worker->absent))
		return sysfs_emit(buf, "absent\n");

	return sysfs_emit(buf, "%s\n", READ_ONCE(worker->failures) ? "failing" : "ok");
}
static DEVICE_ATTR_RO(status);

static struct attribute *worker_attrs[] = {
	&dev_attr_status.attr,
	&number_repair_interval_ms.attr.attr,
	&number_max_fps.attr.attr,
	NULL
};

const struct attribute_group winstar_worker_group = {
	.attrs = worker_attrs,
};
