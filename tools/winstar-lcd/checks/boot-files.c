// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of the boot files, and of whether the running kernel matches them. */

#include <string.h>

#include "../boot/board.h"
#include "../boot/config-txt.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"

static const char *title(const struct entry *entry)
{
	return format("%s (%s)", entry->name, line_place(entry->line));
}

/* The remedy that rewrites the entry. @words are added to the command. */
static const char *run_again(const struct entry *entry, const char *words)
{
	if (entry->hand_compiled && !entry->line->kept)
		return "Correct that line, and reboot.";
	return format("Run '%s%s', and reboot.", keep_command(&entry->params), words);
}

/* A misspelt word with its name corrected, as " NAME=VALUE". NULL if that is not valid either. */
static const char *corrected(const struct entry *entry, const struct word *word)
{
	struct params trial = { .board = entry->params.board,
				.module = entry->params.module };

	/* A guess must not take the place of a parameter that is spelt rightly. */
	if (word->id < 0 || (entry->params.given[word->id] &&
			     !same(name_of(word->text), parameters[word->id].name)))
		return NULL;
	if (params_assign(&trial, format("%s%s", parameters[word->id].name,
					 strchr(word->text, '=') ?: "")))
		return NULL;
	return format(" %s=%s", parameters[word->id].name, trial.given[word->id]);
}

/* Reports bad words. Returns true if we know for sure which parameters the boot loader used. */
static bool check_words(const struct entry *entry)
{
	bool sure = !entry->hand_compiled;

	for (const struct word *word = entry->words; word; word = word->next) {
		const char *better = word->state == MISSPELT ? "" : corrected(entry, word);

		if (word->state == VALID || word->state == FOREIGN ||
		    node_has(node_at("/__overrides__"), name_of(word->text)))
			continue;
		sure = false;
		if (word->state != CONDITIONAL)
			fault(format("'%s', on %s: %s.", word->text, line_place(word->line),
				     word->problem),
			      better ? run_again(entry, better) : "Correct that line, and reboot.");
	}
	return sure;
}

static void compare(const struct entry *entry)
{
	const char *changed = changed_since_boot(&entry->params, find_live(&entry->params));

	if (changed)
		fault(format("%s has %s, and the kernel booted with something else.", title(entry),
			     changed),
		      format("Reboot. If this stays, run '%s', and reboot again.",
			     keep_command(&entry->params)));
}

static const char *missing_overlay(const struct entry *entry)
{
	const char **path = entry->dtbo_paths;

	while (*path && exists(*path))
		path++;
	return *path;
}

/* Returns whether the overlay is loaded, and will be again. */
static bool check_loading(const struct config *config, const struct entry *entry, bool any_loaded)
{
	const struct live *live = find_live(&entry->params);
	const char *name = title(entry), *missing = missing_overlay(entry);
	bool loaded = live && live->driver;

	if (!entry_is_ours(entry)) {
		/* If one of ours runs, a stock line that may not apply is not a fault. */
		if (entry->applies == YES || !any_loaded)
			fault(format("%s loads the kernel's own driver, not ours.", name),
			      has_entry(config, &entry->params) ?
			      format("Run 'sudo winstar-lcd disable %s', and reboot.",
				     entry->name) :
			      run_again(entry, ""));
	} else if (config->overlays_off) {
		fault(format("The boot loader applies no overlays: %s.", config->overlays_off),
		      format("Make that %s, and reboot.", config->board->prerequisite));
	} else if (entry->ignored) {
		fault(format("%s does not count: %s.", name, entry->ignored), run_again(entry, ""));
	} else if (missing) {
		fault(format("%s needs %s, which is missing.", name, missing),
		      run_again(entry, ""));
	} else if (!loaded && (entry->applies == YES || !any_loaded)) {
		fault(format("The overlay %s is enabled but not loaded.", name),
		      entry->applies == YES ?
		      "Reboot. If this stays, the boot loader's messages say why." :
		      format("Reboot, and check that %s is true of this board.", entry->section));
	} else {
		return loaded;
	}
	return false;
}

static void check_params(const struct config *config, const struct entry *entry)
{
	const char *problem = params_check(&entry->params);
	struct note *notes = NULL;

	if (problem)
		add_note(&notes, OBJECTION, problem);
	for (const struct entry *other = config->entries; other != entry; other = other->next) {
		const char *clash = params_clash(&entry->params, &other->params);

		if (clash && other->applies && !entry->ignored && !other->hand_compiled &&
		    loads_together(entry->section, other))
			add_note(&notes, OBJECTION, format("%s %s", title(other), clash));
	}
	config->board->check(&entry->params, &notes);
	check_other_overlays(&entry->params, &notes);

	for (const struct note *r = notes; r; r = r->next) {
		const char *finding = format("%s: %s.", title(entry), r->text);

		if (r->severity == CLASH ||
		    (r->severity == OBJECTION && !display_of(find_live(&entry->params))))
			fault(finding, "Correct that, and reboot.");
		else
			note(finding);
	}
}

static void check_copied(const struct config *from, const struct config *to, const char *why)
{
	for (const struct entry *entry = from->entries; entry; entry = entry->next) {
		const struct entry *copy = to->entries;

		while (copy && !entry_is(copy, &entry->params))
			copy = copy->next;
		if (!copy && entry->applies && entry_is_ours(entry))
			fault(format("%s is not in %s, and so %s.", title(entry), to->file->path,
				     why),
			      format("Run '%s'.", keep_command(&entry->params)));
	}
}

static void check_managed(const struct config *config, const struct entry *entry)
{
	const char *target = config->firmware->target->path;

	if (!entry_is_ours(entry) || !config_txt_will_lose(config, entry->line))
		return;
	fault(format("%s is in a file that the next update replaces.", title(entry)),
	      config_txt_can_move(entry) ?
	      format("Run '%s', which moves it to %s.", keep_command(&entry->params), target) :
	      format("Move its lines to %s.", target));
}

static void check_none_enabled(const struct config *config)
{
	const struct entry *entry = config ? config->entries : NULL;

	if (entry)
		fault(format("%s is under %s, which this %s ignores.", title(entry), entry->section,
			     machine_name()),
		      "Move it under [all], and reboot.");
	else if (config && config->kept)
		fault(format("%s is only kept as a comment.", title(config->kept)),
		      run_again(config->kept, ""));
	else if (!config || !(config->suspect_lines ||
			      (config->persistent && config->persistent->entries)))
		fault("No overlay for a display is loaded, and none is enabled.",
		      "Run 'sudo winstar-lcd enable MODULE --keep', and reboot.");
}

static void check_config(const struct config *config, bool any_loaded)
{
	bool any_enabled = false;

	for (const struct note *suspect = config->suspect_lines; suspect; suspect = suspect->next)
		fault(format("%s.", suspect->text), "Correct that, and reboot.");

	for (const struct entry *entry = config->entries; entry; entry = entry->next) {
		bool sure;

		if (!entry->applies)
			continue;
		any_enabled = true;
		sure = check_words(entry);
		if (config->firmware)
			check_managed(config, entry);
		if (!entry->hand_compiled)
			check_params(config, entry);
		if (check_loading(config, entry, any_loaded) && sure && entry->applies == YES)
			compare(entry);
	}
	if (!any_enabled && !any_loaded)
		check_none_enabled(config);

	if (config->persistent) {
		check_copied(config, config->persistent, "the next kernel update will lose it");
		check_copied(config->persistent, config, "the firmware does not see it");
	}
}

void check_boot_files(void)
{
	const char *path, *problem = NULL, *unsupported;
	const struct board *board = find_board(&path);
	const struct config *config = board ? config_read(board, path, &problem) : NULL;
	bool any_loaded = false;

	for (const struct live *live = live_displays(); live; live = live->next)
		any_loaded |= !!live->driver;

	/* A node written by hand works on any board. */
	unsupported = any_loaded ? NULL : system_unsupported(config);
	if (problem)
		fault(format("%s.", problem), "Until then, nothing is known of the boot file.");
	else if (unsupported)
		fault(format("No overlay can be loaded: %s.", unsupported),
		      "Documentation/embedded.rst says how to fill it in and compile it.");
	else if (config)
		check_config(config, any_loaded);
	else if (!any_loaded)
		check_none_enabled(NULL);
}
