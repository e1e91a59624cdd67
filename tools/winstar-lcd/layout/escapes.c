// SPDX-License-Identifier: GPL-2.0-only
/* Telling a terminal's escape sequences, such as colours, from the text around them. */

#include "layout.h"

#define ESCAPE		0x1b
#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f

/* By ECMA-48's grammar, for a printable ASCII @letter */
static enum escape_state advance(enum escape_state state, wchar_t letter)
{
	if (state == IN_PARAMETERS)
		return letter < '@' ? IN_PARAMETERS : IN_TEXT;
	if (letter < '0')
		return IN_INTERMEDIATES;
	if (state == AFTER_ESCAPE && letter == '[')
		return IN_PARAMETERS;
	return state == AFTER_ESCAPE && wcschr(L"]PX^_", letter) ? IN_STRING : IN_TEXT;
}

/* Whether the next @letter of a text belongs to a sequence */
static bool is_escaped(enum escape_state *state, wchar_t letter)
{
	if (letter == ESCAPE) {
		*state = AFTER_ESCAPE;
	} else if (*state == IN_STRING && !ends_line(letter)) {
		if (letter == '\a')
			*state = IN_TEXT;
	} else if (*state != IN_TEXT && letter >= ' ' && letter <= '~') {
		*state = advance(*state, letter);
	} else {
		*state = IN_TEXT;
		/* The Linux console's way to end a colour includes one of these. */
		return letter == SHIFT_IN || letter == SHIFT_OUT;
	}
	return true;
}

void drop_escapes(enum escape_state *state, wchar_t *text)
{
	wchar_t *end = text;

	for (; *text; text++)
		if (!is_escaped(state, *text))
			*end++ = *text;
	*end = '\0';
}
