/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_CHOOSE_H
#define WINSTAR_CHOOSE_H

#include "display.h"

/* The one that is named; without a name, the list of @all or the only one. Exits if none. */
struct display *choose_display(const char *name, bool all);

#endif
