/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * uEnv.txt as the BeagleBone's U-Boot reads it. A display has two lines there. The second loads
 * its overlay from one of U-Boot's slots, and the first records the parameters for us:
 *
 *   # winstar-lcd enable wh1602a pin_rs=P8_14
 *   uboot_overlay_addr4=/boot/winstar-lcd/wh1602a.dtbo
 */

#ifndef WINSTAR_UENV_H
#define WINSTAR_UENV_H

#include "config.h"

#define UENV_OVERLAYS	"/boot/winstar-lcd"

const char *uenv_value(const struct config *config, const char *name);
const char *uenv_dtbo_path(const struct params *params);
const char *uenv_read(struct config *config);
void uenv_add(struct config *config, const struct params *params, struct entry *old);
void uenv_remove(struct entry *entry);
void uenv_comment_out(struct entry *entry);
void uenv_uncomment(struct config *config, struct entry *entry);

#endif
