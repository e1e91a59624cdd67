// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tables that say where each pin goes: one for the module, and one for each
 * part between it and the board. No row puts more than 3.3 V on a GPIO, so they
 * can be followed without reading anything else.
 *
 * A "line" here is a signal between the board and the module. Its value is the id of its
 * pin parameter, such as PIN_RS.
 */

#include <stdio.h>
#include <sys/param.h>

#include "../common/util.h"
#include "board.h"

#define ROW		"%-10s  %-9s  %-10s  %s\n"
#define BUFFER_CHANNELS	8
/* For a backlight that we do not know. 100 ohms pass about 20 mA, and any light can take that. */
#define SAFE_RESISTOR	"100 ohms, or its datasheet's value for up to 200 mA"

/* What a line passes through: a 74HCT245, a two-way level shifter, or a PCA9515 for I2C */
enum part { NO_PART, BUFFER, SHIFTER, REPEATER, PARTS };

struct wiring {
	const struct params *params;
	/* The pin parameter on each channel of each part */
	int lines[PARTS][PINS];
	int count[PARTS];
};

/* Where a wire ends */
struct place {
	const char *position;	/* on the header, or NULL */
	const char *name;
};

static struct place off_header(const char *name)
{
	return (struct place){ NULL, name };
}

static struct place to_ground(const struct params *params)
{
	return (struct place){ params->board->ground, "ground" };
}

static struct place to_3v3(const struct params *params)
{
	return (struct place){ params->board->volts3, "3.3 V" };
}

static struct place to_5v(const struct params *params)
{
	return (struct place){ params->board->volts5, "5 V" };
}

/* @note says how a resistor or a capacitor is attached to the wire. */
static struct place with_note(struct place place, const char *note)
{
	return (struct place){ place.position, format("%s, %s", place.name, note) };
}

static const char *own_supply(long uv)
{
	return format("a separate %g V supply, whose ground is joined to the board's", uv / 1e6);
}

/* Whether VDD is within 5% of @uv. An owner may give the measured voltage of the header's pin. */
static bool runs_on(const struct params *params, long uv)
{
	return labs(supply_uv(params) - uv) <= uv / 20;
}

static struct place to_supply(const struct params *params)
{
	if (runs_on(params, BOARD_UV))
		return to_3v3(params);
	if (runs_on(params, 5000000))
		return to_5v(params);
	return off_header(own_supply(supply_uv(params)));
}

static bool is_i2c(int line)
{
	return line == PIN_SDA || line == PIN_SCL;
}

/* Of both boards' pins, only a Raspberry Pi's GPIO 2 and 3 have pull-up resistors, of 1.8k. */
static bool has_pull_up(const struct params *params, int line)
{
	return params->board == &raspberrypi && among(params->value[line] ?: "none", "2 3");
}

static enum part part_for(const struct params *params, int line)
{
	/* An ST7032 cannot pull 1.8k down far enough to acknowledge. */
	if (is_i2c(line) && params->module->family == ST7032 && has_pull_up(params, line))
		return REPEATER;
	if (runs_on(params, BOARD_UV))
		return NO_PART;
	if (is_i2c(line) || !runs_on(params, 5000000) ||
	    (line <= PIN_D7 && params_on(params, READ_BACK)))
		return SHIFTER;
	/* An HD44780 pulls its inputs up to 5 V. They and any reset pin need 3.5 V for a high. */
	if (params->module->family == HD44780 || line == PIN_RESET)
		return BUFFER;
	return NO_PART;
}

/* The board's end of a line, with the resistor that it needs there. */
static struct place to_gpio(const struct params *params, int line)
{
	const struct header_pin *pin = params_header_pin(params, line);
	struct place place = off_header(format("%s of the chosen bus", parameters[line].help));

	if (pin)
		place = (struct place){ pin->position, pin->gpio };
	else if (params->value[line])
		place.name = format("GPIO%s", params->value[line]);

	if (is_i2c(line) && part_for(params, line) == NO_PART && !has_pull_up(params, line))
		return with_note(place, "and 10k to 3.3 V");
	/*
	 * Until the driver loads, a high R/W would let the module drive the data lines.
	 * Against the board's own pull-up, 2.2k would leave R/W at 1.8 V.
	 */
	if (line == PIN_RW && !runs_on(params, BOARD_UV))
		return with_note(place, has_pull_up(params, line) ? "and 470 ohms to ground" :
								    "and 2.2k to ground");
	return place;
}

/* A level shifter's sides are LV and HV, and the higher supply goes to HV. */
static const char *shifter_side(const struct params *params, bool of_module)
{
	return (supply_uv(params) > BOARD_UV) == of_module ? "HV" : "LV";
}

static const char *buffer_name(const struct wiring *wiring, int channel)
{
	if (wiring->count[BUFFER] <= BUFFER_CHANNELS)
		return "74HCT245";
	return channel < BUFFER_CHANNELS ? "first 74HCT245" : "second 74HCT245";
}

/* The module's end of a line. */
static struct place module_end(const struct wiring *wiring, int line)
{
	const struct params *params = wiring->params;
	enum part part = part_for(params, line);
	int channel = 0;

	if (part == NO_PART)
		return to_gpio(params, line);
	while (wiring->lines[part][channel] != line)
		channel++;

	if (part == REPEATER)
		return off_header(format("%s1 of the PCA9515, and 10k to VDD",
					 parameters[line].help));
	if (part == SHIFTER)
		return off_header(format("%s%d of the level shifter", shifter_side(params, true),
					 channel + 1));
	return off_header(format("B%d (pin %d) of the %s", channel % BUFFER_CHANNELS + 1,
				 18 - channel % BUFFER_CHANNELS, buffer_name(wiring, channel)));
}

static bool is_present(const struct params *params, const struct module_pin *pin)
{
	return !pin->present || pin->present(params);
}

/* Whether a pin with this role is driven by the board */
static bool is_line(const struct params *params, int role)
{
	return role < PINS && (params->value[role] || is_i2c(role));
}

/* The pin parameter that switches the module's light, or -1. */
static int light_line(const struct params *params)
{
	if (params->module->family & BACKPACK)
		return -1;
	if (params->value[PIN_PWM])
		return PIN_PWM;
	return params->value[PIN_BL] ? PIN_BL : -1;
}

static struct place anode(const struct params *params, const struct module_pin *pin)
{
	const char *resistor = pin->connection;

	if (has_unknown_light(params))
		resistor = SAFE_RESISTOR;
	else if (pin->role == EXTERNAL_ANODE)
		return off_header(format("%s, to %s", resistor, own_supply(5000000)));
	return with_note(to_5v(params), format("through %s", resistor));
}

/* The name is NULL for an optional pin that is not used, such as CS3. */
static struct place place_of(const struct wiring *wiring, const struct module_pin *pin)
{
	const struct params *params = wiring->params;

	if (is_line(params, pin->role))
		return module_end(wiring, pin->role);

	switch (pin->role) {
	case GROUND:
	case PIN_RW:
		return to_ground(params);
	case SUPPLY:
		return to_supply(params);
	case CATHODE:
		if (light_line(params) < 0)
			return to_ground(params);
		return off_header("drain of the MOSFET");
	case ANODE:
	case EXTERNAL_ANODE:
		return anode(params, pin);
	}
	return off_header(pin->connection);
}

static void print_heading(const char *title)
{
	printf("\n%s:\n" ROW, title, "Pin", "Signal", "Header pin", "GPIO or connection");
}

static void print_row(const char *pin, const char *signal, struct place place)
{
	printf(ROW, pin ?: "-", signal, place.position ?: "none", place.name);
}

static void print_module(const struct wiring *wiring)
{
	const struct params *params = wiring->params;

	print_heading(params->module->family & BACKPACK ? "The backpack" : "The module");
	for (const struct module_pin *pin = params->module->connector; pin->signal; pin++) {
		struct place place;

		if (!is_present(params, pin))
			continue;
		place = place_of(wiring, pin);
		if (place.name)
			print_row(has_unknown_connector(params) ? NULL : pin->number, pin->signal,
				  place);
	}
}

/* Prints the 74HCT245 whose A1 carries the buffered line number @first. */
static void print_buffer(const struct wiring *wiring, int first)
{
	const struct params *params = wiring->params;
	int used = MIN(wiring->count[BUFFER] - first, BUFFER_CHANNELS);

	print_heading(format("The %s", buffer_name(wiring, first)));
	print_row("1", "DIR", to_5v(params));
	for (int i = 0; i < used; i++)
		print_row(format("%d", i + 2), format("A%d", i + 1),
			  to_gpio(params, wiring->lines[BUFFER][first + i]));
	/* A CMOS input must not float. */
	if (used == BUFFER_CHANNELS - 1)
		print_row("9", "A8", to_ground(params));
	else if (used < BUFFER_CHANNELS)
		print_row(format("%d to 9", used + 2), format("A%d to A8", used + 1),
			  to_ground(params));
	print_row("10", "GND", to_ground(params));
	if (used == BUFFER_CHANNELS - 1)
		print_row("11", "B8", off_header("leave open"));
	else if (used < BUFFER_CHANNELS)
		print_row(format("11 to %d", 18 - used), format("B8 to B%d", used + 1),
			  off_header("leave open"));
	print_row("19", "OE", to_ground(params));
	print_row("20", "VCC", with_note(to_5v(params), "and 100 nF to pin 10"));
}

static void print_shifter(const struct wiring *wiring)
{
	const struct params *params = wiring->params;
	const char *board_side = shifter_side(params, false);

	print_heading("The level shifter, a two-way one with BSS138s and pull-ups");
	print_row(NULL, "GND", to_ground(params));
	print_row(NULL, shifter_side(params, true), to_supply(params));
	print_row(NULL, board_side, to_3v3(params));
	for (int i = 0; i < wiring->count[SHIFTER]; i++)
		print_row(NULL, format("%s%d", board_side, i + 1),
			  to_gpio(params, wiring->lines[SHIFTER][i]));
}

static void print_repeater(const struct wiring *wiring)
{
	const struct params *params = wiring->params;

	print_heading("The PCA9515, an I2C repeater (the overlay wo1602g-i2c-gpio needs none)");
	print_row(NULL, "GND", to_ground(params));
	print_row(NULL, "VCC", to_3v3(params));
	print_row(NULL, "EN", to_3v3(params));
	for (int i = 0; i < wiring->count[REPEATER]; i++) {
		int line = wiring->lines[REPEATER][i];

		print_row(NULL, format("%s0", parameters[line].help), to_gpio(params, line));
	}
}

static void print_mosfet(const struct params *params, const char *name, struct place gate)
{
	print_heading(format("The %s, an N-channel one for 1 A that 3.3 V turns on", name));
	print_row(NULL, "Gate", gate);
	print_row(NULL, "Source", to_ground(params));
}

static void print_light_switch(const struct params *params)
{
	struct place control = to_gpio(params, light_line(params));

	if (!params_on(params, BL_ACTIVE_LOW)) {
		print_mosfet(params, "MOSFET", control);
		return;
	}
	/* A GPIO cannot turn off a P-channel MOSFET on 5 V, so a second one inverts. */
	print_mosfet(params, "MOSFET", off_header("drain of the second MOSFET, and 10k to 5 V"));
	print_mosfet(params, "second MOSFET", control);
}

/* A 40x4 has a connector of its own, so its backpack is joined to it by wires. */
static void print_40x4(const struct params *params)
{
	const char *bit = params->value[PIN_EN2] ?: params->value[PIN_RW];

	print_heading("The module, whose other pins go to the backpack's of the same name");
	print_row(NULL, "R/W", to_ground(params));
	print_row(NULL, "E1", off_header("the backpack's E"));
	print_row(NULL, "E2",
		  off_header(format("the backpack's R/W, bit %s of the expander", bit)));
	if (!params_oled(params))
		print_row(NULL, "A", off_header("the backpack's A, through " SAFE_RESISTOR));
}

void print_wiring(const struct params *params)
{
	enum family family = params->module->family;
	struct wiring wiring = { .params = params };

	for (const struct module_pin *pin = params->module->connector; pin->signal; pin++) {
		if (is_present(params, pin) && is_line(params, pin->role)) {
			enum part part = part_for(params, pin->role);

			wiring.lines[part][wiring.count[part]++] = pin->role;
		}
	}

	printf("Wiring of %s on a %s. Find a pin that has no number by its name.\n",
	       params->module->name, params->board->name);
	if (family == MCP23017 && has_pull_up(params, PIN_SDA) && !params_oled(params))
		puts("Adafruit's plate for the Pi needs no wires: plug it onto pins 1 to 26.\n"
		     "Any other, such as their shield for the Arduino, is wired as follows.");
	print_module(&wiring);
	if (family == PCF8574 && params_two_chips(params))
		print_40x4(params);
	for (int first = 0; first < wiring.count[BUFFER]; first += BUFFER_CHANNELS)
		print_buffer(&wiring, first);
	if (wiring.count[SHIFTER])
		print_shifter(&wiring);
	if (wiring.count[REPEATER])
		print_repeater(&wiring);
	if (light_line(params) >= 0)
		print_light_switch(params);
	putchar('\n');

	if (family == AIP31068 && !params->value[LIGHT])
		puts("A backlight with a chip of its own needs light=, or it stays dark.");
}
