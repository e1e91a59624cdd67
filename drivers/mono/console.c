// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console and programs share one framebuffer, and the one that was last asked for
 * has the glass. fbcon draws through fb_fillrect, fb_copyarea and fb_imageblit, and
 * programs never do, so the driver can drop its drawing and have it redraw later.
 */

#include <linux/console.h>
#include <linux/input-event-codes.h>
#include <linux/jiffies.h>
#include <linux/keyboard.h>
#include <linux/rcupdate.h>
#include <linux/vt.h>
#include <linux/vt_kern.h>

#include "../core/attribute.h"
#include "mono.h"

/* The console counts as in use for this long after a key. */
#define IN_USE_JIFFIES	(60 * HZ)

/*
 * During an oops or a panic any lock may be held, so the worker cannot be told of a change.
 * Returns true then, and has the whole console redrawn if the kernel lives on.
 */
bool winstar_mono_console_defer_oops(struct winstar_mono *mono)
{
	if (!oops_in_progress)
		return false;

	if (READ_ONCE(mono->console.started))
		irq_work_queue(&mono->console.after_oops);
	return true;
}

/* Call this and draw inside one RCU read-side section. */
bool winstar_mono_console_may_draw(struct winstar_mono *mono)
{
	struct mono_console *console = &mono->console;

	if (winstar_mono_console_defer_oops(mono))
		return false;
	if (READ_ONCE(console->held_off) && !READ_ONCE(console->on_top))
		return false;

	WRITE_ONCE(console->has_drawn, true);
	return true;
}

static void mono_console_wipe(struct winstar_mono *mono)
{
	if (!READ_ONCE(mono->console.has_drawn))
		return;

	WRITE_ONCE(mono->console.has_drawn, false);
	memset(mono->pixels, 0, mono_memory_size(&mono->panel));
	winstar_mono_sync_damage(mono, MONO_EVERYTHING, WINSTAR_DEFER_NS);
}

/* A program is about to draw. It finds the glass clear of the console's text. */
void winstar_mono_console_hold_off(struct winstar_mono *mono)
{
	struct mono_console *console = &mono->console;

	mutex_lock(&console->lock);
	WRITE_ONCE(console->asked_for, false);
	if (!READ_ONCE(console->held_off)) {
		WRITE_ONCE(console->held_off, true);
		if (console->bound && !READ_ONCE(console->on_top)) {
			/* Wait for a line that the console is drawing right now. */
			synchronize_rcu();
			mono_console_wipe(mono);
		}
	}
	mutex_unlock(&console->lock);
}

/* A program has drawn through a mapping. That is known only afterwards, too late to wipe. */
void winstar_mono_console_drawn_over(struct winstar_mono *mono)
{
	WRITE_ONCE(mono->console.held_off, true);
	WRITE_ONCE(mono->console.has_drawn, false);
}

/* fbcon opens the framebuffer when a console moves to it, and closes it after the last. */
void winstar_mono_console_set_bound(struct winstar_mono *mono, bool bound)
{
	mutex_lock(&mono->console.lock);
	WRITE_ONCE(mono->console.bound, bound);
	if (!bound)
		mono_console_wipe(mono);
	mutex_unlock(&mono->console.lock);
}

/* A program has left graphics mode, and fbcon is about to redraw. */
void winstar_mono_console_text_mode(struct winstar_mono *mono)
{
	/* Or the program's last drawing would be noticed later, and hold the console off. */
	winstar_mono_sync_collect(mono);
	WRITE_ONCE(mono->console.held_off, false);
}

static void mono_console_redraw(struct work_struct *work)
{
	struct winstar_mono *mono = container_of(work, struct winstar_mono, console.redraw);
	struct mono_console *console = &mono->console;
	struct vc_data *front;
	bool redraw;

	winstar_mono_sync_collect(mono);

	console_lock();
	front = vc_cons[fg_console].d;

	/* The key may have started a program that has drawn since. */
	mutex_lock(&console->lock);
	redraw = READ_ONCE(console->asked_for) && front && front->vc_mode == KD_TEXT;
	WRITE_ONCE(console->asked_for, false);
	if (redraw)
		WRITE_ONCE(console->held_off, false);
	mutex_unlock(&console->lock);

	if (redraw)
		update_screen(front);
	console_unlock();
}

static void mono_console_ask_for(struct mono_console *console)
{
	if (!READ_ONCE(console->held_off) || !READ_ONCE(console->bound))
		return;

	WRITE_ONCE(console->asked_for, true);
	queue_work(system_freezable_wq, &console->redraw);
}

static void mono_console_after_oops(struct irq_work *work)
{
	struct mono_console *console = container_of(work, struct mono_console, after_oops);

	WRITE_ONCE(console->asked_for, true);
	queue_work(system_freezable_wq, &console->redraw);
}

static int mono_console_key(struct notifier_block *block, unsigned long step, void *data)
{
	struct mono_console *console = container_of(block, struct mono_console, keyboard);
	const struct keyboard_notifier_param *key = data;

	/*
	 * Power buttons and remote controls' media keys have codes above a keyboard's own. Ignore
	 * those, and also the release and the repeat of the Enter that has started a program.
	 */
	if (step == KBD_KEYCODE && key->value <= KEY_DELETE && key->down == 1) {
		WRITE_ONCE(console->key_at, jiffies ?: 1);
		mono_console_ask_for(console);
	}

	return NOTIFY_DONE;
}

static int mono_console_vt_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct mono_console *console = container_of(block, struct mono_console, vt);

	if (event == VT_UPDATE && console->front_vt != fg_console) {
		console->front_vt = fg_console;
		mono_console_ask_for(console);
	}

	return NOTIFY_DONE;
}

static void mono_console_on_top_changed(struct winstar_lcd *lcd)
{
	struct mono_console *console = &to_winstar_mono(lcd)->console;

	if (READ_ONCE(console->on_top))
		mono_console_ask_for(console);
}

static WINSTAR_NUMBER(console_on_top, struct winstar_mono, console.on_top, 0, 1,
		      mono_console_on_top_changed);

static ssize_t console_in_use_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mono_console *console = &mono_of(dev)->console;
	unsigned long key_at = READ_ONCE(console->key_at);

	return sysfs_emit(buf, "%d\n", READ_ONCE(console->has_drawn) && key_at &&
			  jiffies - key_at < IN_USE_JIFFIES);
}
static DEVICE_ATTR_RO(console_in_use);

static struct attribute *mono_console_attrs[] = {
	&number_console_on_top.attr.attr,
	&dev_attr_console_in_use.attr,
	NULL
};

const struct attribute_group winstar_mono_console_group = {
	.attrs = mono_console_attrs,
};

static void mono_console_stop(void *data)
{
	struct mono_console *console = data;

	unregister_vt_notifier(&console->vt);
	unregister_keyboard_notifier(&console->keyboard);
	WRITE_ONCE(console->started, false);
	synchronize_rcu();
	irq_work_sync(&console->after_oops);
	cancel_work_sync(&console->redraw);
}

/* Call this once the framebuffer is registered. */
int devm_winstar_mono_console_start(struct winstar_mono *mono)
{
	struct mono_console *console = &mono->console;

	if (!IS_ENABLED(CONFIG_VT))
		return 0;

	INIT_WORK(&console->redraw, mono_console_redraw);
	init_irq_work(&console->after_oops, mono_console_after_oops);
	WRITE_ONCE(console->started, true);
	console->front_vt = fg_console;
	console->vt.notifier_call = mono_console_vt_event;
	register_vt_notifier(&console->vt);
	console->keyboard.notifier_call = mono_console_key;
	register_keyboard_notifier(&console->keyboard);

	return devm_add_action_or_reset(mono->lcd.dev.parent, mono_console_stop, console);
}
