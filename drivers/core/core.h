/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-core. */
#ifndef WINSTAR_CORE_H
#define WINSTAR_CORE_H

#include <linux/gpio/consumer.h>

#include "lcd.h"

struct gpio_desc *winstar_get_line(struct device *dev, const char *name, int index,
				   enum gpiod_flags flags);

int winstar_power_get(struct winstar_lcd *lcd);
int winstar_power_on(struct winstar_lcd *lcd);
void winstar_power_off(struct winstar_lcd *lcd);
int winstar_power_light(struct winstar_lcd *lcd, bool allowed);

void winstar_worker_init(struct winstar_lcd *lcd);
int winstar_worker_start(struct winstar_lcd *lcd);
void winstar_worker_pause(struct winstar_lcd *lcd, enum winstar_level level);
void winstar_worker_resume(struct winstar_lcd *lcd);
void winstar_worker_set_repair(struct winstar_lcd *lcd, unsigned int interval_ms);
void winstar_worker_set_fps(struct winstar_lcd *lcd, unsigned int max_fps);

extern const struct attribute_group winstar_pace_group;
extern struct workqueue_struct *winstar_workqueue;

#endif
