// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device.h"
#include "file.h"

#define DEEPEST_PIXEL	4

/* Its framebuffer, or its terminal */
int open_display(const struct display *display)
{
	return open_path(O_WRONLY, "%s/dev/%s", root,
			 display->graphic ? display->node : display->id);
}

/* At the depth that the framebuffer has: another program may have chosen it. */
bool send_dots(int fd, const struct canvas *canvas, int top, int height)
{
	static unsigned char pixels[MOST_WIDTH * MOST_HEIGHT * DEEPEST_PIXEL];
	struct fb_var_screeninfo var;
	size_t size;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return false;
	if (var.bits_per_pixel > 8 * DEEPEST_PIXEL) {
		errno = EINVAL;
		return false;
	}

	size = pack_dots(canvas, top, height, var.bits_per_pixel, pixels);
	return lseek(fd, size / height * top, SEEK_SET) >= 0 && write_all(fd, pixels, size);
}

bool send_band(const struct display *display, const struct canvas *canvas, int top, int height,
	       bool wait)
{
	int fd = open_display(display);

	return close_after(fd, fd >= 0 && send_dots(fd, canvas, top, height) &&
			   !(wait && fsync(fd)));
}

/* The attribute parses no escapes, and unlike /dev/lcd it is never busy. */
bool send_message(const struct display *display, const char *text)
{
	int fd = open_path(O_WRONLY | O_TRUNC, "%s/message", display->directory);

	return write_and_close(fd, text, strlen(text));
}
