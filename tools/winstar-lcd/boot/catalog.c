// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "../common/util.h"
#include "catalog.h"

#define LONGEST_NAME	24

#define PLAIN(name, families, kind, help)	{ name, families, kind, help, { } }
#define RANGE(name, families, min, max, help)	{ name, families, NUMBER, help, { min, max, NULL } }
#define ONE_OF(name, families, choices, help)	{ name, families, CHOICE, help, { 0, 0, choices } }

const struct parameter parameters[PARAMETERS] = {
	[PIN_D0] = PLAIN("pin_d0", PARALLEL, PIN, "DB0"),
	[PIN_D1] = PLAIN("pin_d1", PARALLEL, PIN, "DB1"),
	[PIN_D2] = PLAIN("pin_d2", PARALLEL, PIN, "DB2"),
	[PIN_D3] = PLAIN("pin_d3", PARALLEL, PIN, "DB3"),
	[PIN_D4] = PLAIN("pin_d4", PARALLEL | REWIRABLE, PIN, "DB4"),
	[PIN_D5] = PLAIN("pin_d5", PARALLEL | REWIRABLE, PIN, "DB5"),
	[PIN_D6] = PLAIN("pin_d6", PARALLEL | REWIRABLE, PIN, "DB6"),
	[PIN_D7] = PLAIN("pin_d7", PARALLEL | REWIRABLE, PIN, "DB7"),
	[PIN_RS] = PLAIN("pin_rs", PARALLEL | REWIRABLE, PIN, "RS"),
	[PIN_RW] = PLAIN("pin_rw", PARALLEL | REWIRABLE, PIN, "R/W"),
	[PIN_EN] = PLAIN("pin_en", PARALLEL | REWIRABLE, PIN, "E"),
	[PIN_EN2] = PLAIN("pin_en2", PARALLEL_TEXT | PCF8574 | SED1520, PIN, "E2"),
	[PIN_CS1] = PLAIN("pin_cs1", KS0108, PIN, "CS1"),
	[PIN_CS2] = PLAIN("pin_cs2", KS0108, PIN, "CS2"),
	[PIN_CS3] = PLAIN("pin_cs3", KS0108, PIN, "CS3"),
	[PIN_SDA] = PLAIN("pin_sda", ST7032_GPIO, PIN, "SDA"),
	[PIN_SCL] = PLAIN("pin_scl", ST7032_GPIO, PIN, "SCL"),
	[PIN_RESET] = PLAIN("pin_reset", ANY_ST7032 | GRAPHIC, PIN, "Reset"),
	[PIN_BL] = PLAIN("pin_bl", DIMMABLE | REWIRABLE, PIN, "Switches the backlight"),
	[PIN_PWM] = PLAIN("pin_pwm", DIMMABLE, PIN, "Dims the backlight by PWM"),
	[EIGHT_BIT] = PLAIN("8bit", PARALLEL_TEXT, FLAG, "Use all eight data lines"),
	[BL_ACTIVE_LOW] = PLAIN("bl_active_low", DIMMABLE | REWIRABLE, FLAG,
				"Low lights the backlight"),
	[READ_BACK] = PLAIN("read_back", PARALLEL, FLAG, "Allow reads; needs pin_rw"),
	[BUSY_US] = PLAIN("busy_us", ANY, NUMBER, "Microseconds for a write"),
	[EDGE_NS] = PLAIN("edge_ns", PARALLEL | BACKPACK, NUMBER, "Nanoseconds for an edge"),
	[DISPLAY_WIDTH] = RANGE("display_width", CHARACTER, 8, 40, "Columns, 16 by default"),
	[DISPLAY_HEIGHT] = RANGE("display_height", CHARACTER, 1, 4, "Rows, 2 by default"),
	[ROM] = PLAIN("rom", CHARACTER, CHOICE, "Character ROM"),
	[BUFFER_WIDTH] = RANGE("buffer_width", ANY_HD44780, 8, 40, "Where row 3 starts in RAM"),
	[SPLIT_ROW] = PLAIN("split_row", ANY_HD44780, FLAG, "A 16x1 that is wired as 8x2"),
	[CONTROLLER] = ONE_OF("controller", BACKPACK, "hd44780 ws0010", "An LCD's, or an OLED's"),
	[LIGHT] = ONE_OF("light", AIP31068, "grove_rgb waveshare_rgb dfrobot_rgb waveshare dfrobot",
			 "The module, for its backlight's chip"),
	[PINOUT] = ONE_OF("pinout", PCF8574, "ywrobot lcm1602 mjkdz lcdxio joyit", "Wiring"),
	[ADDR] = PLAIN("addr", BACKPACK | NATIVE_I2C, ADDRESS, "I2C address"),
	[I2C_BUS] = RANGE("i2c_bus", SHARED_BUS, 0, 15, "I2C bus"),
	[I2C_PATH] = PLAIN("i2c-path", SHARED_BUS, PATH, "I2C bus, on a Raspberry Pi"),
	[VDD_UV] = RANGE("vdd_uv", ANY_ST7032, 2700000, 5500000,
			 "Microvolts on VDD, 3300000 by default"),
	[GLYPH_SLOTS] = ONE_OF("glyph_slots", ANY_ST7032, "0 6 8", "Custom glyphs, 8 by default"),
	[IGNORE_NAK] = PLAIN("ignore_nak", ANY_ST7032, FLAG, "No acknowledge; bit-banged bus only"),
	[ROTATE] = ONE_OF("rotate", GRAPHIC, "0 90 180 270", "Rotation, anticlockwise"),
	[WIDTH_MM] = RANGE("width_mm", GRAPHIC, 1, 1000, "Width of the unrotated picture"),
	[HEIGHT_MM] = RANGE("height_mm", GRAPHIC, 1, 1000, "Height of the unrotated picture"),
	[ONE_CHIP] = PLAIN("one_chip", KS0108, FLAG, "A 64x64 panel"),
	[CS_ACTIVE_LOW] = PLAIN("cs_active_low", KS0108, FLAG, "Low selects a chip"),
	[CS_CODE1] = RANGE("cs_code1", KS0108, 0, 3, "CS levels of the left chip"),
	[CS_CODE2] = RANGE("cs_code2", KS0108, 0, 3, "CS levels of the middle chip"),
	[CS_CODE3] = RANGE("cs_code3", KS0108, 0, 3, "CS levels of the right chip"),
	[MIRROR_LEFT] = PLAIN("mirror_left", SED1520, FLAG, "Mirror the left half"),
	[MIRROR_RIGHT] = PLAIN("mirror_right", SED1520, FLAG, "Mirror the right half"),
	[INSTANCE] = RANGE("instance", ANY, 2, 4, "Number of a further display"),
};

/* The first is the default. Joy-IT's backlight bit is inferred: it is the only one unused. */
const struct pinout pinouts[] = {
	{ "ywrobot", "YwRobot, DFRobot, SainSmart and most others", 0, 1, 2, 4, 3, false },
	{ "lcm1602", "Robot Arduino LCM1602", 0, 1, 2, 4, 3, true },
	{ "mjkdz", "mjkdz, GY-I2CLCD", 6, 5, 4, 0, 7, true },
	{ "lcdxio", "ElectroFun LCDXIO, LCDproc's default", 4, 5, 6, 0, 7, true },
	{ "joyit", "Joy-IT", 4, 5, 7, 0, 6, false },
	{ }
};

/* The Levenshtein distance, ignoring the case of @typed */
static size_t edit_distance(const char *typed, const char *name)
{
	size_t row[LONGEST_NAME + 1], length = strlen(name);

	if (length > LONGEST_NAME || strlen(typed) > LONGEST_NAME)
		return LONGEST_NAME;
	for (size_t i = 0; i <= length; i++)
		row[i] = i;
	for (; *typed; typed++) {
		size_t diagonal = row[0]++;

		for (size_t i = 1; i <= length; i++) {
			size_t changed = diagonal + (tolower((unsigned char)*typed) != name[i - 1]);

			diagonal = row[i];
			row[i] = MIN(changed, 1 + MIN(row[i], row[i - 1]));
		}
	}
	return row[length];
}

/* Whether @typed may be a typo for @name, with fewer edits than *@best, which it updates */
static bool nearer(const char *typed, const char *name, size_t *best)
{
	size_t edits = edit_distance(typed, name);

	if (edits >= *best || edits > (strlen(name) > 4 ? 2 : 1))
		return false;
	*best = edits;
	return true;
}

const struct module *nearest_module(const char *name)
{
	const struct module *nearest = NULL;
	size_t best = LONGEST_NAME;

	for (const struct module *module = modules; module->name; module++)
		if (nearer(name, module->name, &best))
			nearest = module;
	return nearest ?: aliased_module(name);
}

const char *module_names(void)
{
	const char *names = modules[0].name;

	for (const struct module *module = modules + 1; module->name; module++)
		names = format("%s %s", names, module->name);
	return names;
}

const struct module *require_module(const char *name)
{
	const struct module *module;

	if (!name)
		errx(EXIT_USAGE, "name a module: %s", module_names());
	module = find_module(name) ?: stock_module(name) ?: aliased_module(name);
	if (module)
		return module;
	if (!strncasecmp(name, "weh", 3))
		errx(EXIT_USAGE, "use weh001602a; for another size, give it a display_width");
	if (!strcasecmp(name, "st7920"))
		errx(EXIT_USAGE, "an ST7920 is not supported: Linux 7 has its own driver, st7920");
	errx(EXIT_USAGE, "unknown module '%s'; there are: %s", name, module_names());
}

/* Negative if the module has no such parameter. */
int find_parameter(const struct module *module, const char *name)
{
	for (int id = 0; id < PARAMETERS; id++)
		if (parameters[id].families & module->family && same(name, parameters[id].name))
			return id;
	return -1;
}

/* The parameter that @name spells or misspells, or -1 */
int nearest_parameter(const struct module *module, const char *name)
{
	/* Names that an owner may guess from the labels on the module */
	static const char *const labels[PINS] = {
		[PIN_RS] = "pin_a0 pin_di", [PIN_EN] = "pin_e pin_e1 pin_en1",
		[PIN_EN2] = "pin_e2", [PIN_RESET] = "pin_rst pin_res",
	};
	size_t best = LONGEST_NAME;
	int nearest = -1;

	for (int id = 0; id < PINS; id++)
		if (labels[id] && among(name, labels[id]))
			return parameters[id].families & module->family ? id : -1;

	for (int id = 0; id < PARAMETERS; id++)
		if (parameters[id].families & module->family &&
		    nearer(name, parameters[id].name, &best))
			nearest = id;
	return nearest;
}

const char *unknown_parameter(const struct module *module, const char *name)
{
	int id = nearest_parameter(module, name);

	return format("%s has no parameter '%s'; %s", module->name, name,
		      id < 0 ? format("see 'winstar-lcd enable %s --help'", module->name) :
			       format("the nearest is %s", parameters[id].name));
}

/* Whether pinout= gives this parameter a value, or rules out an older one */
bool set_by_pinout(enum parameter_id id)
{
	return (id >= PIN_D4 && id <= PIN_EN2) || id == PIN_BL || id == BL_ACTIVE_LOW;
}

/* Whether such a chip can have this address */
bool address_suits(enum i2c_chip chip, long address)
{
	if (chip == NATIVE_CONTROLLER)
		return address >= 0x3c && address <= 0x3f;
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

/* A parameter that "winstar-lcd set" can also change takes its range from that setting. */
const struct values *values_of(const struct parameter *parameter)
{
	const struct setting *setting = find_setting(parameter->name);

	return setting ? &setting->values : &parameter->values;
}

static const char *describe_choices(const char *choices)
{
	char *text = format("one of %s", choices), *comma;

	while ((comma = strchr(text, ',')))
		memmove(comma, comma + 1, strlen(comma));
	return text;
}

const char *describe_values(const struct parameter *parameter)
{
	const struct values *values = values_of(parameter);

	switch (parameter->kind) {
	case PIN:
		return "a pin";
	case FLAG:
		return "on or off";
	case NUMBER:
		return format("%ld to %ld", values->min, values->max);
	case ADDRESS:
		return "0x08 to 0x77";
	case CHOICE:
		return describe_choices(values->choices);
	default:
		return "a node's path of at most 80 characters";
	}
}

/* The setting "rom" lists the ROMs of every controller; this lists only the module's. */
static const char *describe_roms(const struct module *module)
{
	if (module->family == WS0010)
		return describe_choices(OLED_ROMS ", " WIDE_OLED_ROMS);
	return describe_choices(module->family & BACKPACK ? LCD_ROMS ", " OLED_ROMS : LCD_ROMS);
}

void describe_parameters(const struct module *module)
{
	printf("Usage: winstar-lcd enable %s [--keep|--replace] [NAME=VALUE...]\n\n", module->name);
	for (int id = 0; id < PARAMETERS; id++)
		if (parameters[id].families & module->family)
			printf("  %-15s %s: %s\n", parameters[id].name, parameters[id].help,
			       id == ROM ? describe_roms(module) :
			       describe_values(&parameters[id]));
	puts(module->family & BACKPACK ?
	     "\nA pin is a bit of the expander, 0 to 7." :
	     "\nA pin is a GPIO number on a Raspberry Pi, a name like P8_07 on a BeagleBone.");
	puts("A switch's name alone turns it on.");
}
