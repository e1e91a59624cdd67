// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8, and the cells that characters and ROM codes take along one line. */

#include "pen.h"
#include "../screen.h"

static bool pen_put(struct text_pen *pen, u32 cell)
{
	if (pen->x >= pen->width)
		return false;

	pen->cells[pen->x++] = cell;
	return true;
}

/* How far @ch would move a pen */
unsigned int winstar_text_pen_cells(u32 ch)
{
	u32 plain[TEXT_FOLD_MAX];

	return winstar_text_is_mark(ch) ? 0 : winstar_text_fold(ch, plain);
}

void winstar_text_pen_character(struct text_pen *pen, u32 ch)
{
	u32 plain[TEXT_FOLD_MAX];
	unsigned int count;

	if (winstar_text_is_mark(ch)) {
		if (pen->after_letter)
			pen->cells[pen->x - 1] = winstar_text_compose(pen->cells[pen->x - 1], ch);
		return;
	}

	count = winstar_text_fold(ch, plain);
	for (unsigned int i = 0; i < count; i++)
		pen->after_letter = pen_put(pen, plain[i]);
}

/* Open a sequence if @byte can begin one. Any earlier one is over. */
bool winstar_text_utf8_begins(struct text_utf8 *utf8, u8 byte)
{
	utf8->length = 0;
	if (byte < 0xc2 || byte > 0xf4)
		return false;

	utf8->length = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
	utf8->ch = byte & 0x7f >> utf8->length;
	utf8->seen = 1;
	return true;
}

/* The second byte tells overlong forms, surrogates and values past U+10FFFF. */
static bool utf8_top_is_valid(unsigned int length, u32 top)
{
	if (length == 3)
		return top >= 0x800 >> 6 && (top < 0xd800 >> 6 || top > 0xdfff >> 6);

	return length == 2 || (top >= 0x10000 >> 12 && top <= 0x10ffff >> 12);
}

/* Add @byte to the open sequence if it belongs there. The last byte closes it. */
bool winstar_text_utf8_continues(struct text_utf8 *utf8, u8 byte)
{
	u32 ch = utf8->ch << 6 | (byte & 0x3f);

	if (!utf8->length || (byte & 0xc0) != 0x80 ||
	    (utf8->seen == 1 && !utf8_top_is_valid(utf8->length, ch)))
		return false;

	utf8->ch = ch;
	if (++utf8->seen == utf8->length)
		utf8->length = 0;
	return true;
}

void winstar_text_pen_code(struct text_pen *pen, u8 code)
{
	pen_put(pen, TEXT_ROM_CODE | code);
	pen->after_letter = false;
}

/* Returns the length of the UTF-8 sequence at @text, or 0 if there is no whole one. */
static size_t utf8_decode(const char *text, size_t size, u32 *ch)
{
	struct text_utf8 utf8;

	if (!winstar_text_utf8_begins(&utf8, text[0]))
		return 0;

	while (utf8.length)
		if (utf8.seen == size || !winstar_text_utf8_continues(&utf8, text[utf8.seen]))
			return 0;

	*ch = utf8.ch;
	return utf8.seen;
}

/* A line without escapes. A tab is a space, and what is not UTF-8 is ROM codes. */
void winstar_text_pen_line(struct text_pen *pen, const char *text, size_t size)
{
	for (size_t at = 0, length; at < size; at += length ?: 1) {
		u32 ch = text[at] == '\t' ? ' ' : (u8)text[at];

		length = utf8_decode(text + at, size - at, &ch);
		if (length || (ch >= ' ' && ch <= '~'))
			winstar_text_pen_character(pen, ch);
		else
			winstar_text_pen_code(pen, ch);
	}
}

/* Returns the bytes written. The kernel's own encoder needs CONFIG_NLS. */
unsigned int winstar_text_encode_utf8(u32 ch, char *out)
{
	unsigned int length = ch < 0x80 ? 1 : ch < 0x800 ? 2 : ch < 0x10000 ? 3 : 4;

	for (unsigned int i = length - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = length == 1 ? ch : (0xff00 >> length & 0xff) | ch;

	return length;
}
