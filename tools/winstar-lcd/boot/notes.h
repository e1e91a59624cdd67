/* SPDX-License-Identifier: GPL-2.0-only */
/* What the owner should be told, kept until it is known whether anything will change. */

#ifndef WINSTAR_NOTES_H
#define WINSTAR_NOTES_H

enum weight {
	CAUTION,
	OBJECTION,	/* the display would not work */
};

struct note {
	struct note *next;
	enum weight weight;
	const char *text;
};

void add_note(struct note **list, enum weight weight, const char *text);

#endif
