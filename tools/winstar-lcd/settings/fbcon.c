// SPDX-License-Identifier: GPL-2.0-only
/* Moving the kernel's framebuffer console, and loading its font. */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../common/util.h"
#include "settings.h"

static bool set_bound(bool bound)
{
	int driver = fbcon_find_driver();

	if (driver < 0 || bound == fbcon_is_bound())
		return true;
	return write_attribute(format(VTCON_PATH "/bind", root, driver), bound ? "1" : "0");
}

/*
 * The name of the screen's driver, or NULL if the screen has gone. We open the device
 * and do not read sysfs, because udev runs us before the attributes exist and before
 * fbcon has moved. An open waits for both.
 */
const char *fbcon_screen_driver(int screen)
{
	int fd = open_path(O_RDONLY, "%s/dev/fb%d", root, screen);
	struct fb_fix_screeninfo fix;
	bool there = fd >= 0 && !ioctl(fd, FBIOGET_FSCREENINFO, &fix);

	close_after(fd, there);
	return there ? format("%.*s", (int)sizeof(fix.id), fix.id) : NULL;
}

bool fbcon_open(struct fbcon *fbcon, int any_screen)
{
	const char *path = format("%s/dev/fb%d", root, any_screen);

	fbcon->device = open(path, O_RDONLY | O_CLOEXEC);
	if (fbcon->device < 0) {
		warn("cannot open %s", path);
		return false;
	}
	fbcon_read_map(fbcon);
	return true;
}

/*
 * Move every console to @screen, which may be NO_SCREEN. Unbinding fbcon first drops the
 * old font, so that the kernel picks one to suit the new screen.
 */
bool fbcon_move(struct fbcon *fbcon, int screen)
{
	/*
	 * When its screen is removed, fbcon maps the consoles to another screen but does not
	 * bind to it, and then ignores a request for it. Binding and unbinding clears the map.
	 */
	if (screen != NO_SCREEN && fbcon_screen(fbcon, 1) == screen && !set_bound(true))
		return false;
	if (!set_bound(false))
		return false;

	for (int console = 1; screen != NO_SCREEN && console <= MAX_NR_CONSOLES; console++) {
		struct fb_con2fbmap map = { .console = console, .framebuffer = screen };

		if (ioctl(fbcon->device, FBIOPUT_CON2FBMAP, &map)) {
			warn("cannot move the console to fb%d", screen);
			return false;
		}
	}

	fbcon_read_map(fbcon);
	if (fbcon->first != screen)
		warnx("this kernel keeps its console from fb%d; has it CONFIG_FRAMEBUFFER_CONSOLE?",
		      screen);
	return fbcon->first == screen;
}

/* Load it into each console that exists. One that is opened later copies the active one's. */
bool fbcon_load_font(const char *path)
{
	for (int console = 1; console <= MAX_NR_CONSOLES; console++) {
		char *const argv[] = { "setfont", "-C", format("%s/dev/tty%d", root, console),
				       (char *)path, NULL };
		int status;

		if (!exists(format("%s/sys/class/vc/vcs%d", root, console)))
			continue;

		status = run_program(argv, NULL);
		if (status < 0) {
			warn("cannot run setfont, from the package kbd");
			return false;
		}
		/* A console in graphics mode refuses, which matters only if it is the first. */
		if (status && console == 1) {
			warnx("the console does not take the font %s", path);
			return false;
		}
	}
	return true;
}

/* Whether the kernel's command line says where the consoles go */
bool fbcon_has_boot_map(void)
{
	char *words = read_value(format("%s/proc", root), "cmdline"), *word;

	while ((word = strsep(&words, " ")))
		if (skip_prefix(word, "fbcon=") && strstr(word, "map:"))
			return true;
	return false;
}
