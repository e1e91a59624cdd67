// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/file.h"
#include "lcdd.h"
#include "light.h"

/* Rounded up, so that only 0 is off */
static long read_level(const char *key, long most, long otherwise)
{
	const char *text = config_get_string(SECTION, key, 0, NULL);
	long promille;
	char *end;

	if (!text || most <= 1)
		return otherwise;

	promille = strtol(text, &end, 10);
	if (end > text && !*end && promille >= 0 && promille <= PROMILLE)
		return ((long long)promille * most + PROMILLE - 1) / PROMILLE;

	report(LCDD_WARNING, "winstar: %s takes 0 to %d, so '%.40s' is ignored", key, PROMILLE,
	       text);
	return otherwise;
}

struct light open_light(const struct display *display)
{
	struct light light = { .brightness = -1, .level = USER_LEVEL };
	char directory[PATH_MAX], most[16] = "";

	if (find_backlight(display, directory)) {
		light.brightness = open_path(O_RDWR, "%s/brightness", directory);
		read_line(most, sizeof(most), "%s/max_brightness", directory);
	}

	/*
	 * On a character display, an escape switches a dimmer off, so its level can stay.
	 * Every other light goes off only at level 0.
	 */
	light.levels[false] = read_level("OffBrightness", atol(most),
					 display->graphic || atol(most) == 1 ? 0 : USER_LEVEL);
	light.levels[true] = read_level("Brightness", atol(most), USER_LEVEL);
	return light;
}

static void set_level(struct light *light, long level)
{
	char text[24];

	if (light->brightness < 0 || level == light->level)
		return;

	if (light->level == USER_LEVEL) {
		memset(light->user_level, 0, sizeof(light->user_level));
		if (pread(light->brightness, light->user_level, sizeof(light->user_level) - 1,
			  0) <= 0)
			return;
	}

	snprintf(text, sizeof(text), "%ld", level == USER_LEVEL ? atol(light->user_level) : level);
	if (pwrite(light->brightness, text, strlen(text), 0) > 0)
		light->level = level;
}

bool switch_light(struct light *light, bool on)
{
	set_level(light, light->levels[on]);
	return on || light->level > 0;
}

void close_light(struct light *light)
{
	set_level(light, USER_LEVEL);
	close_after(light->brightness, true);
}
