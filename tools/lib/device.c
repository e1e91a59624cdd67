// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device.h"
#include "file.h"
#include "utf8.h"

#define DEEPEST_PIXEL	4
/* As in nano and less. Unlike an ellipsis it is in every ROM, and needs no glyph slot. */
#define CUT_MARK	'>'
/* An alert's first line */
#define TIME_LINE_MAX	24

int open_display(const struct display *display)
{
	return open_path(O_WRONLY, "%s/dev/%s", root, device_name(display));
}

/* Another program may have changed the framebuffer's depth, so ask for it each time. */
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

static int open_attribute(const struct display *display, const char *name)
{
	return open_path(O_WRONLY | O_TRUNC, "%s/%s", display->directory, name);
}

bool send_picture_alert(const struct display *display, const struct canvas *canvas, long ms)
{
	unsigned char bytes[TIME_LINE_MAX + MOST_DOTS];
	size_t size = sprintf((char *)bytes, "%ld\n", ms);

	size += pack_dots(canvas, 0, canvas->height, 1, bytes + size);
	return write_and_close(open_attribute(display, "alert_picture"), bytes, size);
}

/* The attribute parses no escapes, and unlike /dev/lcd it is never busy. */
bool send_message(const struct display *display, const char *text)
{
	return write_and_close(open_attribute(display, "message"), text, strlen(text));
}

/* @row itself if it fits, or else its start and the mark, which are put into @cells */
static struct row cut_row(const struct display *display, const struct row *row,
			  wchar_t cells[MOST_COLUMNS])
{
	if (row->length <= (size_t)display->width)
		return *row;

	wmemcpy(cells, row->text, display->width);
	cells[display->width - 1] = CUT_MARK;
	return (struct row){ cells, display->width };
}

/* Through the terminal, where nothing scrolls. A container may write to nothing else. */
static bool send_to_terminal(const struct display *display, bool clear, size_t first,
			     const struct row *rows, size_t count)
{
	struct term_buffer buffer = { };
	wchar_t cells[MOST_COLUMNS];

	if (clear)
		term_printf(&buffer, "\f");
	for (size_t i = 0; i < count; i++) {
		struct row row = cut_row(display, &rows[i], cells);

		term_put_row(&buffer, display, first + i, &row);
	}
	if (buffer.non_ascii && takes_rom_codes(display)) {
		errno = EILSEQ;
		return false;
	}
	return write_and_close(open_display(display), buffer.bytes, buffer.size);
}

size_t message_size(const struct row *rows, size_t count)
{
	size_t size = count ? count - 1 : 0;
	char bytes[UTF8_MAX + 1];

	for (const struct row *row = rows; row < rows + count; row++)
		for (size_t i = 0; i < row->length; i++)
			size += utf8_encode(bytes, &row->text[i], 1) - bytes;
	return size;
}

static bool can_scroll(const struct display *display, const struct row *row)
{
	return row->length > (size_t)display->width && read_number(display, "scroll_step_ms", 1);
}

/* Put the rows into @text as UTF-8, a line each. Returns the size, or -1 if they do not fit. */
static ssize_t encode_rows(const struct display *display, const struct row *rows, size_t count,
			   char text[MESSAGE_LIMIT + 1])
{
	wchar_t cells[MOST_COLUMNS];
	char *end = text;

	if (message_size(rows, count) > MESSAGE_LIMIT) {
		errno = EMSGSIZE;
		return -1;
	}

	for (const struct row *row = rows; row < rows + count; row++) {
		struct row sent = can_scroll(display, row) ? *row : cut_row(display, row, cells);

		end = utf8_encode(end, sent.text, sent.length);
		/* The last row can do without its line feed. */
		if (end < text + MESSAGE_LIMIT)
			*end++ = '\n';
	}
	return end - text;
}

bool send_rows(const struct display *display, const struct row *rows, size_t count)
{
	char text[MESSAGE_LIMIT + 1];
	ssize_t size = encode_rows(display, rows, count, text);

	if (size < 0)
		return false;
	if (write_and_close(open_attribute(display, "message"), text, size))
		return true;
	if (errno != EROFS && errno != EACCES)
		return false;
	return send_to_terminal(display, true, 0, rows, count);
}

bool send_row(const struct display *display, size_t y, const struct row *row)
{
	char text[MESSAGE_LIMIT + 1], name[sizeof("row") + 20];
	ssize_t size = encode_rows(display, row, 1, text);

	/* The driver also refuses a row if the others that scroll have left it too little room. */
	sprintf(name, "row%zu", y + 1);
	if (size >= 0 && write_and_close(open_attribute(display, name), text, size))
		return true;
	return send_to_terminal(display, false, y, row, 1);
}

bool send_text_alert(const struct display *display, const struct term_buffer *glyphs,
		     const struct row *rows, size_t count, long ms)
{
	char bytes[TIME_LINE_MAX + sizeof(glyphs->bytes) + MESSAGE_LIMIT + 1];
	char *text = mempcpy(bytes + sprintf(bytes, "%ld\n", ms), glyphs->bytes, glyphs->size);
	ssize_t size = encode_rows(display, rows, count, text);

	return size >= 0 &&
	       write_and_close(open_attribute(display, "alert"), bytes, text + size - bytes);
}
