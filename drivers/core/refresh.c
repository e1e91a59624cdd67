// SPDX-License-Identifier: GPL-2.0-only
/*
 * One refresh, in the worker's thread. Probe, resume, a bus error and the
 * periodic repair all take the same path: stop trusting the controller.
 */

#include <linux/export.h>
#include <linux/minmax.h>

#include "bus.h"
#include "clock.h"
#include "core.h"

/* Restoring a controller may take this many write times between two checkpoints. */
#define RESTORE_WRITES	90

/* A module that answers again may only just have got its power. */
static bool refresh_must_reach(struct winstar_lcd *lcd)
{
	return lcd->module.port && lcd->worker.failing && !lcd->power.reached;
}

static int refresh_reach(struct winstar_lcd *lcd)
{
	struct winstar_port *port = lcd->module.port;
	int ret;

	if (!refresh_must_reach(lcd))
		return 0;

	ret = port->answers(port);
	if (ret)
		return ret;

	winstar_wait_until(ktime_add_ms(winstar_stamp(), lcd->module.power_up_ms));
	lcd->power.reached = true;
	return 0;
}

/* Does all that @level asks for, except cutting the supply. */
int winstar_refresh(struct winstar_lcd *lcd, enum winstar_level level, enum winstar_trust trust)
{
	bool was_lit = winstar_is_lit(lcd);
	int ret = 0, light_ret;

	if (lcd->worker.failing)
		trust = lcd->worker.absent ? WINSTAR_COLD : WINSTAR_FAILED;
	if (!lcd->power.on && level != WINSTAR_OFF) {
		trust = WINSTAR_COLD;
		ret = winstar_power_on(lcd);
	}

	if (lcd->power.on)
		ret = refresh_reach(lcd);
	if (lcd->power.on && !ret) {
		lcd->counters.frames++;
		lcd->counters.repairs += trust != WINSTAR_TRUSTED && level != WINSTAR_OFF;
		ret = lcd->ops->refresh(lcd, trust, level >= WINSTAR_DARK);
	}

	light_ret = winstar_power_light(lcd, level == WINSTAR_ON, trust != WINSTAR_TRUSTED);
	if (!ret && lcd->module.glows && level < WINSTAR_DARK && was_lit != winstar_is_lit(lcd))
		ret = lcd->ops->refresh(lcd, WINSTAR_TRUSTED, false);

	ret = light_ret ?: ret;
	lcd->power.reached &= ret == -ECANCELED;
	return ret;
}

static bool refresh_has_time_to_restore(struct winstar_lcd *lcd)
{
	u64 restore_ns = (u64)RESTORE_WRITES * winstar_busy_ns(lcd->module.pace);

	if (refresh_must_reach(lcd))
		restore_ns += (u64)lcd->module.power_up_ms * NSEC_PER_MSEC;

	return ktime_get() + restore_ns < lcd->worker.deadline;
}

/* No later frame will make up for an error in the last, so it has a second try. */
void winstar_refresh_last(struct winstar_lcd *lcd, enum winstar_level level)
{
	struct winstar_worker *worker = &lcd->worker;
	/* Older kernels hide a GPIO expander's errors, and going dark twice does no harm. */
	bool twice = level >= WINSTAR_DARK && lcd->module.bus && lcd->module.bus->may_fail;
	enum winstar_trust trust = WINSTAR_TRUSTED;

	for (int try = 0; try < 2; try++) {
		int ret;

		if ((try || worker->failing) && !refresh_has_time_to_restore(lcd))
			break;

		ret = winstar_refresh(lcd, level, trust);
		WRITE_ONCE(worker->failing, ret && ret != -ECANCELED);
		if (!worker->failing && !twice)
			break;

		trust = WINSTAR_DOUBTED;
	}

	/* A refresh that a layer asked for with winstar_revisit() must happen now or never. */
	if (level < WINSTAR_DARK && !worker->failing && worker->revisit_at < worker->deadline) {
		winstar_wait_until(worker->revisit_at);
		if (refresh_has_time_to_restore(lcd))
			winstar_refresh(lcd, level, WINSTAR_TRUSTED);
	}

	if (level != WINSTAR_ON) {
		winstar_power_light(lcd, false, false);
		winstar_power_off(lcd);
	}
}

int __winstar_checkpoint(struct winstar_lcd *lcd)
{
	if (lcd->share.realtime)
		winstar_share_check(&lcd->share);

	return READ_ONCE(lcd->worker.paused) && ktime_get() > lcd->worker.deadline ? -ECANCELED : 0;
}
EXPORT_SYMBOL_GPL(__winstar_checkpoint);
