/* SPDX-License-Identifier: GPL-2.0-only */
/* One display's parameters. Each value is a string in canonical form: "1", "0x27", "P8_07". */

#ifndef WINSTAR_PARAMETERS_H
#define WINSTAR_PARAMETERS_H

#include "catalog.h"

/* A character display's size */
#define DEFAULT_COLUMNS	16
#define DEFAULT_ROWS	2
/* The high level of a GPIO, in microvolts */
#define BOARD_UV	3300000

struct board;
struct config;

struct params {
	const struct board *board;
	const struct config *config;
	const struct module *module;
	/* What the command line or the boot file says. Only these are written to the file. */
	const char *given[PARAMETERS];
	/* @given and the defaults, after params_complete(). NULL for an unwired pin. */
	const char *value[PARAMETERS];
};

void params_complete(struct params *params);

/* These three return an error message, or NULL. */
const char *params_assign(struct params *params, const char *assignment);
const char *params_check(const struct params *params);
const char *params_clash(const struct params *ours, const struct params *theirs);

bool params_on(const struct params *params, enum parameter_id id);
int params_columns(const struct params *params);
int params_rows(const struct params *params);
bool params_oled(const struct params *params);
bool params_two_chips(const struct params *params);
bool params_on_header(const struct params *params, enum parameter_id id);
bool params_on_shared_bus(const struct params *params, enum parameter_id id);
const struct header_pin *params_header_pin(const struct params *params, enum parameter_id id);
const char *params_describe_pin(const struct params *params, enum parameter_id id);
const char *params_node(const struct params *params);
const char *keep_command(const struct params *params);

/* The NAME of NAME=VALUE */
char *name_of(const char *assignment);

#endif
