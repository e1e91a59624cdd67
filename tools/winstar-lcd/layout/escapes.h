/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling a terminal's escape sequences, such as colours, from the text around them. */

#ifndef WINSTAR_ESCAPES_H
#define WINSTAR_ESCAPES_H

#include <stdbool.h>
#include <wchar.h>

enum escape_state {
	IN_TEXT,
	AFTER_ESCAPE,
	IN_INTERMEDIATES,
	IN_PARAMETERS,
	IN_STRING,
};

/* Whether the next @letter of a text belongs to a sequence. None outlasts its line. */
bool is_escaped(enum escape_state *state, wchar_t letter);

#endif
