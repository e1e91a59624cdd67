/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to winstar-text. */
#ifndef WINSTAR_TEXT_H
#define WINSTAR_TEXT_H

#include <linux/cdev.h>
#include <linux/mutex.h>

#include "controller.h"
#include "input/message.h"
#include "input/parser.h"

/* How long a cleared screen waits for the text that usually follows */
#define TEXT_CLEAR_DEFER_NS	(2 * NSEC_PER_MSEC)
#define TEXT_ROM_LIST_MAX	48

struct iov_iter;

/**
 * struct text_last_message - the last write to the attribute "message"
 * @file: its open file if it ended in a line feed, or else NULL; only ever compared
 * @offset: where it ended
 * @expires: in jiffies; a write after this begins a new message
 * @rows: how many the message has filled
 * @size: the bytes in the message
 */
struct text_last_message {
	const struct file *file;
	loff_t offset;
	unsigned long expires;
	unsigned int rows;
	size_t size;
};

/**
 * struct text_undo - the state before a write showed half of a UTF-8 sequence as ROM codes
 * @parser: that write's, only ever compared; NULL once anything else has changed
 * @screen: as it was
 * @terminal: as it was
 */
struct text_undo {
	const struct text_parser *parser;
	struct text_screen screen;
	struct text_terminal terminal;
};

/* The worker's copy of the wanted picture, which it renders without the lock */
struct text_snapshot {
	struct text_panel panel;
	struct text_screen screen;
	struct text_long_lines lines;
};

/**
 * struct winstar_text - a character display
 * @lcd: must be first
 * @controller: its family
 * @chip: the controller's data; freed once the worker has stopped
 * @panel: its size and its ROM
 * @groups: its attributes
 * @cdev: /dev/lcdN
 * @scroll_step_ms: the attribute
 * @glyph_log_limit: for glyph definitions that are malformed
 * @lock: guards the members from @screen to @removed, and the choice of ROM in @panel
 * @screen: the wanted picture
 * @lines: the long lines that scroll through it
 * @terminal: the position and switches
 * @last_message: see message_write()
 * @undo: for a write that ended inside a UTF-8 sequence
 * @written: a program has written on the screen
 * @banner: the screen holds charlcd's boot banner, which the first text clears
 * @removed: the hardware has gone, though files may still be open
 * @copy: the picture being sent. Only the worker touches this and all below.
 * @hash: of @copy, to tell whether the picture has changed
 * @slots: what the glyph slots are used for
 * @frame: @copy, as the bytes that the controller should hold
 * @shown: what the controller does hold
 * @plan: the writes that lead from @shown to @frame
 * @glass_on: the last frame has turned the display on
 * @cursor_shown: with a cursor
 * @unchecked_slots: mask of the glyph slots that a repair has yet to check
 * @unchecked_cells: how many cells it has yet to check; 0 if there is no repair under way
 * @ram_postponed: this refresh has set the modes, and leaves RAM for the next
 * @settled_at: when an ST7032's supply will have settled; 0 if that is not being waited for
 * @warming_up: that supply was off, so the display stays off until @settled_at
 * @restore_due: the second step of a repair waits until @settled_at
 */
struct winstar_text {
	struct winstar_lcd lcd;
	const struct text_controller *controller;
	void *chip;
	struct text_panel panel;
	const struct attribute_group *groups[4];
	struct cdev cdev;
	unsigned int scroll_step_ms;
	struct ratelimit_state glyph_log_limit;

	struct mutex lock;	/* guards the wanted picture */
	struct text_screen screen;
	struct text_long_lines lines;
	struct text_terminal terminal;
	struct text_last_message last_message;
	struct text_undo undo;
	bool written;
	bool banner;
	bool removed;

	struct text_snapshot copy;
	u32 hash;
	struct text_slots slots;
	struct text_frame frame;
	struct text_shown shown;
	struct text_plan plan;
	bool glass_on;
	bool cursor_shown;
	u8 unchecked_slots;
	u8 unchecked_cells;
	bool ram_postponed;
	ktime_t settled_at;
	bool warming_up;
	bool restore_due;
};

static inline struct winstar_text *to_winstar_text(struct winstar_lcd *lcd)
{
	return container_of(lcd, struct winstar_text, lcd);
}

static inline struct winstar_text *text_of(struct device *dev)
{
	return to_winstar_text(to_winstar_lcd(dev));
}

static inline struct text_view text_view_of(struct winstar_text *text)
{
	return (struct text_view) { &text->panel, &text->screen, &text->lines, ktime_get() };
}

/* These need the lock. */
void winstar_text_write(struct winstar_text *text, struct text_parser *parser, const u8 *bytes,
			size_t size);
void winstar_text_claim_screen(struct winstar_text *text);
int winstar_text_choose_rom(struct text_panel *panel, const char *name);

void winstar_text_list_roms(const struct text_panel *panel, char list[TEXT_ROM_LIST_MAX]);

/* render.c and send.c: see &struct winstar_ops */
bool winstar_text_render_wanted(struct winstar_lcd *lcd, const struct winstar_splash *splash);
int winstar_text_check_splash(struct winstar_lcd *lcd, const u8 *bytes, size_t size, bool appended);
void winstar_text_render_panic(struct winstar_text *text, const char *reason);
int winstar_text_send(struct winstar_lcd *lcd, enum winstar_refresh_kind kind, bool blank);
void winstar_text_show_panic(struct winstar_lcd *lcd, const char *reason);

extern const struct attribute_group winstar_text_group;

int winstar_text_chardev_init(void);
void winstar_text_chardev_exit(void);
int devm_winstar_text_chardev_add(struct winstar_text *text);

ssize_t winstar_text_write_pages(struct file *file, struct iov_iter *from,
				 int (*write_page)(struct file *file, const u8 *bytes,
						   size_t size));

int winstar_text_devlcd_attach(struct winstar_text *text);
void winstar_text_devlcd_detach(void);

#endif
