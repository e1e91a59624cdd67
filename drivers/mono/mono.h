/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-mono. */
#ifndef WINSTAR_MONO_H
#define WINSTAR_MONO_H

#include <linux/fb.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "controller.h"
#include "plan.h"

#define MONO_MAX_BPP	32
#define MONO_COLOURS	16
/* Two of the largest glyphs that a console can have; fbdev would take 8 KiB. */
#define MONO_PIXMAP_SIZE	2048

/**
 * struct mono_sync - the state of fb-sync.c
 * @defio: tracks writes through a mapping
 * @track_pages: fbdev's own function for its deferred work
 * @opener: the address space of the open file that is never closed
 * @suspend: told before tasks are frozen, and after they are thawed
 * @users: open files; guarded by the fb_info's lock
 * @no_wait: while this is not 0, the deferred work does not wait for the glass
 */
struct mono_sync {
	struct fb_deferred_io defio;
	work_func_t track_pages;
	struct address_space opener;
	struct notifier_block suspend;
	unsigned int users;
	atomic_t no_wait;
};

/**
 * struct mono_console - whether the console or a program has the glass
 * @keyboard: told of each key on the console's keyboard
 * @vt: told of each switch of virtual terminal
 * @redraw: gives the glass back to the console
 * @after_oops: queues @redraw, from a context in which that is safe
 * @started: those two may be queued
 * @lock: guards @bound, and makes a change of @held_off one step with its wipe or redraw
 * @bound: fbcon has the framebuffer open
 * @on_top: the console draws even while it is held off
 * @held_off: a program has drawn since the console was last used
 * @asked_for: the console has been used since, and @redraw is on its way
 * @has_drawn: the console's text is in the framebuffer
 * @front_vt: the virtual terminal that was last in front; guarded by the console lock
 * @key_at: the last key, in jiffies, or 0
 */
struct mono_console {
	struct notifier_block keyboard;
	struct notifier_block vt;
	struct work_struct redraw;
	struct irq_work after_oops;
	bool started;
	struct mutex lock;	/* guards who has the glass */
	bool bound;
	unsigned int on_top;
	bool held_off;
	bool asked_for;
	bool has_drawn;
	int front_vt;
	unsigned long key_at;
};

/**
 * struct winstar_mono - a graphic display
 * @lcd: must be first
 * @controller: its family
 * @panel: its chips and how it is mounted
 * @model: its size in millimetres, as it is mounted
 * @info: its framebuffer, which exists for as long as the attributes do
 * @module_pin: keeps this module loaded for as long as @info exists
 * @pixels: the wanted picture, with room for the deepest mode. It has no lock. Whoever
 *	draws adds to @damage afterwards, so a frame that was torn is followed by another.
 * @bpp: the depth of @pixels
 * @invert: the attribute
 * @dither: the attribute
 * @damage_lock: guards @damage; taken in any context
 * @damage: the part of @pixels that has changed since it was last converted
 * @palette: the console's colours as black or white, and then black and white themselves
 * @luma: how bright each of those colours really is
 * @pixmap: where fbcon assembles glyphs
 * @sync: see fb-sync.c
 * @console: see console.c
 * @picture: @pixels as dots. Only the worker touches this and the rest.
 * @shown: what the controllers hold
 * @blank: whether they were last turned off, or MONO_UNKNOWN
 */
struct winstar_mono {
	struct winstar_lcd lcd;
	const struct mono_controller *controller;
	struct mono_panel panel;
	struct mono_model model;
	struct fb_info *info;
	struct file *module_pin;
	void *pixels;
	u8 bpp;
	unsigned int invert;
	unsigned int dither;
	spinlock_t damage_lock;	/* guards the damaged area */
	struct mono_area damage;
	u32 palette[MONO_COLOURS + 2];
	u8 luma[MONO_COLOURS];
	u8 pixmap[MONO_PIXMAP_SIZE];
	struct mono_sync sync;
	struct mono_console console;

	struct mono_picture picture;
	struct mono_shown shown;
	int blank;
};

static inline struct winstar_mono *to_winstar_mono(struct winstar_lcd *lcd)
{
	return container_of(lcd, struct winstar_mono, lcd);
}

static inline struct winstar_mono *mono_of(struct device *dev)
{
	return to_winstar_mono(to_winstar_lcd(dev));
}

static inline size_t mono_memory_size(const struct mono_panel *panel)
{
	return PAGE_ALIGN(mono_pitch(panel, MONO_MAX_BPP) * mono_yres(panel));
}

int devm_winstar_mono_fb_register(struct winstar_mono *mono);

void winstar_mono_damage(struct winstar_mono *mono, struct mono_area area, u32 defer_ns);
int winstar_mono_send(struct winstar_lcd *lcd, enum winstar_refresh_kind kind, bool blank);
const u8 *winstar_mono_draw_panic(const struct mono_panel *panel, const char *reason);

int winstar_mono_sync_init(struct fb_info *info);
void winstar_mono_sync_exit(struct fb_info *info);
void winstar_mono_sync_damage(struct winstar_mono *mono, struct mono_area area, u32 defer_ns);
void winstar_mono_sync_collect(struct winstar_mono *mono);

extern const struct attribute_group winstar_mono_console_group;
int devm_winstar_mono_console_start(struct winstar_mono *mono);
bool winstar_mono_console_defer_oops(struct winstar_mono *mono);
bool winstar_mono_console_may_draw(struct winstar_mono *mono);
void winstar_mono_console_hold_off(struct winstar_mono *mono);
void winstar_mono_console_drawn_over(struct winstar_mono *mono);
void winstar_mono_console_set_bound(struct winstar_mono *mono, bool bound);
void winstar_mono_console_text_mode(struct winstar_mono *mono);

#endif
