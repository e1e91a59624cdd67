// SPDX-License-Identifier: GPL-2.0-only
/* Adding, removing and commenting out a display's lines in config.txt. */

#include <stdlib.h>
#include <string.h>

#include "../common/util.h"
#include "blob.h"
#include "board.h"
#include "config-txt.h"

/*
 * Whether another display, which stays as it is, takes a parameter from this line. That
 * happens where two models' overlays are followed by a dtparam line for both.
 */
static bool is_shared(const struct entry *entry, const struct line *line)
{
	const struct config *config = entry->params.config;
	const struct entry *other = line->kept ? config->kept : config->entries;

	for (; other; other = other->next) {
		if (other == entry || other->line->removed)
			continue;
		for (const struct word *word = other->words; word; word = word->next)
			if (word->line == line && word->state != FOREIGN)
				return true;
	}
	return false;
}

/* Removes the line, but moves its comment and the words that stay to new lines. */
static void remove_line(const struct entry *entry, struct line *line)
{
	const char *comment = strchr(line_content(line), '#');
	const char *rest = "";

	if (line->removed)
		return;
	line->removed = true;
	for (const struct word *word = entry->words; word; word = word->next)
		if (word->line == line && word->stays)
			rest = format("%s,%s", rest, word->text);
	if (comment)
		bootfile_insert(line, comment);
	if (*rest)
		bootfile_insert(line, format("dtparam=%s", rest + 1));
}

/* A commented-out line is removed even if all its words stay, so that they become active again. */
void config_txt_remove(struct entry *entry)
{
	remove_line(entry, entry->line);
	for (const struct word *word = entry->words; word; word = word->next) {
		if (!word->stays && word->line->kept && is_shared(entry, word->line))
			continue;
		if (!word->stays || word->line->kept)
			remove_line(entry, word->line);
	}
}

/* Parameters of the base tree on the line must go on working, so they move to a new line. */
static void comment_out_line(const struct entry *entry, struct line *line)
{
	const char *ours = "", *others = "", *comment = strchr(line->text, '#');

	if (line->removed)
		return;
	for (const struct word *word = entry->words; word; word = word->next) {
		const char **list = word->state == FOREIGN ? &others : &ours;

		if (word->line == line)
			*list = format("%s,%s", *list, word->text);
	}
	if (!*others) {
		bootfile_comment_out(line, line->raw);
		return;
	}
	if (comment)
		bootfile_insert(line, comment);
	bootfile_insert(line, format("dtparam=%s", others + 1));
	bootfile_comment_out(line, format("dtparam=%s", ours + 1));
}

void config_txt_comment_out(struct entry *entry)
{
	comment_out_line(entry, entry->line);
	for (const struct word *word = entry->words; word; word = word->next)
		if (word->state != FOREIGN && !is_shared(entry, word->line))
			comment_out_line(entry, word->line);
}

/* @line must be one that is commented out. */
static int overlays_before(const struct config *config, const struct line *line)
{
	const struct statement *s = config->firmware->kept;

	while (s->line != line)
		s = s->next;
	return s->overlays_before;
}

void config_txt_uncomment(struct config *config, struct entry *entry)
{
	struct line *last = bootfile_insert(entry->line, entry->line->kept);

	entry->line->removed = true;
	for (const struct word *word = entry->words; word; word = word->next) {
		struct line *line = word->line;

		if (line->removed)
			continue;
		line->removed = true;
		if (word->state == CONDITIONAL)
			bootfile_insert(line, line->kept);
		else if (overlays_before(config, line) == overlays_before(config, entry->line))
			last = bootfile_insert(line, line->kept);
		else	/* Another dtoverlay line now stands between the two, so move it up. */
			last = bootfile_insert(last, line->kept);
	}
}

/* Whether the overlay that this line loads has a parameter of this name */
static bool takes_parameter(const struct config *config, const struct line *line, const char *name)
{
	for (const struct entry *entry = config->entries; entry; entry = entry->next)
		if (entry->line == line && !line->removed)
			return find_parameter(entry->params.module, name) >= 0;
	for (const struct other_overlay *other = config->others; other; other = other->next)
		if (other->line == line && other->path)
			return blob_property(blob_at(blob_read(other->path), "/__overrides__"),
					     name);
	return false;
}

/*
 * The scope of a line at the end of an included file goes on after the include line. This
 * exits if a parameter there would reach the new display, or no longer reach its own overlay.
 */
static void require_free_scope(const struct config *config, const struct module *module)
{
	const struct config_txt *firmware = config->firmware;
	const struct statement *first = firmware->after_target ? *firmware->after_target : NULL;
	const struct line *previous = NULL;

	for (const struct statement *s = firmware->statements; s != first; s = s->next)
		if (s->applies && statement_overlay(s))
			previous = s->line;

	for (const struct statement *s = first; s; s = s->next) {
		char *list = s->applies && !s->line->removed ? statement_dtparam(s) : NULL;

		if (s->applies && statement_overlay(s))
			return;
		while (list) {
			const char *word = trim(strsep(&list, ",")), *name = trim(name_of(word));

			if (find_parameter(module, name) < 0 &&
			    !takes_parameter(config, previous, name))
				continue;
			errx(EXIT_FAILURE, "'%s', on %s, would go to a display in %s; %s",
			     printable(word), line_place(s->line), firmware->target->path,
			     "move it to the dtoverlay line that it is meant for");
		}
	}
}

/* The last line of the target file, after an [all] that is appended if it is needed */
static struct line *unfiltered_end(struct config *config, const struct module *module)
{
	struct config_txt *firmware = config->firmware;

	require_free_scope(config, module);
	if (!firmware->ends_filtered)
		return bootfile_last(firmware->target);
	firmware->ends_filtered = false;
	return bootfile_add_prerequisite(firmware->target, config->board->prerequisite);
}

/* An entry cannot move if it is under a filter, or has words that must stay where they are. */
bool config_txt_can_move(const struct entry *entry)
{
	for (const struct word *word = entry->words; word; word = word->next)
		if (word->stays && word->state != FOREIGN)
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

/* The line after which the display's new lines go */
static struct line *place_for(struct config *config, const struct params *params,
			      const struct entry *old)
{
	if (!old)
		return unfiltered_end(config, params->module);
	if (config_txt_can_move(old) &&
	    (config_txt_will_lose(config, old->line) || may_precede_its_bus(config, params, old)))
		return unfiltered_end(config, params->module);
	return old->line;
}

void config_txt_add(struct config *config, const struct params *params, struct entry *old)
{
	struct line *after = place_for(config, params, old);
	char *text = format("dtoverlay=%s", params->module->name);

	/* The pinout goes first, so that single pins override it. */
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
