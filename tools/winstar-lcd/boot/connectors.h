/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins of each module, as its datasheet has them. */

#ifndef WINSTAR_CONNECTORS_H
#define WINSTAR_CONNECTORS_H

#include "parameters.h"

/* What a pin is for, if it is not that of a pin parameter */
enum { GROUND = PINS, SUPPLY, ANODE, CATHODE, FIXED };

struct terminal {
	const char *pin;	/* NULL where makers differ in the order */
	const char *signal;	/* NULL ends a connector */
	int role;
	/* Where it goes if not to a GPIO. An optional line without one is left out. */
	const char *connection;
	bool (*present)(const struct params *params);	/* NULL for always */
};

const struct terminal *connector_of(const struct params *params);
bool has_other_connector(const struct params *params);
bool has_other_light(const struct params *params);
long supply_uv(const struct params *params);

#endif
