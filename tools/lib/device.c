// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device.h"
#include "file.h"
#include "typing.h"
#include "utf8.h"

#define DEEPEST_PIXEL	4

int open_display(const struct display *display)
{
	return open_path(O_WRONLY, "%s/dev/%s", root, device_name(display));
}

/* At the depth that the framebuffer has: another program may have chosen it. */
bool send_dots(int fd, const struct canvas *canvas, int top, int height)
{
	static unsigned char pixels[MOST_DOTS * DEEPEST_PIXEL];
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

static bool type_rows(const struct display *display, const struct row *rows, size_t count)
{
	struct typing typing = { };

	type(&typing, "\f");
	for (size_t y = 0; y < count; y++)
		type_row(&typing, display, y, &rows[y]);
	if (typing.beyond_ascii && takes_rom_codes(display)) {
		errno = EILSEQ;
		return false;
	}
	return write_and_close(open_display(display), typing.bytes, typing.size);
}

size_t message_size(const struct row *rows, size_t count)
{
	size_t size = count ? count - 1 : 0;
	char bytes[UTF8_MAX];

	for (const struct row *row = rows; row < rows + count; row++)
		for (size_t i = 0; i < row->length; i++)
			size += utf8_append(bytes, row->text[i]) - bytes;
	return size;
}

/* A message scrolls its long rows. A container may not write one, and there they are cut. */
bool send_rows(const struct display *display, const struct row *rows, size_t count)
{
	char text[MESSAGE_LIMIT + 1], *end = text;

	if (message_size(rows, count) > MESSAGE_LIMIT) {
		errno = EMSGSIZE;
		return false;
	}

	for (const struct row *row = rows; row < rows + count; row++) {
		end = utf8_spell(end, row->text, row->length);
		/* The last row can do without its line feed. */
		if (end < text + MESSAGE_LIMIT)
			*end++ = '\n';
	}
	*end = '\0';

	return send_message(display, text) ||
	       ((errno == EROFS || errno == EACCES) && type_rows(display, rows, count));
}
