/* SPDX-License-Identifier: GPL-2.0-only */
/* A boot configuration file, edited line by line and saved in one step. */

#ifndef WINSTAR_BOOTFILE_H
#define WINSTAR_BOOTFILE_H

#include <stdbool.h>

#define BACKUP_SUFFIX	".winstar-lcd.bak"
/* Begins each line that "disable --keep" has commented out. tools/packaging repeats this text. */
#define KEPT_MARKER	"# Kept by winstar-lcd: "

struct line {
	struct line *next;
	struct bootfile *file;
	const char *raw;	/* as in the file, without the line ending */
	const char *end;	/* the line ending; "" if the last line has none */
	const char *text;	/* @raw without the white space around it */
	const char *kept;	/* what follows KEPT_MARKER; NULL if the line lacks it */
	int number;		/* 0 for a line that we added */
	bool removed;		/* it stays in the list, but is not saved */
	bool needs_prerequisite; /* even one that stands below it, as in uEnv.txt */
};

struct bootfile {
	struct bootfile *next;
	const char *path;
	const char *original;	/* the content as it was read */
	const char *end;	/* the line ending for the lines that we add */
	struct line head;	/* a dummy before the first line; its @raw is any byte-order mark */
};

struct bootfile *bootfile_new(const char *path);
struct bootfile *bootfile_read(const char *path, const char **problem);
const char *line_content(const struct line *line);
const char *line_place(const struct line *line);
struct line *bootfile_last(struct bootfile *file);
struct line *bootfile_insert(struct line *after, const char *text);
void bootfile_comment_out(struct line *line, const char *text);
struct line *bootfile_add_prerequisite(struct bootfile *file, const char *text);
void bootfile_drop_prerequisite(struct bootfile *file, const char *text);
bool bootfile_changed(const struct bootfile *file);
void bootfile_show_change(const struct bootfile *file);
bool bootfile_save(const struct bootfile *file);

#endif
