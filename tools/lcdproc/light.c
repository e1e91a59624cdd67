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
	struct light light = { .brightness = -1, .level = OWNERS_LEVEL };
	char directory[PATH_MAX], most[16] = "";

	if (find_backlight(display, directory)) {
		light.brightness = open_path(O_RDWR, "%s/brightness", directory);
		read_line(most, sizeof(most), "%s/max_brightness", directory);
	}

	/* A character display's escape switches a dimmer, but not an OLED or the RGB plate. */
	light.levels[false] = read_level("OffBrightness", atol(most),
					 display->graphic || atol(most) == 1 ? 0 : OWNERS_LEVEL);
	light.levels[true] = read_level("Brightness", atol(most), OWNERS_LEVEL);
	return light;
}

static void set_level(struct light *light, long level)
{
	char text[24];

	if (light->brightness < 0 || level == light->level)
		return;

	if (light->level == OWNERS_LEVEL) {
		memset(light->owners, 0, sizeof(light->owners));
		if (pread(light->brightness, light->owners, sizeof(light->owners) - 1, 0) <= 0)
			return;
	}

	snprintf(text, sizeof(text), "%ld", level == OWNERS_LEVEL ? atol(light->owners) : level);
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
	set_level(light, OWNERS_LEVEL);
	close_after(light->brightness, true);
}
