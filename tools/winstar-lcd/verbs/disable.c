// SPDX-License-Identifier: GPL-2.0-only
/* The disable command. It works on any board, so that a mistake can be undone. */

#include <stdio.h>

#include "../boot/board.h"
#include "../common/util.h"
#include "verbs.h"

/* @name is what was typed, or NULL for all of ours. */
static bool is_meant(const struct entry *entry, const char *name, const struct params *wanted)
{
	if (!name)
		return entry_is_ours(entry);
	return stock_module(name) ? same(entry->name, name) : entry_is(entry, wanted);
}

static void remove_entries(struct config *config, const char *name, const struct params *wanted)
{
	for (struct entry *entry = config->entries; entry; entry = entry->next) {
		if (!is_meant(entry, name, wanted))
			continue;
		config->board->remove(entry);
		for (const struct word *word = entry->words; word; word = word->next)
			if (word->stays && word->reading != FOREIGN)
				add_note(&config->doubts, CAUTION,
					 format("'%s', on %s, stays without its overlay: %s",
						word->text, line_place(word->line), word->problem));
	}
	if (bootfile_changed(config->file))
		bootfile_close_tail(config->file, config->board->tail);
}

int command_disable(const struct options *options, char **words)
{
	struct params wanted = { .module = words[0] ? require_module(words[0]) : NULL };
	struct config *config = require_config(true);

	wanted.board = config->board;
	if (words[0] && words[1]) {
		const char *problem = skip_prefix(words[1], "instance=") ?
				      params_assign(&wanted, words[1]) :
				      "after the module, disable takes only instance=N";

		if (problem)
			errx(EXIT_USAGE, "%s", problem);
	}
	wanted.value[INSTANCE] = wanted.given[INSTANCE];

	for (struct config *c = config; c; c = c->source)
		remove_entries(c, words[0], &wanted);
	if (!save_config(config, options->dry_run)) {
		printf("Nothing to disable in %s.\n", config->file->path);
	} else if (!options->dry_run) {
		discard_overlays(config, NULL);
		puts("This takes effect at the next boot.");
	}

	fflush(stdout);
	for (const struct note *doubt = config->doubts; doubt; doubt = doubt->next)
		warnx("note: %s", doubt->text);
	return EXIT_SUCCESS;
}
