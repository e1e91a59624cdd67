// SPDX-License-Identifier: GPL-2.0-only
/* Times visible glitches: any difference from the picture at the "watch" command. */

#include <linux/string.h>

#include "sim.h"

static const char * const glitch_names[SIM_GLITCHES] = {
	[GLITCH_LINES] = "wrong_lines",
	[GLITCH_DARK] = "dark",
	[GLITCH_PICTURE] = "wrong_picture",
	[GLITCH_CURSOR_MISPLACED] = "cursor_misplaced",
	[GLITCH_CURSOR_HIDDEN] = "cursor_hidden",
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

/* While the address counter is in glyph RAM, the cursor shows at an undefined place. */
static bool same_cursor(const struct sim_chip *a, const struct sim_chip *b)
{
	return a->cursor == b->cursor && a->blink == b->blink && a->target == b->target &&
	       a->address == b->address;
}

static u32 chip_glitches(const struct sim_chip *chip, const struct sim_chip *was)
{
	u32 wrong = 0;

	if (!chip->on)
		return was->on ? BIT(GLITCH_DARK) : 0;

	/* Two lines have only the one font. */
	if (chip->lines != was->lines || (chip->lines == 1 && chip->large != was->large))
		wrong |= BIT(GLITCH_LINES);
	if (!was->on || !same_picture(chip, was))
		wrong |= BIT(GLITCH_PICTURE);

	if (chip->cursor || chip->blink)
		wrong |= same_cursor(chip, was) ? 0 : BIT(GLITCH_CURSOR_MISPLACED);
	else if (was->cursor || was->blink)
		wrong |= BIT(GLITCH_CURSOR_HIDDEN);

	return wrong;
}

static s64 glitch_time(const struct sim_monitor *monitor, enum sim_glitch glitch, s64 now)
{
	s64 ongoing = monitor->wrong & BIT(glitch) ? now - monitor->updated_at : 0;

	return monitor->time[glitch] + ongoing;
}

void sim_monitor_start(struct sim_module *m)
{
	memset(&m->monitor, 0, sizeof(m->monitor));
	memcpy(m->monitor.chip, m->chip, sizeof(m->chip));
	m->monitor.light = m->pins & BIT(PIN_LIGHT);
	m->monitor.watching = true;
}

/* Call this after anything that may have changed the module. */
void sim_monitor_update(struct sim_module *m)
{
	struct sim_monitor *monitor = &m->monitor;

	if (!monitor->watching)
		return;

	for (int glitch = 0; glitch < SIM_GLITCHES; glitch++)
		monitor->time[glitch] = glitch_time(monitor, glitch, m->now);
	monitor->updated_at = m->now;

	if (monitor->wrong & BIT(GLITCH_CURSOR_HIDDEN))
		monitor->longest_hidden = max(monitor->longest_hidden,
					      m->now - monitor->cursor_seen_at);
	else
		monitor->cursor_seen_at = m->now;

	monitor->wrong = monitor->light != !!(m->pins & BIT(PIN_LIGHT)) ? BIT(GLITCH_DARK) : 0;
	for (int i = 0; i < m->chips; i++)
		monitor->wrong |= chip_glitches(&m->chip[i], &monitor->chip[i]);
}

void sim_monitor_show(struct sim_module *m, struct seq_file *out)
{
	for (int glitch = 0; glitch < SIM_GLITCHES; glitch++)
		seq_printf(out, "%s=%lld ", glitch_names[glitch],
			   glitch_time(&m->monitor, glitch, ktime_get_ns()));
	seq_putc(out, '\n');
}
