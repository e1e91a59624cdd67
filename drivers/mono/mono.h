/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-mono. */
#ifndef WINSTAR_MONO_H
#define WINSTAR_MONO_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "controller.h"
#include "plan.h"

#define MONO_MAX_BPP	32
#define MONO_COLOURS	16
/* Two of the largest glyphs that a console can have; fbdev would take 8 KiB. */
#define MONO_PIXMAP_SIZE	2048

/**
 * struct mono_sync - how fbdev learns that the glass is up to date
 * @defio: tracks writes through a mapping
 * @track_pages: fbdev's own function for its deferred work
 * @opener: the mapping of an opener that never leaves
 * @suspend: told before tasks are frozen, and after they are thawed
 * @users: open files; guarded by the fb_info's lock
 * @hurry: counts those who cannot wait for the glass: the last close, suspend, removal
 */
struct mono_sync {
	struct fb_deferred_io defio;
	work_func_t track_pages;
	struct address_space opener;
	struct notifier_block suspend;
	unsigned int users;
	atomic_t hurry;
};

/* A greeting or a farewell, as it was written: a picture of one bit a pixel, and a caption */
struct mono_notice {
	u8 *bytes;
	size_t size;
};

/**
 * struct mono_notices - what is shown in place of the framebuffer
 * @shutdown: told of reboot, halt and power-off
 * @lock: guards the rest, except that drawing clears @greeting_due in any context
 * @greeting: for a framebuffer that is still blank
 * @farewell: for halt and power-off
 * @greeting_due: nothing has been drawn since @greeting was written
 * @parting: @farewell is shown
 */
struct mono_notices {
	struct notifier_block shutdown;
	struct mutex lock;	/* see above */
	struct mono_notice greeting;
	struct mono_notice farewell;
	bool greeting_due;
	bool parting;
};

/**
 * struct winstar_mono - a graphic display
 * @lcd: must be first
 * @controller: its family
 * @panel: its facts
 * @model: its size, as it is mounted
 * @info: its framebuffer, while the attributes exist
 * @module_pin: holds this module for as long as @info exists
 * @pixels: the wanted picture, with room for the deepest mode. It has no lock:
 *	whoever draws says so afterwards, and a frame that was torn is redone.
 * @format: each member is read once a frame
 * @palette: the console's colours as black or white, then black, then white
 * @pixmap: where fbcon assembles glyphs
 * @sync: see there
 * @notices: likewise
 * @picture: this and the rest are the worker's
 * @shown: in the controllers
 * @dark: whether they were last turned off, or MONO_UNKNOWN
 */
struct winstar_mono {
	struct winstar_lcd lcd;
	const struct mono_controller *controller;
	struct mono_panel panel;
	struct mono_model model;
	struct fb_info *info;
	struct file *module_pin;
	void *pixels;
	struct mono_format format;
	u32 palette[MONO_COLOURS + 2];
	u8 pixmap[MONO_PIXMAP_SIZE];
	struct mono_sync sync;
	struct mono_notices notices;

	struct mono_picture picture;
	struct mono_shown shown;
	int dark;
};

static inline struct winstar_mono *to_winstar_mono(struct winstar_lcd *lcd)
{
	return container_of(lcd, struct winstar_mono, lcd);
}

static inline struct winstar_mono *mono_of(struct device *dev)
{
	return to_winstar_mono(to_winstar_lcd(dev));
}

/* With no lock, since the console draws in atomic context */
static inline void mono_end_greeting(struct winstar_mono *mono)
{
	WRITE_ONCE(mono->notices.greeting_due, false);
}

static inline size_t mono_memory_size(const struct mono_panel *panel)
{
	return PAGE_ALIGN(mono_pitch(panel, MONO_MAX_BPP) * mono_yres(panel));
}

int devm_winstar_mono_fb_register(struct winstar_mono *mono);

extern const struct attribute_group winstar_mono_notice_group;
int devm_winstar_mono_notices_init(struct winstar_mono *mono);
void winstar_mono_notices_free(struct winstar_mono *mono);
bool winstar_mono_take_picture(struct winstar_mono *mono, struct mono_format format);

int winstar_mono_sync_init(struct fb_info *info);
void winstar_mono_sync_exit(struct fb_info *info);
void winstar_mono_sync_damage(struct fb_info *info);
int winstar_mono_sync_open(struct fb_info *info, int user);
int winstar_mono_sync_release(struct fb_info *info, int user);

#endif
