// SPDX-License-Identifier: GPL-2.0-only
/* Encodings. One that the text does not declare is never guessed. */

#include <iconv.h>
#include <string.h>

#include "../common/util.h"
#include "layout.h"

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
