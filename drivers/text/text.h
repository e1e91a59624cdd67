/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-text. */
#ifndef WINSTAR_TEXT_H
#define WINSTAR_TEXT_H

#include <linux/mutex.h>

#include "controller.h"
#include "message.h"
#include "terminal.h"

/* How long a cleared screen waits for the text that usually follows */
#define TEXT_CLEAR_GATHER_NS	(2 * NSEC_PER_MSEC)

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
 * struct winstar_text - a character display
 * @lcd: must be first
 * @controller: its family
 * @chip: the controller's data; gone once the worker has stopped
 * @panel: its facts
 * @groups: its attributes
 * @scroll_work: takes one step of a long message
 * @lock: guards the members from @screen to @scroll_step_ms, and @panel's ROM
 * @screen: the wanted picture
 * @terminal: /dev/lcd's position
 * @message: no lines once /dev/lcd has written over it
 * @writer: see message_write()
 * @scroll_step_ms: 0 clips
 * @slots: this and the rest are the worker's
 * @frame: being sent
 * @shown: in the controller
 * @plan: the writes between those two
 * @settled_at: when the glass's supply is good, if a restore started it; or 0
 * @cold: it certainly did
 * @control: the last Display Control that was not put off
 */
struct winstar_text {
	struct winstar_lcd lcd;
	const struct text_controller *controller;
	void *chip;
	struct text_panel panel;
	const struct attribute_group *groups[3];
	struct delayed_work scroll_work;

	struct mutex lock;	/* see above */
	struct text_screen screen;
	struct text_terminal terminal;
	struct text_message message;
	struct text_writer writer;
	unsigned int scroll_step_ms;

	struct text_slots slots;
	struct text_frame frame;
	struct text_shown shown;
	struct text_plan plan;
	ktime_t settled_at;
	bool cold;
	u8 control;
};

static inline struct winstar_text *to_winstar_text(struct winstar_lcd *lcd)
{
	return container_of(lcd, struct winstar_text, lcd);
}

extern const struct attribute_group text_group;
int devm_text_scroll_init(struct winstar_text *text);

#ifdef HAVE_CHARLCD
int devm_text_devlcd_attach(struct winstar_text *text);
void text_devlcd_exit(void);
#else
static inline int devm_text_devlcd_attach(struct winstar_text *text)
{
	dev_info(text->lcd.dev.parent,
		 "this kernel has no charlcd, so no /dev/lcd; use /sys/class/winstar/%s/message\n",
		 dev_name(&text->lcd.dev));
	return 0;
}

static inline void text_devlcd_exit(void) { }
#endif

#endif
