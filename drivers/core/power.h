/* SPDX-License-Identifier: GPL-2.0-only */
/* A module's supply and reset line. */
#ifndef WINSTAR_POWER_H
#define WINSTAR_POWER_H

#include <linux/types.h>

struct device;
struct winstar_lcd;

/* From the most power to the least */
enum winstar_power_state {
	WINSTAR_ON,
	WINSTAR_BLANK,		/* the glass and its light are off */
	WINSTAR_OFF,		/* so is the supply, if it can be switched */
};

/**
 * struct winstar_power - a module's power
 * @reset: its reset line, or NULL
 * @requested: by programs, which blank a framebuffer
 * @state: what the last refresh aimed for. Only the worker touches this and all below.
 * @on: the supply is on
 * @settled: after a bus error, the controller has answered and has had time to power up
 */
struct winstar_power {
	struct gpio_desc *reset;
	enum winstar_power_state requested;
	enum winstar_power_state state;
	bool on;
	bool settled;
};

struct regulator *devm_winstar_vdd_get(struct device *dev);
int devm_winstar_power_init(struct winstar_lcd *lcd);
int winstar_power_on(struct winstar_lcd *lcd);
void winstar_power_off(struct winstar_lcd *lcd);

#endif
