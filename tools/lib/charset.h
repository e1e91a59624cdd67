/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's own look-ups, so that the two can never disagree on a letter. */

#ifndef WINSTAR_LIB_CHARSET_H
#define WINSTAR_LIB_CHARSET_H

#include <linux/types.h>
#include <stdbool.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;

#include "../../drivers/charset/charset.h"

#endif
