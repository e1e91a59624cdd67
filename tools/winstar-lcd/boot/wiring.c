// SPDX-License-Identifier: GPL-2.0-only
/* The table that says which pin of a module goes where. */

#include <stdio.h>
#include <stdlib.h>

#include "../common/util.h"
#include "board.h"

#define ROW	"%-10s  %-9s  %-10s  %s\n"

enum { GROUND = PINS, SUPPLY, OTHER };

struct terminal {
	const char *pin;
	const char *signal;
	int role;		/* a pin parameter, or one of the above */
	const char *note;	/* where it goes if not to a GPIO */
	const char *module;	/* the only one that has it, or NULL */
};

#define WIRE_OR(pin, signal, role, note)	{ #pin, signal, role, note, NULL }
#define WIRE(pin, signal, role)			WIRE_OR(pin, signal, role, NULL)
#define NOTE(pin, signal, note)			WIRE_OR(pin, signal, OTHER, note)
#define DATA(pin, bit)				WIRE_OR(pin, "DB" #bit, PIN_D##bit, "leave open")
#define RW(pin)					WIRE(pin, "R/W", PIN_RW)
#define ONLY(module, pin, signal, note)		{ #pin, signal, OTHER, note, module }

#define CONTRAST	"wiper of a 10k potentiometer between VDD and ground"
#define CATHODE		"ground, or the backlight's transistor"

static const struct terminal hd44780[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY),
	ONLY("wh1602a", 3, "VO", CONTRAST),
	ONLY("wd-c1602q", 3, "VO", CONTRAST),
	ONLY("weh001602a", 3, "NC", "leave open"),
	WIRE(4, "RS", PIN_RS), RW(5), WIRE(6, "E", PIN_EN),
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	ONLY("wh1602a", 15, "A", "5 V through a resistor, for 130 mA"),
	ONLY("wh1602a", 16, "K", CATHODE),
	ONLY("wd-c1602q", JP2.1, "A", "a 5 V supply through a resistor, for 390 mA"),
	ONLY("wd-c1602q", JP2.4, "K", CATHODE),
	{ }
};

static const struct terminal wg12864a[] = {
	WIRE(1, "VSS", GROUND), WIRE(2, "VDD", SUPPLY),
	NOTE(3, "VO", "wiper of a 10k potentiometer between VDD and pin 18"),
	WIRE(4, "D/I", PIN_RS), RW(5), WIRE(6, "E", PIN_EN),
	DATA(7, 0), DATA(8, 1), DATA(9, 2), DATA(10, 3),
	DATA(11, 4), DATA(12, 5), DATA(13, 6), DATA(14, 7),
	WIRE(15, "CS1", PIN_CS1),
	WIRE_OR(16, "CS2", PIN_CS2, "leave open"),
	WIRE_OR(17, "RES", PIN_RESET, "VDD; 3.3 V is not enough"),
	NOTE(18, "Vout", "the potentiometer only: it is a negative voltage"),
	NOTE(19, "A", "5 V through a resistor, for 64 mA"),
	NOTE(20, "K", CATHODE),
	{ }
};

static const struct terminal wg12232d[] = {
	NOTE(1, "VLED", "backlight select, 0 V in the datasheet"),
	WIRE(2, "VSS", GROUND), WIRE(3, "VDD", SUPPLY), NOTE(4, "VO", CONTRAST),
	WIRE(5, "A0", PIN_RS), WIRE(6, "E1", PIN_EN), WIRE(7, "E2", PIN_EN2),
	DATA(8, 0), DATA(9, 1), DATA(10, 2), DATA(11, 3),
	DATA(12, 4), DATA(13, 5), DATA(14, 6), DATA(15, 7),
	RW(16),
	{ }
};

static const struct terminal wo1602g[] = {
	NOTE(1, "VOUT", "1 uF to VDD"),
	NOTE(2, "CAP1N", "1 uF to pin 3"),
	NOTE(3, "CAP1P", "1 uF to pin 2"),
	WIRE(4, "VDD", SUPPLY), WIRE(5, "VSS", GROUND),
	WIRE_OR(6, "SDA", PIN_SDA, "SDA of the chosen bus"),
	WIRE_OR(7, "SCL", PIN_SCL, "SCL of the chosen bus"),
	WIRE_OR(8, "RST", PIN_RESET, "VDD"),
	{ }
};

static const struct terminal backpack[] = {
	WIRE(1, "GND", GROUND), WIRE(2, "VCC", SUPPLY),
	WIRE_OR(3, "SDA", PIN_SDA, "SDA of the chosen bus"),
	WIRE_OR(4, "SCL", PIN_SCL, "SCL of the chosen bus"),
	{ }
};

/* Their connectors differ in order, and print these names. */
static const struct terminal aip31068[] = {
	WIRE(any, "GND", GROUND), WIRE(any, "VCC", SUPPLY),
	WIRE_OR(any, "SDA", PIN_SDA, "SDA of the chosen bus"),
	WIRE_OR(any, "SCL", PIN_SCL, "SCL of the chosen bus"),
	{ }
};

static const struct terminal *connector_of(const struct module *module)
{
	switch (module->family) {
	case HD44780:
	case WS0010:
		return hd44780;
	case AIP31068:
		return aip31068;
	case PCF8574:
	case MCP23008:
	case MCP23017:
		return backpack;
	case KS0108:
		return wg12864a;
	case SED1520:
		return wg12232d;
	default:
		return wo1602g;
	}
}

static bool on_5_volts(const struct params *params)
{
	if (params->module->family & ANY_ST7032)
		return atoi(params->value[VDD_UV] ?: "0") > 4000000;
	if (params->module->family == AIP31068)
		return same(params->value[LIGHT], "grove_rgb");
	return !params_oled(params);
}

static void print_terminal(const struct params *params, const struct terminal *terminal)
{
	const struct board *board = params->board;
	const char *value = terminal->role < PINS ? params->value[terminal->role] : NULL;
	const char *position = "none", *what = terminal->note;

	if (value) {
		const struct header_pin *pin = find_pin(board, value);

		position = pin ? pin->position : "none";
		what = pin ? pin->gpio : format("GPIO%s", value);
	} else if (terminal->role == GROUND || terminal->role == PIN_RW) {
		position = board->ground;
		what = "ground";
	} else if (terminal->role == SUPPLY) {
		position = on_5_volts(params) ? board->volts5 : board->volts3;
		what = on_5_volts(params) ? "5 V" : "3.3 V";
	}
	printf(ROW, terminal->pin, terminal->signal, position, what);
}

static void print_cautions(const struct params *params)
{
	enum family family = params->module->family;

	if (params_oled(params))
		puts("On 5 V instead, a WS0010 asks for 4.5 V on its inputs. Then also:");
	if (params_on(params, READ_BACK))
		puts("Reads put 5 V on the data lines: they need a two-way level shifter.");
	else if (family & PARALLEL)
		puts("Never leave R/W open: the module would put 5 V on the board's pins.");
	else if (on_5_volts(params) || params_oled(params))
		puts("At 5 V, SDA and SCL need a level shifter.");
	if (same(params->module->name, "wh1602a"))
		puts("The WH1602A asks for 3.5 V on its inputs: use a 74HCT245 or the like.");
	if (family == KS0108 && params->value[PIN_RESET])
		puts("RES asks for 3.5 V: it needs a level shifter.");
	if (family == PCF8574 && params_two_chips(params))
		printf("Tie the module's R/W to ground, and its E2 to bit %s of the expander.\n",
		       params->value[PIN_EN2] ?: params->value[PIN_RW]);
	if (family == AIP31068 && !params->value[LIGHT])
		puts("A backlight with a chip of its own needs light=, or it stays dark.");
	if (family == ST7032_GPIO)
		puts("SDA and SCL each need a 10k pull-up to 3.3 V.");
	if (!(family & BACKPACK) && (params->value[PIN_BL] || params->value[PIN_PWM]))
		puts("The backlight's pin drives a transistor, never the LED itself.");
}

void print_wiring(const struct params *params)
{
	bool printed[OTHER + 1] = { };

	printf("Wiring of %s on a %s:\n\n", params->module->name, params->board->name);
	printf(ROW, "Module pin", "Signal", "Header pin", "GPIO or connection");
	for (const struct terminal *t = connector_of(params->module); t->pin; t++) {
		if (!t->module || same(t->module, params->module->name))
			print_terminal(params, t);
		printed[t->role] = true;
	}
	for (int id = 0; id < PINS; id++)
		if (!printed[id] && params->value[id] && params_on_header(params, id))
			print_terminal(params,
				       &(struct terminal){ "-", parameters[id].help, .role = id });
	putchar('\n');
	print_cautions(params);
}
