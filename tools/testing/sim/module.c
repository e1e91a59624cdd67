// SPDX-License-Identifier: GPL-2.0-only
/* What is common to every simulated module: power, reset, and the counts. */

#include <linux/math64.h>
#include <linux/string.h>

#include "sim.h"

const char * const sim_rule_names[SIM_RULES] = {
	[RULE_NOT_READY] = "not_ready",
	[RULE_BUSY] = "busy",
	[RULE_ADDRESS_SETUP] = "address_setup",
	[RULE_ADDRESS_HOLD] = "address_hold",
	[RULE_DATA_SETUP] = "data_setup",
	[RULE_DATA_HOLD] = "data_hold",
	[RULE_ENABLE_HIGH] = "enable_high",
	[RULE_ENABLE_LOW] = "enable_low",
	[RULE_CYCLE] = "cycle",
	[RULE_READ_DELAY] = "read_delay",
	[RULE_CONTENTION] = "contention",
	[RULE_RESET_PULSE] = "reset_pulse",
	[RULE_BAD_ADDRESS] = "bad_address",
	[RULE_BAD_INSTRUCTION] = "bad_instruction",
	[RULE_BOOSTER] = "booster",
	[RULE_FOLLOWER] = "follower",
	[RULE_I2C_CLOCK] = "i2c_clock",
	[RULE_POWER_SAVE] = "power_save",
	[RULE_DISPLAY_ON] = "display_on",
	[RULE_READ] = "read",
};

void sim_violate(struct sim_module *m, enum sim_rule rule)
{
	m->counts.violations[rule]++;
	m->early[rule] = 0;
}

/* Count a violation of @rule if an event came @early ns too soon. Returns true if it did not. */
bool sim_check_time(struct sim_module *m, enum sim_rule rule, s64 early)
{
	if (early <= m->slack) {
		m->counts.marginal[rule] += early > -m->slack;
		return true;
	}

	sim_violate(m, rule);
	m->early[rule] = early;
	return false;
}

bool sim_is_busy(struct sim_chip *chip)
{
	struct sim_module *m = chip->module;

	return m->now < max(chip->busy_until, m->ready_at) || !(m->pins & BIT(PIN_RES));
}

/* False until a capture has set the address. Data that comes before that is counted. */
bool sim_knows_address(struct sim_chip *chip)
{
	chip->module->counts.unaddressed += !!chip->unknown;
	return !chip->unknown;
}

/* Set a register that affects the picture, and count the change. */
void sim_change(struct sim_chip *chip, u8 *field, u8 value)
{
	if (*field == value)
		return;

	*field = value;
	chip->module->counts.changes++;
	chip->module->counts.last_change = chip->module->now;
}

/* Make the chip busy for @time, scaled if a test has given the module another speed. */
void sim_busy(struct sim_chip *chip, s64 time)
{
	struct sim_module *m = chip->module;

	if (m->busy != m->model->timing.busy && m->model->timing.busy)
		time = div_s64(time * m->busy, m->model->timing.busy);
	chip->busy_until = m->now + time;
	chip->flag_lead = 0;
}

void sim_randomize(struct sim_module *m)
{
	for (struct sim_chip *chip = m->chip; chip < m->chip + m->chips; chip++) {
		prandom_bytes_state(&m->random, chip->ram, sizeof(chip->ram));
		prandom_bytes_state(&m->random, chip->glyphs, sizeof(chip->glyphs));
		prandom_bytes_state(&m->random, chip->icons, sizeof(chip->icons));
	}
}

void sim_reset(struct sim_module *m, bool power)
{
	const struct sim_timing *timing = &m->model->timing;

	if (power) {
		memset(m->chip, 0, sizeof(m->chip));
		sim_randomize(m);
		sim_expander_reset(m);
	}

	for (struct sim_chip *chip = m->chip; chip < m->chip + m->chips; chip++) {
		chip->module = m;
		m->model->reset(chip, power);
	}
	m->ready_at = max(m->ready_at, m->now + (power ? timing->power_up : timing->after_reset));
}

static void sim_update_power(struct sim_module *m)
{
	bool powered = m->supplied && m->pins & BIT(PIN_VDD);

	if (powered == m->powered)
		return;

	m->powered = powered;
	m->port.outputting = false;
	sim_reset(m, true);
}

void sim_supply(struct sim_module *m, bool on)
{
	m->supplied = on;
	sim_update_power(m);
}

/* From now on the host drives the pins in @driven, to @levels. */
void sim_drive(struct sim_module *m, u32 levels, u32 driven)
{
	u32 old = m->pins, changed;

	m->driven = driven;
	m->pins = ((levels & driven) | ((m->rest | m->pulled_up) & ~driven)) & ~m->wires.rising;
	changed = old ^ m->pins;

	m->counts.rw_high += !!(m->pins & driven & BIT(PIN_RW));

	if (changed & BIT(PIN_VDD)) {
		sim_update_power(m);
		/* An expander's pins rise with the supply, which is no edge. */
		old ^= (old ^ m->pins) & sim_expander_pins(m, ~0);
	}

	if (changed & BIT(PIN_RES)) {
		if (old & BIT(PIN_RES))
			m->reset_at = m->now;
		else
			sim_check_time(m, RULE_RESET_PULSE,
				       m->reset_at + m->model->timing.reset_pulse - m->now);
		sim_reset(m, false);
	}

	if (m->model->read)
		sim_port_change(m, old);
	sim_i2c_pins_change(m, old);
	sim_monitor_update(m);
	sim_record_pins(m);
}

/* The levels that the host finds on the pins */
u32 sim_sense(struct sim_module *m)
{
	u32 pins = m->pins & ~(m->i2c.pulls_sda ? BIT(PIN_SDA) : 0);

	return m->model->read ? (pins & ~DATA_PINS) | sim_port_sense(m) : pins;
}

/* Counts down, and is true once. */
static bool sim_fault_is_due(u32 *countdown)
{
	return *countdown && !--*countdown;
}

/* Write to the chips in the mask @chips. A chip that is not ready loses the write. */
void sim_strobe(struct sim_module *m, u32 chips, bool rs, u8 bus)
{
	int times = 1 - sim_fault_is_due(&m->faults.lose) + sim_fault_is_due(&m->faults.repeat);
	bool half = m->model->nibbles && chips;

	if (half) {
		struct sim_chip *first = &m->chip[__ffs(chips)];

		half = !first->wide && !first->second_nibble;
	}

	if (!m->counts.strobes++)
		m->counts.first_strobe = m->now;
	m->counts.last_strobe = m->now;
	m->counts.writes += !half;
	m->counts.data_writes += !half && rs;

	if (!m->powered || !(m->pins & BIT(PIN_RES))) {
		sim_violate(m, RULE_NOT_READY);
		return;
	}
	if (!sim_check_time(m, RULE_NOT_READY, m->ready_at - m->now) && !m->replayed)
		return;

	for (int i = 0; i < m->chips; i++) {
		if (!(chips & ~m->faults.missing & BIT(i)))
			continue;

		if (sim_check_time(m, RULE_BUSY, m->chip[i].early) || m->replayed)
			for (int n = 0; n < times; n++)
				m->model->write(&m->chip[i], rs, bus);
	}
}

/* A line for the module, one for its violations, one for its glitches, and one for each chip */
void sim_show(struct sim_module *m, struct seq_file *out)
{
	const struct sim_counts *c = &m->counts;

	seq_printf(out, "powered=%d light=%d high_pins=%u writes=%u data_writes=%u reads=%u",
		   m->powered, !!(m->pins & BIT(PIN_LIGHT)), m->pins & m->driven,
		   c->writes, c->data_writes, c->reads);
	seq_printf(out, " strobes=%u transfers=%u changes=%u rw_high=%u lit_in_suspend=%u",
		   c->strobes, c->transfers, c->changes, c->rw_high, c->lit_in_suspend);
	seq_printf(out, " longest_transfer=%lld i2c_time=%lld expander_low=%u",
		   c->longest_transfer, c->i2c_time, sim_expander_low(m));
	seq_printf(out, " bus_time=%lld last_change=%lld longest_hidden=%lld sensed=%u",
		   c->last_strobe - c->first_strobe, c->last_change, m->monitor.longest_hidden,
		   c->sensed);
	sim_show_bytes(out, "expander", (u8 *)m->expander.registers, sizeof(m->expander.registers));
	sim_show_bytes(out, "aux", m->i2c.aux_registers, sizeof(m->i2c.aux_registers));
	seq_putc(out, '\n');

	for (int rule = 0; rule < SIM_RULES; rule++)
		seq_printf(out, "%s=%u ", sim_rule_names[rule], c->violations[rule]);
	seq_putc(out, '\n');
	sim_monitor_show(m, out);

	for (int i = 0; i < m->chips; i++) {
		m->model->show(&m->chip[i], out);
		seq_putc(out, '\n');
	}
}

void sim_show_bytes(struct seq_file *out, const char *name, const u8 *bytes, size_t count)
{
	static const char digits[] = "0123456789abcdef";

	seq_printf(out, " %s:", name);
	for (; count; count--, bytes++) {
		seq_putc(out, digits[*bytes >> 4]);
		seq_putc(out, digits[*bytes & 0xf]);
	}
}
