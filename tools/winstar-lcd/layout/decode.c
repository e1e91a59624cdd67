// SPDX-License-Identifier: GPL-2.0-only
/* Encodings. One that the text does not declare is never guessed. */

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

#include "../../lib/utf8.h"
#include "../common/util.h"
#include "layout.h"

#define LAST_LETTER	0x10ffff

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
static bool may_become_mark(const char *data, size_t size)
{
	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++)
		if (size < mark->size && !memcmp(data, mark->bytes, size))
			return true;
	return false;
}

/* The size of the byte-order mark, if there is one. It then sets @encoding. */
static size_t find_mark(const char *data, size_t size, const char **encoding)
{
	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++) {
		if (size >= mark->size && !memcmp(data, mark->bytes, mark->size)) {
			*encoding = mark->encoding;
			return mark->size;
		}
	}
	return 0;
}

static iconv_t open_converter(const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding);

	if (converter == (iconv_t)-1)
		errx(EXIT_USAGE, "unknown encoding '%s'; 'iconv -l' lists them", encoding);
	return converter;
}

struct decoder new_decoder(const char *name, const char *encoding)
{
	struct decoder decoder = { .name = name, .encoding = encoding ?: "UTF-8", .line = 1 };

	/* A wrong name should fail now, and not when the text comes. */
	iconv_close(open_converter(decoder.encoding));
	return decoder;
}

/* How many bytes at @data belong to one damaged character */
static size_t damage_size(const char *encoding, const char *data, size_t size)
{
	size_t length = 1;

	if (!strcasecmp(encoding, "UTF-8") || !strcasecmp(encoding, "UTF8")) {
		while (length < MIN(size, UTF8_MAX) && (data[length] & 0xc0) == 0x80)
			length++;
	} else if (!strncasecmp(encoding, "UCS", 3)) {
		length = strchr(encoding, '4') ? 4 : 2;
	} else if (!strncasecmp(encoding, "UTF", 3)) {
		length = strstr(encoding, "32") ? 4 : strstr(encoding, "16") ? 2 : 1;
	}
	return MIN(length, size);
}

/* Count the lines, and put '?' for whatever is no character. */
static void check_letters(struct decoder *decoder, wchar_t *letter, const wchar_t *end)
{
	for (; letter < end; letter++) {
		if (!*letter || (unsigned long)*letter > LAST_LETTER) {
			*letter = '?';
			if (!decoder->bad_line)
				decoder->bad_line = decoder->line;
		}
		decoder->line += *letter == '\r' || (*letter == '\n' && !decoder->after_return);
		decoder->after_return = *letter == '\r';
	}
}

wchar_t *decode_part(struct decoder *decoder, const char *data, size_t *size, bool last)
{
	/* A few code pages have bytes that stand for several characters. */
	size_t room = (4 * *size + 1) * sizeof(wchar_t);
	wchar_t *text = allocate(room + sizeof(wchar_t));
	char *in = (char *)data, *out = (char *)text;

	if (!decoder->converter) {
		if (!last && may_become_mark(data, *size))
			return text;
		in += find_mark(data, *size, &decoder->encoding);
		*size -= in - data;
		decoder->converter = open_converter(decoder->encoding);
	}

	while (iconv(decoder->converter, &in, size, &out, &room) == (size_t)-1) {
		size_t skipped;

		if (errno == EINVAL && !last)
			break;
		if (errno == E2BIG || !*size)
			err(EXIT_FAILURE, "%s", decoder->name);

		/* A NUL stands for the damage, until check_letters() finds it. */
		out = mempcpy(out, L"", sizeof(wchar_t));
		room -= sizeof(wchar_t);
		skipped = damage_size(decoder->encoding, in, *size);
		in += skipped;
		*size -= skipped;
	}
	if (last) {
		iconv(decoder->converter, NULL, NULL, &out, &room);
		iconv_close(decoder->converter);
	}
	check_letters(decoder, text, (wchar_t *)out);
	return text;
}

wchar_t *decode_to_show(struct decoder *decoder, const char *data, size_t *size, bool last)
{
	static bool warned;
	wchar_t *text = decode_part(decoder, data, size, last);

	if (decoder->bad_line && !warned) {
		warnx("%s: line %llu is not %s, and shows with '?'; %s", decoder->name,
		      decoder->bad_line, decoder->encoding,
		      "name another encoding as in --encoding cp1252");
		warned = true;
	}
	drop_escapes(&decoder->escape, text);
	return text;
}

wchar_t *decode(const char *name, const char *data, size_t size, const char *encoding)
{
	struct decoder decoder = new_decoder(name, encoding);

	if (!encoding && !find_mark(data, size, &encoding) && memchr(data, 0, size))
		errx(EXIT_FAILURE,
		     "%s holds NUL bytes: if it is text, try --encoding utf-16le or utf-16be",
		     name);
	return decode_to_show(&decoder, data, &size, true);
}
