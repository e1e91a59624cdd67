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

#include "mono.h"

void mono_sync_damage(struct fb_info *info)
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
	winstar_wait_shown(&mono->lcd, &mono->sync.closing);
}

int mono_sync_open(struct fb_info *info, int user)
{
	struct winstar_mono *mono = info->par;

	mono->sync.users += !!user;
	return 0;
}

/* Written pages are collected while their file exists. No fsync() can be running. */
int mono_sync_release(struct fb_info *info, int user)
{
	struct winstar_mono *mono = info->par;

	if (!user || --mono->sync.users)
		return 0;

	WRITE_ONCE(mono->sync.closing, true);
	wake_up_all(&mono->lcd.worker.shown_wait);
	flush_delayed_work(&info->deferred_work);
	WRITE_ONCE(mono->sync.closing, false);

	return 0;
}

/* Undone by fb_deferred_io_cleanup(). */
int mono_sync_init(struct fb_info *info)
{
	struct winstar_mono *mono = info->par;
	struct {
		struct file file;
		struct address_space mapping;
	} *opener;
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

		/* Count one opener that never leaves, so that fbdev sees no last close. */
		opener->file.f_mapping = &opener->mapping;
		fb_deferred_io_open(info, NULL, &opener->file);
	}

	kfree(opener);
	return ret;
}
