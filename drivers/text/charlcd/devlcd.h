/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the two halves of /dev/lcd: its callbacks, and who owns it. */
#ifndef WINSTAR_DEVLCD_H
#define WINSTAR_DEVLCD_H

#include "abi.h"
#include "../text.h"

void winstar_text_devlcd_connect(struct charlcd *lcd, struct winstar_text *text);

#endif
