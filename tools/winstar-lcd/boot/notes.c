// SPDX-License-Identifier: GPL-2.0-only
#include "../common/util.h"
#include "notes.h"

/* Nothing is said twice. */
void add_note(struct note **list, enum weight weight, const char *text)
{
	for (; *list; list = &(*list)->next)
		if (same((*list)->text, text))
			return;
	*list = allocate(sizeof(**list));
	**list = (struct note){ NULL, weight, text };
}
