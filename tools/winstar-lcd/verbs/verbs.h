/* SPDX-License-Identifier: GPL-2.0-only */
/* The verbs, each in the file of its name. */

#ifndef WINSTAR_VERBS_H
#define WINSTAR_VERBS_H

#include "../common/options.h"

extern const struct verb enable_verb;
extern const struct verb disable_verb;
extern const struct verb list_verb;
extern const struct verb test_verb;
extern const struct verb set_verb;
extern const struct verb restore_verb;
extern const struct verb show_verb;
extern const struct verb clear_verb;
extern const struct verb print_verb;
extern const struct verb run_verb;
extern const struct verb image_verb;
extern const struct verb status_verb;
extern const struct verb doctor_verb;
extern const struct verb paths_verb;

#endif
