// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "utf8.h"

/* This checks nothing. Returns the bytes used, at least one. */
size_t utf8_next(const char *data, size_t size, wchar_t *letter)
{
	unsigned char lead = data[0];
	size_t length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4, used;

	*letter = length == 1 ? lead : lead & 0x7f >> length;
	for (used = 1; used < length && used < size; used++)
		*letter = *letter << 6 | (data[used] & 0x3f);
	return used;
}

/* Writes at most UTF8_MAX bytes, and returns their end. */
char *utf8_append(char *end, wchar_t letter)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);

	*end++ = leads[more] | letter >> 6 * more;
	while (more--)
		*end++ = 0x80 | (letter >> 6 * more & 0x3f);
	return end;
}

/* The same for @length letters. A NUL follows, at the end that is returned. */
char *utf8_spell(char *end, const wchar_t *text, size_t length)
{
	while (length--)
		end = utf8_append(end, *text++);
	*end = '\0';
	return end;
}

/* Valid: no surrogate, nothing past U+10FFFF, and encoding it again gives the same bytes. */
bool is_utf8(const char *data, size_t size)
{
	for (size_t at = 0, used; at < size; at += used) {
		char again[UTF8_MAX];
		wchar_t letter;

		used = utf8_next(data + at, size - at, &letter);
		if (letter > 0x10ffff || (letter >= 0xd800 && letter <= 0xdfff) ||
		    utf8_append(again, letter) != again + used || memcmp(again, data + at, used))
			return false;
	}
	return true;
}
