// SPDX-License-Identifier: GPL-2.0-only
/* The show command: each argument as a row. */

#include "../common/util.h"
#include "../layout/layout.h"
#include "verbs.h"

int command_show(const struct options *options, char **words)
{
	struct style style;

	if (!*words && !options->bar_count)
		errx(EXIT_USAGE, "show needs a text or --bar; 'winstar-lcd print' reads a pipe");
	if (!*words && (options->align != ALIGN_LEFT || options->encoding))
		errx(EXIT_USAGE, "--%s is for a text, and there is only a bar",
		     options->encoding ? "encoding" : "align");
	style = choose_style(options);
	return show_words(&style, options, words);
}
