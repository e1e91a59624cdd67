// SPDX-License-Identifier: GPL-2.0-only
/* The driver's character set, built for user space. */

#include <stdint.h>
#include <stdlib.h>

#include "base.h"
#include "charset.h"

#define U16_MAX	UINT16_MAX

#include "../../drivers/charset/charset.c"
#include "../../drivers/charset/tables.c"
#include "../../drivers/charset/roms.c"
