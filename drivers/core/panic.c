// SPDX-License-Identifier: GPL-2.0-only
/*
 * Showing a kernel panic, so that the glass does not go on saying that all is well.
 *
 * The notifier only takes note. The drawing is done from panic_blink, which the kernel calls
 * once its log has been saved, while it waits to reboot. The time that the drawing takes
 * counts towards that wait, and a kernel that is to reboot at once does not call it.
 */

#include <linux/panic.h>
#include <linux/panic_notifier.h>
#include <linux/timekeeping.h>

#include "bus.h"
#include "lcd.h"

/* Only one CPU runs after a panic, so these need no lock. */
static struct winstar_lcd *panic_displays;
static const char *panic_reason;
static long (*previous_blink)(int state);

/* Returns the milliseconds that it took. */
static long panic_show(int state)
{
	u64 start = ktime_get_mono_fast_ns();

	panic_blink = previous_blink;

	for (struct winstar_lcd *lcd = panic_displays; lcd; lcd = lcd->next_in_panic) {
		if (!lcd->power.on || lcd->worker.paused || !winstar_bus_enter_panic(lcd->hw.bus))
			continue;

		lcd->ops->show_panic(lcd, panic_reason);
		winstar_light_panic(&lcd->light);
	}

	return div_u64(ktime_get_mono_fast_ns() - start, NSEC_PER_MSEC);
}

static long panic_no_blink(int state)
{
	return 0;
}

static int panic_notify(struct notifier_block *block, unsigned long unused, void *reason)
{
	struct winstar_lcd *lcd = container_of(block, struct winstar_lcd, panic);

	/* A panic inside a panic runs the notifiers again, and may have come from our drawing. */
	for (struct winstar_lcd *other = panic_displays; other; other = other->next_in_panic)
		if (other == lcd)
			return NOTIFY_DONE;

	if (!panic_displays) {
		panic_reason = reason;
		previous_blink = panic_blink ?: panic_no_blink;
		panic_blink = panic_show;
	}

	lcd->next_in_panic = panic_displays;
	panic_displays = lcd;
	return NOTIFY_DONE;
}

static void panic_unregister(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

/*
 * I2C cannot be used after a panic, and so neither can the lines of an expander. Each display
 * has its own notifier, because the kernel keeps that list safe to walk at any moment.
 */
int devm_winstar_panic_register(struct winstar_lcd *lcd)
{
	if (!lcd->hw.bus || lcd->hw.bus->on_expander)
		return 0;

	lcd->panic.notifier_call = panic_notify;
	atomic_notifier_chain_register(&panic_notifier_list, &lcd->panic);

	return devm_add_action_or_reset(lcd->dev.parent, panic_unregister, &lcd->panic);
}
