/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands. Each returns the exit status. */

#ifndef WINSTAR_VERBS_H
#define WINSTAR_VERBS_H

#include <stdbool.h>

#define NO_BAR		(-1)
#define FULL_BAR	1000

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

struct options {
	bool dry_run;
	bool keep;
	bool force;
	bool save;
	bool big;
	bool follow;
	bool no_color;
	bool invert;
	const char *display;
	const char *encoding;
	const char *font;
	long delay_ms;
	long row;		/* from 1; 0 is the whole screen */
	int bar;		/* up to FULL_BAR, or NO_BAR */
	enum align align;
};

int command_enable(const struct options *options, char **words);
int command_disable(const struct options *options, char **words);
int command_list(const struct options *options, char **words);
int command_test(const struct options *options, char **words);
int command_set(const struct options *options, char **words);
int command_restore(const struct options *options, char **words);
int command_show(const struct options *options, char **words);
int command_clear(const struct options *options, char **words);
int command_print(const struct options *options, char **words);
int command_image(const struct options *options, char **words);
int command_status(const struct options *options, char **words);
int command_doctor(const struct options *options, char **words);
int command_paths(const struct options *options, char **words);

#endif
