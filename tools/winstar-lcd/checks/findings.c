// SPDX-License-Identifier: GPL-2.0-only
/* How doctor words what it finds. */

#include <stdio.h>

#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"

int faults;

void fault(const char *finding, const char *remedy)
{
	printf("FAULT  %s\n       %s\n", printable(finding), printable(remedy));
	faults++;
}

void note(const char *finding)
{
	printf("NOTE   %s\n", printable(finding));
}

/* @text as one word of a command that the owner can paste into a shell */
const char *shell_word(const char *text)
{
	const char *quoted = "";

	if (made_of(text, "/@.,:=_+-"))
		return text;
	for (; *text; text++)
		quoted = *text == '\'' ? format("%s'\\''", quoted) : format("%s%c", quoted, *text);
	return format("'%s'", quoted);
}

/* How to give a display other parameters, as the end of a sentence. */
const char *change_advice(const struct live *live, const char *words)
{
	if (!live->origin.module)
		return format("change %s in its overlay, and reboot", node_path(live->node));
	return format("run '%s%s%s', and reboot", keep_command(&live->origin), words ? " " : "",
		      words ?: "");
}
