/* SPDX-License-Identifier: GPL-2.0-only */
/* A file of settings that people edit too: "name = value" lines under "[display]". */

#ifndef WINSTAR_SAVED_H
#define WINSTAR_SAVED_H

#include "../../lib/display.h"

#define SAVED_PATH	"/etc/winstar-lcd.conf"

struct saved_line {
	struct saved_line *next;
	const char *raw;
	int number;
	const char *display;	/* NULL above the first heading, which means all */
	bool heading;
	const char *name;	/* NULL unless it is a setting */
	const char *value;
	const char *comment;	/* what follows the value */
	const char *fault;	/* why it cannot be read, or NULL */
};

struct saved {
	const char *path;
	const char *end;	/* of each line */
	struct saved_line *lines;
};

struct saved *saved_read(const char *path);
struct saved *read_saved(void);
bool saved_applies(const struct saved_line *line, const struct display *display);
const struct saved_line *saved_find(const struct saved *file, const struct display *display,
				    const char *name);
void saved_change(struct saved_line *line, const char *value);
void saved_put(struct saved *file, const struct display *display, const char *name,
	       const char *value);
const char *saved_stage(const struct saved *file);
void saved_write(const struct saved *file);
const char *saved_quote(const char *value);

#endif
