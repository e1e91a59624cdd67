// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner. It writes to the chips in turn, so that their busy times overlap,
 * and detects a scrolled picture, for which it moves the start line.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "plan.h"

#define EVERY_BYTE	0x0101010101010101ULL
/* A smaller change is not worth the search for a better start line. */
#define SCROLL_MIN_BYTES	16

/* A write as one number, so that the chips' can be compared */
#define WRITE_DATA	0x100
#define WRITE_NONE	(-1)

struct mono_planner {
	const struct mono_panel *panel;
	const struct mono_picture *wanted;
	struct mono_shown *shown;
	/* How far each chip's RAM has been brought up to date */
	u8 page[MONO_MAX_CHIPS];
	u8 column[MONO_MAX_CHIPS];
};

void winstar_mono_forget_addresses(struct mono_shown *shown)
{
	memset(shown->page, MONO_UNKNOWN, sizeof(shown->page));
	memset(shown->column, MONO_UNKNOWN, sizeof(shown->column));
}

static __always_inline u64 plan_ram(const struct mono_planner *p, unsigned int x,
				    unsigned int start)
{
	u64 dots = p->wanted->columns[x];

	return p->panel->height == 64 ? rol64(dots, start) : rol32(dots, start);
}

/* The bytes that would differ with this start line, counted no further than @limit */
static unsigned int plan_cost(const struct mono_planner *p, unsigned int start,
			      unsigned int limit)
{
	unsigned int cost = 0;

	for (unsigned int x = 0; x < mono_width(p->panel) && cost < limit; x++) {
		u64 differs = plan_ram(p, x, start) ^ p->shown->ram.columns[x];

		differs |= differs >> 4;
		differs |= differs >> 2;
		differs |= differs >> 1;
		cost += (differs & EVERY_BYTE) * EVERY_BYTE >> 56;
	}

	return cost;
}

static unsigned int plan_start_line(const struct mono_planner *p)
{
	unsigned int best = p->shown->start, least = plan_cost(p, best, UINT_MAX);

	if (p->shown->unknown || least < SCROLL_MIN_BYTES)
		return best;

	/* The old picture jumps at a new start line, so that must save at least a quarter. */
	least -= least / 4;

	for (unsigned int start = 0; start < p->panel->height; start++) {
		unsigned int cost = plan_cost(p, start, least);

		if (cost < least) {
			least = cost;
			best = start;
		}
	}

	return best;
}

/* Move to the chip's next byte that differs. Returns false if there is none. */
static bool plan_find(struct mono_planner *p, unsigned int chip)
{
	const struct mono_panel *panel = p->panel;
	const struct mono_shown *shown = p->shown;

	for (; p->page[chip] < panel->height / MONO_PAGE_DOTS; p->page[chip]++) {
		u64 page = 0xffULL << p->page[chip] * MONO_PAGE_DOTS;

		for (; p->column[chip] < panel->chip_width; p->column[chip]++) {
			unsigned int x = chip * panel->chip_width + p->column[chip];

			if (shown->unknown & BIT(chip) ||
			    (plan_ram(p, x, shown->start) ^ shown->ram.columns[x]) & page)
				return true;
		}
		p->column[chip] = 0;
	}

	return false;
}

static int plan_next(struct mono_planner *p, unsigned int chip)
{
	const struct mono_panel *panel = p->panel;
	struct mono_shown *shown = p->shown;
	int column = shown->column[chip];
	unsigned int x, shift;
	u64 page, dots;

	if (!plan_find(p, chip))
		return WRITE_NONE;

	if (shown->page[chip] != p->page[chip]) {
		shown->page[chip] = p->page[chip];
		return MONO_SET_PAGE | p->page[chip];
	}

	/* One unchanged byte is rewritten: a new address would cost a write too, and change RS. */
	if (column == p->column[chip]) {
		p->column[chip]++;
	} else if (column == MONO_UNKNOWN || column + 1 != p->column[chip]) {
		shown->column[chip] = p->column[chip];
		return panel->set_column | p->column[chip];
	}

	x = chip * panel->chip_width + column;
	shift = p->page[chip] * MONO_PAGE_DOTS;
	page = 0xffULL << shift;
	dots = plan_ram(p, x, shown->start) & page;
	shown->ram.columns[x] = (shown->ram.columns[x] & ~page) | dots;
	shown->column[chip] = panel->wraps && column + 1 == panel->chip_width ? 0 : column + 1;

	return WRITE_DATA | dots >> shift;
}

/**
 * winstar_mono_plan() - make the writes that put a picture on the glass
 * @panel: the module
 * @wanted: the picture
 * @shown: what the controllers hold; becomes what they will hold
 * @write: takes the writes
 * @context: for @write
 *
 * Return: 0, or the first error from @write; @shown is then wrong.
 */
int winstar_mono_plan(const struct mono_panel *panel, const struct mono_picture *wanted,
		      struct mono_shown *shown, mono_write_fn *write, void *context)
{
	struct mono_planner p = { .panel = panel, .wanted = wanted, .shown = shown };
	unsigned int start = plan_start_line(&p), written;
	int ret = 0;

	if (start != shown->start) {
		shown->start = start;
		ret = write(context, BIT(panel->chips) - 1, false, MONO_SET_START | start);
	}

	do {
		int next[MONO_MAX_CHIPS];

		for (int chip = 0; chip < panel->chips; chip++)
			next[chip] = plan_next(&p, chip);

		written = 0;
		for (int chip = 0; chip < panel->chips && !ret; chip++) {
			unsigned int chips = 0;

			if (next[chip] == WRITE_NONE || written & BIT(chip))
				continue;

			for (int other = chip; other < panel->chips; other++)
				if (next[other] == next[chip])
					chips |= BIT(other);

			written |= chips;
			ret = write(context, chips, next[chip] & WRITE_DATA, next[chip]);
		}
	} while (written);

	shown->unknown = 0;
	return ret;
}
