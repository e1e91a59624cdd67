/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 by iconv. Unlike mbrtowc(), that needs no locale, which a small system may not have. */

#ifndef WINSTAR_UTF8_H
#define WINSTAR_UTF8_H

#include <stdbool.h>
#include <wchar.h>

#define UTF8_MAX	4
/* The first value past Unicode */
#define NOT_UTF8	0x110000

/* Returns the bytes used. A byte that begins no valid character is one NOT_UTF8. */
size_t utf8_next(const char *data, size_t size, wchar_t *letter);
bool is_utf8(const char *data, size_t size);
/* @out needs UTF8_MAX bytes a letter and one for a NUL. Returns the place of that NUL. */
char *utf8_encode(char *out, const wchar_t *text, size_t length);

#endif
