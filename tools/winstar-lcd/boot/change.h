/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing out an edited boot configuration, or saying what would be written. */

#ifndef WINSTAR_CHANGE_H
#define WINSTAR_CHANGE_H

#include <stddef.h>

#include "config.h"

/* Each returns whether there was anything to do. */
bool save_overlay(const struct config *config, const char *path, const char *data, size_t size,
		  bool dry_run);
bool save_config(const struct config *config, bool dry_run);

#endif
