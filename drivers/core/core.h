/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-core. */
#ifndef WINSTAR_CORE_H
#define WINSTAR_CORE_H

#include <linux/gpio/consumer.h>
#include <linux/ratelimit.h>

#include "lcd.h"

#define WINSTAR_UNDIMMED	100	/* per cent */

/* A wire that fails now and then gets this many lines of the log an hour. */
static inline void winstar_log_limit_init(struct ratelimit_state *limit)
{
	ratelimit_state_init(limit, 60 * 60 * HZ, 6);
}

struct gpio_desc *winstar_get_line(struct device *dev, const char *name, int index,
				   enum gpiod_flags flags);

bool winstar_has_light(const struct winstar_lcd *lcd);
int winstar_power_get(struct winstar_lcd *lcd);
int winstar_power_on(struct winstar_lcd *lcd);
void winstar_power_off(struct winstar_lcd *lcd);
int winstar_power_light(struct winstar_lcd *lcd, bool allowed, bool doubted);

unsigned int winstar_dim_percent(struct winstar_dim *dim, bool on);

int winstar_refresh(struct winstar_lcd *lcd, enum winstar_level level, enum winstar_trust trust);
void winstar_refresh_last(struct winstar_lcd *lcd, enum winstar_level level);

void winstar_share_begin(struct winstar_lcd *lcd);
void winstar_share_check(struct winstar_share *share);
ktime_t winstar_share_end(struct winstar_lcd *lcd);

void winstar_worker_init(struct winstar_lcd *lcd);
int winstar_worker_start(struct winstar_lcd *lcd);
void winstar_worker_stop(struct winstar_lcd *lcd);
void winstar_worker_pause(struct winstar_lcd *lcd, enum winstar_level level);
void winstar_worker_resume(struct winstar_lcd *lcd);
void winstar_worker_set_repair(struct winstar_lcd *lcd, unsigned int interval_ms);
void winstar_worker_set_fps(struct winstar_lcd *lcd, unsigned int max_fps);

extern const struct attribute_group winstar_dim_group, winstar_pace_group;

#endif
