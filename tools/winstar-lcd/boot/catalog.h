/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays' parameters, and finding a module or a parameter by a name that was typed. */

#ifndef WINSTAR_CATALOG_H
#define WINSTAR_CATALOG_H

#include "../settings/settings.h"
#include "modules.h"

/* Indexes parameters[]. PINS and PARAMETERS are counts, and an id below PINS is a pin. */
enum parameter_id {
	PIN_D0, PIN_D1, PIN_D2, PIN_D3, PIN_D4, PIN_D5, PIN_D6, PIN_D7,
	PIN_RS, PIN_RW, PIN_EN, PIN_EN2, PIN_CS1, PIN_CS2, PIN_CS3,
	PIN_SDA, PIN_SCL, PIN_RESET, PIN_BL, PIN_PWM,
	PINS,
	EIGHT_BIT = PINS, BL_ACTIVE_LOW, READ_BACK, BUSY_US, EDGE_NS,
	DISPLAY_WIDTH, DISPLAY_HEIGHT, ROM, BUFFER_WIDTH, SPLIT_ROW,
	CONTROLLER, LIGHT, PINOUT, ADDR, I2C_BUS, I2C_PATH, VDD_UV, GLYPH_SLOTS, IGNORE_NAK,
	ROTATE, WIDTH_MM, HEIGHT_MM, ONE_CHIP, CS_ACTIVE_LOW,
	CS_CODE1, CS_CODE2, CS_CODE3, MIRROR_LEFT, MIRROR_RIGHT, INSTANCE,
	PARAMETERS
};

enum kind { PIN, FLAG, NUMBER, ADDRESS, CHOICE, PATH };

struct parameter {
	const char *name;
	enum family families;	/* those that take it */
	enum kind kind;
	const char *help;	/* for a pin, the name of its signal, such as "SDA" */
	struct values values;	/* read them through values_of() */
};

/* What answers at a display's I2C address: a backpack's expander, or the controller itself */
enum i2c_chip { EXPANDER, NATIVE_CONTROLLER };

/* A way in which PCF8574 backpacks are wired. */
struct pinout {
	const char *name;
	const char *boards;	/* the makes of backpack that are wired so */
	int rs, rw, enable, d4, light;	/* the expander's bits; DB5 to DB7 follow DB4 */
	bool light_active_low;
};

extern const struct parameter parameters[PARAMETERS];
extern const struct pinout pinouts[];

const struct module *nearest_module(const char *name);
const struct module *require_module(const char *name);
const char *module_names(void);
int find_parameter(const struct module *module, const char *name);
int nearest_parameter(const struct module *module, const char *name);
const char *unknown_parameter(const struct module *module, const char *name);
bool set_by_pinout(enum parameter_id id);
bool address_suits(enum i2c_chip chip, long address);
const struct values *values_of(const struct parameter *parameter);
const char *describe_values(const struct parameter *parameter);
void describe_parameters(const struct module *module);

#endif
