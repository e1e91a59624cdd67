// SPDX-License-Identifier: GPL-2.0-only
/* A kernel panic at a chosen moment, and the state of the modules as the board then reboots. */

#include <linux/delay.h>
#include <linux/panic.h>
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

/* The priority stops a display's worker wherever it is, as an interrupt would. */
int sim_panic_after(unsigned int us)
{
	register_restart_handler(&panic_restart_block);
	sched_set_fifo(current);
	usleep_range(us, us + 1);
	panic("The simulator was told to stop");
}
