// SPDX-License-Identifier: GPL-2.0-only
/*
 * fsync() waits for the glass, and nothing else does.
 *
 * fbdev gives a driver no fsync callback: it flushes its deferred work, so that
 * work must wait for the frame. But fbdev also holds up page faults while its
 * own function runs, and flushes the same work at the last close. Hence the
 * wait is wrapped round that function, and the last close is handled here.
 */

#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "mono.h"

void winstar_mono_sync_damage(struct fb_info *info)
{
	struct winstar_mono *mono = info->par;

	winstar_changed(&mono->lcd, WINSTAR_GATHER_NS);
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

static void mono_sync_pages(struct fb_info *info, struct list_head *written)
{
	struct winstar_mono *mono = info->par;

	if (list_empty(written))
		return;

	mono_end_greeting(mono);
	winstar_changed(&mono->lcd, 0);
}

static void mono_sync_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct winstar_mono *mono = info->par;

	mono->sync.track_pages(work);
	winstar_wait_shown(&mono->lcd, &mono->sync.hurry);
}

/* Until mono_sync_relax(), the work does not wait for the glass. */
static void mono_sync_hurry(struct winstar_mono *mono)
{
	atomic_inc(&mono->sync.hurry);
	wake_up_all(&mono->lcd.worker.shown_wait);
}

/* The frame may still be on its way, and the next fsync() must find work to flush. */
static void mono_sync_relax(struct winstar_mono *mono)
{
	atomic_dec_if_positive(&mono->sync.hurry);
	schedule_delayed_work(&mono->info->deferred_work, mono->sync.defio.delay);
}

int winstar_mono_sync_open(struct fb_info *info, int user)
{
	struct winstar_mono *mono = info->par;

	mono->sync.users += !!user;
	return 0;
}

/* At the last close, collect written pages while the file exists. No fsync() can be running. */
int winstar_mono_sync_release(struct fb_info *info, int user)
{
	struct winstar_mono *mono = info->par;

	if (!user || --mono->sync.users)
		return 0;

	mono_sync_hurry(mono);
	flush_delayed_work(&info->deferred_work);
	mono_sync_relax(mono);

	return 0;
}

/* A task cannot be frozen while it flushes a work. */
static int mono_sync_suspend(struct notifier_block *block, unsigned long event, void *unused)
{
	struct winstar_mono *mono = container_of(block, struct winstar_mono, sync.suspend);

	if (event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE)
		mono_sync_hurry(mono);
	else if (event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION)
		mono_sync_relax(mono);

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

		/*
		 * Count one opener that never leaves, so that fbdev sees no last close.
		 * From 6.18 on it keeps a pointer to that opener's mapping.
		 */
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
	mono_sync_hurry(mono);
}
