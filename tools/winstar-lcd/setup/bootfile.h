/* SPDX-License-Identifier: GPL-2.0-only */
/* A boot configuration file, edited line by line and saved in one step. */

#ifndef WINSTAR_BOOTFILE_H
#define WINSTAR_BOOTFILE_H

#include <stdbool.h>

struct line {
	struct line *next;
	const char *raw;	/* without its end */
	const char *end;
	const char *text;	/* without the white space around it */
	int number;		/* 0 for a line that we added */
	bool removed;
};

struct bootfile {
	const char *path;
	const char *directory;
	const char *original;
	const char *end;	/* for the lines that we add */
	struct line head;	/* not a line; holds the byte-order mark */
};

struct bootfile *bootfile_read(const char *path);
struct line *bootfile_last(struct bootfile *file);
struct line *bootfile_insert(struct bootfile *file, struct line *after, const char *text);
struct line *bootfile_open_tail(struct bootfile *file, const char *text);
void bootfile_close_tail(struct bootfile *file, const char *text);
bool bootfile_changed(const struct bootfile *file);
void bootfile_show_change(const struct bootfile *file);
void bootfile_save(const struct bootfile *file);

#endif
