/* SPDX-License-Identifier: GPL-2.0-only */
/* A boot configuration file, edited line by line and saved in one step. */

#ifndef WINSTAR_BOOTFILE_H
#define WINSTAR_BOOTFILE_H

#include <stdbool.h>

#define BACKUP_SUFFIX	".winstar-lcd.bak"
/* Begins each line that "disable --keep" has made a comment. A purge looks for it too. */
#define KEPT_MARKER	"# Kept by winstar-lcd: "

struct line {
	struct line *next;
	struct bootfile *file;
	const char *raw;	/* without its end */
	const char *end;
	const char *text;	/* without the white space around it */
	const char *kept;	/* the line that stands behind KEPT_MARKER, or NULL */
	int number;		/* 0 for a line that we added */
	bool removed;
};

struct bootfile {
	struct bootfile *next;
	const char *path;
	const char *original;
	const char *end;	/* for the lines that we add */
	struct line head;	/* not a line; holds the byte-order mark */
};

struct bootfile *bootfile_new(const char *path);
struct bootfile *bootfile_read(const char *path, const char **problem);
const char *line_content(const struct line *line);
const char *line_place(const struct line *line);
struct line *bootfile_last(struct bootfile *file);
struct line *bootfile_insert(struct line *after, const char *text);
void bootfile_keep(struct line *line, const char *text);
struct line *bootfile_open_tail(struct bootfile *file, const char *text);
void bootfile_close_tail(struct bootfile *file, const char *text);
bool bootfile_changed(const struct bootfile *file);
void bootfile_show_change(const struct bootfile *file);
bool bootfile_save(const struct bootfile *file);

#endif
