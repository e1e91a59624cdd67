/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every display has. Programs change the wanted picture in memory and call
 * winstar_changed(). The display's worker then sends whatever differs from the glass, which
 * is what the panel shows now. A layer is the front end between the two: winstar-text for
 * a character display, or winstar-mono for a graphic one.
 */
#ifndef WINSTAR_LCD_H
#define WINSTAR_LCD_H

#include <linux/device.h>
#include <linux/notifier.h>

#include "budget.h"
#include "light.h"
#include "power.h"
#include "splash.h"
#include "timing.h"
#include "worker.h"

/* How much a refresh has to send, from the least to the most */
enum winstar_refresh_kind {
	WINSTAR_UPDATE,		/* only what has changed */
	WINSTAR_REPAIR,		/* everything, in a way that cannot be seen on a healthy display */
	WINSTAR_RECOVER,	/* everything, after a bus error that may have been a power cut */
	WINSTAR_INIT,		/* everything, to a controller that has just been powered */
};

/**
 * struct winstar_ops - the text layer or the mono layer, as the core calls it
 * @render: take a copy of the wanted picture, or of @splash if that is not NULL. Returns
 *	whether it differs from the last one.
 * @send: put that picture on the glass, or turn the glass off if @blank. Returns
 *	-EINPROGRESS if the glass is still off, and it has scheduled another refresh for that.
 * @check_splash: returns 1 if the bytes are a splash with something to see, 0 if it is
 *	blank, or an error. @appended is true if they came in more than one write.
 * @is_unused: whether the screen is still blank, so that a greeting would hide nothing
 * @show_panic: show the reason for a kernel panic. It does not sleep, and takes no lock
 *	but the one that a GPIO controller may have inside.
 * @release: optional; the last reference to the display has gone
 */
struct winstar_ops {
	bool (*render)(struct winstar_lcd *lcd, const struct winstar_splash *splash);
	int (*send)(struct winstar_lcd *lcd, enum winstar_refresh_kind kind, bool blank);
	int (*check_splash)(struct winstar_lcd *lcd, const u8 *bytes, size_t size, bool appended);
	bool (*is_unused)(struct winstar_lcd *lcd);
	void (*show_panic)(struct winstar_lcd *lcd, const char *reason);
	void (*release)(struct winstar_lcd *lcd);
};

/**
 * struct winstar_hw - the hardware, as a controller's probe describes it
 * @bus: its GPIO lines, or NULL if it has a @port
 * @port: its I2C chip, or NULL if it has a @bus
 * @vdd: from devm_winstar_vdd_get(); NULL if the device tree names no supply
 * @busy_ns: how long the slowest chip of the family takes for an ordinary write
 * @power_up_ms: the wait from power or reset to the first instruction
 * @parallel: it has a parallel bus, if only behind an expander, so edge_ns applies
 * @oled: it has no backlight, so turning its light off means turning its dots off
 * @ignores_light_escapes: charlcd's escapes for the backlight have no effect on it
 */
struct winstar_hw {
	struct winstar_bus *bus;
	struct winstar_port *port;
	struct regulator *vdd;
	u32 busy_ns;
	unsigned int power_up_ms;
	bool parallel;
	bool oled;
	bool ignores_light_escapes;
};

/* The worker writes these, and debugfs shows them. */
struct winstar_counters {
	unsigned long writes;
	unsigned long frames;
	unsigned long repairs;
	unsigned long bus_errors;
	unsigned long mismatches;
};

/**
 * struct winstar_lcd - a display. It is the first member of its layer's structure.
 * @dev: the class device. Each open file holds a reference to it, so the wanted picture
 *	outlives the hardware, and a program that draws after removal does no harm.
 * @ops: its layer
 * @hw: the hardware. Its pointers are valid until the worker has stopped.
 * @timing: see timing.h
 * @power: see power.h
 * @light: see light.h
 * @splashes: see splash.h
 * @worker: see worker.h
 * @budget: see budget.h
 * @panic: on the kernel's panic notifier list
 * @next_in_panic: links the displays that are to show a panic
 * @counters: for debugfs
 * @debugfs: their directory
 * @node: "lcd" or "fbN" if the display is that file in /dev, or else ""
 */
struct winstar_lcd {
	struct device dev;
	const struct winstar_ops *ops;
	struct winstar_hw hw;
	struct winstar_timing timing;
	struct winstar_power power;
	struct winstar_light light;
	struct winstar_splashes splashes;
	struct winstar_worker worker;
	struct winstar_budget budget;
	struct notifier_block panic;
	struct winstar_lcd *next_in_panic;
	struct winstar_counters counters;
	struct dentry *debugfs;
	char node[8];
};

static inline struct winstar_lcd *to_winstar_lcd(struct device *dev)
{
	return container_of(dev, struct winstar_lcd, dev);
}

/* class.c. A probe calls these in this order. */
void *devm_winstar_alloc(struct device *dev, size_t size, const struct winstar_ops *ops,
			 const struct winstar_hw *hw);
int devm_winstar_start(struct winstar_lcd *lcd);
int devm_winstar_publish(struct winstar_lcd *lcd);

/* refresh.c, for the worker */
int winstar_refresh(struct winstar_lcd *lcd, enum winstar_power_state limit,
		    enum winstar_refresh_kind kind);
void winstar_refresh_last(struct winstar_lcd *lcd, enum winstar_power_state limit);
void winstar_refresh_power_off(struct winstar_lcd *lcd);

/* panic.c */
int devm_winstar_panic_register(struct winstar_lcd *lcd);

#endif
