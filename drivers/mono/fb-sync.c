// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making fsync() wait for the glass, while nothing else does.
 *
 * A framebuffer driver has no callback for fsync(). fbdev only flushes its deferred work, so
 * that work has to wait for the frame. Two things follow:
 *
 * - fbdev blocks page faults while its own work function runs. So we replace that function
 *   with one that calls it first and waits afterwards.
 * - fbdev also flushes the work at the last close, which must not wait. It has no interface
 *   to prevent that. So we count one opener that never closes, for which fb_deferred_io_open()
 *   needs a struct file of our own making, and we handle the real last close ourselves.
 */

#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "mono.h"

/* As winstar_mono_damage(), and the next fsync() will wait for the change. */
void winstar_mono_sync_damage(struct winstar_mono *mono, struct mono_area area, u32 defer_ns)
{
	winstar_mono_damage(mono, area, defer_ns);
	schedule_delayed_work(&mono->info->deferred_work, mono->sync.defio.delay);
}

static void mono_sync_pages(struct fb_info *info, struct list_head *written)
{
	struct winstar_mono *mono = info->par;
	unsigned int bpp = READ_ONCE(mono->bpp);
	struct fb_deferred_io_pageref *page;
	struct mono_area area = { };

	if (list_empty(written))
		return;

	list_for_each_entry(page, written, list)
		area = mono_area_union(area, winstar_mono_area_of(&mono->panel, bpp, page->offset,
								  PAGE_SIZE));

	winstar_mono_console_drawn_over(mono);
	winstar_end_greeting(&mono->lcd.splashes);
	winstar_mono_damage(mono, area, 0);
}

static void mono_sync_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct winstar_mono *mono = info->par;

	mono->sync.track_pages(work);
	winstar_wait_sent(&mono->lcd, &mono->sync.no_wait);
}

/* Until mono_sync_wait_again(), the work does not wait for the glass. */
static void mono_sync_stop_waiting(struct winstar_mono *mono)
{
	atomic_inc(&mono->sync.no_wait);
	wake_up_all(&mono->lcd.worker.done_wait);
}

/* The frame may still be on its way, and the next fsync() must find work to flush. */
static void mono_sync_wait_again(struct winstar_mono *mono)
{
	atomic_dec_if_positive(&mono->sync.no_wait);
	schedule_delayed_work(&mono->info->deferred_work, mono->sync.defio.delay);
}

/* Take note of the pages that were written through a mapping, without waiting for the glass. */
void winstar_mono_sync_collect(struct winstar_mono *mono)
{
	mono_sync_stop_waiting(mono);
	flush_delayed_work(&mono->info->deferred_work);
	mono_sync_wait_again(mono);
}

/* A task cannot be frozen while it flushes a work. */
static int mono_sync_suspend(struct notifier_block *block, unsigned long event, void *unused)
{
	struct winstar_mono *mono = container_of(block, struct winstar_mono, sync.suspend);

	if (event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE)
		mono_sync_stop_waiting(mono);
	else if (event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION)
		mono_sync_wait_again(mono);

	return NOTIFY_DONE;
}

/* Undone by winstar_mono_sync_exit(), and at last by fb_deferred_io_cleanup(). */
int winstar_mono_sync_init(struct fb_info *info)
{
	struct winstar_mono *mono = info->par;
	struct file *opener;
	int ret;

	opener = kzalloc(sizeof(*opener), GFP_KERNEL);
	if (!opener)
		return -ENOMEM;

	mono->sync.defio.delay = 1;
	mono->sync.defio.deferred_io = mono_sync_pages;
	info->fbdefio = &mono->sync.defio;

	ret = fb_deferred_io_init(info);
	if (!ret) {
		mono->sync.track_pages = info->deferred_work.work.func;
		INIT_DELAYED_WORK(&info->deferred_work, mono_sync_work);

		/* fbdev uses only the file's mapping, to which 6.18 and later keep a pointer. */
		address_space_init_once(&mono->sync.opener);
		opener->f_mapping = &mono->sync.opener;
		fb_deferred_io_open(info, NULL, opener);

		mono->sync.suspend.notifier_call = mono_sync_suspend;
		register_pm_notifier(&mono->sync.suspend);
	}

	kfree(opener);
	return ret;
}

/* The display is going, and its removal waits for no frame. */
void winstar_mono_sync_exit(struct fb_info *info)
{
	struct winstar_mono *mono = info->par;

	unregister_pm_notifier(&mono->sync.suspend);
	mono_sync_stop_waiting(mono);
}
