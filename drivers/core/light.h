/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's light. The layers say what they want, and the worker sets it. */
#ifndef WINSTAR_LIGHT_H
#define WINSTAR_LIGHT_H

#include <linux/bitops.h>
#include <linux/ktime.h>

struct winstar_lcd;

enum winstar_light_state {
	WINSTAR_LIGHT_ON,
	WINSTAR_LIGHT_DIMMED,	/* the picture has not changed for dim_after_s */
	WINSTAR_LIGHT_OFF,	/* by its backlight device */
	WINSTAR_LIGHT_OFF_BY_ESCAPE,	/* off by an escape sequence */
	WINSTAR_LIGHT_BLANKED,	/* off with the display */
};

/* Bits of &winstar_light.events */
enum winstar_light_event {
	WINSTAR_LIGHT_WAKE,	/* come back from dimming, and count its time anew */
	WINSTAR_LIGHT_FLASH,	/* be on for a while, in spite of an escape */
};

/**
 * struct winstar_light_level - what a light does
 * @state: whether it is on, and if not, why
 * @percent: of the brightness that the user has set, or -1 if the light has never been set
 */
struct winstar_light_level {
	enum winstar_light_state state;
	int percent;
};

/**
 * struct winstar_light - a display's light
 * @gpio: the line that switches it, or NULL
 * @dimmer: another driver's backlight device, or NULL
 * @switched_off: the display's own backlight device is set to 0
 * @off_by_escape: a program has sent the escape sequence that turns it off
 * @dim_after_s: it dims after this long without a change of the picture; 0 for never
 * @dim_level: the percentage to which it dims
 * @events: bits of &enum winstar_light_event; any context sets them, and a refresh clears them
 * @woken_at: when it last woke or came on. Only the worker writes this and all below.
 * @flash_ends_at: in the past if there is no flash
 * @wanted: for the refresh in progress
 * @shown: as it was last set
 */
struct winstar_light {
	struct gpio_desc *gpio;
	struct backlight_device *dimmer;
	bool switched_off;
	bool off_by_escape;
	unsigned int dim_after_s;
	unsigned int dim_level;
	unsigned long events;

	ktime_t woken_at;
	ktime_t flash_ends_at;
	struct winstar_light_level wanted;
	struct winstar_light_level shown;
};

/* The next refresh acts on these, so follow them with winstar_changed(). */
static inline void winstar_light_wake(struct winstar_light *light)
{
	set_bit(WINSTAR_LIGHT_WAKE, &light->events);
}

static inline void winstar_light_flash(struct winstar_light *light)
{
	set_bit(WINSTAR_LIGHT_FLASH, &light->events);
	winstar_light_wake(light);
}

int devm_winstar_light_init(struct winstar_lcd *lcd);
void winstar_light_decide(struct winstar_lcd *lcd, bool display_on, bool must_be_seen);
int winstar_light_set(struct winstar_lcd *lcd, bool repair);
void winstar_light_panic(struct winstar_light *light);

extern const struct attribute_group winstar_light_group;

#endif
