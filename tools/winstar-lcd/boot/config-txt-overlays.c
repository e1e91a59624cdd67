// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a display's lines in config.txt: a dtoverlay line, and the dtparam
 * lines in its scope, which lasts until the next dtoverlay line.
 */

#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "blob.h"
#include "board.h"
#include "config-txt.h"
#include "tree.h"

#define BLANKS		" \t"
/* A line written by hand may use a Compute Module's GPIOs, which the 40-pin header lacks. */
#define LAST_GPIO	57

/* Every path at which the firmware may look for this overlay. NULL ends the list. */
const char **config_txt_dtbo_paths(const struct config *config, const char *name)
{
	const char **prefixes = config->firmware->overlay_prefixes, **paths;
	size_t count = 0;

	while (prefixes[count])
		count++;
	paths = allocate((count + 1) * sizeof(*paths));
	while (count--)
		paths[count] = format("%s%s.dtbo", prefixes[count], name);
	return paths;
}

static void mark_misspelt(struct word *word, const char *problem)
{
	if (word->state != VALID)
		return;
	word->state = MISSPELT;
	word->problem = problem;
}

/* Like the firmware, this reads 0x as hexadecimal and 0 as octal, and lets the last value win. */
static void read_word_value(struct params *params, struct word *word)
{
	const struct parameter *parameter = &parameters[word->id];
	const char *value = strchr(word->text, '='), *earlier = params->given[word->id];
	bool numeric = parameter->kind != CHOICE && parameter->kind != PATH;
	const char *text = word->text;
	long number;

	numeric = numeric && value && parse_number(value + 1, 0, &number);
	if (numeric)
		text = format(parameter->kind == ADDRESS ? "%s=%#lx" : "%s=%ld", parameter->name,
			      parameter->kind == FLAG ? !!number : number);
	/* params_assign() would refuse a GPIO that is reserved, or is not on the header. */
	if (numeric && params_on_header(params, word->id) && number <= LAST_GPIO) {
		params->given[word->id] = format("%ld", number);
		return;
	}

	/* params_assign() would refuse a second value. */
	params->given[word->id] = NULL;
	word->problem = params_assign(params, text);
	if (word->problem) {
		word->state = UNUSABLE;
		params->given[word->id] = earlier;
	} else if (!numeric && (parameter->kind == PIN || parameter->kind == ADDRESS)) {
		mark_misspelt(word, format("the firmware needs %s=%s", parameter->name,
					   params->given[word->id]));
	}

	/* In the firmware, a pinout overwrites the single pins that came before it. */
	for (int id = 0; word->id == PINOUT && id < PARAMETERS; id++)
		if (params->given[id] && set_by_pinout(id))
			mark_misspelt(word,
				      format("it undoes the %s before it", parameters[id].name));
}

static bool is_parameter(const struct entry *entry, const char *text)
{
	return find_parameter(entry->params.module, trim(name_of(text))) >= 0;
}

static struct word *read_word(struct entry *entry, const struct statement *statement,
			      const char *text)
{
	struct word *word = new_word(entry, statement->line, text);

	if (!is_parameter(entry, text)) {
		/* On a dtparam line, a name that is nothing like ours is for the base tree. */
		bool for_us = word->id >= 0 || word->line == entry->line ||
			      skip_prefix(text, "pin_");

		word->state = for_us ? UNUSABLE : FOREIGN;
		word->problem = unknown_parameter(entry->params.module, name_of(text));
		word->stays = word->line != entry->line;
	} else if (!same(statement->section ?: "", entry->section ?: "")) {
		word->state = CONDITIONAL;
		word->problem = format("it is under %s, unlike its overlay",
				       statement->section ?: "[all]");
		word->stays = true;
	} else {
		read_word_value(&entry->params, word);
	}
	return word;
}

/* "a = 1  b=2" becomes "a=1 b=2". */
static char *tidy_blanks(const char *text)
{
	char *tidy = allocate(strlen(text) + 1), *end = tidy;

	while (*(text += strspn(text, BLANKS))) {
		if (end > tidy && end[-1] != '=' && *text != '=')
			*end++ = ' ';
		while (!strchr(BLANKS, *text))
			*end++ = *text++;
	}
	return tidy;
}

/* @list is the statement's comma-separated parameters. It begins at @column of the line. */
static void read_words(struct entry *entry, const struct statement *statement, char *list,
		       size_t column)
{
	for (const char *start = list; list;) {
		char *field = strsep(&list, ","), *words = tidy_blanks(field);
		bool cut = column + (field - start) + strlen(field) > LINE_LIMIT;
		bool spaced = strpbrk(field, BLANKS);

		if (!is_parameter(entry, words)) {
			if (*words)
				read_word(entry, statement, trim(field));
			continue;
		}
		while (words) {
			struct word *word = read_word(entry, statement, strsep(&words, " "));

			if (cut)
				mark_misspelt(word, format("the firmware stops at column %d",
							   LINE_LIMIT));
			if (spaced)
				mark_misspelt(word, "parameters take commas, and no spaces");
		}
	}
}

/* The column at which the text after "=" begins */
static size_t value_column(const struct line *line)
{
	const char *raw = line->kept ?: line->raw, *value = strchr(raw, '=') + 1;

	return value - raw + strspn(value, BLANKS);
}

/*
 * Whether the scope of @overlay should skip @s: either @s is an overlay that
 * this board does not load, or the two are under the filters of different models.
 */
static bool scope_skips(const struct statement *overlay, const struct statement *s)
{
	if (overlay->applies == YES && s->applies != MAYBE)
		return s->applies == NO && statement_overlay(s);
	return overlay->model && s->model && strcasecmp(overlay->model, s->model);
}

/* A file that is included twice gives each of its lines twice. */
static bool has_words_from(const struct entry *entry, const struct line *line)
{
	const struct word *word = entry->words;

	while (word && word->line != line)
		word = word->next;
	return word;
}

/* Reads the dtparam lines of a display. Neither a filter nor the end of a file ends a scope. */
static void read_scope(struct entry *entry, const struct statement *overlay)
{
	bool skipped_overlay = false;

	for (const struct statement *s = overlay->next; s; s = s->next) {
		char *list = statement_dtparam(s);

		if (scope_skips(overlay, s)) {
			skipped_overlay |= !!statement_overlay(s);
			continue;
		}
		if (statement_overlay(s))
			break;
		/* After another model's overlay, that model's dtparam lines belong to it. */
		if (skipped_overlay && overlay->applies == YES && s->applies == NO)
			continue;
		if (list && !has_words_from(entry, s->line))
			read_words(entry, s, list, value_column(s->line));
	}
}

static const struct module *module_of(const char *name)
{
	return find_module(name) ?: stock_module(name);
}

/* A file that is included twice has two statements for each line. */
static bool has_entry_for(const struct config *config, const struct line *line)
{
	const struct entry *entry = line->kept ? config->kept : config->entries;

	while (entry && entry->line != line)
		entry = entry->next;
	return entry;
}

static const char *platform(void)
{
	if (node_is(tree_root(), "brcm,bcm2712"))
		return "bcm2712";
	return node_is(tree_root(), "brcm,bcm2711") ? "bcm2711" : "bcm2835";
}

/*
 * The overlay that the firmware loads for @name. Its overlay_map.dtb renames some, and
 * chooses others by the processor. NULL if the map has none for this processor.
 */
static const char *mapped_name(const struct config *config, const char *name)
{
	const char *path = format("%soverlay_map.dtb", *config->firmware->overlay_prefixes);
	const struct blob_node *node = blob_at(blob_read(path), format("/%s", name));
	const struct blob_property *choice = blob_property(node, "renamed");

	if (choice)
		return choice->value;
	if (!node || !tree_root())
		return name;
	choice = blob_property(node, platform());
	if (!choice)
		return NULL;
	return *choice->value ? choice->value : name;
}

static void read_other(struct config *config, const struct statement *overlay, const char *name,
		       const char *words)
{
	const char *loaded = mapped_name(config, name);
	struct other_overlay *other;

	if (!loaded)
		return;
	other = new_other(config, overlay->line, name, config_txt_dtbo_paths(config, loaded));
	other->words = words;
	for (const struct statement *s = overlay->next; s; s = s->next) {
		if (scope_skips(overlay, s))
			continue;
		if (statement_overlay(s))
			break;
		if (s->applies && statement_dtparam(s))
			other->words = format("%s,%s", other->words, statement_dtparam(s));
	}
}

static void read_overlay(struct config *config, const struct statement *statement, char *value)
{
	size_t length = strcspn(value, ",:" BLANKS);
	char *name = format("%.*s", (int)length, value), *suffix = strstr(name, ".dtbo");
	struct entry *entry;

	if (same(suffix, ".dtbo"))
		*suffix = '\0';
	if (!module_of(name)) {
		if (*name && statement->applies && !statement->line->kept)
			read_other(config, statement, name, value + length + !!value[length]);
		if (nearest_module(name) && !exists(*config_txt_dtbo_paths(config, name)))
			add_note(&config->suspect_lines, CAUTION,
				 format("%s: there is no overlay '%s'; the nearest is %s",
					line_place(statement->line), name,
					nearest_module(name)->name));
		return;
	}
	if (has_entry_for(config, statement->line))
		return;

	entry = new_entry(config, module_of(name), statement->line);
	if (!find_module(name))
		entry->name = name;
	entry->section = statement->section;
	entry->applies = statement->applies;
	entry->dtbo_paths = config_txt_dtbo_paths(config, entry->name);

	/* A colon may follow the name. A blank may not, so leave it for read_words() to report. */
	length += value[length] == ':';
	read_words(entry, statement, value + length, value_column(statement->line) + length);
	read_scope(entry, statement);
	params_complete(&entry->params);
}

/* Whether it is a mistyped line, such as "dtoverlay wh1602a" or "dtoverly=wh1602a". */
static bool names_a_module(const struct statement *statement)
{
	const char *text = statement->line->text;

	text += strcspn(text, "=" BLANKS);
	text += strspn(text, "=" BLANKS);
	return module_of(format("%.*s", (int)strcspn(text, ",:" BLANKS), text)) &&
	       !statement_value(statement, "include");
}

void config_txt_find_entries(struct config *config)
{
	for (const struct statement *s = config->firmware->statements; s; s = s->next) {
		char *value = statement_overlay(s);

		if (value)
			read_overlay(config, s, value);
		else if (names_a_module(s))
			add_note(&config->suspect_lines, CAUTION,
				 format("%s loads nothing: it must begin with dtoverlay=",
					line_place(s->line)));
	}

	for (const struct statement *s = config->firmware->kept; s; s = s->next)
		if (statement_overlay(s))
			read_overlay(config, s, statement_overlay(s));

	/* A file may be included under several filters, and one that is true is enough. */
	for (struct entry *entry = config->entries; entry; entry = entry->next)
		for (const struct statement *s = config->firmware->statements; s; s = s->next)
			if (s->line == entry->line && s->applies > entry->applies) {
				entry->applies = s->applies;
				entry->section = s->section;
			}
}
