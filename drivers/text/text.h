/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-text. */
#ifndef WINSTAR_TEXT_H
#define WINSTAR_TEXT_H

#include <linux/cdev.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "controller.h"
#include "input/message.h"
#include "input/terminal.h"

/* How long a cleared screen waits for the text that usually follows */
#define TEXT_CLEAR_GATHER_NS	(2 * NSEC_PER_MSEC)
#define TEXT_ROM_LIST_MAX	48

struct charlcd;

/**
 * struct text_writer - the last write to the message, if it ended a line
 * @file: only ever compared
 * @offset: where it ended
 * @expires: in jiffies
 */
struct text_writer {
	const struct file *file;
	loff_t offset;
	unsigned long expires;
};

/**
 * struct text_devlcd - how far charlcd has got
 * @charlcd: if this display has /dev/lcd; dangles once the display is removed
 * @banner: it is writing its boot banner
 * @unopened: its next clearing is that of the first open
 * @padding: it is counting through the rest of a row
 */
struct text_devlcd {
	struct charlcd *charlcd;
	bool banner;
	bool unopened;
	bool padding;
};

/* A greeting or a farewell, as it was written */
struct text_notice {
	size_t size;
	char bytes[TEXT_MESSAGE_MAX];
};

/* The wanted picture, for rendering without the lock */
struct text_copy {
	struct text_panel panel;
	struct text_screen screen;
	struct text_message message;
};

/**
 * struct winstar_text - a character display
 * @lcd: must be first
 * @controller: its family
 * @chip: the controller's data; gone once the worker has stopped
 * @panel: its facts
 * @groups: its attributes
 * @scroll_work: takes one step of a long message
 * @flash_work: ends a flash of the backlight
 * @cdev: /dev/lcdN
 * @shutdown: told of reboot, halt and power-off
 * @lock: guards the members from @screen to @removed, and @panel's ROM
 * @screen: the wanted picture
 * @terminal: the position and switches
 * @message: the attribute's text; empty once a device has written over it
 * @writer: see message_write()
 * @scroll_step_ms: 0 clips
 * @devlcd: what /dev/lcd's callbacks remember
 * @greeting: the message until @written
 * @farewell: for halt and power-off
 * @parting: @farewell is shown in place of @screen
 * @written: a program has written on the screen
 * @stale: the screen holds a greeting or a banner, which the next text clears
 * @flashing: the backlight is on, whatever its switch says
 * @removed: the hardware has gone, though files may still be open
 * @copy: this and the rest are the worker's
 * @gist: of @copy, for telling a change of the picture
 * @slots: what is drawn into glyph RAM
 * @frame: being sent
 * @shown: in the controller
 * @plan: the writes between those two
 * @settled_at: when the glass's supply is good, if it may just have been started; or 0
 * @cold: the display stays off until then
 * @repair_due: the rest of a repair waits until then
 */
struct winstar_text {
	struct winstar_lcd lcd;
	const struct text_controller *controller;
	void *chip;
	struct text_panel panel;
	const struct attribute_group *groups[4];
	struct delayed_work scroll_work;
	struct delayed_work flash_work;
	struct cdev cdev;
	struct notifier_block shutdown;

	struct mutex lock;	/* see above */
	struct text_screen screen;
	struct text_terminal terminal;
	struct text_message message;
	struct text_writer writer;
	unsigned int scroll_step_ms;
	struct text_devlcd devlcd;
	struct text_notice greeting;
	struct text_notice farewell;
	bool parting;
	bool written;
	bool stale;
	bool flashing;
	bool removed;

	struct text_copy copy;
	u32 gist;
	struct text_slots slots;
	struct text_frame frame;
	struct text_shown shown;
	struct text_plan plan;
	ktime_t settled_at;
	bool cold;
	bool repair_due;
};

static inline struct winstar_text *to_winstar_text(struct winstar_lcd *lcd)
{
	return container_of(lcd, struct winstar_text, lcd);
}

static inline struct winstar_text *text_of(struct device *dev)
{
	return to_winstar_text(to_winstar_lcd(dev));
}

/* These need the lock. */
void winstar_text_claim(struct winstar_text *text);
void winstar_text_act(struct winstar_text *text, const struct text_action *action);
void winstar_text_changed(struct winstar_text *text, u32 gather_ns);
void winstar_text_show_message(struct winstar_text *text, u32 gather_ns);
int winstar_text_choose_rom(struct text_panel *panel, const char *name);
void winstar_text_list_roms(const struct text_panel *panel, char list[TEXT_ROM_LIST_MAX]);

int winstar_text_refresh(struct winstar_lcd *lcd, enum winstar_trust trust, bool dark);

extern const struct attribute_group winstar_text_group;
int devm_winstar_text_scroll_init(struct winstar_text *text);

extern const struct attribute_group winstar_text_notice_group;
int devm_winstar_text_notice_init(struct winstar_text *text);
void winstar_text_draw_farewell(const struct winstar_text *text, struct text_copy *copy);

int winstar_text_chardev_init(void);
void winstar_text_chardev_exit(void);
int devm_winstar_text_chardev_add(struct winstar_text *text);

#ifdef HAVE_CHARLCD
int winstar_text_devlcd_attach(struct winstar_text *text);
void winstar_text_devlcd_detach(void);
void winstar_text_devlcd_follow(struct winstar_text *text);
void winstar_text_devlcd_before_last_words(struct winstar_text *text);
#else
static inline int winstar_text_devlcd_attach(struct winstar_text *text)
{
	dev_info(text->lcd.dev.parent,
		 "this kernel has no charlcd, so no /dev/lcd; use /dev/%s\n",
		 dev_name(&text->lcd.dev));
	return 0;
}

static inline void winstar_text_devlcd_detach(void) { }
static inline void winstar_text_devlcd_follow(struct winstar_text *text) { }
static inline void winstar_text_devlcd_before_last_words(struct winstar_text *text) { }
#endif

#endif
