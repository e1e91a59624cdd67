// SPDX-License-Identifier: GPL-2.0-only
/* The port expanders between I2C and a module: PCF8574, MCP23008 and MCP23017. */

#include <linux/string.h>

#include "sim.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20

static u16 mcp_both(const struct sim_expander *x, int reg)
{
	return x->registers[0][reg] | x->registers[1][reg] << 8;
}

/* A PCF8574 pulls its low bits down, and leaves the others to a weak pull-up. */
static u16 expander_driven(const struct sim_expander *x)
{
	return x->part == SIM_PCF8574 ? ~x->latch & 0xff : ~mcp_both(x, IODIR);
}

static u16 expander_high(const struct sim_expander *x)
{
	return x->part == SIM_PCF8574 ? 0 : mcp_both(x, OLAT) & expander_driven(x);
}

/* The module's pins that are on these bits */
u32 sim_expander_pins(const struct sim_module *m, u16 bits)
{
	u32 pins = 0;

	for (int bit = 0; bit < SIM_EXPANDER_BITS; bit++)
		if (bits & BIT(bit))
			pins |= m->expander.pins[bit];

	return pins;
}

/* An MCP230xx's pull-up lifts a pin of the module, but is too weak for the light's transistor. */
static void expander_drive(struct sim_module *m)
{
	const struct sim_expander *x = &m->expander;

	m->pulled_up = sim_expander_pins(m, mcp_both(x, GPPU)) & ~BIT(PIN_LIGHT);
	sim_wires_drive(m, m->now, sim_expander_pins(m, ~0), sim_expander_pins(m, expander_high(x)),
			sim_expander_pins(m, expander_driven(x)));
}

/* An open input reads low, which is a pressed button, unless it is pulled up. */
static u16 expander_levels(struct sim_module *m)
{
	const struct sim_expander *x = &m->expander;
	u16 driven = expander_driven(x), levels;
	/* The base of the light's transistor holds its line low, even while the light is on. */
	u32 pins = sim_sense(m) & ~BIT(PIN_LIGHT);

	levels = x->part == SIM_PCF8574 ? 0xff : mcp_both(x, GPPU);
	for (int bit = 0; bit < SIM_EXPANDER_BITS; bit++)
		if (x->pins[bit])
			levels = x->pins[bit] & pins ? levels | BIT(bit) : levels & ~BIT(bit);

	return (levels & ~driven & ~x->pressed) | expander_high(x);
}

/* The expander powers up with the controller, which therefore sees no edges. */
void sim_expander_reset(struct sim_module *m)
{
	struct sim_expander *x = &m->expander;
	u32 pins = sim_expander_pins(m, ~0);

	memset(x->registers, 0, sizeof(x->registers));
	x->registers[0][IODIR] = 0xff;
	x->registers[1][IODIR] = 0xff;
	x->latch = 0xff;
	m->pulled_up = 0;
	m->driven &= ~pins;
	m->wires.rising &= ~pins;
	m->pins = (m->pins & ~pins) | (m->rest & pins);
}

/* As an MCP230xx is once its driver has run: the module's pins are outputs. */
void sim_expander_start(struct sim_module *m)
{
	if (!m->expander.part)
		return;

	m->expander.registers[0][IODIR] = 0;
	m->expander.registers[1][IODIR] = 0;
	expander_drive(m);
}

static bool mcp_is_paired(const struct sim_expander *x)
{
	return x->part == SIM_MCP23017 && !(x->registers[0][IOCON] & IOCON_BANK);
}

/* Which register the pointer is at, or -1; then it moves on. */
static int mcp_step(struct sim_module *m, int *port)
{
	struct sim_expander *x = &m->expander;
	bool paired = mcp_is_paired(x), two = x->part == SIM_MCP23017;
	int reg = paired ? x->pointer >> 1 : x->pointer & 0x0f;

	*port = paired ? x->pointer & 1 : x->pointer >> 4;
	if (reg > OLAT || *port > two) {
		sim_violate(m, RULE_BAD_ADDRESS);
		return -1;
	}

	if (x->registers[0][IOCON] & IOCON_SEQOP)
		x->pointer ^= paired;
	else if (reg == OLAT && (*port || !paired))
		x->pointer = two && !*port ? 0x10 : 0;
	else
		x->pointer++;

	return reg;
}

static void mcp_write(struct sim_module *m, u8 byte)
{
	struct sim_expander *x = &m->expander;
	int port, reg = mcp_step(m, &port);

	if (reg == IOCON)
		x->registers[0][IOCON] = byte;
	else if (reg >= 0 && reg != INTF && reg != INTCAP)
		x->registers[port][reg == GPIO ? OLAT : reg] = byte;
}

/* @first is set for the byte that follows the slave address. */
void sim_expander_write(struct sim_module *m, u8 byte, bool first)
{
	struct sim_expander *x = &m->expander;

	if (x->part == SIM_PCF8574)
		x->latch = byte;
	else if (first)
		x->pointer = byte;
	else
		mcp_write(m, byte);

	expander_drive(m);
}

u8 sim_expander_read(struct sim_module *m)
{
	struct sim_expander *x = &m->expander;
	int port, reg;

	if (x->part == SIM_PCF8574)
		return expander_levels(m);

	reg = mcp_step(m, &port);
	if (reg == GPIO)
		return expander_levels(m) >> 8 * port ^ x->registers[port][IPOL];

	return reg < 0 ? 0 : x->registers[reg == IOCON ? 0 : port][reg];
}

/* The bits that are driven low, and so would light an LED */
u16 sim_expander_low(const struct sim_module *m)
{
	return m->expander.part ? expander_driven(&m->expander) & ~expander_high(&m->expander) : 0;
}
