// SPDX-License-Identifier: GPL-2.0-only
/* Merges a command line with a display's old lines. The files change only in memory. */

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "board.h"
#include "request.h"

#define LAST_POSITION	40	/* of a Raspberry Pi's header */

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
	for (const struct config *c = typed->config; c; c = c->persistent)
		if (has_word(c->entries, name) || has_word(c->kept, name))
			return true;
	return find_parameter(typed->module, name) >= 0;
}

/* An address without 0x is ambiguous, so say how it was read. */
static void note_address_base(struct request *request, const char *word)
{
	const char *value = strchr(word, '=') + 1, *address = request->typed.given[ADDR];
	bool hexadecimal = strtol(value, NULL, 16) == strtol(address, NULL, 16);

	if (strncasecmp(value, "0x", 2))
		add_note(&request->notes, CAUTION,
			 format("took %s as %s, which is %s; write 0x to be sure", word,
				hexadecimal ? "hexadecimal" : "decimal", address));
}

/* The pin that @word would mean if its value were a position on the header, or NULL */
static const struct header_pin *at_position(const struct params *typed, const char *word)
{
	for (const struct header_pin *pin = typed->board->pins; pin->name; pin++)
		if (same(word + strlen(name_of(word)), format("=%s", pin->position)))
			return pin;
	return NULL;
}

static bool names_header_pin(const struct params *typed, const char *word)
{
	int id = find_parameter(typed->module, name_of(word));

	return id >= 0 && params_on_header(typed, id);
}

/*
 * Owners may type positions on the header in place of GPIO numbers. If one value can only be
 * a position, such as 38, assume that all are, and exit with the GPIO number of each.
 */
static void refuse_positions(const struct params *typed, char **words)
{
	const char *list = "";
	bool positions = false;

	for (; *words; words++) {
		const struct header_pin *pin = at_position(typed, *words);
		const char *value = strchr(*words, '=');

		if (!names_header_pin(typed, *words) || !value ||
		    !in_range(value + 1, 1, LAST_POSITION))
			continue;
		positions |= pin && !find_pin(typed->board, value + 1);
		if (pin)
			list = format("%s\n    position %s is GPIO %s: %s=%s", list, pin->position,
				      pin->name, name_of(*words), pin->name);
		else
			list = format("%s\n    position %s is power or ground: move %s", list,
				      value + 1, name_of(*words));
		if (pin && !pin->assignable)
			list = format("%s, but the HAT EEPROM has it", list);
	}
	if (positions)
		errx(EXIT_USAGE, "a pin is given by its GPIO number, not by its position:%s", list);
}

/* Reads the NAME=VALUE words of the command line into @request. Exits if one is wrong. */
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
			note_address_base(request, *word);
	}
	typed->value[INSTANCE] = typed->given[INSTANCE];
}

/* Whether the parameters of @old carry over. Those of hd44780-lcd and its like need no --keep. */
static bool carries_over(const struct request *request, const struct entry *old)
{
	return request->keep || (!entry_is_ours(old) && !request->replace);
}

/* Whether the request may take over an entry of a related overlay, as wh1602a does hd44780-lcd */
static bool convertible(const struct entry *entry, const struct request *request)
{
	enum family from = entry->params.module->family, to = request->typed.module->family;

	return (carries_over(request, entry) || request->replace) &&
	       (from == to || (from | to) == ANY_ST7032) &&
	       same(params_node(&entry->params), params_node(&request->typed));
}

/* Whether @entry is the requested display's own, or one to convert because it has none */
static bool is_replaced(const struct entry *entry, const struct request *request)
{
	return entry_is(entry, &request->typed) ||
	       (convertible(entry, request) && !has_entry(entry->params.config, &request->typed));
}

/* Whether the command line gives the parameter a new value, or takes it out */
static bool is_overridden(const struct request *request, enum parameter_id id)
{
	const char *const *typed = request->typed.given;

	return typed[id] || listed(request->cleared, parameters[id].name) ||
	       (typed[I2C_BUS] && id == I2C_PATH) || (typed[I2C_PATH] && id == I2C_BUS);
}

/* Whether the old value must go: the new module lacks the parameter, or a new pinout sets it */
static bool ruled_out(const struct request *request, enum parameter_id id)
{
	return !(parameters[id].families & request->typed.module->family) ||
	       (request->typed.given[PINOUT] && set_by_pinout(id));
}

/* The typed parameters, and those that carry over from @old, which may be NULL. Exits on error. */
static const struct params *merge(const struct request *request, const struct entry *old)
{
	struct params *params = allocate(sizeof(*params));
	bool merged = old && carries_over(request, old);
	const char *problem;

	*params = request->typed;
	for (int id = 0; merged && id < PARAMETERS; id++)
		if (!is_overridden(request, id) && !ruled_out(request, id))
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
		     const char *keep_word)
{
	struct loss **link = &request->losses;

	for (; *link; link = &(*link)->next)
		if (same((*link)->what, what))
			return;
	*link = allocate(sizeof(**link));
	**link = (struct loss){ NULL, line, what, keep_word };
}

/* Lists what @old has and @params lacks. @merged is true if @params came from merge() of @old. */
static void find_losses(struct request *request, const struct entry *old,
			const struct params *params, bool merged)
{
	if (old->hand_compiled)
		add_loss(request, old->line, "an overlay that was compiled by hand", NULL);

	for (int id = 0; id < PARAMETERS; id++) {
		const char *name = parameters[id].name, *word;

		if (!old->params.given[id] || params->given[id] || is_overridden(request, id))
			continue;
		word = format("%s=%s", name, old->params.given[id]);
		if (ruled_out(request, id))
			add_loss(request, old->line, word, format("%s=", name));
		else
			add_loss(request, old->line, word, merged ? "" : word);
	}
}

/* Whether a word that meant nothing to the old overlay would, unchecked, affect the new one */
static bool would_take_effect(const struct word *word, const struct entry *old,
			      const struct module *module)
{
	const char *name = name_of(word->text);

	return find_parameter(old->params.module, name) < 0 && find_parameter(module, name) >= 0;
}

/*
 * Decides for each word of @old that we cannot use whether it stays in the file, and tells the
 * owner. @rewritten is true if @old gets new lines, and false if it is only removed.
 */
static void triage_words(struct request *request, struct entry *old, bool rewritten)
{
	for (struct word *word = old->words; word; word = word->next) {
		const char *name = name_of(word->text);
		bool named = listed(request->cleared, name) ||
			     (word->id >= 0 && is_overridden(request, word->id));
		bool can_stay = rewritten && !would_take_effect(word, old, request->typed.module);

		if (word->state != UNUSABLE && word->state != CONDITIONAL)
			continue;
		if (word->state == UNUSABLE && carries_over(request, old))
			word->stays = can_stay && !named;

		if (!word->stays && !named)
			add_loss(request, word->line, word->text,
				 can_stay ? "" : format("%s=", name));
		else
			add_note(&request->notes,
				 word->state == CONDITIONAL && named ? OBJECTION : CAUTION,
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

/* Replaces the lines of @old with new ones for @params. */
static void rewrite(struct request *request, struct config *config, struct entry *old,
		    const struct params *params)
{
	const char *place = line_place(old->line);

	for (const struct entry *later = old->next; later; later = later->next)
		if (entry_is(later, params) && loads_together(old->section, later))
			add_note(&request->notes, CAUTION,
				 format("%s has this display again, and overrides %s; delete one",
					line_place(later->line), place));
	request->section = old->section;
	find_conflicts(request, config, params);
	triage_words(request, old, true);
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

/*
 * Of several entries for the display, those with the highest priority are rewritten: first the
 * ones that apply to this board, then another board's, then one that the boot loader ignores.
 */
static int priority(const struct entry *entry)
{
	if (entry->ignored)
		return 1;
	return entry->applies ? 3 : 2;
}

/* 0 if none of @entries is for the requested display */
static int best_priority(const struct entry *entries, const struct request *request)
{
	int best = 0;

	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (is_replaced(entry, request) && priority(entry) > best)
			best = priority(entry);
	return best;
}

/* The entries to rewrite: the active ones, unless a commented-out one has a higher priority */
static struct entry *candidates(const struct config *config, const struct request *request)
{
	return best_priority(config->kept, request) > best_priority(config->entries, request) ?
	       config->kept : config->entries;
}

/*
 * Rewrites or adds the display's lines in one configuration, and returns its parameters.
 * If those are @known from the edit of another configuration, they are used as they are.
 */
static const struct params *edit_config(struct request *request, struct config *config,
					const struct params *known)
{
	struct entry *entries = candidates(config, request);
	int best = best_priority(entries, request);
	const struct params *params = known;
	bool rewritten = false;

	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (!is_replaced(entry, request) || priority(entry) != best)
			continue;
		/* One of the ignored entries is enough. The others are removed below. */
		if (entry->ignored && rewritten)
			continue;
		if (!known)
			params = merge(request, entry);
		find_losses(request, entry, params, !known);
		rewrite(request, config, entry, params);
		rewritten = true;
	}
	if (!rewritten) {
		if (!known)
			params = merge(request, NULL);
		find_conflicts(request, config, params);
		config->board->add(config, params, NULL);
	}

	/* Remove the display's other lines, if the boot loader ignores them anyway. */
	for (struct entry *entry = config->entries; entry; entry = entry->next) {
		if (!is_replaced(entry, request) || !entry->ignored || entry->line->removed)
			continue;
		find_losses(request, entry, params, false);
		triage_words(request, entry, false);
		config->board->remove(entry);
	}

	for (const struct note *suspect = config->suspect_lines; suspect; suspect = suspect->next)
		add_note(&request->notes, CAUTION, suspect->text);
	return params;
}

/*
 * Returns the display's parameters. With a persistent file, both are edited: config.txt for the
 * next boot, and the persistent file for the boots after an update. If both have the
 * display, its old parameters come from the persistent file.
 */
const struct params *request_apply(struct request *request, struct config *config)
{
	struct config *first = config, *second = config->persistent;
	const struct params *params;

	if (second && best_priority(candidates(second, request), request)) {
		first = config->persistent;
		second = config;
	}
	params = edit_config(request, first, NULL);
	if (second)
		edit_config(request, second, params);
	return params;
}
