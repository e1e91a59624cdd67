// SPDX-License-Identifier: GPL-2.0-only
/* All that the command knows of each module. The pins are those of its datasheet. */

#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "parameters.h"

/* The driver's ST7032_BOOSTER_MAX_MV. host/test_wiring.py checks that the two agree. */
#define BOOSTER_MAX_UV	3500000

/*
 * The rows of a connector. An ONLY() row is left out unless @present() is true. A WIRE_OR()
 * row goes to its GPIO if it has one, or else to @connection.
 */
#define ONLY(present, number, signal, role, connection) \
	{ #number, signal, role, connection, present }
#define WIRE_OR(number, signal, role, connection) ONLY(NULL, number, signal, role, connection)
#define WIRE(number, signal, role)	WIRE_OR(number, signal, role, NULL)
#define DATA(number, bit)		WIRE_OR(number, "DB" #bit, PIN_D##bit, OPEN)
#define UNUSED(number)			ONLY(has_known_connector, number, "NC", FIXED, OPEN)
#define UNNUMBERED(signal, role)	{ NULL, signal, role, NULL, NULL }

#define OPEN		"leave open"
#define CONTRAST	"wiper of a 10k potentiometer between VDD and "
#define TURN_CONTRAST	"Turn the potentiometer from end to end: "
#define HD44780_ADVICE	TURN_CONTRAST "VDD must be 5 V, and VO 0.5 to 1.2 V."

/*
 * Whether the parameters describe a relative of the module, such as a 40x4 or a 192x64.
 * Its pins have the same names, but we do not know their order.
 */
bool has_unknown_connector(const struct params *params)
{
	const char *const *value = params->value;

	switch (params->module->family) {
	case HD44780:
	case WS0010:
		return value[PIN_EN2];
	case KS0108:
		return value[PIN_CS3] || value[CS_CODE1] || params_on(params, ONE_CHIP) ||
		       params_on(params, CS_ACTIVE_LOW);
	case SED1520:
		return value[PIN_RESET];
	default:
		return false;
	}
}

static bool has_known_connector(const struct params *params)
{
	return !has_unknown_connector(params);
}

/* Whether the backlight's resistor in our table may be wrong, since the panel is another one */
bool has_unknown_light(const struct params *params)
{
	return has_unknown_connector(params) || params_columns(params) != DEFAULT_COLUMNS ||
	       params_rows(params) != DEFAULT_ROWS;
}

/* The module's VDD, in microvolts */
long supply_uv(const struct params *params)
{
	if (params->module->family & ANY_ST7032)
		return params->value[VDD_UV] ? atol(params->value[VDD_UV]) : BOARD_UV;
	if (params->module->family == AIP31068)
		return same(params->value[LIGHT], "grove_rgb") ? 5000000 : BOARD_UV;
	/* A WS0010 needs 0.9 VDD for a high level, which a GPIO gives only if VDD is 3.3 V. */
	return params_oled(params) ? BOARD_UV : 5000000;
}

static bool has_booster(const struct params *params)
{
	return supply_uv(params) <= BOOSTER_MAX_UV;
}

static bool has_no_booster(const struct params *params)
{
	return !has_booster(params);
}

/* A character module has one enable line, and its 40x4 relative has two. */
#define ONLY_E(number)	ONLY(has_known_connector, number, "E", PIN_EN, NULL)
#define DUAL_E1		{ NULL, "E1", PIN_EN, NULL, has_unknown_connector }
#define DUAL_E2		UNNUMBERED("E2", PIN_EN2)

static const struct module_pin wh1602a[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY), WIRE_OR(3, "VO", FIXED, CONTRAST "ground"),
	WIRE(4, "RS", PIN_RS), WIRE(5, "R/W", PIN_RW), ONLY_E(6), DUAL_E1, DUAL_E2,
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	WIRE_OR(15, "A", ANODE, "100 ohms, or 6.8 for a yellow-green light"),
	WIRE(16, "K", CATHODE),
	{ }
};

/* The backlight takes 390 mA, and a BeagleBone's 5 V pin is rated for 250. */
static const struct module_pin wd_c1602q[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY), WIRE_OR(3, "VO", FIXED, CONTRAST "ground"),
	WIRE(4, "RS", PIN_RS), WIRE(5, "R/W", PIN_RW), ONLY_E(6), DUAL_E1, DUAL_E2,
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	UNUSED(15), UNUSED(16),
	WIRE_OR(JP2.1, "A", EXTERNAL_ANODE, "2.2 ohms, 0.5 W"), WIRE(JP2.4, "K", CATHODE),
	{ }
};

static const struct module_pin weh001602a[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY), UNUSED(3),
	WIRE(4, "RS", PIN_RS), WIRE(5, "R/W", PIN_RW), ONLY_E(6), DUAL_E1, DUAL_E2,
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	UNUSED(15), UNUSED(16),
	{ }
};

static const struct module_pin wg12864a[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY), WIRE_OR(3, "VO", FIXED, CONTRAST "Vout"),
	WIRE(4, "D/I", PIN_RS), WIRE(5, "R/W", PIN_RW), WIRE(6, "E", PIN_EN),
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	WIRE(15, "CS1", PIN_CS1), WIRE(16, "CS2", PIN_CS2), UNNUMBERED("CS3", PIN_CS3),
	WIRE_OR(17, "RES", PIN_RESET, "VDD"),
	WIRE_OR(18, "Vout", FIXED, "the potentiometer only: it is a negative voltage"),
	WIRE_OR(19, "A", ANODE, "24 ohms"), WIRE(20, "K", CATHODE),
	{ }
};

/* Its light is fed from VDD inside, and is on while VLED is at 0 V. Its relatives have A and K. */
static const struct module_pin wg12232d[] = {
	ONLY(has_known_connector, 1, "VLED", CATHODE, NULL),
	WIRE(2, "VSS", GROUND), WIRE(3, "VDD", SUPPLY), WIRE_OR(4, "VO", FIXED, CONTRAST "ground"),
	WIRE(5, "A0", PIN_RS), WIRE(6, "E1", PIN_EN), WIRE(7, "E2", PIN_EN2),
	DATA(8, 0), DATA(9, 1), DATA(10, 2), DATA(11, 3),
	DATA(12, 4), DATA(13, 5), DATA(14, 6), DATA(15, 7),
	WIRE(16, "R/W", PIN_RW), UNNUMBERED("RES", PIN_RESET),
	{ NULL, "A", ANODE, NULL, has_unknown_connector },
	{ NULL, "K", CATHODE, NULL, has_unknown_connector },
	{ }
};

static const struct module_pin wo1602g[] = {
	ONLY(has_booster, 1, "VOUT", FIXED, "1 uF to VDD"),
	ONLY(has_booster, 2, "CAP1N", FIXED, "1 uF to pin 3"),
	ONLY(has_booster, 3, "CAP1P", FIXED, "the other end of that capacitor"),
	ONLY(has_no_booster, 1, "VOUT", FIXED, "VDD"),
	ONLY(has_no_booster, 2, "CAP1N", FIXED, OPEN),
	ONLY(has_no_booster, 3, "CAP1P", FIXED, OPEN),
	WIRE(4, "VDD", SUPPLY), WIRE(5, "VSS", GROUND),
	WIRE(6, "SDA", PIN_SDA), WIRE(7, "SCL", PIN_SCL), WIRE_OR(8, "RST", PIN_RESET, "VDD"),
	{ NULL, "A", ANODE, "47 ohms", NULL }, UNNUMBERED("K", CATHODE),
	{ }
};

/* A backpack, or an AiP31068 module */
static const struct module_pin i2c_board[] = {
	UNNUMBERED("GND", GROUND), UNNUMBERED("VCC", SUPPLY),
	UNNUMBERED("SDA", PIN_SDA), UNNUMBERED("SCL", PIN_SCL),
	{ }
};

/* Where modules share a controller, the commonest has the controller's aliases and compatible. */
const struct module modules[] = {
	{
		.name = "wh1602a", .family = HD44780, .node = "auxdisplay",
		.connector = wh1602a,
		.aliases = "hd44780 st7066 st7066u ks0066 splc780",
		.compatibles = "winstar,wh1602a sitronix,st7066u",
		.blank_advice = HD44780_ADVICE,
	}, {
		.name = "wd-c1602q", .family = HD44780, .node = "auxdisplay",
		.connector = wd_c1602q,
		.compatibles = "wintek,wd-c1602q",
		.blank_advice = HD44780_ADVICE,
	}, {
		.name = "wo1602g", .family = ST7032, .node = "wo1602g",
		.connector = wo1602g,
		.aliases = "st7032 st7032i",
		.compatibles = "winstar,wo1602g sitronix,st7032",
		.blank_advice =
		"Check both capacitors, that vdd_uv is the real supply, and 'winstar-lcd set'.",
	}, {
		.name = "wg12864a", .family = KS0108, .node = "wg12864a",
		.connector = wg12864a,
		.aliases = "ks0108 nt7108 s6b0108",
		.compatibles = "winstar,wg12864a samsung,ks0108",
		.blank_advice = TURN_CONTRAST "VO must be near -4 V, taken from pin 18.",
	}, {
		.name = "wg12232d", .family = SED1520, .node = "wg12232d",
		.connector = wg12232d,
		.aliases = "sed1520 sbn1661 sbn1661g",
		.compatibles = "winstar,wg12232d epson,sed1520",
		.blank_advice = TURN_CONTRAST "VDD (pin 3) must be 5 V, and VO near 0.3 V.",
		.dark_dots = true,
	}, {
		.name = "wo1602g-i2c-gpio", .family = ST7032_GPIO, .node = "wo1602g",
		.connector = wo1602g,
	}, {
		.name = "pcf8574-lcd", .family = PCF8574, .node = "auxdisplay",
		.connector = i2c_board,
		.aliases = "pcf8574 pcf8574a pcf8574t pcf8574at",
	}, {
		.name = "mcp23008-lcd", .family = MCP23008, .node = "auxdisplay",
		.connector = i2c_board,
		.aliases = "mcp23008",
	}, {
		.name = "mcp23017-lcd", .family = MCP23017, .node = "auxdisplay",
		.connector = i2c_board,
		.aliases = "mcp23017",
	}, {
		.name = "weh001602a", .family = WS0010, .node = "auxdisplay",
		.connector = weh001602a,
		.aliases = "ws0010 weh001602",
		.compatibles = "winstar,weh001602a winstar,ws0010",
		.blank_advice =
		"An OLED has no contrast. Check that its inputs reach 0.9 VDD, and 'winstar-lcd set'.",
	}, {
		.name = "aip31068", .family = AIP31068, .node = "aip31068",
		.connector = i2c_board,
		.aliases = "aip31068l",
		.compatibles = "icore,aip31068",
		.blank_advice =
		"It has no contrast setting. Check VDD: some modules show nothing on 3.3 V.",
	},
	{ }
};

const struct module *find_module(const char *name)
{
	for (const struct module *module = modules; module->name; module++)
		if (!strcasecmp(name, module->name))
			return module;
	return NULL;
}

const struct module *aliased_module(const char *name)
{
	for (const struct module *module = modules; module->name; module++)
		if (module->aliases && find_word(module->aliases, name))
			return module;
	return NULL;
}

const struct module *compatible_module(const char *compatible)
{
	const char *word = format(" %s ", compatible);

	for (const struct module *module = modules; module->name; module++)
		if (module->compatibles && strstr(format(" %s ", module->compatibles), word))
			return module;
	return NULL;
}

/* The module that replaces one of the Raspberry Pi's own overlays, and takes its parameters */
const struct module *stock_module(const char *overlay)
{
	if (same(overlay, "hd44780-lcd"))
		return find_module("wh1602a");
	return same(overlay, "hd44780-i2c-lcd") ? find_module("pcf8574-lcd") : NULL;
}
