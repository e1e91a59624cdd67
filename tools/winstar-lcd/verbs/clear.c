// SPDX-License-Identifier: GPL-2.0-only
/* The clear command. */

#include <stdlib.h>

#include "../common/display.h"
#include "../layout/layout.h"
#include "verbs.h"

int command_clear(const struct options *options, char **words)
{
	struct style style = choose_style(options);
	struct typing typing = { };

	if (style.page.font || options->row)
		return show_words(&style, options, words);

	/* Unlike an empty message, this has the next echo begin at the top. */
	type(&typing, "\f");
	show_typing(style.page.display, &typing);
	return EXIT_SUCCESS;
}
