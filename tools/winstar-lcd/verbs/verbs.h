/* SPDX-License-Identifier: GPL-2.0-only */
/* The verbs, each in the file of its name. Each returns the exit status. */

#ifndef WINSTAR_VERBS_H
#define WINSTAR_VERBS_H

#include "../common/options.h"

int command_enable(const struct options *options, char **words);
int command_disable(const struct options *options, char **words);
int command_list(const struct options *options, char **words);
int command_test(const struct options *options, char **words);
int command_set(const struct options *options, char **words);
int command_restore(const struct options *options, char **words);
int command_show(const struct options *options, char **words);
int command_clear(const struct options *options, char **words);
int command_print(const struct options *options, char **words);
int command_run(const struct options *options, char **words);
int command_image(const struct options *options, char **words);
int command_status(const struct options *options, char **words);
int command_doctor(const struct options *options, char **words);
int command_paths(const struct options *options, char **words);

#endif
