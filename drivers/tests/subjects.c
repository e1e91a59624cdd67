// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pure parts of the drivers, built again so that they need no exports.
 * Where the tests and a layer are both built in, the layer's own serve.
 */

#include <linux/module.h>

#if defined(MODULE) || !IS_BUILTIN(CONFIG_WINSTAR_MONO)
#include "../mono/picture.c"
#include "../mono/plan.c"
#endif

#if defined(MODULE) || !IS_BUILTIN(CONFIG_WINSTAR_TEXT)
#include "../charset/charset.c"
#include "../charset/roms.c"
#include "../charset/tables.c"
#include "../text/input/message.c"
#include "../text/input/parser.c"
#include "../text/input/pen.c"
#include "../text/input/terminal.c"
#include "../text/output/frame.c"
#include "../text/output/fallback.c"
#include "../text/output/plan.c"
#endif

MODULE_DESCRIPTION("KUnit tests for the Winstar LCD drivers");
MODULE_LICENSE("GPL");
