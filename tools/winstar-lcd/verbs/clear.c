// SPDX-License-Identifier: GPL-2.0-only
/* The clear command. */

#include <stdlib.h>

#include "../common/display.h"
#include "../layout/layout.h"
#include "verbs.h"

int command_clear(const struct options *options, char **words)
{
	struct page page = choose_page(options);
	struct typing typing = { };

	if (page.font || options->row)
		return show_words(&page, options, words);

	/* Unlike an empty message, this has the next echo begin at the top. */
	type(&typing, "\f");
	show_typing(page.display, &typing);
	return EXIT_SUCCESS;
}
