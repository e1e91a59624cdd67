// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "../common/util.h"
#include "board.h"
#include "parameters.h"

#define PATH_LIMIT	80	/* so that it fits a line of config.txt */
#define LINE_CELLS	40	/* a controller has two lines of RAM, of this many cells each */

char *name_of(const char *assignment)
{
	return format("%.*s", (int)strcspn(assignment, "="), assignment);
}

/*
 * i2cdetect prints 27 for 0x27, and 39 is 0x27 in decimal. Bare digits are
 * decimal, unless only hexadecimal gives an address that the chip can have.
 */
static const char *canonical_address(const struct module *module, const char *text)
{
	enum i2c_chip chip = module->family & NATIVE_I2C ? NATIVE_CONTROLLER : EXPANDER;
	long address, hexadecimal;

	if (!parse_number(text, 16, &hexadecimal))
		return NULL;
	if (!parse_number(text, 10, &address) ||
	    (address_suits(chip, hexadecimal) && !address_suits(chip, address)))
		address = hexadecimal;
	return address >= 0x08 && address <= 0x77 ? format("0x%02lx", address) : NULL;
}

/* NULL if the parameter cannot have this value. */
static const char *canonical(const struct parameter *parameter, const char *text)
{
	const struct values *values = values_of(parameter);

	switch (parameter->kind) {
	case PIN:
		return in_range(text, 0, 7);
	case FLAG:
		if (among(text, ON_WORDS))
			return "1";
		return among(text, OFF_WORDS) ? "0" : NULL;
	case NUMBER:
		return in_range(text, values->min, values->max);
	case CHOICE:
		return among(text, values->choices) ? text : NULL;
	default:
		return made_of(text, "/@._-") && strlen(text) <= PATH_LIMIT ? text : NULL;
	}
}

/* Whether the parameter is a pin of the board. A backpack's are bits of its expander. */
bool params_on_header(const struct params *params, enum parameter_id id)
{
	return id < PINS &&
	       (!(params->module->family & BACKPACK) || id == PIN_SDA || id == PIN_SCL);
}

bool params_on_shared_bus(const struct params *params, enum parameter_id id)
{
	return params->module->family & SHARED_BUS && (id == PIN_SDA || id == PIN_SCL);
}

/* NULL unless the parameter has a value that is a pin of the board's header. */
const struct header_pin *params_header_pin(const struct params *params, enum parameter_id id)
{
	if (!params_on_header(params, id) || !params->value[id])
		return NULL;
	return find_pin(params->board, params->value[id]);
}

/* Checks one NAME=VALUE, and stores it in params->given. */
const char *params_assign(struct params *params, const char *assignment)
{
	char *name = format("%s", assignment), *text = strchr(name, '=');
	const char *value, *expected;
	int id;

	if (text)
		*text++ = '\0';
	id = find_parameter(params->module, name);
	if (id < 0)
		return unknown_parameter(params->module, name);
	if (!text && parameters[id].kind != FLAG)
		return format("%s needs a value, as in %s=...", name, name);
	if (params->given[id])
		return format("%s is given twice", name);

	if (params_on_header(params, id)) {
		const struct header_pin *pin = find_pin(params->board, text);

		value = pin && pin->assignable ? pin->name : NULL;
		expected = params->board->pin_advice;
	} else {
		value = id == ADDR ? canonical_address(params->module, text) :
				     canonical(&parameters[id], text ?: "on");
		expected = id < PINS ? "a bit of the expander, 0 to 7" :
			   describe_values(&parameters[id]);
	}
	if (!value)
		return format("%s must be %s, not '%s'", name, expected, text);
	params->given[id] = value;
	return NULL;
}

bool params_on(const struct params *params, enum parameter_id id)
{
	return same(params->value[id], "1");
}

/* A pinout that was given sets every bit. The default one sets only those with no value yet. */
static void apply_pinout(struct params *params)
{
	const char *name = params->given[PINOUT] ?: params->value[PINOUT] ?: pinouts[0].name;

	for (const struct pinout *p = pinouts; p->name; p++) {
		const int bits[PARAMETERS] = {
			[PIN_D4] = p->d4, p->d4 + 1, p->d4 + 2, p->d4 + 3,
			[PIN_RS] = p->rs, [PIN_RW] = p->rw, [PIN_EN] = p->enable,
			[PIN_BL] = p->light, [BL_ACTIVE_LOW] = p->light_active_low,
		};

		for (int id = 0; id < PARAMETERS && same(p->name, name); id++)
			if (set_by_pinout(id) && id != PIN_EN2 &&
			    (params->given[PINOUT] || !params->value[id]))
				params->value[id] = format("%d", bits[id]);
	}
	params->value[PINOUT] = name;
}

/* Fills in params->value from the defaults, what is given, and what that implies. */
void params_complete(struct params *params)
{
	const char **value = params->value;

	params->board->defaults(params);
	if (params->module->family == PCF8574)
		apply_pinout(params);
	for (int id = PIN_D0; id <= PIN_D3; id++)
		if (params->given[id])
			value[EIGHT_BIT] = "1";
	if (params->given[CS_CODE1] || params->given[CS_CODE2] || params->given[CS_CODE3]) {
		value[CS_CODE1] = "0";
		value[CS_CODE2] = "1";
		value[CS_CODE3] = "2";
	}
	for (int id = 0; id < PARAMETERS; id++)
		if (params->given[id])
			value[id] = params->given[id];

	if (params->module->family & PARALLEL_TEXT && !params_on(params, EIGHT_BIT))
		for (int id = PIN_D0; id <= PIN_D3; id++)
			value[id] = NULL;
	if (params_on(params, ONE_CHIP))
		value[PIN_CS2] = NULL;
	if (params->module->family == PCF8574 && value[PIN_EN2] && !params->given[PIN_RW])
		value[PIN_RW] = NULL;
}

static const char *use_of(const struct params *params, enum parameter_id id)
{
	if (params_on_shared_bus(params, id))
		return format("%s of I2C bus %s", parameters[id].help,
			      params->value[I2C_PATH] ?: params->value[I2C_BUS]);
	return parameters[id].name;
}

/* Such as "GPIO 6 (@use, position 31)", or "bit 4 (@use)" on a backpack */
static const char *pin_as(const struct params *params, enum parameter_id id, const char *use)
{
	const struct header_pin *pin = params_header_pin(params, id);

	if (pin)
		return describe_pin(pin, use);
	return format("%s %s (%s)", params_on_header(params, id) ? "GPIO" : "bit",
		      params->value[id], use);
}

const char *params_describe_pin(const struct params *params, enum parameter_id id)
{
	return pin_as(params, id, use_of(params, id));
}

static const char *check_pins(const struct params *params)
{
	const char *const *value = params->value;

	for (int a = 0; a < PINS; a++) {
		if (params->given[a] && !value[a])
			return format("%s is not used with %s", parameters[a].name,
				      a == PIN_CS2 ? "one_chip" : "8bit=off");
		for (int b = 0; b < a; b++)
			if (same(value[a], value[b]) &&
			    params_on_header(params, a) == params_on_header(params, b))
				return format("%s is used twice",
					      pin_as(params, a, format("%s and %s",
								       use_of(params, b),
								       use_of(params, a))));
	}
	if (value[PIN_BL] && value[PIN_PWM])
		return "pin_bl and pin_pwm exclude each other";
	if (value[PIN_PWM] && !among(value[PIN_PWM], params->board->pwm_pins))
		return format("pin_pwm must be one of %s on this board", params->board->pwm_pins);
	if (params_on(params, BL_ACTIVE_LOW) && !value[PIN_BL] && !value[PIN_PWM])
		return "bl_active_low needs pin_bl or pin_pwm";
	if (params_on(params, READ_BACK) && !value[PIN_RW])
		return "read_back needs pin_rw";
	return NULL;
}

int params_columns(const struct params *params)
{
	return params->value[DISPLAY_WIDTH] ? atoi(params->value[DISPLAY_WIDTH]) : DEFAULT_COLUMNS;
}

int params_rows(const struct params *params)
{
	return params->value[DISPLAY_HEIGHT] ? atoi(params->value[DISPLAY_HEIGHT]) : DEFAULT_ROWS;
}

/* Whether the panel has too many cells for one controller, as a 40x4 has */
bool params_two_chips(const struct params *params)
{
	return params_rows(params) == 4 && 2 * params_columns(params) > LINE_CELLS;
}

static const char *check_size(const struct params *params)
{
	int columns = params_columns(params), rows = params_rows(params);
	int buffer = atoi(params->value[BUFFER_WIDTH] ?: "0");

	if (params->module->family & ANY_ST7032 && rows > 2)
		return "an ST7032 has 1 or 2 rows";
	if (params->module->family == AIP31068 && rows > 2 && 2 * columns > LINE_CELLS)
		return "an AiP31068 has at most 20 columns on more than 2 rows";
	if (params_on(params, SPLIT_ROW) && (rows != 1 || columns % 2))
		return "split_row needs display_height=1 and an even display_width";
	if (params->module->family == PCF8574 && params->value[PIN_EN2]) {
		if (params->value[PIN_RW])
			return "E2 takes the place of R/W: give pin_en2 or pin_rw, not both";
		return params_two_chips(params) ? NULL :
		       "pin_en2 needs display_height=4 and more than 20 columns";
	}
	/* Without pin_en2, a backpack drives E2 with its R/W bit. */
	if (params->module->family == PCF8574 && params_two_chips(params))
		return NULL;
	if (params->value[PIN_EN2])
		return rows == 4 ? NULL : "pin_en2 needs display_height=4";

	/* The lower rows share the controller's two lines with the upper ones. */
	if (rows > 2 && 2 * columns > LINE_CELLS)
		return format("%dx%d takes two controllers, and so needs %s", columns, rows,
			      params->module->family & (MCP23008 | MCP23017) ?
			      format("%s or pcf8574-lcd",
				     params_oled(params) ? "weh001602a" : "wh1602a") :
			      rows == 4 ? "pin_en2" : "display_height=4");
	if (rows > 2 && buffer && (buffer < columns || buffer > LINE_CELLS - columns))
		return format("buffer_width must be %d to %d", columns, LINE_CELLS - columns);
	return NULL;
}

bool params_oled(const struct params *params)
{
	return params->module->family == WS0010 || same(params->value[CONTROLLER], "ws0010");
}

static const char *check_rom(const struct params *params)
{
	const char *rom = params->value[ROM], *roms = LCD_ROMS;

	if (params_oled(params))
		roms = params_on(params, EIGHT_BIT) ? OLED_ROMS ", " WIDE_OLED_ROMS : OLED_ROMS;
	if (!rom || among(rom, roms))
		return NULL;
	if (params_oled(params) && among(rom, WIDE_OLED_ROMS))
		return format("rom=%s needs eight data lines; on four, a WS0010 has %s", rom, roms);
	return format("%s has no rom=%s; it has %s", params_oled(params) ? "a WS0010" : "an LCD",
		      rom, roms);
}

static const char *check_chip_selects(const struct params *params)
{
	const char *const *value = params->value;

	if (params_on(params, ONE_CHIP) + !!value[PIN_CS3] + !!value[CS_CODE1] > 1)
		return "one_chip, pin_cs3 and the cs_code parameters exclude each other";
	if (same(value[CS_CODE1], value[CS_CODE2]) || same(value[CS_CODE1], value[CS_CODE3]) ||
	    same(value[CS_CODE2], value[CS_CODE3]))
		return format("two chips have the same cs_code: they are %s, %s and %s",
			      value[CS_CODE1], value[CS_CODE2], value[CS_CODE3]);
	return NULL;
}

const char *params_check(const struct params *params)
{
	const char *problem;

	if (params->given[I2C_BUS] && params->given[I2C_PATH])
		return "i2c_bus and i2c-path exclude each other";
	problem = check_pins(params);
	if (problem)
		return problem;
	problem = check_rom(params);
	if (problem)
		return problem;
	return params->module->family & CHARACTER ? check_size(params) : check_chip_selects(params);
}

/* The name of the display's node, such as "auxdisplay2". Two displays cannot share one. */
const char *params_node(const struct params *params)
{
	return format("%s%s", params->module->node, params->value[INSTANCE] ?: "");
}

/* The command that our messages suggest. With --keep, running it loses no parameter. */
const char *keep_command(const struct params *params)
{
	const char *instance = params->value[INSTANCE];

	return format("sudo winstar-lcd enable %s --keep%s%s", params->module->name,
		      instance ? " instance=" : "", instance ?: "");
}

static const char *bus_of(const struct params *params)
{
	if (!(params->module->family & SHARED_BUS))
		return NULL;
	return params->value[I2C_PATH] ?: params->value[I2C_BUS];
}

/* Why two displays cannot both be loaded, as the rest of a sentence about @theirs; or NULL. */
const char *params_clash(const struct params *ours, const struct params *theirs)
{
	bool one_bus = same(bus_of(ours), bus_of(theirs));
	const char *taken = "";

	if (same(params_node(ours), params_node(theirs)))
		return "is the same device; remove it, or add instance=2 (or 3, 4) to have both";
	if (one_bus && same(ours->value[ADDR], theirs->value[ADDR]))
		taken = format(", address %s on that bus", ours->value[ADDR]);

	for (int a = 0; a < PINS; a++) {
		if (!params_on_header(ours, a) || (one_bus && (a == PIN_SDA || a == PIN_SCL)))
			continue;
		for (int b = 0; b < PINS; b++)
			if (params_on_header(theirs, b) && same(ours->value[a], theirs->value[b]))
				taken = format("%s, %s", taken, params_describe_pin(ours, a));
	}
	return *taken ? format("already uses%s", taken + 1) : NULL;
}
