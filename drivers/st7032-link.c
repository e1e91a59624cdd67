// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C protocol of the ST7032 and the AiP31068. A control byte tells whether instructions
 * or data follow. The bytes must come no faster than the chip carries them out.
 */

#include "core/clock.h"
#include "st7032.h"

/* The control byte */
#define ST7032_CO		BIT(7)	/* one payload byte follows, not all the rest */
#define ST7032_RS		BIT(6)
/* The address and a control byte pass before the first bit of a write. */
#define ST7032_LEAD_BYTES	2

/* How payload bytes are kept a write time apart */
enum st7032_framing {
	ST7032_STREAM,		/* the bus is slow enough by itself */
	ST7032_PAIRS,		/* by a control byte before each */
	ST7032_SINGLES,		/* by a wait between transfers */
};

/* The chip never stretches the clock: a byte that comes too soon is lost. */
static enum st7032_framing st7032_framing(const struct st7032_link *link, u32 busy_ns)
{
	if (link->port.min_byte_ns >= busy_ns)
		return ST7032_STREAM;

	return 2 * link->port.min_byte_ns >= busy_ns ? ST7032_PAIRS : ST7032_SINGLES;
}

static u32 st7032_busy_ns(const struct st7032_link *link)
{
	return winstar_busy_ns(&link->port.lcd->timing);
}

/* Fill the buffer with one transfer. Returns how many of the writes it holds. */
static unsigned int st7032_pack(struct st7032_link *link, const struct text_write *writes,
				unsigned int count, u16 *length)
{
	unsigned int room = min_t(unsigned int, winstar_port_max_write(&link->port),
				  sizeof(link->buffer));
	enum st7032_framing framing = st7032_framing(link, st7032_busy_ns(link));
	unsigned int taken = 0, n = 0;
	bool streaming = false;

	if (framing == ST7032_SINGLES)
		count = 1;

	for (; taken < count && n + 2 <= max(room, 2U); taken++) {
		const struct text_write *write = &writes[taken];
		bool last = taken + 1 == count;

		/* Only a STOP ends a stream. */
		if (streaming && write->rs != write[-1].rs)
			break;

		if (!streaming) {
			u8 control = write->rs ? ST7032_RS : 0;

			streaming = last || (framing == ST7032_STREAM && write->rs == write[1].rs);
			link->buffer[n++] = control | (streaming ? 0 : ST7032_CO);
		}
		link->buffer[n++] = write->byte;
	}

	*length = n;
	return taken;
}

static int st7032_transfer(struct st7032_link *link, u16 length)
{
	struct winstar_port *port = &link->port;
	struct i2c_msg msg = {
		.addr = port->client->addr,
		.flags = link->flags,
		.len = length,
		.buf = link->buffer,
	};
	ktime_t start;
	int ret;

	winstar_budget_wait_until(&port->lcd->budget,
				  link->ready_at - ST7032_LEAD_BYTES * port->min_byte_ns);

	start = winstar_port_begin(port, length);
	ret = winstar_i2c_result(i2c_transfer(port->client->adapter, &msg, 1), 1);
	link->ready_at = winstar_timestamp() + st7032_busy_ns(link);
	if (!ret)
		winstar_port_measure(port, length, start);

	return ret;
}

/* The chip cannot be read, so send a control byte with nothing after it. */
static int st7032_ping(struct winstar_port *port)
{
	struct st7032_link *link = container_of(port, struct st7032_link, port);

	link->buffer[0] = 0;
	return st7032_transfer(link, 1);
}

int winstar_st7032_send(void *data, const struct text_write *writes, unsigned int count)
{
	struct st7032_link *link = data;

	while (count) {
		u16 length;
		unsigned int taken = st7032_pack(link, writes, count, &length);
		int ret = st7032_transfer(link, length);

		if (ret)
			return ret;

		writes += taken;
		count -= taken;
	}

	return 0;
}

/* The first part of a restore */
int winstar_st7032_begin(struct st7032_link *link, struct text_restore how)
{
	const struct text_write writes[] = {
		st7032_instruction(how.function),
		st7032_instruction(how.hide_cursor),
	};

	return winstar_st7032_send(link, writes, how.hide_cursor ? 2 : 1);
}

/* The last part. Return Home takes as long as @home_writes. */
int winstar_st7032_finish(struct st7032_link *link, unsigned int home_writes)
{
	const struct text_write writes[] = {
		st7032_instruction(TEXT_ENTRY_INCREMENT),
		st7032_instruction(TEXT_HOME),
	};
	int ret = winstar_st7032_send(link, writes, ARRAY_SIZE(writes));

	link->ready_at += (u64)st7032_busy_ns(link) * home_writes;
	return ret;
}

/* This also sets up @panel, as far as it is the same for both chips. */
int winstar_st7032_link_init(struct st7032_link *link, struct i2c_client *client, u32 busy_ns,
			     struct text_panel *panel)
{
	struct device *dev = &client->dev;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter has no plain I2C transfers\n");

	winstar_port_init(&link->port, client, winstar_root_adapter(client));
	link->port.ping = st7032_ping;
	link->hw.port = &link->port;
	link->hw.busy_ns = busy_ns;

	link->hw.vdd = devm_winstar_vdd_get(dev);
	if (IS_ERR(link->hw.vdd))
		return PTR_ERR(link->hw.vdd);

	*panel = (struct text_panel) {
		.chips = 1,
		.slots = TEXT_SLOTS,
		/* Leaving a stream costs the slave address, a pair and a control byte. */
		.max_gap = st7032_framing(link, busy_ns) == ST7032_STREAM ? 4 : 1,
		.function = TEXT_FUNCTION_8BIT,
	};

	return 0;
}
