// SPDX-License-Identifier: GPL-2.0-only
/* The disable command. It works on any board, so that a mistake can be undone. */

#include <stdio.h>

#include "../boot/board.h"
#include "../common/util.h"
#include "verbs.h"

static struct {
	bool keep, dry_run;
} given;

static const struct verb_option options[] = {
	{ "keep", 'k', NULL, "keep the line as a comment, for 'enable --keep'",
	  .flag = &given.keep },
	{ "dry-run", 'n', NULL, "show the change without making it", .flag = &given.dry_run },
	{ }
};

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
			if (word->stays && word->state != FOREIGN)
				add_note(&config->suspect_lines, CAUTION,
					 format("'%s', on %s, stays without its overlay: %s",
						word->text, line_place(word->line), word->problem));
	}
	for (struct entry *entry = config->kept; entry; entry = entry->next) {
		if (!is_meant(entry, name, wanted))
			continue;
		for (struct word *word = entry->words; word; word = word->next)
			word->stays = false;
		config->board->remove(entry);
	}
	for (struct bootfile *file = config->file; file; file = file->next)
		if (bootfile_changed(file))
			bootfile_drop_prerequisite(file, config->board->prerequisite);
}

/* Comments the entries out, and adds to @commands the one that brings each back. */
static void keep_entries(struct config *config, const char *name, const struct params *wanted,
			 struct note **commands)
{
	for (struct entry *entry = config->entries; entry; entry = entry->next) {
		if (!is_meant(entry, name, wanted) || entry->ignored)
			continue;
		config->board->comment_out(entry);
		add_note(commands, CAUTION, keep_command(&entry->params));
	}
}

static int command_disable(char **words)
{
	struct params wanted = { .module = words[0] ? require_module(words[0]) : NULL };
	struct config *config = require_config(true);
	struct note *commands = NULL;

	wanted.board = config->board;
	if (words[0] && words[1]) {
		const char *problem = skip_prefix(words[1], "instance=") ?
				      params_assign(&wanted, words[1]) :
				      "after the module, disable takes only instance=N";

		if (problem)
			errx(EXIT_USAGE, "%s", problem);
	}
	wanted.value[INSTANCE] = wanted.given[INSTANCE];

	for (struct config *c = config; c; c = c->persistent) {
		if (given.keep)
			keep_entries(c, words[0], &wanted, &commands);
		else
			remove_entries(c, words[0], &wanted);
	}
	if (!save_config(config, given.dry_run)) {
		printf("Nothing to disable in %s.\n", config->file->path);
	} else if (!given.dry_run) {
		discard_overlays(config, NULL);
		puts("This takes effect at the next boot.");
		/* tools/packaging/boot-files reads these lines. */
		for (const struct note *command = commands; command; command = command->next)
			printf("To undo it: %s\n", command->text);
	}

	fflush(stdout);
	for (const struct note *suspect = config->suspect_lines; suspect; suspect = suspect->next)
		warnx("note: %s", suspect->text);
	return EXIT_SUCCESS;
}

const struct verb disable_verb = {
	.name = "disable",
	.synopsis = "[MODULE [instance=N]]",
	.summary = "stop loading one display at boot, or all",
	.options = options,
	.most_words = 2,
	.run = command_disable,
};
