/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's boot configuration, and the displays that it loads. */

#ifndef WINSTAR_CONFIG_H
#define WINSTAR_CONFIG_H

#include <stddef.h>

#include "bootfile.h"
#include "parameters.h"

/* enable stops at an OBJECTION or a CLASH, unless it is given --force. */
enum severity {
	CAUTION,	/* only printed */
	OBJECTION,	/* the display cannot work; doctor lets it pass if the display runs */
	CLASH,		/* a pin or the PWM is wanted twice; a fault even if the display runs */
};

/* A message for the owner. They are collected, and printed once the outcome is known. */
struct note {
	struct note *next;
	enum severity severity;
	const char *text;
};

/*
 * Whether a line applies to this board. MAYBE is for a filter that we cannot evaluate. The
 * values are compared by their order, and "if (applies)" is true for MAYBE too.
 */
enum tristate { NO, MAYBE, YES };

enum word_state {
	VALID,
	MISSPELT,	/* we can read it, but the boot loader cannot until we rewrite it */
	UNUSABLE,	/* not a parameter of the overlay, or not one of its values */
	CONDITIONAL,	/* under a different [filter] from its overlay's line */
	FOREIGN,	/* a parameter of the base tree, such as audio=on */
};

/* One NAME=VALUE of a display's lines, as it is written in the file */
struct word {
	struct word *next;
	struct line *line;
	const char *text;
	enum word_state state;
	const char *problem;	/* a message for the owner, unless it is VALID */
	int id;		/* the parameter that it spells or misspells, or -1 */
	bool stays;	/* it remains in the file when its entry is rewritten or removed */
};

/* A display that the configuration loads. */
struct entry {
	struct entry *next;
	struct line *line;
	const char *name;	/* the overlay's: the module's, or one like hd44780-lcd */
	const char *section;	/* the filters above it, such as "[pi4]"; or NULL */
	enum tristate applies;
	const char *ignored;	/* why the boot loader skips the line, or NULL */
	const char **dtbo_paths; /* where its overlay may be; NULL ends the list */
	bool hand_compiled;	/* the owner's own .dtbo on a BeagleBone, with unknown pins */
	struct word *words;
	struct params params;
};

/* An overlay that this board may load for a device that is not a display */
struct other_overlay {
	struct other_overlay *next;
	const struct line *line;
	const char *name;
	const char *path;	/* NULL if its file is not there */
	const char *words;	/* its parameters, with commas between them */
};

struct config {
	const struct board *board;
	struct bootfile *file;	/* followed by those that it includes */
	const char *directory;	/* that holds the first file */
	struct entry *entries;
	struct entry *kept;	/* entries that "disable --keep" has commented out */
	struct other_overlay *others;
	struct note *suspect_lines;	/* such as a misspelt overlay, or an unreadable include */
	const char *overlays_off;	/* why the boot loader applies no overlays, or NULL */
	/*
	 * Debian regenerates config.txt at each kernel update, and appends the file
	 * raspi-firmware-custom. This is that file's configuration, or NULL on other
	 * systems. Every edit is made in both.
	 */
	struct config *persistent;
	struct config_txt *firmware;	/* config.txt's statements; NULL on a BeagleBone */
};

/* NULL if the file cannot be read, and then @problem says why. */
struct config *config_read(const struct board *board, const char *path, const char **problem);
struct entry *new_entry(struct config *config, const struct module *module, struct line *line);
struct other_overlay *new_other(struct config *config, const struct line *line, const char *name,
				const char *const *paths);
struct word *new_word(struct entry *entry, struct line *line, const char *text);
bool entry_is_ours(const struct entry *entry);
bool entry_is(const struct entry *entry, const struct params *params);
bool has_entry(const struct config *config, const struct params *params);
bool loads_together(const char *section, const struct entry *other);
void note_conflict(struct note **list, const struct params *params, const char *section,
		   const struct entry *other);
void add_note(struct note **list, enum severity severity, const char *text);

/* save.c. Each returns whether a file changed, or would have but for @dry_run. */
bool save_overlay(const struct config *config, const char *path, const char *data, size_t size,
		  bool dry_run);
bool save_config(const struct config *config, bool dry_run);

#endif
