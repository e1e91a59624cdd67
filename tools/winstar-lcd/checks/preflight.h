/* SPDX-License-Identifier: GPL-2.0-only */
/* What enable asks of the system before it writes anything. */

#ifndef WINSTAR_PREFLIGHT_H
#define WINSTAR_PREFLIGHT_H

#include "../boot/config.h"

void check_system(const struct settings *settings, struct remark **remarks);
void propose_address(const struct settings *settings, bool may_load, struct remark **remarks);

#endif
