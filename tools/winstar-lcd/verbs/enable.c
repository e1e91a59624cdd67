// SPDX-License-Identifier: GPL-2.0-only
/* The enable command. Everything is checked before anything is written. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../boot/board.h"
#include "../boot/request.h"
#include "../checks/checks.h"
#include "../common/util.h"
#include "verbs.h"

static struct {
	bool keep, replace, force, dry_run;
} given;

static const struct verb_option options[] = {
	{ "keep", 'k', NULL, "keep the parameters that are not given again", .flag = &given.keep },
	{ "replace", 0, NULL, "drop them", .flag = &given.replace },
	{ "force", 0, NULL, "go on although the display seems unable to work",
	  .flag = &given.force },
	{ "dry-run", 'n', NULL, "show the change without making it", .flag = &given.dry_run },
	{ }
};

/* The command as it was typed, without --keep. Words like NAME= stay only if @clearing. */
static const char *typed_command(char **words, bool clearing)
{
	const char *command = "sudo winstar-lcd enable";

	for (; *words; words++)
		if (clearing || !same(strchr(*words, '='), "="))
			command = format("%s %s", command, shell_word(*words));
	if (*root)
		command = format("%s --root %s", command, shell_word(root));
	return format("%s%s%s", command, given.force ? " --force" : "",
		      given.dry_run ? " --dry-run" : "");
}

static const char *list_losses(const struct loss *losses)
{
	const char *list = "";

	for (const struct loss *loss = losses; loss; loss = loss->next) {
		list = format("%s%s%s", list, *list ? ", " : "", loss->what);
		if (!loss->next || loss->next->line != loss->line)
			list = format("%s from %s", list, line_place(loss->line));
	}
	return printable(list);
}

static noreturn void refuse_losses(const struct loss *losses, char **words)
{
	const char *keep = typed_command(words, true);

	warnx("nothing was changed, because this would drop %s", list_losses(losses));
	for (const struct loss *loss = losses; loss && keep; loss = loss->next) {
		if (!loss->keep_word)
			keep = NULL;
		else if (*loss->keep_word)
			keep = format("%s %s", keep, shell_word(loss->keep_word));
	}
	if (keep)
		fprintf(stderr, "To keep the parameters that you do not name:\n    %s --keep\n",
			printable(keep));
	fprintf(stderr, "To drop the parameters that you do not name:\n    %s --replace\n",
		printable(typed_command(words, false)));
	exit(EXIT_FAILURE);
}

/* Exits if there is a conflict, or an objection that --force has not overruled. */
static void exit_if_refused(const struct note *conflicts, const struct note *notes, bool force)
{
	bool refused = false;

	for (const struct note *r = conflicts; r; r = r->next)
		warnx("%s", printable(r->text));
	for (const struct note *r = notes; r && !force; r = r->next) {
		if (r->severity != CAUTION) {
			warnx("%s", printable(r->text));
			refused = true;
		}
	}
	if (conflicts)
		errx(EXIT_FAILURE, "nothing was changed");
	if (refused)
		errx(EXIT_FAILURE, "nothing was changed; if you know better, add --force");
}

static void print_notes(const struct note *notes)
{
	fflush(stdout);
	for (const struct note *r = notes; r; r = r->next)
		warnx("%s: %s", r->severity == CAUTION ? "note" : "warning", printable(r->text));
}

/* Called before the configuration is saved, so that it never names a missing file */
static bool save_overlays(const struct params *params, const char *overlay, size_t size,
			  bool dry_run)
{
	bool changed = false;

	for (const char **path = params->board->overlay_paths(params); *path; path++)
		changed |= save_overlay(params->config, *path, overlay, size, dry_run);
	return changed;
}

/* Checks that the pins of a commented-out entry are still free. */
static void check_kept(const struct config *config, const struct entry *entry,
		       struct note **conflicts, struct note **notes)
{
	/* Its pins are not known. */
	if (entry->hand_compiled || !entry->applies)
		return;
	check_other_overlays(&entry->params, notes);
	for (const struct entry *other = config->entries; other; other = other->next)
		note_conflict(conflicts, &entry->params, entry->section, other);
	for (const struct entry *other = config->kept; other != entry; other = other->next)
		if (other->line->removed && !entry_is(other, &entry->params))
			note_conflict(conflicts, &entry->params, entry->section, other);
}

/*
 * Undoes "disable --keep" for @wanted, or for all if it is NULL. The lines come back as
 * they were, so the only question is whether their pins are still free.
 */
static int uncomment(struct config *config, const struct params *wanted)
{
	struct note *conflicts = NULL, *notes = NULL;

	for (struct config *c = config; c; c = c->persistent) {
		for (struct entry *entry = c->kept; entry; entry = entry->next) {
			if (wanted && !entry_is(entry, wanted))
				continue;
			check_kept(c, entry, &conflicts, &notes);
			c->board->uncomment(c, entry);
		}
	}
	exit_if_refused(conflicts, notes, given.force);

	for (const struct entry *entry = config->kept; entry; entry = entry->next) {
		const char *overlay;
		size_t size;

		if (!entry->line->removed || !owns_overlay(entry))
			continue;
		overlay = config->board->overlay(&entry->params, &size);
		save_overlays(&entry->params, overlay, size, given.dry_run);
	}
	if (!save_config(config, given.dry_run))
		printf("No display is kept as a comment in %s.\n", config->file->path);
	else if (!given.dry_run)
		puts("This takes effect at the next boot.");
	print_notes(notes);
	return EXIT_SUCCESS;
}

/* Whether the command line only names a display, which is there only as a comment */
static bool only_uncomments(const struct request *request, const struct config *config)
{
	const struct entry *entry = config->kept;

	for (int id = 0; id < PARAMETERS; id++)
		if (request->typed.given[id] && id != INSTANCE)
			return false;
	while (entry && !entry_is(entry, &request->typed))
		entry = entry->next;
	return entry && request->keep && !*request->cleared && !has_entry(config, &request->typed);
}

static int enable(struct request *request, struct config *config, char **words)
{
	const struct params *params = request_apply(request, config);
	const struct board *board = config->board;
	const struct saved *settings;
	const char *overlay;
	bool changed;
	size_t size;

	if (request->losses && !request->replace)
		refuse_losses(request->losses, words);
	overlay = board->overlay(params, &size);
	check_system(params, &request->notes);
	exit_if_refused(request->conflicts, request->notes, given.force);
	propose_address(params, !given.dry_run, &request->notes);
	settings = supersede_settings(request, params);

	changed = save_overlays(params, overlay, size, given.dry_run);
	changed |= save_config(config, given.dry_run);
	if (settings && !given.dry_run)
		saved_write(settings);
	if (!changed)
		printf("%s is already enabled in %s.\n", params->module->name,
		       config->file->path);
	if (!given.dry_run)
		discard_overlays(config, params);

	putchar('\n');
	if (!board->has_header || board->has_header(config))
		print_wiring(params);
	if (changed && !given.dry_run)
		puts("Power off, wire the display, and boot.");

	/* Last, where the table does not scroll them away. */
	print_notes(request->notes);
	return EXIT_SUCCESS;
}

static int command_enable(char **words)
{
	struct request request = { .keep = given.keep, .replace = given.replace };
	struct config *config;

	if (given.keep && given.replace)
		errx(EXIT_USAGE, "--keep and --replace exclude each other");
	if (given.keep && !words[0])
		return uncomment(require_config(true), NULL);

	request.typed.module = require_module(words[0]);
	config = require_config(true);
	request.typed.board = config->board;
	request.typed.config = config;
	request_read(&request, words + 1);
	if (only_uncomments(&request, config))
		return uncomment(config, &request.typed);
	return enable(&request, config, words);
}

static void explain_enable(char **words)
{
	if (words[0]) {
		describe_parameters(require_module(words[0]));
		return;
	}
	print_help(&enable_verb);
	printf("\nWith --keep, NAME= takes a parameter out, and with no MODULE every display that\n"
	       "'disable --keep' left as a comment comes back.\n"
	       "'winstar-lcd enable MODULE --help' lists the parameters of a module.\n"
	       "\nModules: %s\n", module_names());
}

const struct verb enable_verb = {
	.name = "enable",
	.synopsis = "MODULE [NAME=VALUE...]",
	.summary = "load a display at boot and print its wiring",
	.options = options,
	.most_words = ANY_NUMBER,
	.help = explain_enable,
	.run = command_enable,
};
