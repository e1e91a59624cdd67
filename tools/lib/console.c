// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "base.h"
#include "console.h"
#include "file.h"

/* The kernel's MAX_NR_CON_DRIVER */
#define CONSOLE_DRIVERS	16

int screen_of(const char *node)
{
	unsigned int screen;

	return sscanf(node, "fb%u", &screen) == 1 && screen < FB_MAX ? (int)screen : NO_SCREEN;
}

bool in_mask(int screen, unsigned int mask)
{
	return screen != NO_SCREEN && mask & 1U << screen;
}

/* fbcon's number in /sys/class/vtconsole, or -1 if it has never had a screen */
int fbcon_find_driver(void)
{
	char name[64];

	for (int driver = 0; driver < CONSOLE_DRIVERS; driver++)
		if (read_line(name, sizeof(name), VTCON_PATH "/name", root, driver) &&
		    strstr(name, "frame buffer"))
			return driver;
	return -1;
}

bool fbcon_is_bound(void)
{
	char bound[4];

	read_line(bound, sizeof(bound), VTCON_PATH "/bind", root, fbcon_find_driver());
	return same(bound, "1");
}

int fbcon_screen(const struct fbcon *fbcon, int console)
{
	struct fb_con2fbmap map = { .console = console, .framebuffer = NO_SCREEN };

	ioctl(fbcon->device, FBIOGET_CON2FBMAP, &map);
	return map.framebuffer < FB_MAX ? (int)map.framebuffer : NO_SCREEN;
}

void fbcon_read_map(struct fbcon *fbcon)
{
	fbcon->first = NO_SCREEN;
	fbcon->screens = 0;
	if (!fbcon_is_bound())
		return;

	fbcon->first = fbcon_screen(fbcon, 1);
	for (int console = 1; console <= MAX_NR_CONSOLES; console++) {
		int screen = fbcon_screen(fbcon, console);

		if (screen != NO_SCREEN)
			fbcon->screens |= 1U << screen;
	}
}

bool has_console(const struct display *display)
{
	int screen = screen_of(display->node);
	struct fbcon fbcon = { .device = -1 };

	if (screen != NO_SCREEN)
		fbcon.device = open_path(O_RDONLY, "%s/dev/%s", root, display->node);
	if (fbcon.device >= 0)
		fbcon_read_map(&fbcon);
	return close_after(fbcon.device, in_mask(screen, fbcon.screens));
}
