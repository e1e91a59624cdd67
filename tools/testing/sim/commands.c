// SPDX-License-Identifier: GPL-2.0-only
/* The commands that configure a module, inject faults and play waveforms. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

/* Wires numbered from here lead to the bits of an expander, by default a PCF8574. */
#define EXPANDER_LINE	(SIM_BANKS * SIM_BANK_LINES)

static const struct sim_model * const models[] = {
	&sim_hd44780, &sim_ws0010, &sim_st7032, &sim_aip31068, &sim_ks0108, &sim_sed1520,
};

static const char * const pin_names[SIM_PINS] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "rs", "rw", "e1", "e2",
	"cs1", "cs2", "cs3", "res", "vdd", "light", "sda", "scl",
};

#define SETTING(name, member) { name, offsetof(struct sim_module, member) }

static const struct {
	const char *name;
	size_t offset;
} settings[] = {
	SETTING("busy", busy),
	SETTING("millivolts", millivolts),
	SETTING("floats_to", floats_to),
	SETTING("fixed_lines", fixed_lines),
	SETTING("grounded", grounded),
	SETTING("stays_narrow", stays_narrow),
	SETTING("data_zeros", data_zeros),
	SETTING("zeros_recount", zeros_recount),
	SETTING("needs_dark", needs_dark),
	SETTING("rise", wires.rise),
	SETTING("bus", i2c.bus),
	SETTING("max_hertz", i2c.max_hertz),
	SETTING("aux_address", i2c.aux_address),
	SETTING("part", expander.part),
	SETTING("pressed", expander.pressed),
	SETTING("mask0", select_mask[0]),
	SETTING("mask1", select_mask[1]),
	SETTING("mask2", select_mask[2]),
	SETTING("level0", select_level[0]),
	SETTING("level1", select_level[1]),
	SETTING("level2", select_level[2]),
	SETTING("lose", faults.lose),
	SETTING("repeat", faults.repeat),
	SETTING("nak", faults.nak),
	SETTING("timeout", faults.timeout),
	SETTING("skip", faults.skip),
	SETTING("cut", faults.cut),
	SETTING("weak_ack", faults.weak_ack),
	SETTING("missing", faults.missing),
	SETTING("stuck", faults.stuck),
	SETTING("cut_in_suspend", faults.cut_in_suspend),
};

static int set_number(struct sim_module *m, const char *name, u32 value)
{
	for (int i = 0; i < ARRAY_SIZE(settings); i++) {
		if (!strcmp(name, settings[i].name)) {
			*(u32 *)((void *)m + settings[i].offset) = value;
			return 0;
		}
	}

	return -EINVAL;
}

static int configure_one(struct sim_module *m, const char *name, u32 value)
{
	int pin = match_string(pin_names, SIM_PINS, name);

	if (pin >= 0) {
		m->wired |= BIT(pin);
		if (value < EXPANDER_LINE || value >= EXPANDER_LINE + SIM_EXPANDER_BITS)
			return sim_wire(m, pin, value);

		m->expander.part = m->expander.part ?: SIM_PCF8574;
		m->expander.pins[value - EXPANDER_LINE] = BIT(pin);
	} else if (!strcmp(name, "chips") && value && value <= SIM_CHIPS) {
		m->chips = value;
	} else if (!strcmp(name, "supplied")) {
		m->supplied = value;
	} else if (!strcmp(name, "address")) {
		m->i2c.address = value;
	} else {
		return set_number(m, name, value);
	}

	return 0;
}

/*
 * The data lines, RS and R/W have pull-ups, so a floating R/W means "read".
 * Left unwired, R/W is tied low, and RES and VDD high.
 */
static u32 resting_levels(const struct sim_module *m)
{
	u32 pulled_up = DATA_PINS | BIT(PIN_RS) | BIT(PIN_RES) | BIT(PIN_SDA) | BIT(PIN_SCL);

	if (m->expander.part == SIM_PCF8574)
		pulled_up |= sim_expander_pins(m, ~0);
	pulled_up &= m->wired | ~(m->grounded & DATA_PINS);

	return pulled_up | (m->wired & BIT(PIN_RW)) | (~m->wired & BIT(PIN_VDD));
}

/* @words are a model's name and pairs of name and number. The module gets power now. */
int sim_configure(struct sim_module *m, char **words)
{
	for (int i = 0; *words && i < ARRAY_SIZE(models); i++)
		if (!strcmp(*words, models[i]->name))
			m->model = models[i];
	if (!m->model)
		return -EINVAL;

	m->chips = 1;
	m->supplied = true;
	m->busy = m->model->timing.busy;
	m->millivolts = 3300;
	m->floats_to = 0xff;
	m->i2c.bus = -1;
	sim_port_init(m);
	prandom_seed_state(&m->random, 1);

	for (words++; *words; words += 2) {
		u32 value;
		int ret;

		if (!words[1] || kstrtou32(words[1], 0, &value))
			return -EINVAL;

		ret = configure_one(m, words[0], value);
		if (ret)
			return ret;
	}

	m->rest = resting_levels(m);
	m->pins = m->rest;
	m->now = ktime_get_ns();
	m->powered = m->supplied && m->pins & BIT(PIN_VDD);
	sim_reset(m, true);

	return 0;
}

/* Each command begins with the time since the last, so that a waveform is exact. */
static int play(struct sim_module *m, const char *verb, const u32 *number)
{
	m->now += number[0];

	if (!strcmp(verb, "play_pins"))
		sim_drive(m, number[1], number[2]);
	else if (!strcmp(verb, "play_sense"))
		m->counts.sensed = sim_sense(m);
	else if (!strcmp(verb, "play_start"))
		sim_i2c_begin(m);
	else if (!strcmp(verb, "play_byte"))
		sim_i2c_byte(m, number[1]);
	else
		return -EINVAL;

	return 0;
}

/* Noise is not the driver's fault, so whatever rules it breaks are not counted. */
static int disturb(struct sim_module *m, const char *verb, const u32 *number)
{
	struct sim_counts before = m->counts;
	struct sim_chip *chip = &m->chip[number[0] % m->chips];

	m->now = ktime_get_ns();

	if (!strcmp(verb, "strobe"))
		m->model->write(chip, number[1], number[2]);
	else if (!strcmp(verb, "instruct"))
		m->model->instruct(chip, number[1]);
	else if (!strcmp(verb, "randomize"))
		sim_randomize(m);
	else if (!strcmp(verb, "register"))
		m->expander.registers[number[0] % 2][number[1] % 11] = number[2];
	else if (!strcmp(verb, "reset"))
		sim_reset(m, false);
	else if (!strcmp(verb, "supply"))
		sim_supply(m, number[0]);
	else
		return set_number(m, verb, number[0]);

	m->counts = before;
	sim_monitor_update(m);
	return 0;
}

/* @words are a verb and up to three numbers. */
int sim_command(struct sim_module *m, char **words)
{
	u32 number[3] = { };

	if (!words[0])
		return -EINVAL;

	for (int i = 0; words[i + 1]; i++)
		if (i == ARRAY_SIZE(number) || kstrtou32(words[i + 1], 0, &number[i]))
			return -EINVAL;

	if (!strcmp(words[0], "zero")) {
		m->counts = (struct sim_counts) { };
		return 0;
	}

	if (!strcmp(words[0], "record")) {
		sim_recording.count = 0;
		m->recorded = true;
		m->now = ktime_get_ns();
		sim_record_pins(m);
		return 0;
	}

	if (!strcmp(words[0], "watch")) {
		sim_monitor_start(m);
		return 0;
	}

	return strstarts(words[0], "play_") ? play(m, words[0], number) :
					      disturb(m, words[0], number);
}
