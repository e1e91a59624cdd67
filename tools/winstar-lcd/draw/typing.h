/* SPDX-License-Identifier: GPL-2.0-only */
/* One write to a character display's terminal, which no other writer can split. */

#ifndef WINSTAR_TYPING_H
#define WINSTAR_TYPING_H

#include <stdio.h>
#include <wchar.h>

#include "display.h"

struct typing {
	FILE *out;
	char *bytes;
	size_t size;
	bool beyond_ascii;
};

void begin_typing(struct typing *typing);
/* Both count from 0. */
void type_position(struct typing *typing, size_t row, size_t column);
void type_cell(struct typing *typing, wchar_t cell);
void end_typing(struct typing *typing, const struct display *display);

#endif
