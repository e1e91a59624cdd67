/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands. Each returns the exit status. */

#ifndef WINSTAR_COMMANDS_H
#define WINSTAR_COMMANDS_H

#include <stdbool.h>

struct options {
	bool dry_run;
	bool keep;
	bool force;
	bool save;
	const char *display;
	const char *encoding;
	const char *font;
	long delay_ms;
};

int command_enable(const struct options *options, char **words);
int command_disable(const struct options *options, char **words);
int command_list(const struct options *options, char **words);
int command_test(const struct options *options, char **words);
int command_set(const struct options *options, char **words);
int command_restore(const struct options *options, char **words);
int command_print(const struct options *options, char **words);
int command_doctor(const struct options *options, char **words);
int command_paths(const struct options *options, char **words);

#endif
