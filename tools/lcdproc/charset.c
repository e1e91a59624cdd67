// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

#include "../lib/letters.h"
#include "../lib/utf8.h"
#include "charset.h"
#include "lcdd.h"

/* Filled if LCDd.conf names a charset. In a few charsets, one byte is several characters. */
static char byte_to_utf8[UCHAR_MAX + 1][4 * UTF8_MAX];
static bool converts;

/* False if the byte only begins a character, so that the charset is not an 8-bit one. */
static bool convert_byte(iconv_t converter, char byte, char *utf8, size_t room)
{
	char *in = &byte, *out = utf8;
	size_t size = 1;

	memset(utf8, 0, room--);
	if (iconv(converter, &in, &size, &out, &room) == (size_t)-1 && errno == EINVAL)
		return false;
	iconv(converter, NULL, NULL, &out, &room);
	if (!*utf8)
		*utf8 = '?';
	return true;
}

bool choose_charset(const char *name)
{
	iconv_t converter;

	converts = name && *name && strcasecmp(name, "UTF-8") && strcasecmp(name, "UTF8");
	if (!converts)
		return true;

	converter = iconv_open("UTF-8", name);
	if (converter == (iconv_t)-1) {
		report(LCDD_ERROR, "winstar: unknown Charset '%.40s'; 'iconv -l' lists them", name);
		return false;
	}
	for (int byte = 1; converts && byte <= UCHAR_MAX; byte++)
		converts = convert_byte(converter, byte, byte_to_utf8[byte], sizeof(*byte_to_utf8));
	iconv_close(converter);

	if (!converts)
		report(LCDD_ERROR, "winstar: Charset '%.40s' is no 8-bit encoding", name);
	return converts;
}

size_t read_text(const struct font *font, const char *text, wchar_t cells[LONGEST_LINE])
{
	char converted[LONGEST_LINE * sizeof(*byte_to_utf8)] = "", *end = converted;

	for (size_t i = 0; converts && text[i] && i < LONGEST_LINE; i++)
		end = stpcpy(end, byte_to_utf8[(unsigned char)text[i]]);
	return bytes_to_cells(font, converts ? converted : text, cells, LONGEST_LINE);
}
