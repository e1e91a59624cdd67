// SPDX-License-Identifier: GPL-2.0-only
/* The clear command. */

#include <stdlib.h>

#include "../common/display.h"
#include "../layout/layout.h"
#include "verbs.h"

static struct {
	struct style_request style;
	const char *row;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.style.display),
	{ "row", 0, "N", "only this row, counted from 1", .text = &given.row },
	FONT_OPTION(&given.style.font),
	SIZE_OPTION(&given.style.size),
	{ }
};

static int command_clear(char **words)
{
	struct rows_request request = { .row = parse_row(given.row) };
	struct style style = choose_style(&given.style);
	struct term_buffer buffer = { };

	if (style.page.font || request.row)
		return show_words(&style, &request, words);

	/* Unlike an empty message, this has the next echo begin at the top. */
	term_printf(&buffer, "\f");
	show_buffer(style.page.display, &buffer);
	return EXIT_SUCCESS;
}

const struct verb clear_verb = {
	.name = "clear",
	.summary = "blank the display",
	.options = options,
	.run = command_clear,
};
