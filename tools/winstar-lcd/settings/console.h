/* SPDX-License-Identifier: GPL-2.0-only */
/* Which screen has the console. */

#ifndef WINSTAR_CONSOLE_H
#define WINSTAR_CONSOLE_H

#include "../../lib/display.h"

bool place_console(void);
void warn_of_console(const struct display *display);

#endif
