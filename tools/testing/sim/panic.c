// SPDX-License-Identifier: GPL-2.0-only
/* A kernel panic at a chosen moment, and the state of the modules as the board then reboots. */

#include <linux/delay.h>
#include <linux/panic.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>
#include <linux/sched.h>

#include "sim.h"

static int panic_restart(struct notifier_block *block, unsigned long mode, void *command)
{
	sim_log_modules();
	return NOTIFY_DONE;
}

static struct notifier_block panic_restart_block = {
	.notifier_call = panic_restart,
	.priority = 255,
};

static long (*drivers_blink)(int state);

static long blink_and_restart(int state)
{
	drivers_blink(state);
	emergency_restart();
	return 0;
}

/*
 * The kernel spins until it reboots, and each second of that takes QEMU many. So a wait of
 * more than one second is cut short after the first panic_blink, in which the drivers draw.
 */
static int panic_notify(struct notifier_block *block, unsigned long unused, void *reason)
{
	if (panic_timeout > 1 && panic_blink) {
		drivers_blink = panic_blink;
		panic_blink = blink_and_restart;
	}

	return NOTIFY_DONE;
}

static struct notifier_block panic_block = {
	.notifier_call = panic_notify,
	.priority = INT_MIN,
};

/* The priority stops a display's worker wherever it is, as an interrupt would. */
int sim_panic_after(unsigned int us)
{
	atomic_notifier_chain_register(&panic_notifier_list, &panic_block);
	register_restart_handler(&panic_restart_block);
	sched_set_fifo(current);
	usleep_range(us, us + 1);
	panic("The simulator was told to stop");
}
