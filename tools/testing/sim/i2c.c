// SPDX-License-Identifier: GPL-2.0-only
/* The slaves' side of I2C: messages from an adapter, and reception on two GPIO lines. */

#include "sim.h"

#define BYTE_CLOCKS	9
#define FAST_HZ		400000
#define PCF8574_MAX_HZ	100000

static u32 i2c_max_hertz(const struct sim_module *m)
{
	return m->i2c.max_hertz ?: m->expander.part == SIM_PCF8574 ? PCF8574_MAX_HZ : FAST_HZ;
}

void sim_i2c_begin(struct sim_module *m)
{
	m->i2c.wants_control = true;
	m->counts.transfers++;
}

/* One byte after the slave address */
void sim_i2c_byte(struct sim_module *m, u8 byte)
{
	struct sim_i2c *i2c = &m->i2c;

	if (m->expander.part) {
		sim_expander_write(m, byte, i2c->wants_control);
		i2c->wants_control = false;
	} else if (i2c->wants_control) {
		if (byte & 0x3f)
			sim_violate(m, RULE_BAD_INSTRUCTION);
		i2c->more_control = byte & 0x80;
		i2c->rs = byte & 0x40;
		i2c->wants_control = false;
	} else {
		m->chip[0].early = m->chip[0].busy_until - m->now;
		sim_strobe(m, BIT(0), i2c->rs, byte);
		sim_monitor_update(m);
		i2c->wants_control = i2c->more_control;
	}
}

/* Owners report that an AiP31068 answers nothing after a read, until its power is cut. */
static bool i2c_answers(struct sim_module *m, bool read)
{
	if (read && m->model == &sim_aip31068) {
		sim_violate(m, RULE_READ);
		m->chip[0].hung = true;
	}

	return !m->chip[0].hung && (!read || m->expander.part);
}

/* SCL has fallen after the eighth bit. */
static void pins_byte(struct sim_module *m)
{
	struct sim_i2c *i2c = &m->i2c;
	bool acknowledge = true;

	if (!i2c->addressed) {
		i2c->reading = i2c->byte & 1;
		i2c->addressed = i2c->byte >> 1 == i2c->address && m->powered &&
				 i2c_answers(m, i2c->reading);
		i2c->receiving = i2c->addressed;
		if (i2c->addressed)
			sim_i2c_begin(m);
	} else if (i2c->reading) {
		acknowledge = false;
	} else {
		sim_i2c_byte(m, i2c->byte);
	}

	i2c->pulls_sda = acknowledge && i2c->receiving && !m->faults.weak_ack;
}

/* SCL has fallen after the acknowledge. A read goes on if either side gave one. */
static void pins_next_byte(struct sim_module *m)
{
	struct sim_i2c *i2c = &m->i2c;
	bool acknowledged = i2c->pulls_sda || !(i2c->byte & 1);

	i2c->pulls_sda = false;
	i2c->bits = 0;
	if (i2c->reading && acknowledged)
		i2c->reply = sim_expander_read(m);
	else if (i2c->reading)
		i2c->receiving = false;
}

void sim_i2c_pins_change(struct sim_module *m, u32 old)
{
	bool sda = m->pins & BIT(PIN_SDA), scl = m->pins & BIT(PIN_SCL);
	struct sim_i2c *i2c = &m->i2c;
	u32 changed = old ^ m->pins;

	if (changed & BIT(PIN_SDA) && scl) {
		/* START or STOP */
		i2c->receiving = !sda;
		i2c->addressed = false;
		i2c->reading = false;
		i2c->pulls_sda = false;
		i2c->bits = 0;
	} else if (!(changed & BIT(PIN_SCL)) || !i2c->receiving) {
		return;
	} else if (scl) {
		sim_check_time(m, RULE_I2C_CLOCK,
			       i2c->clock_at + (u32)NSEC_PER_SEC / i2c_max_hertz(m) - m->now);
		i2c->clock_at = m->now;
		i2c->byte = i2c->byte << 1 | sda;
		i2c->bits++;
	} else if (i2c->bits == 8) {
		pins_byte(m);
	} else {
		if (i2c->bits == BYTE_CLOCKS)
			pins_next_byte(m);
		if (i2c->reading && i2c->receiving)
			i2c->pulls_sda = !(i2c->reply << i2c->bits & 0x80);
	}
}

/* START, the address, the bytes, STOP */
s64 sim_i2c_duration(const struct i2c_msg *msg, u32 hz)
{
	return (2LL + BYTE_CLOCKS * (1 + msg->len)) * ((u32)NSEC_PER_SEC / hz);
}

static struct sim_module *i2c_find(u32 bus, u16 address)
{
	for (struct sim_module *m = sim_modules; m < sim_modules + SIM_MODULES; m++)
		if (m->model && m->powered && m->i2c.bus == bus &&
		    (m->i2c.address == address || (address && m->i2c.aux_address == address)))
			return m;

	return NULL;
}

/* The first byte names a register. A read gives the one that was named last. */
static void i2c_aux_transfer(struct sim_module *m, struct i2c_msg *msg)
{
	u8 *registers = m->i2c.aux_registers, *pointer = &m->i2c.aux_pointer;

	for (int i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = registers[*pointer];
		else if (i)
			registers[*pointer] = msg->buf[i];
		else
			*pointer = msg->buf[0] % sizeof(m->i2c.aux_registers);
	}
}

/* An injected NAK comes half way by default, which is harder on a driver than at the address. */
int sim_i2c_deliver(u32 bus, struct i2c_msg *msg, s64 start, u32 hz)
{
	struct sim_module *m = i2c_find(bus, msg->addr);
	bool read = msg->flags & I2C_M_RD;
	s64 clock = (u32)NSEC_PER_SEC / hz;
	int length = msg->len, ret = 0;

	if (m && m->i2c.address != msg->addr) {
		i2c_aux_transfer(m, msg);
		return 0;
	}

	if (!m || !i2c_answers(m, read) || m->faults.weak_ack)
		return -EREMOTEIO;

	if (m->faults.skip) {
		m->faults.skip--;
	} else if (m->faults.timeout) {
		m->faults.timeout--;
		length = 0;
		ret = -ETIMEDOUT;
	} else if (m->faults.nak) {
		m->faults.nak--;
		length /= 2;
		ret = -EREMOTEIO;
	}

	if (ret && m->faults.cut)
		length = min_t(u32, m->faults.cut - 1, msg->len);

	if (hz > i2c_max_hertz(m))
		sim_violate(m, RULE_I2C_CLOCK);
	m->counts.longest_transfer = max(m->counts.longest_transfer, sim_i2c_duration(msg, hz));
	m->counts.i2c_time += sim_i2c_duration(msg, hz);

	sim_i2c_begin(m);
	for (int i = 0; i < length; i++) {
		m->now = start + clock * (1 + BYTE_CLOCKS * (i + 2));
		if (read)
			msg->buf[i] = sim_expander_read(m);
		else
			sim_i2c_byte(m, msg->buf[i]);
	}
	sim_record_message(m, msg, start, clock);

	return ret;
}
