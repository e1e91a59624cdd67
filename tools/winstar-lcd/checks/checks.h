/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the doctor command. */

#ifndef WINSTAR_CHECKS_H
#define WINSTAR_CHECKS_H

#include "../../lib/display.h"
#include "../boot/config.h"
#include "live.h"

/* doctor.c */
void fault(const char *finding, const char *remedy);
void note(const char *finding);
const char *change_advice(const struct live *live, const char *words);
bool is_running(const struct live *live);

/* doctor-boot.c */
void check_boot_files(void);

/* doctor-booted.c */
const char *changed_since_boot(const struct settings *settings, const struct live *live);

/* doctor-settings.c */
void check_tuning(const struct display *display);

/* doctor-wires.c. Those that return a truth return whether all is well. */
bool check_owners(const struct live *live);
void check_pads(const struct live *live);
bool check_bus(const struct live *live);
bool check_i2c(const struct live *live, bool unheard);

#endif
