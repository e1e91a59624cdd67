// SPDX-License-Identifier: GPL-2.0-only
#include <iconv.h>
#include <sys/param.h>

#include "utf8.h"

#define NOT_OPEN	((iconv_t)-1)

/* Both are built into glibc and musl, so they need no files and work in a static build. */
static iconv_t decoder = NOT_OPEN, encoder = NOT_OPEN;

/* LCDd may unload its plug-in and go on running. */
[[gnu::destructor]] static void close_converters(void)
{
	if (decoder != NOT_OPEN)
		iconv_close(decoder);
	if (encoder != NOT_OPEN)
		iconv_close(encoder);
}

size_t utf8_next(const char *data, size_t size, wchar_t *letter)
{
	char *in = (char *)data, *out = (char *)letter;
	size_t room = sizeof(*letter);

	if (decoder == NOT_OPEN)
		decoder = iconv_open("WCHAR_T", "UTF-8");
	size = MIN(size, UTF8_MAX);
	iconv(decoder, &in, &size, &out, &room);
	if (!room && *letter < NOT_UTF8)
		return in - data;

	*letter = NOT_UTF8;
	return 1;
}

bool is_utf8(const char *data, size_t size)
{
	wchar_t letter = 0;

	for (size_t at = 0; at < size && letter != NOT_UTF8;)
		at += utf8_next(data + at, size - at, &letter);
	return letter != NOT_UTF8;
}

char *utf8_encode(char *out, const wchar_t *text, size_t length)
{
	size_t size = length * sizeof(*text), room = length * UTF8_MAX;
	char *in = (char *)text;

	if (encoder == NOT_OPEN)
		encoder = iconv_open("UTF-8", "WCHAR_T");
	/* A value that is no character, such as a surrogate, becomes '?'. */
	while (size && iconv(encoder, &in, &size, &out, &room) == (size_t)-1) {
		*out++ = '?';
		room--;
		in += sizeof(*text);
		size -= sizeof(*text);
	}
	*out = '\0';
	return out;
}
