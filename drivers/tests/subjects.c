// SPDX-License-Identifier: GPL-2.0-only
/* The pure parts of the drivers, built again so that they need no exports. */

#include <linux/module.h>

#include "../mono/picture.c"
#include "../mono/plan.c"
#include "../charset/charset.c"
#include "../charset/tables.c"
#include "../text/output/frame.c"
#include "../text/input/message.c"
#include "../text/input/parser.c"
#include "../text/input/pen.c"
#include "../text/output/plan.c"
#include "../charset/roms.c"
#include "../text/input/terminal.c"

MODULE_DESCRIPTION("KUnit tests for the Winstar LCD drivers");
MODULE_LICENSE("GPL");
