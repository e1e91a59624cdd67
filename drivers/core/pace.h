/* SPDX-License-Identifier: GPL-2.0-only */
/* The times that depend on the module at hand and on its wires. */
#ifndef WINSTAR_PACE_H
#define WINSTAR_PACE_H

#include <linux/compiler.h>
#include <linux/types.h>

struct device;

/**
 * struct winstar_pace - attributes may change either time at any moment
 * @busy_ns: from an ordinary write until the chip has done it
 * @edge_ns: how long a line may take to settle
 * @has_edges: there is a 6800 bus, so @edge_ns has a meaning
 */
struct winstar_pace {
	u32 busy_ns;
	u32 edge_ns;
	bool has_edges;
};

static inline u32 winstar_busy_ns(const struct winstar_pace *pace)
{
	return READ_ONCE(pace->busy_ns);
}

static inline u32 winstar_edge_ns(const struct winstar_pace *pace)
{
	return READ_ONCE(pace->edge_ns);
}

int winstar_pace_init(struct winstar_pace *pace, struct device *dev, u32 busy_ns, bool has_edges);

#endif
