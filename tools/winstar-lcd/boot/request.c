// SPDX-License-Identifier: GPL-2.0-only
/* Merges a command line with a display's old lines. The files change only in memory. */

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "board.h"
#include "request.h"

#define LAST_POSITION	40

static bool has_word(const struct entry *entries, const char *name)
{
	for (const struct entry *entry = entries; entry; entry = entry->next)
		for (const struct word *word = entry->words; word; word = word->next)
			if (same(name_of(word->text), name))
				return true;
	return false;
}

/* NAME= takes out a parameter, or any other word of a display's line. */
static bool can_clear(const struct params *typed, const char *name)
{
	for (const struct config *c = typed->config; c; c = c->source)
		if (has_word(c->entries, name) || has_word(c->kept, name))
			return true;
	return find_parameter(typed->module, name) >= 0;
}

static void note_base(struct request *request, const char *word)
{
	const char *value = strchr(word, '=') + 1, *address = request->typed.given[ADDR];
	bool hexadecimal = strtol(value, NULL, 16) == strtol(address, NULL, 16);

	if (strncasecmp(value, "0x", 2))
		add_note(&request->notes, CAUTION,
			 format("took %s as %s, which is %s; write 0x to be sure", word,
				hexadecimal ? "hexadecimal" : "decimal", address));
}

/* The pin at the position that @word gives for a wire to the header, or NULL */
static const struct header_pin *at_position(const struct params *typed, const char *word)
{
	for (const struct header_pin *pin = typed->board->pins; pin->name; pin++)
		if (same(word + strlen(name_of(word)), format("=%s", pin->position)))
			return pin;
	return NULL;
}

static bool is_wire(const struct params *typed, const char *word)
{
	int id = find_parameter(typed->module, name_of(word));

	return id >= 0 && params_on_header(typed, id);
}

/* One number that can only be a position means that the others are positions too. */
static void refuse_positions(const struct params *typed, char **words)
{
	const char *list = "";
	bool positions = false;

	for (; *words; words++) {
		const struct header_pin *pin = at_position(typed, *words);
		const char *value = strchr(*words, '=');

		if (!is_wire(typed, *words) || !value || !in_range(value + 1, 1, LAST_POSITION))
			continue;
		positions |= pin && !find_pin(typed->board, value + 1);
		if (pin)
			list = format("%s\n    position %s is GPIO %s: %s=%s", list, pin->position,
				      pin->name, name_of(*words), pin->name);
		else
			list = format("%s\n    position %s is power or ground: move %s", list,
				      value + 1, name_of(*words));
		if (pin && !pin->free)
			list = format("%s, but the HAT EEPROM has it", list);
	}
	if (positions)
		errx(EXIT_USAGE, "a pin is given by its GPIO number, not by its position:%s", list);
}

/* Exits if a word is wrong. */
void request_read(struct request *request, char **words)
{
	struct params *typed = &request->typed;
	size_t count = 0;

	while (words[count])
		count++;
	request->cleared = allocate((count + 1) * sizeof(*request->cleared));
	refuse_positions(typed, words);

	for (char **word = words; *word; word++) {
		const char *name = name_of(*word), *resolved = *word, *problem;

		if (request->keep && same(strchr(*word, '='), "=") && can_clear(typed, name)) {
			add_once(request->cleared, name);
			continue;
		}
		if (typed->board->resolve && find_parameter(typed->module, name) >= 0)
			resolved = typed->board->resolve(typed->config, *word);
		problem = params_assign(typed, resolved);
		if (problem)
			errx(EXIT_USAGE, "%s", problem);
		if (same(name, parameters[ADDR].name))
			note_base(request, *word);
	}
	typed->value[INSTANCE] = typed->given[INSTANCE];
}

/* A stock overlay's line is converted with its parameters. */
static bool keeps(const struct request *request, const struct entry *old)
{
	return request->keep || (!entry_is_ours(old) && !request->replace);
}

/* Whether it is the same display under another overlay, with parameters that mean the same. */
static bool convertible(const struct entry *entry, const struct request *request)
{
	enum family from = entry->params.module->family, to = request->typed.module->family;

	return (keeps(request, entry) || request->replace) &&
	       (from == to || (from | to) == ANY_ST7032) &&
	       same(params_node(&entry->params), params_node(&request->typed));
}

static bool is_replaced(const struct entry *entry, const struct request *request)
{
	return entry_is(entry, &request->typed) ||
	       (convertible(entry, request) && !has_entry(entry->params.config, &request->typed));
}

/* Whether the command line gives the parameter a new value, or takes it out */
static bool answered(const struct request *request, enum parameter_id id)
{
	const char *const *typed = request->typed.given;

	return typed[id] || listed(request->cleared, parameters[id].name) ||
	       (typed[I2C_BUS] && id == I2C_PATH) || (typed[I2C_PATH] && id == I2C_BUS);
}

/* Whether the parameter's old value cannot stand beside the command line */
static bool ruled_out(const struct request *request, enum parameter_id id)
{
	return !(parameters[id].families & request->typed.module->family) ||
	       (request->typed.given[PINOUT] && set_by_pinout(id));
}

static const struct params *plan(const struct request *request, const struct entry *old)
{
	struct params *params = allocate(sizeof(*params));
	bool merged = old && keeps(request, old);
	const char *problem;

	*params = request->typed;
	for (int id = 0; merged && id < PARAMETERS; id++)
		if (!answered(request, id) && !ruled_out(request, id))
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

static void add_loss(struct request *request, const struct line *line, const char *what,
		     const char *answer)
{
	struct loss **link = &request->losses;

	for (; *link; link = &(*link)->next)
		if (same((*link)->what, what))
			return;
	*link = allocate(sizeof(**link));
	**link = (struct loss){ NULL, line, what, answer };
}

/* @planned: @params were made from @old, and not from another line for the same display. */
static void find_losses(struct request *request, const struct entry *old,
			const struct params *params, bool planned)
{
	if (old->opaque)
		add_loss(request, old->line, "an overlay that was compiled by hand", NULL);

	for (int id = 0; id < PARAMETERS; id++) {
		const char *name = parameters[id].name, *word;

		if (!old->params.given[id] || params->given[id] || answered(request, id))
			continue;
		word = format("%s=%s", name, old->params.given[id]);
		if (ruled_out(request, id))
			add_loss(request, old->line, word, format("%s=", name));
		else
			add_loss(request, old->line, word, planned ? "" : word);
	}
}

/* Whether the old overlay lacks this parameter and the new one would take it, unchecked */
static bool awakes(const struct word *word, const struct entry *old, const struct module *module)
{
	const char *name = name_of(word->text);

	return find_parameter(old->params.module, name) < 0 && find_parameter(module, name) >= 0;
}

/* Decides which unusable words stay in the file. @old is gone unless @rewritten. */
static void sort_words(struct request *request, struct entry *old, bool rewritten)
{
	for (struct word *word = old->words; word; word = word->next) {
		const char *name = name_of(word->text);
		bool named = listed(request->cleared, name) ||
			     (word->id >= 0 && answered(request, word->id));
		bool can_stay = rewritten && !awakes(word, old, request->typed.module);

		if (word->reading != UNUSABLE && word->reading != CONDITIONAL)
			continue;
		if (word->reading == UNUSABLE && keeps(request, old))
			word->stays = can_stay && !named;

		if (!word->stays && !named)
			add_loss(request, word->line, word->text,
				 can_stay ? "" : format("%s=", name));
		else
			add_note(&request->notes,
				 word->reading == CONDITIONAL && named ? OBJECTION : CAUTION,
				 format("'%s', on %s, %s: %s", word->text, line_place(word->line),
					word->stays ? "stays as it is" : "is dropped",
					word->problem));
	}
}

static void find_conflicts(struct request *request, const struct config *config,
			   const struct params *params)
{
	for (const struct entry *other = config->entries; other; other = other->next)
		if (!is_replaced(other, request))
			note_conflict(&request->conflicts, params, request->section, other);
}

static void rewrite(struct request *request, struct config *config, struct entry *old,
		    const struct params *params)
{
	const char *place = line_place(old->line);

	for (const struct entry *later = old->next; later; later = later->next)
		if (entry_is(later, params) && entries_meet(old->section, later))
			add_note(&request->notes, CAUTION,
				 format("%s has this display again, and overrides %s; delete one",
					line_place(later->line), place));
	request->section = old->section;
	find_conflicts(request, config, params);
	sort_words(request, old, true);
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
	if (entry->ignored)
		return 1;
	return entry->applies ? 3 : 2;
}

static int best_rank(const struct entry *entries, const struct request *request)
{
	int best = 0;

	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (is_replaced(entry, request) && rank(entry) > best)
			best = rank(entry);
	return best;
}

/* A comment of "disable --keep" stands for a line that is not there. */
static struct entry *candidates(const struct config *config, const struct request *request)
{
	return best_rank(config->kept, request) > best_rank(config->entries, request) ?
	       config->kept : config->entries;
}

/* Returns the display's parameters, which are @settled if they are known already. */
static const struct params *edit(struct request *request, struct config *config,
				 const struct params *settled)
{
	struct entry *entries = candidates(config, request);
	int best = best_rank(entries, request);
	const struct params *params = NULL;

	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (!is_replaced(entry, request) || rank(entry) != best ||
		    (entry->ignored && params))
			continue;
		params = settled ?: plan(request, entry);
		find_losses(request, entry, params, !settled);
		rewrite(request, config, entry, params);
	}
	if (!params) {
		params = settled ?: plan(request, NULL);
		find_conflicts(request, config, params);
		config->board->add(config, params, NULL);
	}

	for (struct entry *entry = config->entries; entry; entry = entry->next) {
		if (!is_replaced(entry, request) || !entry->ignored || entry->line->removed)
			continue;
		find_losses(request, entry, params, false);
		sort_words(request, entry, false);
		config->board->remove(entry);
	}

	for (const struct note *doubt = config->doubts; doubt; doubt = doubt->next)
		add_note(&request->notes, CAUTION, doubt->text);
	return params;
}

/* A generated file is changed too, so that the very next boot has the display. */
const struct params *request_apply(struct request *request, struct config *config)
{
	struct config *source = config->source;

	if (!source)
		return edit(request, config, NULL);
	if (best_rank(candidates(source, request), request))
		return edit(request, config, edit(request, source, NULL));
	return edit(request, source, edit(request, config, NULL));
}
