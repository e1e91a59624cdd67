// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module behind an I2C expander. Each byte of a write is a "state": the levels of eight
 * pins. So one transfer makes many cycles of the module's bus, and the I2C clock times them.
 * A short wait is made by sending the same state again.
 */

#include <linux/property.h>

#include "../core/clock.h"
#include "../core/port.h"
#include "../hd44780.h"
#include "expander.h"

/* A longer wait is slept through, with the bus free. */
#define PAD_MAX_NS	(250 * NSEC_PER_USEC)
/* About what reading or writing one register puts on the bus */
#define REGISTER_BYTES	4

enum backpack_signal { D4, D5, D6, D7, RS, RW, E1, E2, LIGHT, SIGNALS };

/**
 * struct backpack - a module behind an expander
 * @link: for hd44780.c
 * @port: the expander
 * @chip: its kind
 * @pins: the mask of its pins that the module has
 * @bit: each signal's mask in a state, or 0 if it is not wired
 * @light_low: the backlight is on while its bit is 0
 * @cycle_ns: at least each setup, hold and pulse time of the controller
 * @lead_ns: the least time from the start of a transfer to its first state
 * @idle: the state between cycles: the backlight's bit, unused pins high, and all else low.
 *	Only the worker touches this and the rest.
 * @state: the last that was queued
 * @known: the expander will hold @state; false after an error
 * @checked: the expander was checked for a reset at the start of this batch of writes
 * @owed_ns: how long after @state E may rise again
 * @start_at: when the next transfer may begin
 * @room: the most states in the next transfer
 * @length: of @queue
 * @queue: the next transfer
 */
struct backpack {
	struct hd44780_link link;
	struct winstar_port port;
	const struct expander_chip *chip;
	u16 pins;
	u8 bit[SIGNALS];
	bool light_low;
	u32 cycle_ns;
	u32 lead_ns;

	u8 idle;
	u8 state;
	bool known;
	bool checked;
	u32 owed_ns;
	ktime_t start_at;
	unsigned int room;
	unsigned int length;
	u8 queue[EXPANDER_STATES_MAX];
};

static struct backpack *to_backpack(struct hd44780_link *link)
{
	return container_of(link, struct backpack, link);
}

static int backpack_send(struct backpack *pack)
{
	unsigned int bytes = pack->chip->header + pack->length;
	struct winstar_port *port = &pack->port;
	ktime_t start;
	int ret;

	winstar_budget_wait_until(&port->lcd->budget, pack->start_at);

	if (!pack->checked && pack->chip->check) {
		winstar_port_begin(port, REGISTER_BYTES);
		ret = pack->chip->check(port->client);
		if (ret)
			return ret;
	}

	start = winstar_port_begin(port, bytes);
	ret = pack->chip->send(port->client, pack->queue, pack->length);
	if (!ret)
		winstar_port_measure(port, bytes, start);

	return ret;
}

static int backpack_transfer(struct backpack *pack)
{
	int ret;

	if (!pack->length)
		return 0;

	ret = backpack_send(pack);
	pack->start_at = winstar_timestamp() + pack->owed_ns - pack->lead_ns;
	pack->owed_ns = 0;
	pack->length = 0;
	pack->checked = true;
	if (ret)
		pack->known = false;

	return ret;
}

static int backpack_flush(struct hd44780_link *link)
{
	struct backpack *pack = to_backpack(link);
	int ret = backpack_transfer(pack);

	pack->checked = false;
	return ret;
}

static int backpack_queue(struct backpack *pack, u8 state)
{
	if (pack->length == pack->room) {
		int ret = backpack_transfer(pack);

		if (ret)
			return ret;
	}

	if (!pack->length)
		pack->room = clamp_t(int, winstar_port_max_write(&pack->port) - pack->chip->header,
				     1, EXPANDER_STATES_MAX);

	pack->queue[pack->length++] = state;
	pack->state = state;
	pack->owed_ns -= min(pack->owed_ns, pack->port.min_byte_ns);

	return 0;
}

/* Change the pins, and hold them until they have settled. E may rise after @busy_ns. */
static int backpack_set(struct backpack *pack, u8 state, u32 busy_ns)
{
	u32 late_ns = pack->chip->valid_ns + winstar_edge_ns(&pack->port.lcd->timing);
	u32 byte_ns = pack->port.min_byte_ns;
	int ret = backpack_queue(pack, state);

	if (busy_ns)
		pack->owed_ns = busy_ns + late_ns;

	for (u32 held = byte_ns; held < late_ns + pack->cycle_ns && !ret; held += byte_ns)
		ret = backpack_queue(pack, state);

	return ret;
}

/* Let the controller finish its last write, with a pause between transfers or with padding. */
static int backpack_wait_ready(struct backpack *pack)
{
	int ret = 0;

	if (pack->owed_ns > max_t(u32, PAD_MAX_NS, pack->lead_ns))
		return backpack_transfer(pack);

	while (pack->owed_ns > pack->port.min_byte_ns && !ret)
		ret = backpack_queue(pack, pack->state);

	return ret;
}

/* RS and R/W must be stable before E rises, so they go first. The data only before E falls. */
static int backpack_cycle(struct backpack *pack, unsigned int chips, bool rs, u8 nibble,
			  u32 busy_ns)
{
	u8 enable = (chips & BIT(0) ? pack->bit[E1] : 0) | (chips & BIT(1) ? pack->bit[E2] : 0);
	u8 state = pack->idle | (rs ? pack->bit[RS] : 0);
	int ret;

	for (int line = D4; line <= D7; line++)
		if (nibble & BIT(line - D4))
			state |= pack->bit[line];

	if ((state ^ pack->state) & (pack->bit[RS] | pack->bit[RW])) {
		ret = backpack_set(pack, state, 0);
		if (ret)
			return ret;
	}

	ret = backpack_wait_ready(pack);
	if (ret)
		return ret;

	ret = backpack_set(pack, state | enable, 0);
	if (ret)
		return ret;

	return backpack_set(pack, state, busy_ns);
}

static u32 backpack_busy_ns(const struct backpack *pack, u32 busy_ns)
{
	return max(busy_ns, winstar_busy_ns(&pack->port.lcd->timing));
}

static int backpack_strobe(struct hd44780_link *link, u8 value, u32 busy_ns)
{
	struct backpack *pack = to_backpack(link);

	return backpack_cycle(pack, BIT(link->chips) - 1, false, value,
			      backpack_busy_ns(pack, busy_ns));
}

static int backpack_write(struct hd44780_link *link, struct text_write write, u32 busy_ns)
{
	struct backpack *pack = to_backpack(link);
	int ret;

	ret = backpack_cycle(pack, write.chips, write.rs, write.byte >> 4, 0);
	if (ret)
		return ret;

	return backpack_cycle(pack, write.chips, write.rs, write.byte,
			      backpack_busy_ns(pack, busy_ns));
}

/*
 * An error leaves the pins anywhere, and power-on leaves a PCF8574's all high, in the
 * middle of a read. Either way E must fall with nothing else changing.
 */
static int backpack_restart(struct hd44780_link *link, u32 busy_ns)
{
	struct backpack *pack = to_backpack(link);
	u8 data = pack->bit[D4] | pack->bit[D5] | pack->bit[D6] | pack->bit[D7];
	int pins;

	winstar_port_begin(&pack->port, pack->chip->setup_bytes);
	pins = pack->chip->restart(pack->port.client);
	pack->known = pins >= 0;
	if (pins < 0)
		return pins;

	/* During a read the module drives the data pins, so assume that their latches are high. */
	if (pins & pack->bit[RW])
		pins |= data;

	pack->state = pack->idle | (pins & (data | pack->bit[RS] | pack->bit[RW]));
	if (!(pins & (pack->bit[E1] | pack->bit[E2])))
		return 0;

	return backpack_set(pack, pack->state, busy_ns);
}

static const struct hd44780_transport backpack_transport = {
	.restart = backpack_restart,
	.strobe = backpack_strobe,
	.write = backpack_write,
	.flush = backpack_flush,
};

static int backpack_ping(struct winstar_port *port)
{
	struct backpack *pack = container_of(port, struct backpack, port);

	winstar_port_begin(port, REGISTER_BYTES);
	return pack->chip->ping(port->client);
}

/* After an error only @idle changes, and backpack_restart() sends it. */
static int backpack_light(struct winstar_port *port, bool on)
{
	struct backpack *pack = container_of(port, struct backpack, port);
	u8 light = pack->bit[LIGHT], level = on != pack->light_low ? light : 0;
	int ret;

	pack->idle = (pack->idle & ~light) | level;
	if (!pack->known)
		return 0;

	ret = backpack_queue(pack, (pack->state & ~light) | level);
	if (ret)
		return ret;

	return backpack_flush(&pack->link);
}

static int backpack_light_leds(struct winstar_port *port, bool on)
{
	struct backpack *pack = container_of(port, struct backpack, port);

	winstar_port_begin(port, 3 * REGISTER_BYTES);
	return pack->chip->light(port->client, on);
}

static int backpack_assign(struct backpack *pack, struct device *dev, enum backpack_signal signal,
			   u32 bit)
{
	static const char * const names[SIGNALS] = {
		"DB4", "DB5", "DB6", "DB7", "RS", "R/W", "E", "E2", "the backlight",
	};
	u8 mask = BIT(bit % EXPANDER_PORT_PINS);

	if (bit >= pack->chip->pins)
		return dev_err_probe(dev, -EINVAL, "%s is on bit %u; %s has 0 to %u\n",
				     names[signal], bit, pack->chip->name, pack->chip->pins - 1);
	if (pack->pins && __ffs(pack->pins) / EXPANDER_PORT_PINS != bit / EXPANDER_PORT_PINS)
		return dev_err_probe(dev, -EINVAL, "%s is on another port than DB4\n",
				     names[signal]);

	for (int other = 0; other < SIGNALS; other++)
		if (pack->bit[other] == mask)
			return dev_err_probe(dev, -EINVAL, "%s and %s are both on bit %u\n",
					     names[other], names[signal], bit);

	pack->pins |= BIT(bit);
	pack->bit[signal] = mask;
	pack->idle &= ~mask;
	return 0;
}

/* The property @name has the bits of @count signals from @first on. */
static int backpack_read_bits(struct backpack *pack, struct device *dev, const char *name,
			      enum backpack_signal first, int count)
{
	u32 bits[D7 - D4 + 1];
	int ret = 0;

	if (device_property_count_u32(&pack->port.client->dev, name) != count ||
	    device_property_read_u32_array(&pack->port.client->dev, name, bits, count))
		return dev_err_probe(dev, -EINVAL, "the backpack's %s must have %d cells\n",
				     name, count);

	for (int i = 0; i < count && !ret; i++)
		ret = backpack_assign(pack, dev, first + i, bits[i]);

	return ret;
}

static int backpack_read_wiring(struct backpack *pack, struct device *dev)
{
	struct device *expander = &pack->port.client->dev;
	u32 columns = 0, rows = 0, light[2];
	int ret;

	device_property_read_u32(dev, "display-width-chars", &columns);
	device_property_read_u32(dev, "display-height-chars", &rows);
	pack->link.chips = rows == TEXT_MAX_ROWS && columns > TEXT_LINE_CELLS / 2 ? 2 : 1;
	pack->idle = U8_MAX;

	ret = backpack_read_bits(pack, dev, "winstar,data-pins", D4, D7 - D4 + 1);
	if (ret)
		return ret;

	ret = backpack_read_bits(pack, dev, "winstar,rs-pin", RS, 1);
	if (ret)
		return ret;

	ret = backpack_read_bits(pack, dev, "winstar,enable-pin", E1, 1);
	if (ret)
		return ret;

	/* A 40x4 needs a second E, and the only pin left for that is R/W's. */
	if (pack->link.chips > 1 || device_property_present(expander, "winstar,rw-pin"))
		ret = backpack_read_bits(pack, dev, "winstar,rw-pin",
					 pack->link.chips > 1 ? E2 : RW, 1);
	if (ret || !device_property_present(expander, "winstar,backlight-pin"))
		return ret;

	if (device_property_read_u32_array(expander, "winstar,backlight-pin", light, 2))
		return dev_err_probe(dev, -EINVAL, "winstar,backlight-pin needs its polarity\n");

	pack->light_low = light[1];
	pack->port.set_light = backpack_light;
	ret = backpack_assign(pack, dev, LIGHT, light[0]);
	if (ret)
		return ret;

	return backpack_light(&pack->port, false);
}

struct hd44780_link *devm_winstar_hd44780_backpack_get(struct device *dev,
						       const struct winstar_bus_spec *spec)
{
	struct i2c_client *client = winstar_expander_find(dev);
	const struct expander_chip *chip;
	struct backpack *pack;
	int ret;

	if (IS_ERR(client))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(client), "cannot get the backpack\n"));

	pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	if (!pack)
		return ERR_PTR(-ENOMEM);

	chip = device_get_match_data(&client->dev);
	winstar_port_init(&pack->port, client, winstar_root_adapter(client));
	pack->port.advice = "check its address and its supply";
	pack->port.ping = backpack_ping;
	pack->chip = chip;
	pack->lead_ns = (chip->header + 2) * pack->port.min_byte_ns;
	pack->cycle_ns = spec->cycle_ns;
	pack->link.transport = &backpack_transport;
	pack->link.hw.port = &pack->port;
	pack->link.width = 4;

	ret = backpack_read_wiring(pack, dev);
	if (ret)
		return ERR_PTR(ret);

	/* The plate's light is three LEDs, which programs switch through their own files. */
	if (chip->claim && chip->claim(client, pack->pins) && !pack->port.set_light) {
		pack->port.set_light = backpack_light_leds;
		pack->link.hw.ignores_light_escapes = true;
	}

	return &pack->link;
}
