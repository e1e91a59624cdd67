// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

#include "../lib/letters.h"
#include "../lib/utf8.h"
#include "charset.h"
#include "lcdd.h"

/* Each byte in UTF-8, if a charset is named. In a few it stands for several characters. */
static char spellings[UCHAR_MAX + 1][4 * UTF8_MAX];
static bool named;

/* False if the byte is only the first of several. */
static bool spell(iconv_t converter, char byte, char *spelling, size_t room)
{
	char *in = &byte, *out = spelling;
	size_t size = 1;

	memset(spelling, 0, room--);
	if (iconv(converter, &in, &size, &out, &room) == (size_t)-1 && errno == EINVAL)
		return false;
	iconv(converter, NULL, NULL, &out, &room);
	if (!*spelling)
		*spelling = '?';
	return true;
}

bool choose_charset(const char *name)
{
	iconv_t converter;

	named = name && *name && strcasecmp(name, "UTF-8") && strcasecmp(name, "UTF8");
	if (!named)
		return true;

	converter = iconv_open("UTF-8", name);
	if (converter == (iconv_t)-1) {
		report(LCDD_ERROR, "winstar: unknown Charset '%.40s'; 'iconv -l' lists them", name);
		return false;
	}
	for (int byte = 1; named && byte <= UCHAR_MAX; byte++)
		named = spell(converter, byte, spellings[byte], sizeof(*spellings));
	iconv_close(converter);

	if (!named)
		report(LCDD_ERROR, "winstar: Charset '%.40s' is no 8-bit encoding", name);
	return named;
}

size_t read_text(const struct font *font, const char *text, wchar_t cells[LONGEST_LINE])
{
	char spelt[LONGEST_LINE * sizeof(*spellings)] = "", *end = spelt;

	for (size_t i = 0; named && text[i] && i < LONGEST_LINE; i++)
		end = stpcpy(end, spellings[(unsigned char)text[i]]);
	return bytes_to_cells(font, named ? spelt : text, cells, LONGEST_LINE);
}
