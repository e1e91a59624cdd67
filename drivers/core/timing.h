/* SPDX-License-Identifier: GPL-2.0-only */
/* The two times that depend on the particular module and on its wires. */
#ifndef WINSTAR_TIMING_H
#define WINSTAR_TIMING_H

#include <linux/compiler.h>
#include <linux/time64.h>

struct winstar_lcd;

/**
 * struct winstar_timing - both are attributes, which may change at any moment
 * @busy_us: how long the chip takes to carry out an ordinary write
 * @edge_ns: how long a line may take to settle
 */
struct winstar_timing {
	unsigned int busy_us;
	unsigned int edge_ns;
};

static inline u32 winstar_busy_ns(const struct winstar_timing *timing)
{
	return READ_ONCE(timing->busy_us) * NSEC_PER_USEC;
}

static inline u32 winstar_edge_ns(const struct winstar_timing *timing)
{
	return READ_ONCE(timing->edge_ns);
}

int winstar_timing_init(struct winstar_lcd *lcd);

extern const struct attribute_group winstar_timing_group;

#endif
