// SPDX-License-Identifier: GPL-2.0-only
/* Our lines of config.txt: dtoverlay, and the dtparam lines in its scope. */

#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "blob.h"
#include "board.h"
#include "config-txt.h"
#include "tree.h"

#define BLANKS		" \t"
/* A Compute Module has more than the header. */
#define LAST_GPIO	57

const char **config_txt_overlays(const struct config *config, const char *name)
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

static void misspelt(struct word *word, const char *problem)
{
	if (word->reading != SOUND)
		return;
	word->reading = MISSPELT;
	word->problem = problem;
}

/* The firmware reads a number as C does, and takes the last value that it is given. */
static void read_value_of(struct params *params, struct word *word)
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
	if (numeric && params_on_header(params, word->id) && number <= LAST_GPIO) {
		params->given[word->id] = format("%ld", number);
		return;
	}

	params->given[word->id] = NULL;
	word->problem = params_assign(params, text);
	if (word->problem) {
		word->reading = UNUSABLE;
		params->given[word->id] = earlier;
	} else if (!numeric && (parameter->kind == PIN || parameter->kind == ADDRESS)) {
		misspelt(word, format("the firmware needs %s=%s", parameter->name,
				      params->given[word->id]));
	}

	for (int id = 0; word->id == PINOUT && id < PARAMETERS; id++)
		if (params->given[id] && set_by_pinout(id))
			misspelt(word, format("it undoes the %s before it", parameters[id].name));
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
		bool for_us = word->id >= 0 || word->line == entry->line ||
			      skip_prefix(text, "pin_");

		word->reading = for_us ? UNUSABLE : FOREIGN;
		word->problem = unknown_parameter(entry->params.module, name_of(text));
		word->stays = word->line != entry->line;
	} else if (!same(statement->section ?: "", entry->section ?: "")) {
		word->reading = CONDITIONAL;
		word->problem = format("it is under %s, unlike its overlay",
				       statement->section ?: "[all]");
		word->stays = true;
	} else {
		read_value_of(&entry->params, word);
	}
	return word;
}

/* "a = 1  b=2" becomes "a=1 b=2". */
static char *squeeze(const char *text)
{
	char *squeezed = allocate(strlen(text) + 1), *end = squeezed;

	while (*(text += strspn(text, BLANKS))) {
		if (end > squeezed && end[-1] != '=' && *text != '=')
			*end++ = ' ';
		while (!strchr(BLANKS, *text))
			*end++ = *text++;
	}
	return squeezed;
}

/* @list is the end of what the statement says, and begins at @column. */
static void read_words(struct entry *entry, const struct statement *statement, char *list,
		       size_t column)
{
	for (const char *start = list; list;) {
		char *field = strsep(&list, ","), *words = squeeze(field);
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
				misspelt(word, format("the firmware stops at column %d",
						      LINE_LIMIT));
			if (spaced)
				misspelt(word, "parameters take commas, and no spaces");
		}
	}
}

static size_t value_column(const struct line *line)
{
	const char *raw = line->kept ?: line->raw, *value = strchr(raw, '=') + 1;

	return value - raw + strspn(value, BLANKS);
}

static bool exclusive(const struct statement *a, const struct statement *b)
{
	if (a->applies == YES && b->applies != MAYBE)
		return b->applies == NO && statement_overlay(b);
	return a->model && b->model && strcasecmp(a->model, b->model);
}

/* An overlay's parameters are in scope until the next overlay, through filters and files. */
static void read_scope(struct entry *entry, const struct statement *overlay)
{
	for (const struct statement *s = overlay->next; s; s = s->next) {
		char *list = statement_dtparam(s);

		if (exclusive(overlay, s))
			continue;
		if (statement_overlay(s))
			break;
		if (list)
			read_words(entry, s, list, value_column(s->line));
	}
}

static const struct module *module_of(const char *name)
{
	return find_module(name) ?: stock_module(name);
}

static bool is_read(const struct config *config, const struct line *line)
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

/* By overlay_map.dtb, the firmware loads another overlay in the place of some, or none: NULL. */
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
	other = new_other(config, overlay->line, name, config_txt_overlays(config, loaded));
	other->words = words;
	for (const struct statement *s = overlay->next; s; s = s->next) {
		if (exclusive(overlay, s))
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
		if (nearest_module(name) && !exists(*config_txt_overlays(config, name)))
			add_note(&config->doubts, CAUTION,
				 format("%s: there is no overlay '%s'; the nearest is %s",
					line_place(statement->line), name,
					nearest_module(name)->name));
		return;
	}
	if (is_read(config, statement->line))
		return;

	entry = new_entry(config, module_of(name), statement->line);
	if (!find_module(name))
		entry->name = name;
	entry->section = statement->section;
	entry->applies = statement->applies;
	entry->overlays = config_txt_overlays(config, entry->name);

	/* Skip a colon but not a blank, which read_words() reports. */
	length += value[length] == ':';
	read_words(entry, statement, value + length, value_column(statement->line) + length);
	read_scope(entry, statement);
	params_complete(&entry->params);
}

/* Such as "dtoverlay wh1602a" and "dtoverly=wh1602a" */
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
			add_note(&config->doubts, CAUTION,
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

/* The words that stay, and any comment, get lines of their own. */
static void remove_line(const struct entry *entry, struct line *line)
{
	const char *comment = strchr(line_content(line), '#');
	char *rest = allocate(strlen(line->text) + 2), *end = rest;

	if (line->removed)
		return;
	line->removed = true;
	for (const struct word *word = entry->words; word; word = word->next)
		if (word->line == line && word->stays)
			end = stpcpy(stpcpy(end, ","), word->text);
	if (comment)
		bootfile_insert(line, comment);
	if (*rest)
		bootfile_insert(line, format("dtparam=%s", rest + 1));
}

void config_txt_remove(struct entry *entry)
{
	remove_line(entry, entry->line);
	for (const struct word *word = entry->words; word; word = word->next)
		if (!word->stays || word->line->kept)
			remove_line(entry, word->line);
}

/* The base tree's parameters on the line must go on working, so they get a line of their own. */
static void keep_line(const struct entry *entry, struct line *line)
{
	const char *ours = "", *others = "", *comment = strchr(line->text, '#');

	if (line->removed)
		return;
	for (const struct word *word = entry->words; word; word = word->next) {
		const char **list = word->reading == FOREIGN ? &others : &ours;

		if (word->line == line)
			*list = format("%s,%s", *list, word->text);
	}
	if (!*others) {
		bootfile_keep(line, line->raw);
		return;
	}
	if (comment)
		bootfile_insert(line, comment);
	bootfile_insert(line, format("dtparam=%s", others + 1));
	bootfile_keep(line, format("dtparam=%s", ours + 1));
}

void config_txt_keep(struct entry *entry)
{
	keep_line(entry, entry->line);
	for (const struct word *word = entry->words; word; word = word->next)
		if (word->reading != FOREIGN)
			keep_line(entry, word->line);
}

static int scope_of(const struct config *config, const struct line *line)
{
	const struct statement *s = config->firmware->kept;

	while (s->line != line)
		s = s->next;
	return s->scope;
}

void config_txt_take_up(struct config *config, struct entry *entry)
{
	struct line *last = bootfile_insert(entry->line, entry->line->kept);

	entry->line->removed = true;
	for (const struct word *word = entry->words; word; word = word->next) {
		struct line *line = word->line;

		if (line->removed)
			continue;
		line->removed = true;
		if (word->reading == CONDITIONAL)
			bootfile_insert(line, line->kept);
		else if (scope_of(config, line) == scope_of(config, entry->line))
			last = bootfile_insert(line, line->kept);
		else	/* Another overlay has come between, and would get these parameters. */
			last = bootfile_insert(last, line->kept);
	}
}

static struct line *unfiltered_end(struct config *config)
{
	struct config_txt *firmware = config->firmware;

	if (!firmware->ends_filtered)
		return bootfile_last(firmware->home);
	firmware->ends_filtered = false;
	return bootfile_open_tail(firmware->home, config->board->tail);
}

/* A filter, and words that cannot be written anew, tie an entry to its place. */
bool config_txt_can_move(const struct entry *entry)
{
	for (const struct word *word = entry->words; word; word = word->next)
		if (word->stays && word->reading != FOREIGN)
			return false;
	return !entry->section;
}

/* The overlay that makes a bus, such as a multiplexer's, must come before the display's. */
static bool may_precede_its_bus(const struct config *config, const struct params *params,
				const struct entry *old)
{
	const char *path = params->given[I2C_PATH];

	if (!path || same(path, old->params.given[I2C_PATH]))
		return false;
	for (const struct other_overlay *other = config->others; other; other = other->next)
		if (other->line->file != old->line->file || other->line->number > old->line->number)
			return true;
	return false;
}

static struct line *place_for(struct config *config, const struct params *params,
			      const struct entry *old)
{
	if (!old)
		return unfiltered_end(config);
	if (config_txt_can_move(old) &&
	    (config_txt_will_lose(config, old->line) || may_precede_its_bus(config, params, old)))
		return unfiltered_end(config);
	return old->line;
}

void config_txt_add(struct config *config, const struct params *params, struct entry *old)
{
	struct line *after = place_for(config, params, old);
	char *text = format("dtoverlay=%s", params->module->name);

	/* The last word wins, and so a pinout goes before single pins. */
	if (params->given[PINOUT])
		text = format("%s,pinout=%s", text, params->given[PINOUT]);

	for (int id = 0; id < PARAMETERS; id++) {
		char *word;

		if (!params->given[id] || id == PINOUT)
			continue;
		word = format("%s=%s", parameters[id].name, params->given[id]);
		if (strlen(text) + 1 + strlen(word) + strlen(after->file->end) <= LINE_LIMIT) {
			text = format("%s,%s", text, word);
		} else {
			after = bootfile_insert(after, text);
			text = format("dtparam=%s", word);
		}
	}
	bootfile_insert(after, text);
}
