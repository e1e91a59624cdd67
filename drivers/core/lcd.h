/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every display has. Programs change the wanted picture in memory and
 * say so; one worker sends the difference from what is shown.
 */
#ifndef WINSTAR_LCD_H
#define WINSTAR_LCD_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/ratelimit_types.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "pace.h"

/* How long a frame waits for more of the same burst of drawing */
#define WINSTAR_GATHER_NS	(100 * NSEC_PER_USEC)

struct winstar_bus;
struct winstar_lcd;

enum winstar_level {
	WINSTAR_ON,
	WINSTAR_UNLIT,		/* the backlight off */
	WINSTAR_DARK,		/* the display too */
	WINSTAR_OFF,		/* the supply too */
};

enum winstar_trust {
	WINSTAR_TRUSTED,	/* the controller holds what it was sent */
	WINSTAR_DOUBTED,	/* it may not: send everything, but unseen */
	WINSTAR_FAILED,		/* a bus error: writes were lost, and perhaps the power */
	WINSTAR_COLD,		/* it has just got power, for all we know */
};

/**
 * struct winstar_ops - the text or mono layer, as the core sees it
 * @refresh: make the glass show the wanted picture, or nothing if @dark. One that
 *	winstar_checkpoint() cuts short must leave the layer ready for another.
 * @release: optional; the last reference has gone
 */
struct winstar_ops {
	int (*refresh)(struct winstar_lcd *lcd, enum winstar_trust trust, bool dark);
	void (*release)(struct winstar_lcd *lcd);
};

/**
 * struct winstar_port - a module on I2C, which tells whether it is there
 * @answers: 0 if it does; changes nothing
 * @light: optional; switch the backlight
 * @address: for the log
 * @advice: likewise, if it is absent
 */
struct winstar_port {
	int (*answers)(struct winstar_port *port);
	int (*light)(struct winstar_port *port, bool on);
	u16 address;
	const char *advice;
};

/**
 * struct winstar_module - a module's supply and wires
 * @bus: NULL if it has a @port
 * @port: NULL if it has a @bus
 * @pace: its times
 * @vdd: from devm_winstar_vdd_get(); NULL if the supply is not described
 * @power_up_ms: from power or reset to the first instruction
 * @glows: its dots are its light, which the layer switches by winstar_is_lit()
 * @steady_light: the layer's switch has no effect on the light
 */
struct winstar_module {
	struct winstar_bus *bus;
	struct winstar_port *port;
	struct winstar_pace *pace;
	struct regulator *vdd;
	unsigned int power_up_ms;
	bool glows;
	bool steady_light;
};

/**
 * struct winstar_power - supply, reset and backlight
 * @reset: optional
 * @light_gpio: optional
 * @light_device: optional
 * @on: the supply is on; the worker's
 * @reached: its power-up time has passed since the last bus error; the worker's
 * @enabled: what @light_device was last told, or -1; the worker's
 * @percent: of its level that the light was last given, or -1; the worker's
 * @wants_light: the layer's switch
 * @switched_off: the backlight class's switch for a light of the display's own
 */
struct winstar_power {
	struct gpio_desc *reset;
	struct gpio_desc *light_gpio;
	struct backlight_device *light_device;
	bool on;
	bool reached;
	int enabled;
	int percent;
	bool wants_light;
	bool switched_off;
};

/**
 * struct winstar_dim - when the light drops by itself
 * @after_s: this long after the last change of the picture; 0 for never
 * @level: to this per cent
 * @woken: there was a change, of which the worker has yet to take note
 * @on: this and the rest are the worker's; the light's switches were on at the last refresh
 * @since: the last change, or switching on
 * @due: when the light will drop, or KTIME_MAX
 */
struct winstar_dim {
	unsigned int after_s;
	unsigned int level;
	atomic_t woken;
	bool on;
	ktime_t since;
	ktime_t due;
};

/**
 * struct winstar_worker - when the next refresh is due
 * @lock: guards the members from @wanted to @paused; taken in any context
 * @thread: does every refresh, and nothing else touches the bus
 * @timer: queues @work
 * @work: one refresh
 * @shown_wait: woken when @shown or @paused changes
 * @log_limit: for bus errors
 * @wanted: counts changes
 * @taken: value of @wanted when the last refresh began
 * @shown: value of @taken when the last refresh ended
 * @settled: the same, but a refresh that failed counts only when its retry has ended
 * @earliest: the rate cap, or the oldest change that is not taken
 * @quiet_at: when the writer will seem to have finished
 * @repair_at: the next repair
 * @revisit_at: a refresh that a layer asked for
 * @dim_at: the refresh that dims the light
 * @rested_at: no refresh begins sooner, so that others get their share of the CPU
 * @repair_interval_ms: 0 for never
 * @max_fps: the rate cap
 * @paused: no refresh is scheduled
 * @deadline: while @paused, a refresh is cut short after this; the worker's
 * @failing: the last refresh failed; the worker's
 * @absent: so has every one before it; the worker's
 */
struct winstar_worker {
	spinlock_t lock;	/* see above */
	struct kthread_worker thread;
	struct hrtimer timer;
	struct kthread_work work;
	wait_queue_head_t shown_wait;
	struct ratelimit_state log_limit;
	u64 wanted;
	u64 taken;
	u64 shown;
	u64 settled;
	ktime_t earliest;
	ktime_t quiet_at;
	ktime_t repair_at;
	ktime_t revisit_at;
	ktime_t dim_at;
	ktime_t rested_at;
	unsigned int repair_interval_ms;
	unsigned int max_fps;
	bool paused;
	ktime_t deadline;
	bool failing;
	bool absent;
};

/**
 * struct winstar_share - the worker's own account of the refresh in hand
 * @began_at: its start
 * @cpu_before: the thread's CPU time until then
 * @realtime: the thread has a real-time priority
 */
struct winstar_share {
	ktime_t began_at;
	u64 cpu_before;
	bool realtime;
};

/* Written by the worker alone, and read through debugfs. */
struct winstar_counters {
	unsigned long writes;
	unsigned long frames;
	unsigned long repairs;
	unsigned long bus_errors;
	unsigned long mismatches;
};

/**
 * struct winstar_lcd - a display; the first member of its layer's structure
 * @dev: the class device. An open file holds a reference to it, so the wanted
 *	picture outlives the hardware, and drawing after removal goes nowhere.
 * @ops: the layer
 * @module: valid until the worker has stopped
 * @power: likewise
 * @dim: for the light
 * @worker: the schedule
 * @share: of the processor
 * @counters: for debugfs
 * @debugfs: their directory
 * @level: what programs have asked for
 * @node: the display's name in /dev, or ""
 */
struct winstar_lcd {
	struct device dev;
	const struct winstar_ops *ops;
	struct winstar_module module;
	struct winstar_power power;
	struct winstar_dim dim;
	struct winstar_worker worker;
	struct winstar_share share;
	struct winstar_counters counters;
	struct dentry *debugfs;
	enum winstar_level level;
	char node[8];
};

static inline struct winstar_lcd *to_winstar_lcd(struct device *dev)
{
	return container_of(dev, struct winstar_lcd, dev);
}

/* A probe takes these steps in this order. */
struct regulator *devm_winstar_vdd_get(struct device *dev);
void *devm_winstar_alloc(struct device *dev, size_t size, const struct winstar_ops *ops,
			 const struct winstar_module *module);
int devm_winstar_start(struct winstar_lcd *lcd);
int devm_winstar_publish(struct winstar_lcd *lcd);

/* These never sleep, and are safe after removal. */
void winstar_changed(struct winstar_lcd *lcd, u32 gather_ns);
void winstar_repair_now(struct winstar_lcd *lcd);
void winstar_revisit(struct winstar_lcd *lcd, ktime_t when);

/* After the refresh in hand, or the next, the light is back and its time starts anew. */
static inline void winstar_undim(struct winstar_lcd *lcd)
{
	atomic_set(&lcd->dim.woken, 1);
}

/* For a refresh. If the module glows, another follows whenever this changes. */
static inline bool winstar_is_lit(const struct winstar_lcd *lcd)
{
	return lcd->power.percent;
}

int __winstar_checkpoint(struct winstar_lcd *lcd);

/* A refresh calls this between writes. -ECANCELED means that removal or suspend is waiting. */
static inline int winstar_checkpoint(struct winstar_lcd *lcd)
{
	cond_resched();

	return READ_ONCE(lcd->worker.paused) | lcd->share.realtime ? __winstar_checkpoint(lcd) : 0;
}

void winstar_wait_shown(struct winstar_lcd *lcd, const atomic_t *give_up);
int winstar_sync(struct winstar_lcd *lcd, const bool *warming);

int winstar_parse_uint(const char *buf, unsigned int least, unsigned int most,
		       unsigned int *value);
int winstar_property_u32(struct device *dev, const char *name, u32 least, u32 most,
			 u32 *value);

#endif
