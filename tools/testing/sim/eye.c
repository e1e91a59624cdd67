// SPDX-License-Identifier: GPL-2.0-only
/* For how long a module looks other than it did when the watch began. */

#include <linux/string.h>

#include "sim.h"

static const char * const sight_names[SIM_SIGHTS] = {
	[SIGHT_LINES] = "wrong_lines",
	[SIGHT_DARK] = "dark",
	[SIGHT_PICTURE] = "wrong_picture",
	[SIGHT_CURSOR_ASTRAY] = "cursor_astray",
	[SIGHT_CURSOR_HIDDEN] = "cursor_hidden",
};

/* All of RAM counts, shown or not. */
static bool same_picture(const struct sim_chip *a, const struct sim_chip *b)
{
	return !memcmp(a->ram, b->ram, sizeof(a->ram)) &&
	       !memcmp(a->glyphs, b->glyphs, sizeof(a->glyphs)) &&
	       !memcmp(a->icons, b->icons, sizeof(a->icons)) &&
	       a->shift == b->shift && a->bias == b->bias && a->contrast == b->contrast &&
	       a->booster == b->booster && a->icons_on == b->icons_on &&
	       a->follower == b->follower && a->gain == b->gain && a->start == b->start &&
	       a->reversed == b->reversed && a->static_drive == b->static_drive &&
	       a->duty_32 == b->duty_32 && a->table == b->table && a->graphic == b->graphic &&
	       a->converter == b->converter;
}

/* The cursor follows the address counter into glyph RAM too, to some place or other. */
static bool same_cursor(const struct sim_chip *a, const struct sim_chip *b)
{
	return a->cursor == b->cursor && a->blink == b->blink && a->target == b->target &&
	       a->address == b->address;
}

static u32 chip_sights(const struct sim_chip *chip, const struct sim_chip *was)
{
	u32 wrong = 0;

	if (!chip->on)
		return was->on ? BIT(SIGHT_DARK) : 0;

	/* Two lines have only the one font. */
	if (chip->lines != was->lines || (chip->lines == 1 && chip->large != was->large))
		wrong |= BIT(SIGHT_LINES);
	if (!was->on || !same_picture(chip, was))
		wrong |= BIT(SIGHT_PICTURE);

	if (chip->cursor || chip->blink)
		wrong |= same_cursor(chip, was) ? 0 : BIT(SIGHT_CURSOR_ASTRAY);
	else if (was->cursor || was->blink)
		wrong |= BIT(SIGHT_CURSOR_HIDDEN);

	return wrong;
}

static s64 sight_time(const struct sim_eye *eye, enum sim_sight sight, s64 now)
{
	return eye->time[sight] + (eye->wrong & BIT(sight) ? now - eye->looked_at : 0);
}

void sim_eye_watch(struct sim_module *m)
{
	memset(&m->eye, 0, sizeof(m->eye));
	memcpy(m->eye.chip, m->chip, sizeof(m->chip));
	m->eye.light = m->pins & BIT(PIN_LIGHT);
	m->eye.watching = true;
}

/* After anything that may have changed the module */
void sim_eye_look(struct sim_module *m)
{
	struct sim_eye *eye = &m->eye;

	if (!eye->watching)
		return;

	for (int sight = 0; sight < SIM_SIGHTS; sight++)
		eye->time[sight] = sight_time(eye, sight, m->now);
	eye->looked_at = m->now;

	if (eye->wrong & BIT(SIGHT_CURSOR_HIDDEN))
		eye->longest_hidden = max(eye->longest_hidden, m->now - eye->cursor_seen_at);
	else
		eye->cursor_seen_at = m->now;

	eye->wrong = eye->light != !!(m->pins & BIT(PIN_LIGHT)) ? BIT(SIGHT_DARK) : 0;
	for (int i = 0; i < m->chips; i++)
		eye->wrong |= chip_sights(&m->chip[i], &eye->chip[i]);
}

void sim_eye_show(struct sim_module *m, struct seq_file *out)
{
	for (int sight = 0; sight < SIM_SIGHTS; sight++)
		seq_printf(out, "%s=%lld ", sight_names[sight],
			   sight_time(&m->eye, sight, ktime_get_ns()));
	seq_putc(out, '\n');
}
