/* SPDX-License-Identifier: GPL-2.0-only */
/* ASCII, for showing a panic. The kernel's own fonts are optional, and too wide. */
#ifndef WINSTAR_MONO_FONT_H
#define WINSTAR_MONO_FONT_H

#include <linux/types.h>

#define MONO_FONT_FIRST		' '
#define MONO_FONT_LAST		'~'
#define MONO_FONT_WIDTH		5
#define MONO_FONT_HEIGHT	8

/* Each letter's rows from the top; the highest bit is the leftmost dot. */
extern const u8 winstar_mono_font[MONO_FONT_LAST - MONO_FONT_FIRST + 1][MONO_FONT_HEIGHT];

#endif
