/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_COMMON_DISPLAY_H
#define WINSTAR_COMMON_DISPLAY_H

#include "../../lib/display.h"

/* The one that is named; without a name, the list of @all or the only one. Exits if none. */
struct display *choose_display(const char *name, bool all);

#endif
