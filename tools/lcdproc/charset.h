/* SPDX-License-Identifier: GPL-2.0-only */
/* The encoding of the clients' text. */

#ifndef WINSTAR_LCDPROC_CHARSET_H
#define WINSTAR_LCDPROC_CHARSET_H

#include <stdbool.h>

#include "../lib/font.h"

/* LCDd's own limit for a line, which may begin far left of the glass */
#define LONGEST_LINE	256

/* With no @name, the default. On failure this reports why. */
bool choose_charset(const char *name);
/* Returns the number of cells. */
size_t read_text(const struct font *font, const char *text, wchar_t cells[LONGEST_LINE]);

#endif
