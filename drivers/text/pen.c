// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nothing tells us that a write has ended, so no byte may be held back. Each
 * byte of an open UTF-8 sequence is shown at once as the ROM code that it may
 * turn out to be, and taken back if the sequence completes.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "pen.h"
#include "screen.h"

static bool pen_put(struct text_pen *pen, u32 cell)
{
	if (pen->x >= pen->width)
		return false;

	pen->cells[pen->x++] = cell;
	return true;
}

static void pen_character(struct text_pen *pen, u32 ch)
{
	u32 plain[TEXT_FOLD_MAX];
	unsigned int count;

	if (text_is_mark(ch)) {
		if (pen->after_letter)
			pen->cells[pen->x - 1] = text_compose(pen->cells[pen->x - 1], ch);
		return;
	}

	count = text_fold(ch, plain);
	for (unsigned int i = 0; i < count; i++)
		pen->after_letter = pen_put(pen, plain[i]);
}

static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

static bool pen_continues(const struct text_pen *pen, u8 byte)
{
	u32 top = pen->ch << 6 | (byte & 0x3f);

	if (!pen->length || (byte & 0xc0) != 0x80)
		return false;
	if (pen->seen > 1 || pen->length == 2)
		return true;

	/* The second byte tells overlong forms, surrogates and values past U+10FFFF. */
	if (pen->length == 3)
		return top >= 0x800 >> 6 && (top < 0xd800 >> 6 || top > 0xdfff >> 6);

	return top >= 0x10000 >> 12 && top <= 0x10ffff >> 12;
}

static size_t pen_covered_size(const struct text_pen *pen)
{
	return sizeof(u32) * min(pen->width - pen->start, TEXT_UTF8_MAX - 1U);
}

void text_pen_code(struct text_pen *pen, u8 code)
{
	pen_put(pen, TEXT_RAW | code);
	pen->length = 0;
	pen->after_letter = false;
}

void text_pen_utf8(struct text_pen *pen, u8 byte)
{
	if (pen_continues(pen, byte)) {
		pen->ch = pen->ch << 6 | (byte & 0x3f);
		if (++pen->seen < pen->length) {
			pen_put(pen, TEXT_RAW | byte);
			return;
		}

		memcpy(pen->cells + pen->start, pen->covered, pen_covered_size(pen));
		pen->x = pen->start;
		pen->length = 0;
		pen_character(pen, pen->ch);
		return;
	}

	/* The bytes of a broken sequence stay as they are: ROM codes. */
	if (pen->length)
		pen->after_letter = false;

	pen->length = utf8_length(byte);
	if (pen->length) {
		pen->ch = byte & 0x7f >> pen->length;
		pen->seen = 1;
		pen->start = pen->x;
		memcpy(pen->covered, pen->cells + pen->start, pen_covered_size(pen));
		pen_put(pen, TEXT_RAW | byte);
	} else if (byte >= ' ' && byte <= '~') {
		pen_character(pen, byte);
	} else {
		text_pen_code(pen, byte);
	}
}

/* Returns the bytes written. The kernel's own encoder needs CONFIG_NLS. */
unsigned int text_encode_utf8(u32 ch, char *out)
{
	unsigned int length = ch < 0x80 ? 1 : ch < 0x800 ? 2 : ch < 0x10000 ? 3 : 4;

	for (unsigned int i = length - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = length == 1 ? ch : (0xff00 >> length & 0xff) | ch;

	return length;
}
