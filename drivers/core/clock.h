/* SPDX-License-Identifier: GPL-2.0-only */
/* Deadlines: a wait is "not before T", so work done meanwhile is free. */
#ifndef WINSTAR_CLOCK_H
#define WINSTAR_CLOCK_H

#include <linux/ktime.h>

void winstar_clock_init(void);
ktime_t winstar_stamp(void);
void winstar_wait_until(ktime_t deadline);

#endif
