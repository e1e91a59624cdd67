/* SPDX-License-Identifier: GPL-2.0-only */
/* Every wait is for a deadline, so work that is done in the meantime costs no extra time. */
#ifndef WINSTAR_CLOCK_H
#define WINSTAR_CLOCK_H

#include <linux/ktime.h>

/* A shorter wait is not worth two context switches. */
#define WINSTAR_SLEEP_MIN_NS	(25 * NSEC_PER_USEC)

void winstar_clock_init(void);
ktime_t winstar_timestamp(void);
void winstar_sleep_until(ktime_t deadline);
void winstar_wait_until(ktime_t deadline);

#endif
