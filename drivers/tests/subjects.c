// SPDX-License-Identifier: GPL-2.0-only
/* The pure parts of the drivers, built again so that they need no exports. */

#include <linux/module.h>

#include "../mono/picture.c"
#include "../mono/plan.c"
#include "../text/charset.c"
#include "../text/charset-tables.c"
#include "../text/frame.c"
#include "../text/message.c"
#include "../text/parser.c"
#include "../text/pen.c"
#include "../text/plan.c"
#include "../text/roms.c"
#include "../text/terminal.c"

MODULE_DESCRIPTION("KUnit tests for the Winstar LCD drivers");
MODULE_LICENSE("GPL");
