// SPDX-License-Identifier: GPL-2.0-only
#include <libgen.h>

#include "../common/util.h"
#include "board.h"
#include "config.h"

#define ENTRY_LIMIT	32
#define WORD_LIMIT	256

struct config *config_read(const struct board *board, const char *path, const char **problem)
{
	struct config *config = allocate(sizeof(*config));

	config->board = board;
	config->file = bootfile_read(path, problem);
	if (!config->file)
		return NULL;
	config->directory = dirname(format("%s", config->file->path));
	*problem = board->read(config);
	return *problem ? NULL : config;
}

struct entry *new_entry(struct config *config, const struct module *module, struct line *line)
{
	struct entry *entry = allocate(sizeof(*entry));
	struct entry **link = line->kept ? &config->kept : &config->entries;

	for (int count = 1; *link; link = &(*link)->next)
		if (++count > ENTRY_LIMIT)
			errx(EXIT_FAILURE, "%s: more than %d displays", line_place(line),
			     ENTRY_LIMIT);
	*link = entry;
	entry->line = line;
	entry->name = module->name;
	entry->applies = YES;
	entry->params.board = config->board;
	entry->params.config = config;
	entry->params.module = module;
	return entry;
}

/* @paths are where the boot loader looks for its .dtbo, in that order. */
struct other_overlay *new_other(struct config *config, const struct line *line, const char *name,
				const char *const *paths)
{
	struct other_overlay **link = &config->others;

	while (*link)
		link = &(*link)->next;
	while (*paths && !exists(*paths))
		paths++;
	*link = allocate(sizeof(**link));
	**link = (struct other_overlay){ NULL, line, name, *paths, "" };
	return *link;
}

struct word *new_word(struct entry *entry, struct line *line, const char *text)
{
	struct word *word = allocate(sizeof(*word)), **link = &entry->words;

	for (int count = 1; *link; link = &(*link)->next)
		if (++count > WORD_LIMIT)
			errx(EXIT_FAILURE, "%s: more than %d parameters", line_place(line),
			     WORD_LIMIT);
	*link = word;
	word->line = line;
	word->text = text;
	word->id = nearest_parameter(entry->params.module, name_of(text));
	return word;
}

/* False for one of the Raspberry Pi's own overlays, such as hd44780-lcd */
bool entry_is_ours(const struct entry *entry)
{
	return same(entry->name, entry->params.module->name);
}

/* Whether the entry loads the same overlay and instance as @params */
bool entry_is(const struct entry *entry, const struct params *params)
{
	return entry_is_ours(entry) && entry->params.module == params->module &&
	       same(params_node(&entry->params), params_node(params));
}

bool has_entry(const struct config *config, const struct params *params)
{
	for (const struct entry *entry = config->entries; entry; entry = entry->next)
		if (entry->applies && entry_is(entry, params))
			return true;
	return false;
}

/*
 * Whether one boot may load both @other and a line under @section. We assume that two
 * different sections, such as [pi4] and [pi5], are alternatives.
 */
bool loads_together(const char *section, const struct entry *other)
{
	return !other->ignored && (!section || !other->section || same(section, other->section));
}

/* Adds a note if a display with @params under @section cannot be loaded together with @other. */
void note_conflict(struct note **list, const struct params *params, const char *section,
		   const struct entry *other)
{
	const char *clash = params_clash(params, &other->params);

	if (clash && loads_together(section, other))
		add_note(list, OBJECTION,
			 format("%s, on %s, %s", other->name, line_place(other->line), clash));
}

/* Does nothing if the list has this text already. */
void add_note(struct note **list, enum severity severity, const char *text)
{
	for (; *list; list = &(*list)->next)
		if (same((*list)->text, text))
			return;
	*list = allocate(sizeof(**list));
	**list = (struct note){ NULL, severity, text };
}
