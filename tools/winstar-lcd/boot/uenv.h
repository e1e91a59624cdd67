/* SPDX-License-Identifier: GPL-2.0-only */
/* uEnv.txt as the BeagleBone's U-Boot reads it, and our lines of it. */

#ifndef WINSTAR_UENV_H
#define WINSTAR_UENV_H

#include "config.h"

#define UENV_OVERLAYS	"/boot/winstar-lcd"

const char *uenv_value(const struct config *config, const char *name);
const char *uenv_overlay(const struct params *params);
const char *uenv_read(struct config *config);
void uenv_add(struct config *config, const struct params *params, struct entry *old);
void uenv_remove(struct entry *entry);
void uenv_keep(struct entry *entry);
void uenv_take_up(struct config *config, struct entry *entry);

#endif
