// SPDX-License-Identifier: GPL-2.0-only
#include "../common/util.h"
#include "connectors.h"

/* The driver's ST7032_BOOSTER_MAX_MV. host/test_wiring.py holds the two together. */
#define BOOSTER_MAX_UV	3500000

#define ONLY(present, pin, signal, role, connection)	{ #pin, signal, role, connection, present }
#define WIRE_OR(pin, signal, role, connection)	ONLY(NULL, pin, signal, role, connection)
#define WIRE(pin, signal, role)			WIRE_OR(pin, signal, role, NULL)
#define DATA(pin, bit)				WIRE_OR(pin, "DB" #bit, PIN_D##bit, OPEN)
#define NAMED(signal, role)			{ NULL, signal, role, NULL, NULL }

#define OPEN		"leave open"
#define CONTRAST	"wiper of a 10k potentiometer between VDD and "

static bool is_lcd(const struct params *params)
{
	return !params_oled(params);
}

static bool is_wh1602a(const struct params *params)
{
	return same(params->module->name, "wh1602a");
}

static bool is_wd_c1602q(const struct params *params)
{
	return same(params->module->name, "wd-c1602q");
}

static bool lacks_pins_15_and_16(const struct params *params)
{
	return !is_wh1602a(params) && !has_other_connector(params);
}

static bool has_booster(const struct params *params)
{
	return supply_uv(params) <= BOOSTER_MAX_UV;
}

static bool has_no_booster(const struct params *params)
{
	return !has_booster(params);
}

static const struct terminal hd44780[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY),
	ONLY(is_lcd, 3, "VO", FIXED, CONTRAST "ground"),
	ONLY(params_oled, 3, "NC", FIXED, OPEN),
	WIRE(4, "RS", PIN_RS), WIRE(5, "R/W", PIN_RW), WIRE(6, "E", PIN_EN), NAMED("E2", PIN_EN2),
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	ONLY(lacks_pins_15_and_16, 15, "NC", FIXED, OPEN),
	ONLY(lacks_pins_15_and_16, 16, "NC", FIXED, OPEN),
	ONLY(is_wh1602a, 15, "A", ANODE, "100 ohms to 5 V; 6.8 ohms for a yellow-green light"),
	ONLY(is_wh1602a, 16, "K", CATHODE, NULL),
	ONLY(is_wd_c1602q, JP2.1, "A", ANODE, "2.2 ohms, 0.5 W, to 5 V; it takes 390 mA"),
	ONLY(is_wd_c1602q, JP2.4, "K", CATHODE, NULL),
	{ }
};

static const struct terminal wg12864a[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY), WIRE_OR(3, "VO", FIXED, CONTRAST "Vout"),
	WIRE(4, "D/I", PIN_RS), WIRE(5, "R/W", PIN_RW), WIRE(6, "E", PIN_EN),
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	WIRE(15, "CS1", PIN_CS1), WIRE(16, "CS2", PIN_CS2), NAMED("CS3", PIN_CS3),
	WIRE_OR(17, "RES", PIN_RESET, "VDD"),
	WIRE_OR(18, "Vout", FIXED, "the potentiometer only: it is a negative voltage"),
	WIRE_OR(19, "A", ANODE, "24 ohms to 5 V"), WIRE(20, "K", CATHODE),
	{ }
};

/* Its light is fed from VDD inside, and is on while VLED is at 0 V. */
static const struct terminal wg12232d[] = {
	WIRE(1, "VLED", CATHODE), WIRE(2, "VSS", GROUND), WIRE(3, "VDD", SUPPLY),
	WIRE_OR(4, "VO", FIXED, CONTRAST "ground"),
	WIRE(5, "A0", PIN_RS), WIRE(6, "E1", PIN_EN), WIRE(7, "E2", PIN_EN2),
	DATA(8, 0), DATA(9, 1), DATA(10, 2), DATA(11, 3),
	DATA(12, 4), DATA(13, 5), DATA(14, 6), DATA(15, 7),
	WIRE(16, "R/W", PIN_RW), NAMED("RES", PIN_RESET),
	{ }
};

static const struct terminal wo1602g[] = {
	ONLY(has_booster, 1, "VOUT", FIXED, "1 uF to VDD"),
	ONLY(has_booster, 2, "CAP1N", FIXED, "1 uF to pin 3"),
	ONLY(has_booster, 3, "CAP1P", FIXED, "the other end of that capacitor"),
	ONLY(has_no_booster, 1, "VOUT", FIXED, "VDD"),
	ONLY(has_no_booster, 2, "CAP1N", FIXED, OPEN),
	ONLY(has_no_booster, 3, "CAP1P", FIXED, OPEN),
	WIRE(4, "VDD", SUPPLY), WIRE(5, "VSS", GROUND),
	WIRE(6, "SDA", PIN_SDA), WIRE(7, "SCL", PIN_SCL), WIRE_OR(8, "RST", PIN_RESET, "VDD"),
	{ NULL, "A", ANODE, "47 ohms to 5 V", NULL }, NAMED("K", CATHODE),
	{ }
};

/* A backpack, or an AiP31068 module */
static const struct terminal i2c_board[] = {
	NAMED("GND", GROUND), NAMED("VCC", SUPPLY), NAMED("SDA", PIN_SDA), NAMED("SCL", PIN_SCL),
	{ }
};

const struct terminal *connector_of(const struct params *params)
{
	switch (params->module->family) {
	case HD44780:
	case WS0010:
		return hd44780;
	case KS0108:
		return wg12864a;
	case SED1520:
		return wg12232d;
	case ST7032:
	case ST7032_GPIO:
		return wo1602g;
	default:
		return i2c_board;
	}
}

/* Whether the parameters describe a module whose pins are in an order of their own. */
bool has_other_connector(const struct params *params)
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

/* A module of another size takes another current. */
bool has_other_light(const struct params *params)
{
	return has_other_connector(params) || !same(params->value[DISPLAY_WIDTH] ?: "16", "16") ||
	       !same(params->value[DISPLAY_HEIGHT] ?: "2", "2");
}

long supply_uv(const struct params *params)
{
	if (params->module->family & ANY_ST7032)
		return atol(params->value[VDD_UV] ?: "3300000");
	if (params->module->family == AIP31068)
		return same(params->value[LIGHT], "grove_rgb") ? 5000000 : 3300000;
	/* A WS0010 takes only 0.9 VDD for a high level. */
	return params_oled(params) ? 3300000 : 5000000;
}
