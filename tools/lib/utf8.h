/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8, where iconv's memory and the locale are not wanted. */

#ifndef WINSTAR_UTF8_H
#define WINSTAR_UTF8_H

#include <stdbool.h>
#include <wchar.h>

#define UTF8_MAX	4

bool is_utf8(const char *data, size_t size);
size_t utf8_next(const char *data, size_t size, wchar_t *letter);
char *utf8_append(char *end, wchar_t letter);
char *utf8_spell(char *end, const wchar_t *text, size_t length);

#endif
