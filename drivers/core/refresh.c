// SPDX-License-Identifier: GPL-2.0-only
/*
 * One refresh, in the worker's thread. Probe, resume, a bus error and the periodic
 * repair all take the same path: set the controller's modes, and send everything.
 */

#include <linux/minmax.h>

#include "bus.h"
#include "clock.h"
#include "lcd.h"
#include "port.h"

/* Setting the modes cannot be cancelled. With its long instructions it lasts this many writes. */
#define RESTORE_WRITES	90

/* A module that answers again after an error may only just have got its power. */
static bool refresh_must_settle(struct winstar_lcd *lcd)
{
	return lcd->hw.port && lcd->worker.failures && !lcd->power.settled;
}

static int refresh_settle(struct winstar_lcd *lcd)
{
	struct winstar_port *port = lcd->hw.port;
	int ret;

	ret = port->ping(port);
	if (ret)
		return ret;

	winstar_budget_wait_until(&lcd->budget,
				  ktime_add_ms(winstar_timestamp(), lcd->hw.power_up_ms));
	lcd->power.settled = true;
	return 0;
}

/**
 * winstar_refresh() - bring the glass and the light up to date
 * @lcd: the display
 * @limit: the most power that it may use. The caller cuts the supply for WINSTAR_OFF.
 * @kind: the least that must be sent
 *
 * Return: 0, the bus's error, -ECANCELED from winstar_check_cancel(), or -EINPROGRESS.
 */
int winstar_refresh(struct winstar_lcd *lcd, enum winstar_power_state limit,
		    enum winstar_refresh_kind kind)
{
	enum winstar_splash_kind splash = winstar_splash_choose(lcd);
	bool must_be_seen = splash == WINSTAR_ALERT || splash == WINSTAR_FAREWELL;
	struct winstar_power *power = &lcd->power;
	int ret = 0, light_ret;
	bool ready;

	/* A greater state means less power. */
	power->state = must_be_seen ? limit : max(limit, READ_ONCE(power->requested));

	if (lcd->worker.failures)
		kind = lcd->worker.absent ? WINSTAR_INIT : WINSTAR_RECOVER;
	if (!power->on && power->state != WINSTAR_OFF) {
		kind = WINSTAR_INIT;
		ret = winstar_power_on(lcd);
	}
	if (power->on && refresh_must_settle(lcd))
		ret = refresh_settle(lcd);
	ready = power->on && !ret;

	if (ready && winstar_splash_render(lcd, splash))
		winstar_light_wake(&lcd->light);
	winstar_light_decide(lcd, power->state == WINSTAR_ON, must_be_seen);

	if (ready) {
		lcd->counters.frames++;
		if (kind != WINSTAR_UPDATE && power->state != WINSTAR_OFF)
			lcd->counters.repairs++;
		ret = lcd->ops->send(lcd, kind, power->state != WINSTAR_ON);
	}

	light_ret = winstar_light_set(lcd, kind != WINSTAR_UPDATE);
	if (light_ret)
		ret = light_ret;

	/* After a cancelled refresh, spare the last one a second wait for the power-up time. */
	if (ret != -ECANCELED)
		power->settled = false;

	return ret;
}

/* The light goes out even if the controller cannot be reached. */
void winstar_refresh_power_off(struct winstar_lcd *lcd)
{
	winstar_light_decide(lcd, false, false);
	winstar_light_set(lcd, false);
	winstar_power_off(lcd);
}

static bool refresh_has_time_to_restore(struct winstar_lcd *lcd)
{
	u64 restore_ns = (u64)RESTORE_WRITES * winstar_busy_ns(&lcd->timing);

	if (refresh_must_settle(lcd))
		restore_ns += (u64)lcd->hw.power_up_ms * NSEC_PER_MSEC;

	return ktime_get() + restore_ns < lcd->worker.deadline;
}

static int refresh_try_last(struct winstar_lcd *lcd, enum winstar_power_state limit,
			    enum winstar_refresh_kind kind)
{
	struct winstar_worker *worker = &lcd->worker;
	bool failed;
	int ret;

	if ((kind != WINSTAR_UPDATE || worker->failures) && !refresh_has_time_to_restore(lcd))
		return -ECANCELED;

	spin_lock_irq(&worker->lock);
	worker->scheduled_at = KTIME_MAX;
	spin_unlock_irq(&worker->lock);

	ret = winstar_refresh(lcd, limit, kind);
	failed = ret && ret != -ECANCELED && ret != -EINPROGRESS;

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->failures, failed ? 1 : 0);
	spin_unlock_irq(&worker->lock);

	return ret;
}

/* The refresh before suspend, shutdown or removal. It ends by &winstar_worker.deadline. */
void winstar_refresh_last(struct winstar_lcd *lcd, enum winstar_power_state limit)
{
	/* Older kernels hide a GPIO expander's errors, and blanking twice does no harm. */
	bool blank_twice = limit != WINSTAR_ON && lcd->hw.bus && lcd->hw.bus->on_expander;
	struct winstar_worker *worker = &lcd->worker;
	int ret;

	ret = refresh_try_last(lcd, limit, WINSTAR_UPDATE);

	/* No later frame will make up for an error. But a bus that hangs would only hang again. */
	if ((worker->failures || blank_twice) && ret != -ETIMEDOUT)
		ret = refresh_try_last(lcd, limit, WINSTAR_REPAIR);

	if (ret == -EINPROGRESS && worker->scheduled_at < worker->deadline) {
		winstar_budget_wait_until(&lcd->budget, worker->scheduled_at);
		ret = refresh_try_last(lcd, limit, WINSTAR_UPDATE);
	}

	/* A farewell that did not get through would leave part of the old picture lit. */
	if (limit == WINSTAR_ON && ret && ret != -ETIMEDOUT)
		refresh_try_last(lcd, WINSTAR_OFF, WINSTAR_UPDATE);

	if (limit != WINSTAR_ON || ret)
		winstar_refresh_power_off(lcd);
}
