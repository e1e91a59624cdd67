// SPDX-License-Identifier: GPL-2.0-only
/* The driver's character set, built for user space. */

#include <stdint.h>
#include <stdlib.h>

#include "base.h"
#include "charset.h"

#define U16_MAX	UINT16_MAX

#include "../../drivers/text/charset.c"
#include "../../drivers/text/charset-tables.c"
#include "../../drivers/text/roms.c"
