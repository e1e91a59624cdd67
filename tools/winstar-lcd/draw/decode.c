// SPDX-License-Identifier: GPL-2.0-only
/* Encodings. One that the text does not declare is never guessed. */

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "../util.h"
#include "text.h"

/* UTF-32LE before UTF-16LE, whose mark is its first half. */
static const struct mark {
	const char *bytes;
	size_t size;
	const char *encoding;
} marks[] = {
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
	{ "\xef\xbb\xbf", 3, "UTF-8" },
};

/* Whether more bytes could still make a byte-order mark of these, or a longer one */
bool may_become_mark(const char *data, size_t size)
{
	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++)
		if (size < mark->size && !memcmp(data, mark->bytes, size))
			return true;
	return false;
}

/* The size of the byte-order mark, if there is one. It then sets @encoding. */
size_t find_mark(const char *data, size_t size, const char **encoding)
{
	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++) {
		if (size >= mark->size && !memcmp(data, mark->bytes, mark->size)) {
			*encoding = mark->encoding;
			return mark->size;
		}
	}
	return 0;
}

iconv_t open_decoder(const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding);

	if (converter == (iconv_t)-1)
		errx(EXIT_USAGE, "unknown encoding '%s'; 'iconv -l' lists them", encoding);
	return converter;
}

static int line_at(const wchar_t *text, const wchar_t *end)
{
	int line = 1;

	for (; text < end; text++)
		line += *text == '\n' || (*text == '\r' && text[1] != '\n');
	return line;
}

/* A byte-order mark counts for more than @encoding, which may be NULL. */
wchar_t *decode(const char *name, const char *data, size_t size, const char *encoding)
{
	/* A few code pages have bytes that stand for several characters. */
	size_t room = 4 * size * sizeof(wchar_t);
	wchar_t *text = allocate(room + 2 * sizeof(wchar_t));
	char *in = (char *)data, *out = (char *)text;
	iconv_t converter;
	bool failed;

	in += find_mark(data, size, &encoding);
	size -= in - data;
	if (!encoding && memchr(data, 0, size))
		errx(EXIT_FAILURE,
		     "%s holds NUL bytes: if it is text, try --encoding utf-16le or utf-16be",
		     name);

	converter = open_decoder(encoding ?: "UTF-8");
	failed = iconv(converter, &in, &size, &out, &room) == (size_t)-1 ||
		 iconv(converter, NULL, NULL, &out, &room) == (size_t)-1;
	if (failed && !size)
		err(EXIT_FAILURE, "%s", name);
	if (failed)
		errx(EXIT_FAILURE,
		     "%s: line %d is not %s (byte 0x%02x); name its encoding, as in --encoding cp1252",
		     name, line_at(text, (wchar_t *)out), encoding ?: "UTF-8", (unsigned char)*in);
	iconv_close(converter);

	if (wcslen(text) != (size_t)((wchar_t *)out - text))
		errx(EXIT_FAILURE, "%s: line %d holds a NUL, so this is not %s text", name,
		     line_at(text, text + wcslen(text)), encoding);
	return text;
}

bool is_utf8(const char *text)
{
	iconv_t converter = iconv_open("WCHAR_T", "UTF-8");
	size_t size = strlen(text), room = size * sizeof(wchar_t);
	char *in = (char *)text, *out = allocate(room + 1);
	bool valid;

	if (converter == (iconv_t)-1)
		err(EXIT_FAILURE, "cannot check for UTF-8");
	valid = iconv(converter, &in, &size, &out, &room) != (size_t)-1;
	iconv_close(converter);
	return valid;
}

/* For text that is known to be UTF-8. Returns the bytes used, at least one. */
size_t utf8_next(const char *data, size_t size, wchar_t *letter)
{
	unsigned char lead = data[0];
	size_t length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4, used;

	*letter = length == 1 ? lead : lead & 0x7f >> length;
	for (used = 1; used < length && used < size; used++)
		*letter = *letter << 6 | (data[used] & 0x3f);
	return used;
}

/* Writes at most four bytes, and returns their end. */
char *utf8_append(char *end, wchar_t letter)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);

	*end++ = leads[more] | letter >> 6 * more;
	while (more--)
		*end++ = 0x80 | (letter >> 6 * more & 0x3f);
	return end;
}
