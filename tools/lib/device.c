// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../winstar-lcd/common/util.h"
#include "../winstar-lcd/settings/settings.h"
#include "device.h"

#define DEEPEST_PIXEL	4

static const char *device_name(const struct display *display)
{
	return display->graphic ? display->node : display->id;
}

/* Its framebuffer, or its terminal */
int open_display(const struct display *display)
{
	return open_path(O_WRONLY, "%s/dev/%s", root, device_name(display));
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

/* Unlike /dev/lcd, this knows no escapes and is never held by another program. */
bool send_message(const struct display *display, const char *text)
{
	int fd = open_path(O_WRONLY | O_TRUNC, "%s/message", display->directory);

	return close_after(fd, fd >= 0 && write_all(fd, text, strlen(text)));
}

const char *access_advice(int error)
{
	return error == EACCES ? "; join the group 'video', or use sudo" : "";
}

static void insist(bool sent, const char *directory, const char *name)
{
	if (!sent)
		errx(EXIT_FAILURE, "cannot write %s/%s: %s%s", directory, name, strerror(errno),
		     access_advice(errno));
}

void show_canvas(const struct display *display, const struct canvas *canvas)
{
	int fd = open_display(display);

	insist(close_after(fd, fd >= 0 && send_dots(fd, canvas, 0, canvas->height) && !fsync(fd)),
	       "/dev", display->node);
}

void show_band(const struct display *display, const struct canvas *canvas, int top, int height)
{
	int fd = open_display(display);

	insist(close_after(fd, fd >= 0 && send_dots(fd, canvas, top, height)), "/dev",
	       display->node);
}

void show_message(const struct display *display, const char *text)
{
	if (strlen(text) > MESSAGE_LIMIT)
		errx(EXIT_USAGE, "a screen holds at most %d bytes of text", MESSAGE_LIMIT);
	insist(send_message(display, text), display->directory, "message");
}

void show_typing(const struct display *display, const struct typing *typing)
{
	int fd;

	if (typing->beyond_ascii && takes_rom_codes(display))
		errx(EXIT_FAILURE, "%s takes bytes as ROM codes; this needs '%s encoding=utf-8'",
		     display->name, set_command(display));

	fd = open_display(display);
	insist(close_after(fd, fd >= 0 && write_all(fd, typing->bytes, typing->size)), "/dev",
	       display->id);
}
