/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_GREETING_H
#define WINSTAR_GREETING_H

#include "../../lib/display.h"

/* Give it the host's name, unless it has had a greeting. On failure this says why. */
bool greet_by_default(const struct display *display);
/* For a graphic display that has been blanked, which ended its greeting */
void greet_again(const struct display *display);

#endif
