// SPDX-License-Identifier: GPL-2.0-only
/* A logic analyser on one module's wires. */

#include "sim.h"

#define I2C_PINS	(BIT(PIN_SDA) | BIT(PIN_SCL))

struct sim_recording sim_recording;

static void record(s64 time, u32 pins)
{
	if (sim_recording.count < ARRAY_SIZE(sim_recording.samples))
		sim_recording.samples[sim_recording.count++] = (struct sim_sample) { time, pins };
}

/* The levels at this moment, whichever side drives them */
void sim_record_pins(struct sim_module *m)
{
	u32 pins = m->pins;

	if (!m->recorded || m->i2c.bus >= 0)
		return;

	if (m->port.outputting)
		pins = (pins & ~DATA_PINS) | m->port.output;
	if (m->i2c.pulls_sda)
		pins &= ~BIT(PIN_SDA);
	record(m->now, pins);
}

/* An adapter hands over whole messages, so the edges that it would make are drawn here. */
void sim_record_message(struct sim_module *m, const struct i2c_msg *msg, s64 time, s64 clock)
{
	if (!m->recorded)
		return;

	record(time, I2C_PINS);
	record(time + (clock >> 1), BIT(PIN_SCL));

	for (int i = -1; i < msg->len; i++) {
		u8 byte = i < 0 ? msg->addr << 1 | (msg->flags & I2C_M_RD) : msg->buf[i];

		/* Eight bits, and a low acknowledge */
		for (int bit = 8; bit >= 0; bit--) {
			u32 sda = (byte << 1) & BIT(bit) ? BIT(PIN_SDA) : 0;

			time += clock;
			record(time, sda);
			record(time + (clock >> 1), sda | BIT(PIN_SCL));
		}
	}

	time += clock;
	record(time, 0);
	record(time + (clock >> 1), BIT(PIN_SCL));
	record(time + clock - (clock >> 2), I2C_PINS);
}
