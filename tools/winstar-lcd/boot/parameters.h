/* SPDX-License-Identifier: GPL-2.0-only */
/* One display's parameters, checked and in canonical spelling. */

#ifndef WINSTAR_PARAMETERS_H
#define WINSTAR_PARAMETERS_H

#include "catalog.h"

struct board;
struct config;

struct settings {
	const struct board *board;
	const struct config *config;
	const struct module *module;
	const char *given[PARAMETERS];
	/* Given or default. NULL for a pin that is not wired. */
	const char *value[PARAMETERS];
};

/* Those that return a string return NULL, or what is wrong. */
const char *settings_assign(struct settings *settings, const char *assignment);
void settings_complete(struct settings *settings);
const char *settings_check(const struct settings *settings);
const char *settings_clash(const struct settings *ours, const struct settings *theirs);

bool settings_on(const struct settings *settings, enum parameter_id id);
bool settings_two_chips(const struct settings *settings);
bool settings_on_header(const struct settings *settings, enum parameter_id id);
bool settings_on_shared_bus(const struct settings *settings, enum parameter_id id);
const struct header_pin *settings_header_pin(const struct settings *settings, enum parameter_id id);
const char *settings_node(const struct settings *settings);
const char *keep_command(const struct settings *settings);

char *name_of(const char *assignment);
bool means_on(const char *value);

#endif
