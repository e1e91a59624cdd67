/* SPDX-License-Identifier: GPL-2.0-only */
/* The display modules that have an overlay. "Module" never means a kernel module here. */

#ifndef WINSTAR_MODULES_H
#define WINSTAR_MODULES_H

#include <stdbool.h>

struct params;

/* A controller, and how it is attached. The modules of a family take the same parameters. */
enum family {
	HD44780		= 0x01,
	PCF8574		= 0x02,
	ST7032		= 0x04,
	ST7032_GPIO	= 0x08,	/* on a bit-banged bus of its own */
	KS0108		= 0x10,
	SED1520		= 0x20,
	MCP23008	= 0x40,
	MCP23017	= 0x80,
	WS0010		= 0x100,
	AIP31068	= 0x200,

	REWIRABLE	= PCF8574 | MCP23008,	/* backpacks whose bits the owner can assign */
	BACKPACK	= REWIRABLE | MCP23017,
	GRAPHIC		= KS0108 | SED1520,
	PARALLEL_TEXT	= HD44780 | WS0010,
	PARALLEL	= PARALLEL_TEXT | GRAPHIC,
	ANY_HD44780	= PARALLEL_TEXT | BACKPACK,
	ANY_ST7032	= ST7032 | ST7032_GPIO,
	NATIVE_I2C	= ANY_ST7032 | AIP31068,	/* the controller itself speaks I2C */
	CHARACTER	= ANY_HD44780 | NATIVE_I2C,
	SHARED_BUS	= BACKPACK | ST7032 | AIP31068,	/* on one of the board's I2C buses */
	DIMMABLE	= HD44780 | GRAPHIC | ANY_ST7032,
	ANY		= CHARACTER | GRAPHIC,
};

/* What a module's pin is for, if no pin parameter assigns it. All are above enum parameter_id. */
enum role {
	GROUND = 0x100,
	SUPPLY,
	ANODE,		/* of the backlight, fed from the header's 5 V */
	EXTERNAL_ANODE,	/* the same, where it takes more current than the header may give */
	CATHODE,
	FIXED,		/* always wired as its @connection says */
};

/* A pin of a module's connector */
struct module_pin {
	const char *number;	/* NULL where makers differ in the order */
	const char *signal;	/* NULL ends the connector */
	int role;		/* an enum role, or the pin parameter that gives its GPIO */
	/*
	 * Where it goes if it has no GPIO; for an ANODE, its resistor. If this is NULL,
	 * an optional pin without a GPIO is left out of the wiring table.
	 */
	const char *connection;
	bool (*present)(const struct params *params);	/* NULL for always */
};

struct module {
	const char *name;	/* also that of its overlay */
	enum family family;
	/* The name or label of its device tree node, to which instance=N appends N */
	const char *node;
	const struct module_pin *connector;
	/* Other names that enable takes, such as its controller's. Spaces separate them. */
	const char *aliases;
	/* Its compatible strings. NULL if it is only a way to attach another row's panel. */
	const char *compatibles;
	const char *blank_advice;	/* what doctor suggests if it shows nothing */
	bool dark_dots;			/* its dots are dark on a light background */
};

/* A row with no name ends the table. */
extern const struct module modules[];

/* These return NULL if there is none. A "stock" overlay is one that comes with a Raspberry Pi. */
const struct module *find_module(const char *name);
const struct module *aliased_module(const char *name);
const struct module *compatible_module(const char *compatible);
const struct module *stock_module(const char *overlay);

bool has_unknown_connector(const struct params *params);
bool has_unknown_light(const struct params *params);
long supply_uv(const struct params *params);

#endif
