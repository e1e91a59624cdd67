// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays a capture to a model on the host; lab/replay.py is the other end.
 *
 *   player SLACK_NS LINES PHASE MODEL [KEY NUMBER]... < "TIME_NS PINS" lines
 *
 * It prints a line for each broken rule and each I2C address, then an empty
 * line, then the module's state.
 */

#include "../sim/sim.h"

#define ENABLE_PINS	(BIT(PIN_E1) | BIT(PIN_E2))
#define CLOCK_PINS	(ENABLE_PINS | BIT(PIN_SCL))
#define I2C_PINS	(BIT(PIN_SDA) | BIT(PIN_SCL))
#define BUSY_FLAG	0x80
#define UNKNOWN_RS	2

/* Where an HD44780 may be when a capture begins */
enum phase { IN_STEP, HALF_A_BYTE_OUT, EIGHT_BITS };

struct sim_module sim_modules[SIM_MODULES];

/* There is no bank of lines here. */
int sim_wire(struct sim_module *m, enum sim_pin pin, unsigned int line)
{
	return 0;
}

/* What a capture does not write is unknown. @lines is 0 for a graphic module. */
static void blank(struct sim_module *m, int lines)
{
	for (struct sim_chip *chip = m->chip; chip < m->chip + m->chips; chip++) {
		memset(chip->ram, lines ? ' ' : 0, sizeof(chip->ram));
		memset(chip->glyphs, 0, sizeof(chip->glyphs));
	}
}

/* Make the module one that has long been running, with nothing known on its glass. */
static void join(struct sim_module *m, int lines, enum phase phase)
{
	for (struct sim_chip *chip = m->chip; chip < m->chip + m->chips; chip++) {
		m->model->reset(chip, true);
		chip->busy_until = LONG_AGO;
		chip->unknown = lines ? UNKNOWN_COLUMN : UNKNOWN_COLUMN | UNKNOWN_PAGE;
		chip->on = 1;
		chip->lines = lines;
		chip->wide = phase == EIGHT_BITS;
		chip->second_nibble = phase == HALF_A_BYTE_OUT;
		/* What the missing half makes is unknown, so let it be a harmless one. */
		chip->held = 0x10;
		chip->held_rs = UNKNOWN_RS;
		chip->wakes = 2;
		chip->increment = 1;
		chip->converter = 1;
		chip->follower = 1;
		chip->follower_at = LONG_AGO;
	}

	blank(m, lines);
	sim_port_init(m);
	m->ready_at = LONG_AGO;
	m->reset_at = LONG_AGO;
	m->counts = (struct sim_counts) { };
}

/* A real chip is quicker than the model, and a host that reads its flag may go on. */
static void heed_busy_flag(struct sim_module *m)
{
	struct sim_chip *chip = m->port.reader;

	if (m->port.outputting && !(m->pins & (BIT(PIN_RS) | BUSY_FLAG)) &&
	    (!m->model->nibbles || chip->wide || chip->second_nibble))
		chip->busy_until = LONG_AGO;
}

/* Print each I2C address and its acknowledge, at the ninth clock. */
static void print_address(const struct sim_module *m, u32 levels)
{
	static bool expected;
	static int bits, byte;
	u32 changed = m->pins ^ levels;

	if (changed & BIT(PIN_SDA) && levels & BIT(PIN_SCL)) {
		expected = !(levels & BIT(PIN_SDA));
		bits = 0;
		byte = 0;
	} else if (expected && changed & levels & BIT(PIN_SCL)) {
		byte = byte << 1 | !!(levels & BIT(PIN_SDA));
		expected = ++bits < 9;
		if (!expected)
			printf("%s %lld %d\n", byte & 1 ? "nak" : "ack", m->now, byte >> 2);
	}
}

static void set_pins(struct sim_module *m, u32 captured, u32 levels)
{
	if (!((m->pins ^ levels) & captured))
		return;

	if (m->pins & ~levels & captured & ENABLE_PINS)
		heed_busy_flag(m);
	if (captured & I2C_PINS)
		print_address(m, levels);
	sim_wires_drive(m, m->now, captured, levels, captured);
}

/* The edges within one sample have no order, so they get the one that breaks no rule. */
static void play_sample(struct sim_module *m, u32 captured, u32 levels)
{
	u32 clocks = m->pins & levels & CLOCK_PINS;

	set_pins(m, captured, (m->pins & ~CLOCK_PINS) | clocks);
	set_pins(m, captured, (levels & ~CLOCK_PINS) | clocks);
	set_pins(m, captured, levels);
}

static void print_violations(struct sim_module *m)
{
	static u32 told[SIM_RULES];

	for (int rule = 0; rule < SIM_RULES; rule++) {
		if (m->counts.violations[rule] != told[rule])
			printf("%s %lld %lld\n", sim_rule_names[rule], m->now, m->early[rule]);
		told[rule] = m->counts.violations[rule];
	}
}

int main(int argc, char **argv)
{
	struct sim_module *m = sim_modules;
	u32 captured, expanded, resting, levels;
	bool first = true, joined = false;
	char line[64], *rest;

	if (argc < 5 || sim_configure(m, argv + 4))
		return 2;

	m->replayed = true;
	m->slack = atoll(argv[1]);
	expanded = sim_expander_pins(m, ~0);
	captured = m->wired & ~expanded;
	sim_expander_start(m);
	resting = m->pins & expanded;

	while (fgets(line, sizeof(line), stdin)) {
		bool powered = m->powered;

		m->now = strtoll(line, &rest, 10);
		levels = strtoul(rest, NULL, 10);

		/* The first sample is not an edge, nor is the first write to an expander. */
		if (first) {
			sim_wires_drive(m, m->now, captured, levels, captured);
			m->i2c.receiving = false;
			m->i2c.clock_at = LONG_AGO;
		}
		play_sample(m, captured, levels);
		if (m->powered != powered)
			blank(m, atoi(argv[2]));
		if (!joined)
			join(m, atoi(argv[2]), atoi(argv[3]));
		joined |= !expanded || (m->pins & expanded) != resting;
		first = false;

		print_violations(m);
	}

	for (int rule = 0; rule < SIM_RULES; rule++)
		if (m->counts.marginal[rule])
			printf("marginal_%s 0 %u\n", sim_rule_names[rule],
			       m->counts.marginal[rule]);
	printf("torn 0 %u\nunaddressed 0 %u\n\n", m->counts.torn, m->counts.unaddressed);
	sim_show(m, NULL);

	return 0;
}
