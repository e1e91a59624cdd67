/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded chance, for property tests that repeat. */
#ifndef WINSTAR_TESTS_DICE_H
#define WINSTAR_TESTS_DICE_H

#include <linux/prandom.h>

static inline struct rnd_state dice_seeded(u64 seed)
{
	struct rnd_state dice;

	prandom_seed_state(&dice, seed);
	return dice;
}

static inline u32 dice_below(struct rnd_state *dice, u32 limit)
{
	return prandom_u32_state(dice) % limit;
}

#endif
