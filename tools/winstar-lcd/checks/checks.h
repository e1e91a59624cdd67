/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of doctor and enable. "Live" means: in the running kernel's device tree. */

#ifndef WINSTAR_CHECKS_H
#define WINSTAR_CHECKS_H

#include "../../lib/display.h"
#include "../boot/config.h"
#include "live.h"

/* findings.c */
extern int faults;
void fault(const char *finding, const char *remedy);
void note(const char *finding);
const char *shell_word(const char *text);
const char *change_advice(const struct live *live, const char *words);

/* driver.c */
const struct display *display_of(const struct live *live);
void check_display(const struct live *live);
void check_device_files(void);

/* boot-files.c */
void check_boot_files(void);

/* booted.c */
const char *changed_since_boot(const struct params *params, const struct live *live);

/* settings.c */
void check_settings(const struct display *display);
void check_headings(void);

/* wires.c. Those that return a bool return false if they have reported a fault. */
bool check_owners(const struct live *live);
void check_pads(const struct live *live);
bool check_bus(const struct live *live);
bool check_i2c(const struct live *live, bool driver_failed);

/* lcdd.c */
void check_lcdd(void);

/* other-overlays.c */
void check_other_overlays(const struct params *params, struct note **notes);

/* preflight.c */
void check_system(const struct params *params, struct note **notes);
void propose_address(const struct params *params, bool may_load, struct note **notes);

#endif
