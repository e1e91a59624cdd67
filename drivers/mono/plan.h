/* SPDX-License-Identifier: GPL-2.0-only */
/* From what is wanted and what is shown to the writes between them. */
#ifndef WINSTAR_MONO_PLAN_H
#define WINSTAR_MONO_PLAN_H

#include "picture.h"

/* The instructions that the KS0108 and the SED1520 share */
#define MONO_SET_PAGE	0xb8
#define MONO_SET_START	0xc0

#define MONO_PAGE_DOTS	8
#define MONO_UNKNOWN	(-1)

/**
 * struct mono_shown - what the controllers hold
 * @ram: glass row y is RAM line y + @start
 * @unknown: mask of the chips whose @ram means nothing
 * @start: the start line of every chip
 * @page: each chip's register, or MONO_UNKNOWN
 * @column: likewise
 */
struct mono_shown {
	struct mono_picture ram;
	u8 unknown;
	u8 start;
	s8 page[MONO_MAX_CHIPS];
	s8 column[MONO_MAX_CHIPS];
};

/* Takes each write as it is planned; an error ends the plan. */
typedef int mono_write_fn(void *context, unsigned int chips, bool rs, u8 byte);

void winstar_mono_forget_addresses(struct mono_shown *shown);
int winstar_mono_plan(const struct mono_panel *panel, const struct mono_picture *wanted,
		      struct mono_shown *shown, mono_write_fn *write, void *context);

#endif
