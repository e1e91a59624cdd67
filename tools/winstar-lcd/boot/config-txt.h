/* SPDX-License-Identifier: GPL-2.0-only */
/* config.txt as the Raspberry Pi's firmware reads it. */

#ifndef WINSTAR_CONFIG_TXT_H
#define WINSTAR_CONFIG_TXT_H

#include "config.h"

/* The firmware ignores the rest of a longer line. */
#define LINE_LIMIT	98

/*
 * A line that is not blank, a comment or a filter, and is not under [none].
 * An included file's statements follow the include line, as the firmware reads them.
 */
struct statement {
	struct statement *next;
	struct line *line;
	const char *section;	/* the filters in force, such as "[pi4][gpio4=1]"; or NULL */
	const char *model;	/* the one among them that names a model, or NULL */
	enum tristate applies;
	int overlays_before;	/* how many active dtoverlay lines come before it */
};

struct config_txt {
	struct statement *statements;
	struct statement *kept;	/* those that "disable --keep" has commented out */
	/* The file that gets new lines: config.txt, or an included one if updates replace that */
	struct bootfile *target;
	/* The link to the statement that follows @target, or NULL if that is config.txt */
	struct statement **after_target;
	bool ends_filtered;	/* a filter is in force at the end of @target */
	/* What goes before an overlay's name to make its path. Filters may allow several. */
	const char **overlay_prefixes;
};

/* config-txt.c */
const char *config_txt_read(struct config *config);
char *statement_value(const struct statement *statement, const char *key);
char *statement_overlay(const struct statement *statement);
char *statement_dtparam(const struct statement *statement);
const char *config_txt_setting(const struct config *config, const char *key);
bool config_txt_is_debians(const struct config *config);
bool config_txt_will_lose(const struct config *config, const struct line *line);
const struct statement *config_txt_turned_on(const struct config *config, const char *name);

/* config-txt-overlays.c */
void config_txt_find_entries(struct config *config);
const char **config_txt_dtbo_paths(const struct config *config, const char *name);

/* config-txt-edit.c */
bool config_txt_can_move(const struct entry *entry);
void config_txt_add(struct config *config, const struct params *params, struct entry *old);
void config_txt_remove(struct entry *entry);
void config_txt_comment_out(struct entry *entry);
void config_txt_uncomment(struct config *config, struct entry *entry);

#endif
