/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A splash is a picture that stands in front of the screen, while programs go on writing
 * behind it. User space draws it. The core keeps it as bytes, which only the layer reads.
 */
#ifndef WINSTAR_SPLASH_H
#define WINSTAR_SPLASH_H

#include <linux/ktime.h>
#include <linux/mutex.h>

struct winstar_lcd;

enum winstar_splash_kind {
	WINSTAR_NO_SPLASH,
	WINSTAR_GREETING,	/* until a program uses the screen */
	WINSTAR_ALERT,		/* for a given time */
	WINSTAR_FAREWELL,	/* after halt and power-off */
	WINSTAR_SPLASH_KINDS
};

/**
 * struct winstar_splash - one picture
 * @bytes: in the layer's format
 * @size: of @bytes
 * @since: when it was written, from which its long lines scroll; KTIME_MAX if they must not
 */
struct winstar_splash {
	const u8 *bytes;
	size_t size;
	ktime_t since;
};

/**
 * struct winstar_splash_file - the attribute that holds a splash
 * @bytes: as they were written
 * @size: of @bytes
 * @splash: the part of @bytes that follows an alert's time
 * @blank: there is nothing to see in it
 */
struct winstar_splash_file {
	u8 *bytes;
	size_t size;
	struct winstar_splash splash;
	bool blank;
};

/**
 * struct winstar_splashes - all that a display has
 * @lock: guards the rest, except that any context may clear @greeting_active. It is taken
 *	before the layer's own lock.
 * @files: by kind
 * @alert_ends_at: in the past if there is no alert
 * @greeting_active: there is a greeting, and nothing has been drawn since it was written
 * @halting: the farewell is due
 */
struct winstar_splashes {
	struct mutex lock;	/* guards all below */
	struct winstar_splash_file files[WINSTAR_SPLASH_KINDS];
	ktime_t alert_ends_at;
	bool greeting_active;
	bool halting;
};

static inline void winstar_end_greeting(struct winstar_splashes *splashes)
{
	WRITE_ONCE(splashes->greeting_active, false);
}

enum winstar_splash_kind winstar_splash_choose(struct winstar_lcd *lcd);
bool winstar_splash_render(struct winstar_lcd *lcd, enum winstar_splash_kind kind);
bool winstar_begin_farewell(struct winstar_splashes *splashes);
void winstar_splash_free(struct winstar_splashes *splashes);

/* The attributes of a character display, and the same with "_picture" for a graphic one */
extern const struct attribute_group winstar_splash_text_group, winstar_splash_picture_group;

#endif
