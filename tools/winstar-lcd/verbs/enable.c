// SPDX-License-Identifier: GPL-2.0-only
/* The enable command. Everything is checked before anything is written. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../boot/board.h"
#include "../checks/checks.h"
#include "../common/util.h"
#include "verbs.h"

struct request {
	struct params typed;
	bool cleared[PARAMETERS];	/* by NAME=, with --keep */
	bool keep;
	bool force;
	struct note *notes;
};

static void read_request(struct request *request, char **words)
{
	struct params *typed = &request->typed;

	for (; *words; words++) {
		int id = find_parameter(typed->module, name_of(*words));
		const char *value = strchr(*words, '='), *problem;

		if (request->keep && id >= 0 && same(value, "=")) {
			request->cleared[id] = true;
			continue;
		}
		problem = params_assign(typed, *words);
		if (problem)
			errx(EXIT_USAGE, "%s", problem);
		if (id == ADDR && strncasecmp(value, "=0x", 3))
			add_note(&request->notes, CAUTION,
				 format("took %s as %s, which is %s; write 0x to be sure", *words,
					strtol(value + 1, NULL, 16) ==
					strtol(typed->given[ADDR], NULL, 16) ?
					"hexadecimal" : "decimal", typed->given[ADDR]));
	}
	typed->value[INSTANCE] = typed->given[INSTANCE];
}

static bool keeps(const struct request *request, const struct entry *old)
{
	return request->keep || !entry_is_ours(old);
}

/* Whether it is the same display under another overlay, with parameters that mean the same. */
static bool convertible(const struct entry *entry, const struct request *request)
{
	enum family from = entry->params.module->family, to = request->typed.module->family;

	return keeps(request, entry) && (from == to || (from | to) == ANY_ST7032) &&
	       same(params_node(&entry->params), params_node(&request->typed));
}

static bool is_replaced(const struct entry *entry, const struct request *request)
{
	return entry_is(entry, &request->typed) ||
	       (convertible(entry, request) && !has_entry(entry->params.config, &request->typed));
}

/* Whether the command line replaces, clears or rules out a parameter's old value */
static bool superseded(const struct request *request, enum parameter_id id)
{
	const char *const *typed = request->typed.given;

	return typed[id] || request->cleared[id] ||
	       !(parameters[id].families & request->typed.module->family) ||
	       (typed[PINOUT] && set_by_pinout(id)) ||
	       (typed[I2C_BUS] && id == I2C_PATH) || (typed[I2C_PATH] && id == I2C_BUS);
}

static const struct params *plan(const struct request *request, const struct entry *old)
{
	struct params *params = allocate(sizeof(*params));
	bool merged = old && keeps(request, old);
	const char *problem;

	*params = request->typed;
	for (int id = 0; merged && id < PARAMETERS; id++)
		if (!superseded(request, id))
			params->given[id] = old->params.given[id];
	params_complete(params);

	problem = params_check(params);
	if (problem && merged)
		errx(EXIT_USAGE, "%s, with what is kept from %s; with --keep, NAME= takes one out",
		     problem, line_place(old->line));
	if (problem)
		errx(EXIT_USAGE, "%s", problem);
	return params;
}

static void name_losses(struct request *request, const struct entry *old,
			const struct params *params)
{
	const char *place = line_place(old->line), *lost = "";

	for (int id = 0; id < PARAMETERS; id++)
		if (old->params.given[id] && !params->given[id] && !request->cleared[id])
			lost = format("%s %s=%s", lost, parameters[id].name,
				      old->params.given[id]);

	if (old->opaque)
		add_note(&request->notes, request->keep ? OBJECTION : CAUTION,
			 format("%s was compiled by hand, so its parameters cannot be kept",
				place));
	else if (*lost && keeps(request, old))
		add_note(&request->notes, CAUTION, format("this drops%s from %s", lost, place));
	else if (*lost)
		add_note(&request->notes, CAUTION,
			 format("this drops%s from %s; --keep merges, and '%s%s' brings that back",
				lost, place, keep_command(params), lost));
}

/* Whether the old overlay lacks this parameter and the new one would take it, unchecked */
static bool awakes(const struct word *word, const struct entry *old, const struct module *module)
{
	const char *name = name_of(word->text);

	return find_parameter(old->params.module, name) < 0 && find_parameter(module, name) >= 0;
}

/* Decides which of the words that we cannot use stay in the file, and names each. */
static void sort_words(struct request *request, struct entry *old)
{
	for (struct word *word = old->words; word; word = word->next) {
		bool answered = word->id >= 0 && superseded(request, word->id);

		if (word->reading != UNUSABLE && word->reading != CONDITIONAL)
			continue;
		if (word->reading == UNUSABLE && keeps(request, old))
			word->stays = !answered && !awakes(word, old, request->typed.module);
		add_note(&request->notes,
			 word->reading == CONDITIONAL && answered ? OBJECTION : CAUTION,
			 format("'%s', on %s, %s: %s", word->text, line_place(word->line),
				word->stays ? "stays as it is" : "is dropped", word->problem));
	}
}

static void check_others(const struct config *config, const struct params *params,
			 const struct request *request, const char *section)
{
	for (const struct entry *other = config->entries; other; other = other->next) {
		const char *clash = params_clash(params, &other->params);

		if (clash && !is_replaced(other, request) && entries_meet(section, other))
			errx(EXIT_FAILURE, "%s, on %s, %s", other->name, line_place(other->line),
			     clash);
	}
}

static void replace(struct request *request, struct config *config, struct entry *old,
		    const struct params *params)
{
	const char *place = line_place(old->line);

	for (const struct entry *later = old->next; later; later = later->next)
		if (entry_is(later, params) && entries_meet(old->section, later))
			add_note(&request->notes, CAUTION,
				 format("%s has this display again, and overrides %s; delete one",
					line_place(later->line), place));
	check_others(config, params, request, old->section);
	name_losses(request, old, params);
	sort_words(request, old);
	config->board->remove(old);
	config->board->add(config, params, old);

	if (!old->applies)
		add_note(&request->notes, OBJECTION,
			 format("%s is under %s, which this %s ignores; move it under [all]", place,
				old->section, machine_name()));
	else if (old->section)
		add_note(&request->notes, CAUTION,
			 format("%s is under %s and stays there: other boards ignore it", place,
				old->section));
}

/* A line that the boot loader ignores, or another board's, is replaced only if no other is. */
static int rank(const struct entry *entry)
{
	return entry->ignored ? 1 : entry->applies ? 3 : 2;
}

static int best_rank(const struct config *config, const struct request *request)
{
	int best = 0;

	for (const struct entry *entry = config->entries; entry; entry = entry->next)
		if (is_replaced(entry, request) && rank(entry) > best)
			best = rank(entry);
	return best;
}

/* Returns the display's parameters, which are @settled if they are known already. */
static const struct params *edit(struct request *request, struct config *config,
				 const struct params *settled)
{
	const struct params *params = NULL;
	int best = best_rank(config, request);

	for (struct entry *entry = config->entries; entry; entry = entry->next) {
		if (!is_replaced(entry, request))
			continue;
		if (rank(entry) == best && !(entry->ignored && params)) {
			params = settled ?: plan(request, entry);
			replace(request, config, entry, params);
		} else if (entry->ignored) {
			config->board->remove(entry);
		}
	}
	if (!params) {
		params = settled ?: plan(request, NULL);
		check_others(config, params, request, NULL);
		config->board->add(config, params, NULL);
	}

	for (const struct note *doubt = config->doubts; doubt; doubt = doubt->next)
		add_note(&request->notes, CAUTION, doubt->text);
	return params;
}

/* A generated file is changed too, so that the very next boot has the display. */
static const struct params *edit_all(struct request *request, struct config *config)
{
	struct config *source = config->source;

	if (!source)
		return edit(request, config, NULL);
	if (best_rank(source, request))
		return edit(request, config, edit(request, source, NULL));
	return edit(request, source, edit(request, config, NULL));
}

static void heed_objections(const struct request *request)
{
	bool refused = false;

	for (const struct note *r = request->notes; r && !request->force; r = r->next) {
		if (r->weight == OBJECTION) {
			warnx("%s", printable(r->text));
			refused = true;
		}
	}
	if (refused)
		errx(EXIT_FAILURE, "nothing was changed; if you know better, add --force");
}

int command_enable(const struct options *options, char **words)
{
	struct request request = { .typed.module = require_module(words[0]),
				   .keep = options->keep, .force = options->force };
	struct config *config = require_config(true);
	const struct board *board = config->board;
	const struct params *params;
	bool changed = false;
	const char *overlay;
	size_t size;

	request.typed.board = board;
	request.typed.config = config;
	read_request(&request, words + 1);
	params = edit_all(&request, config);
	overlay = board->overlay(params, &size);
	check_system(params, &request.notes);
	heed_objections(&request);
	propose_address(params, !options->dry_run, &request.notes);

	/* The overlay first: the configuration never names a missing file. */
	for (const char **path = board->overlay_paths(params); *path; path++)
		changed |= save_overlay(config, *path, overlay, size, options->dry_run);
	changed |= save_config(config, options->dry_run);
	if (!changed)
		printf("%s is already enabled in %s.\n", params->module->name,
		       config->file->path);
	if (!options->dry_run)
		discard_overlays(config, params);

	putchar('\n');
	if (!board->has_header || board->has_header(config))
		print_wiring(params);
	if (changed && !options->dry_run)
		puts("Power off, wire the display, and boot.");

	/* Last, where the table does not scroll them away. */
	fflush(stdout);
	for (const struct note *r = request.notes; r; r = r->next)
		warnx("%s: %s", r->weight == OBJECTION ? "warning" : "note", printable(r->text));
	return EXIT_SUCCESS;
}
