/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's boot configuration, and the displays that it loads. */

#ifndef WINSTAR_CONFIG_H
#define WINSTAR_CONFIG_H

#include <stddef.h>

#include "bootfile.h"
#include "parameters.h"

enum weight {
	CAUTION,
	OBJECTION,	/* the display would not work */
	CLASH,		/* it or something else would not, even if it runs now */
};

/* What the owner should be told, kept until it is known whether anything will change */
struct note {
	struct note *next;
	enum weight weight;
	const char *text;
};

/* Whether a line counts on this board. On an image, the board is not known. */
enum truth { NO, MAYBE, YES };

enum reading {
	SOUND,
	MISSPELT,	/* plain to us but not to the boot loader; writing it anew cures that */
	UNUSABLE,	/* not a parameter of the overlay, or not one of its values */
	CONDITIONAL,	/* under another filter than its overlay */
	FOREIGN,	/* the base tree's, such as audio=on */
};

/* One NAME=VALUE, as the owner left it. */
struct word {
	struct word *next;
	struct line *line;
	const char *text;
	enum reading reading;
	const char *problem;
	int id;		/* the parameter that it names or nearly names; else negative */
	bool stays;	/* in the file, when its entry is rewritten or removed */
};

/* A display that the configuration loads. */
struct entry {
	struct entry *next;
	struct line *line;
	const char *name;	/* not the module's, for a stock overlay */
	const char *section;	/* NULL if it applies to every board */
	enum truth applies;
	const char *ignored;	/* why the boot loader passes over the line */
	const char **overlays;	/* the files that the boot loader may read */
	bool opaque;		/* compiled by hand, with parameters that we cannot see */
	struct word *words;
	struct params params;
};

/* An overlay for something else than a display, which this board may load */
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
	const char *directory;
	struct entry *entries;
	struct entry *kept;	/* those that "disable --keep" has made comments */
	struct other_overlay *others;
	struct note *doubts;	/* lines that may be meant for us, and cannot be read */
	const char *obstacle;	/* why no overlay at all is loaded */
	/* Debian makes config.txt anew for each kernel, and takes our lines from here. */
	struct config *source;
	struct config_txt *firmware;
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
bool entries_meet(const char *section, const struct entry *other);
void note_conflict(struct note **list, const struct params *params, const char *section,
		   const struct entry *other);
void add_note(struct note **list, enum weight weight, const char *text);

/* change.c. Each returns whether there was anything to do. */
bool save_overlay(const struct config *config, const char *path, const char *data, size_t size,
		  bool dry_run);
bool save_config(const struct config *config, bool dry_run);

#endif
