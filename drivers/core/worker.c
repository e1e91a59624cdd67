// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one worker of a display. Probe, resume, a bus error and the periodic
 * repair all take the same path: stop trusting the controller, and refresh.
 */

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

struct workqueue_struct *winstar_workqueue;

/* A module that answers again may only just have got its power. */
static int worker_reach(struct winstar_lcd *lcd)
{
	struct winstar_port *port = lcd->module.port;
	int ret;

	if (!port || !lcd->worker.failing)
		return 0;

	ret = port->answers(port);
	if (!ret)
		winstar_wait_until(ktime_add_ms(winstar_stamp(), lcd->module.power_up_ms));

	return ret;
}

static int worker_refresh(struct winstar_lcd *lcd, enum winstar_level level, bool repair)
{
	enum winstar_trust trust = repair ? WINSTAR_DOUBTED : WINSTAR_TRUSTED;
	int ret = 0, light_ret;

	level = max(level, READ_ONCE(lcd->level));

	if (lcd->worker.failing)
		trust = WINSTAR_COLD;
	if (!lcd->power.on && level != WINSTAR_OFF) {
		trust = WINSTAR_COLD;
		ret = winstar_power_on(lcd);
	}

	if (lcd->power.on)
		ret = worker_reach(lcd);
	if (lcd->power.on && !ret) {
		lcd->counters.frames++;
		lcd->counters.repairs += trust != WINSTAR_TRUSTED;
		ret = lcd->ops->refresh(lcd, trust, level != WINSTAR_ON);
	}

	light_ret = winstar_power_light(lcd, level == WINSTAR_ON);
	if (level == WINSTAR_OFF)
		winstar_power_off(lcd);

	return ret ?: light_ret;
}

static ktime_t worker_due(struct winstar_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	if (worker->paused)
		return KTIME_MAX;
	/* A repair joins a pending frame, so as not to show it half drawn. */
	if (worker->wanted != worker->taken)
		return clamp(worker->quiet_at, worker->earliest, worker->earliest + GATHER_MAX_NS);

	return min(worker->repair_at, worker->revisit_at);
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

	queue_work(winstar_workqueue, &worker->work);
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

static void worker_run(struct work_struct *work)
{
	struct winstar_lcd *lcd = container_of(work, struct winstar_lcd, worker.work);
	struct winstar_worker *worker = &lcd->worker;
	ktime_t start = ktime_get(), end;
	bool due, repair;
	int ret;

	spin_lock_irq(&worker->lock);
	due = worker_take(worker, start, &repair);
	if (!due)
		worker_arm(worker);
	spin_unlock_irq(&worker->lock);
	if (!due)
		return;

	ret = worker_refresh(lcd, WINSTAR_ON, repair);
	end = ktime_get();

	if (ret && !worker->absent)
		lcd->counters.bus_errors++;
	if (ret && !worker->failing)
		dev_warn(lcd->dev.parent, "cannot reach the display (%pe); will keep trying\n",
			 ERR_PTR(ret));

	spin_lock_irq(&worker->lock);
	/* A module that has just come back may have missed this refresh. */
	if (ret || worker->failing)
		worker->repair_at = end + (ret && worker->absent ? ABSENT_RETRY_NS : RETRY_NS);
	/* However short the interval, repairs leave half of the time free. */
	else if (repair && worker->repair_at > start)
		worker->repair_at = max(worker->repair_at, end + (end - start));
	WRITE_ONCE(worker->absent, worker->absent && ret);
	WRITE_ONCE(worker->failing, ret);
	worker->shown = worker->taken;
	worker_arm(worker);
	spin_unlock_irq(&worker->lock);

	wake_up_all(&worker->shown_wait);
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

static bool worker_has_shown(struct winstar_worker *worker, u64 change)
{
	bool shown;

	spin_lock_irq(&worker->lock);
	shown = worker->paused || worker->shown >= change;
	spin_unlock_irq(&worker->lock);

	return shown;
}

/**
 * winstar_wait_shown() - wait until the changes so far have been sent
 * @lcd: the display
 * @give_up: ends the wait; whoever sets it wakes &winstar_worker.shown_wait
 */
void winstar_wait_shown(struct winstar_lcd *lcd, const bool *give_up)
{
	struct winstar_worker *worker = &lcd->worker;
	u64 change = worker_last_change(worker);

	wait_event_idle(worker->shown_wait,
			worker_has_shown(worker, change) || READ_ONCE(*give_up));
}
EXPORT_SYMBOL_GPL(winstar_wait_shown);

static bool worker_has_synced(struct winstar_worker *worker, u64 change, const bool *warming)
{
	return worker_has_shown(worker, change) &&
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

	if (wait_event_killable(worker->shown_wait, worker_has_synced(worker, change, warming)))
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

/* Stop the worker, and send a last frame, no brighter than @level, in its place. */
void winstar_worker_pause(struct winstar_lcd *lcd, enum winstar_level level)
{
	struct winstar_worker *worker = &lcd->worker;

	spin_lock_irq(&worker->lock);
	worker->paused = true;
	spin_unlock_irq(&worker->lock);

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);
	wake_up_all(&worker->shown_wait);

	/* No later frame will make up for an error, so there is a second try. */
	for (int tries = 2; tries--;) {
		WRITE_ONCE(worker->failing, !!worker_refresh(lcd, level, false));
		if (!worker->failing)
			break;
	}
}

void winstar_worker_resume(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;
	ktime_t now = ktime_get();

	spin_lock_irq(&worker->lock);
	worker->paused = false;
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
	int ret = worker_refresh(lcd, WINSTAR_ON, false);

	if (ret && !(port && lcd->power.on))
		return ret;

	if (ret)
		dev_warn(lcd->dev.parent, "no acknowledge at address 0x%02x, will keep trying: %s\n",
			 port->address, port->advice);
	lcd->worker.absent = ret;
	lcd->worker.failing = ret;
	winstar_worker_resume(lcd);

	return 0;
}

void winstar_worker_init(struct winstar_lcd *lcd)
{
	struct winstar_worker *worker = &lcd->worker;

	spin_lock_init(&worker->lock);
	hrtimer_setup(&worker->timer, worker_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&worker->work, worker_run);
	init_waitqueue_head(&worker->shown_wait);
	worker->revisit_at = KTIME_MAX;
	worker->repair_interval_ms = DEFAULT_REPAIR_MS;
	worker->max_fps = DEFAULT_MAX_FPS;
	worker->paused = true;
}
