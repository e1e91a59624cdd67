// SPDX-License-Identifier: GPL-2.0-only
/* The parallel port of a module: every setup, hold and cycle time. */

#include "sim.h"

#define BUSY_FLAG	0x80
#define ENABLE_PINS	(BIT(PIN_E1) | BIT(PIN_E2))
#define ADDRESS_PINS	(BIT(PIN_RS) | BIT(PIN_RW) | BIT(PIN_CS1) | BIT(PIN_CS2) | BIT(PIN_CS3))

static void port_require(struct sim_module *m, s64 since, s64 least, enum sim_rule rule)
{
	if (least)
		sim_check_time(m, rule, since + least - m->now);
}

void sim_port_init(struct sim_module *m)
{
	m->port = (struct sim_port) {
		LONG_AGO, LONG_AGO, { LONG_AGO, LONG_AGO }, { LONG_AGO, LONG_AGO }, LONG_AGO,
	};
}

static u32 port_addressed(struct sim_module *m, u32 enables)
{
	u32 chips = 0;

	if (!m->model->selects)
		return enables >> PIN_E1 & (BIT(m->chips) - 1);

	for (int i = 0; i < m->chips; i++)
		if ((m->pins >> PIN_CS1 & m->select_mask[i]) == m->select_level[i])
			chips |= BIT(i);

	return chips;
}

static void port_begin_read(struct sim_module *m, struct sim_chip *chip)
{
	bool rs = m->pins & BIT(PIN_RS);

	if (m->port.outputting)
		sim_violate(m, RULE_CONTENTION);
	if (rs)
		sim_check_time(m, RULE_BUSY, chip->early);

	m->port.reader = chip;
	m->port.shows_flag = !rs && !chip->second_nibble;
	m->port.output = m->model->read(chip, rs);
	m->port.outputting = true;
}

static void port_rise(struct sim_module *m, u32 enables)
{
	const struct sim_timing *timing = &m->model->timing;
	u32 chips = port_addressed(m, enables) & ~m->faults.missing;
	bool read = m->pins & BIT(PIN_RW);

	port_require(m, m->port.address_at, timing->address_setup, RULE_ADDRESS_SETUP);

	for (int e = 0; e < 2; e++) {
		if (!(enables & BIT(PIN_E1 + e)))
			continue;

		port_require(m, m->port.rose_at[e], timing->cycle, RULE_CYCLE);
		port_require(m, m->port.fell_at[e], timing->enable_low, RULE_ENABLE_LOW);
		m->port.rose_at[e] = m->now;
	}

	m->counts.reads += read;
	for (int i = 0; i < m->chips; i++) {
		m->chip[i].early = m->chip[i].busy_until - m->now;
		if (read && m->powered && chips & BIT(i))
			port_begin_read(m, &m->chip[i]);
	}
}

/* The shorter a pulse falls of its minimum, the likelier the chip is to miss it. */
static bool port_misses(struct sim_module *m, s64 width)
{
	u32 least = m->model->timing.enable_high;

	return !m->replayed && width < least && prandom_u32_state(&m->random) % least >= width;
}

static void port_fall(struct sim_module *m, u32 enables)
{
	const struct sim_timing *timing = &m->model->timing;
	bool missed = false;

	for (int e = 0; e < 2; e++) {
		if (enables & BIT(PIN_E1 + e)) {
			port_require(m, m->port.rose_at[e], timing->enable_high, RULE_ENABLE_HIGH);
			missed |= port_misses(m, m->now - m->port.rose_at[e]);
			m->port.fell_at[e] = m->now;
		}
	}

	m->port.last_fall = m->now;
	m->port.wrote = !(m->pins & BIT(PIN_RW));
	if (m->port.outputting)
		m->port.released_at = m->now + timing->release;
	m->port.outputting = false;

	if (m->port.wrote && !missed) {
		for (int i = 0; m->model->latches_at_fall && i < m->chips; i++)
			m->chip[i].early = m->chip[i].busy_until - m->now;
		port_require(m, m->port.data_at, timing->data_setup, RULE_DATA_SETUP);
		sim_strobe(m, port_addressed(m, enables), m->pins & BIT(PIN_RS), m->pins);
	}
}

/* Pins that change in one call change at the same instant, which breaks a rule. */
void sim_port_change(struct sim_module *m, u32 old)
{
	const struct sim_timing *timing = &m->model->timing;
	u32 changed = old ^ m->pins;

	if (changed & ADDRESS_PINS) {
		if (old & ENABLE_PINS)
			sim_violate(m, RULE_ADDRESS_HOLD);
		else
			port_require(m, m->port.last_fall, timing->address_hold, RULE_ADDRESS_HOLD);
		m->port.address_at = m->now;
	}

	if (changed & DATA_PINS) {
		if (m->port.wrote && !(old & ENABLE_PINS))
			port_require(m, m->port.last_fall, timing->data_hold, RULE_DATA_HOLD);
		m->port.data_at = m->now;
	}

	if (changed & old & ENABLE_PINS)
		port_fall(m, changed & old & ENABLE_PINS);
	if (changed & m->pins & ENABLE_PINS)
		port_rise(m, changed & m->pins & ENABLE_PINS);

	if (!m->replayed && m->driven & DATA_PINS &&
	    (m->port.outputting || m->now < m->port.released_at))
		sim_violate(m, RULE_CONTENTION);
}

u8 sim_port_sense(struct sim_module *m)
{
	u8 undriven = m->floats_to;

	if (m->port.outputting) {
		port_require(m, max(m->port.rose_at[0], m->port.rose_at[1]),
			     m->model->timing.read_delay + m->wires.rise, RULE_READ_DELAY);
		if (m->port.shows_flag && m->port.output & BUSY_FLAG &&
		    !m->model->is_busy(m->port.reader)) {
			m->port.output &= ~BUSY_FLAG;
			sim_record_pins(m);
		}
		undriven = m->port.output;
	}

	return (m->pins & m->driven) | (undriven & ~m->driven) | m->faults.stuck;
}
