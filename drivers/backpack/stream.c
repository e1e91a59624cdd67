// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module behind an I2C expander. Each byte of a write sets eight pins, so one
 * transfer plays many cycles, and the bus's clock times them: a wait is the
 * same state sent again.
 */

#include <linux/property.h>

#include "../core/clock.h"
#include "../core/i2c.h"
#include "../hd44780.h"
#include "expander.h"

/* Other devices get the bus every 5 ms, even if its clock runs a fifth slow. */
#define TRANSFER_MAX_NS		(4 * NSEC_PER_MSEC)
/* A longer wait is slept through, with the bus free. */
#define PAD_MAX_NS		(250 * NSEC_PER_USEC)

enum backpack_signal { D4, D5, D6, D7, RS, RW, E1, E2, LIGHT, SIGNALS };

/**
 * struct backpack - all that changes is the worker's
 * @link: for hd44780.c
 * @port: for the core
 * @pace: for the attributes
 * @client: the expander
 * @chip: its kind
 * @pins: the mask of its pins that the module has
 * @bit: each signal's mask in a state, or 0
 * @light_low: the backlight is on while its bit is 0
 * @cycle_ns: covers each setup, hold and pulse time of the chip
 * @byte_ns: the least time between two states
 * @lead_ns: from the start of a transfer to its first state
 * @room: the most states in a transfer
 * @rest: a state with the backlight's bit, unused pins high, and all else low
 * @state: the last that was queued
 * @known: the expander will hold @state; false after an error
 * @checked: the expander has not lost its registers since this batch of writes began
 * @owed_ns: how long after @state E may rise again
 * @start_at: when the next transfer may begin
 * @length: of @queue
 * @queue: the next transfer
 */
struct backpack {
	struct hd44780_link link;
	struct winstar_port port;
	struct winstar_pace pace;
	struct i2c_client *client;
	const struct expander_chip *chip;
	u16 pins;
	u8 bit[SIGNALS];
	bool light_low;
	u32 cycle_ns;
	u32 byte_ns;
	u32 lead_ns;
	unsigned int room;

	u8 rest;
	u8 state;
	bool known;
	bool checked;
	u32 owed_ns;
	ktime_t start_at;
	unsigned int length;
	u8 queue[EXPANDER_STATES_MAX];
};

static struct backpack *to_backpack(struct hd44780_link *link)
{
	return container_of(link, struct backpack, link);
}

static int backpack_transfer(struct backpack *pack)
{
	int ret = 0;

	if (!pack->length)
		return 0;

	if (!pack->checked && pack->chip->check)
		ret = pack->chip->check(pack->client);
	pack->checked = true;

	winstar_wait_until(pack->start_at);
	ret = ret ?: pack->chip->send(pack->client, pack->queue, pack->length);
	pack->start_at = winstar_stamp() + pack->owed_ns - pack->lead_ns;
	pack->owed_ns = 0;
	pack->length = 0;
	pack->known &= !ret;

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
	int ret = pack->length == pack->room ? backpack_transfer(pack) : 0;

	if (ret)
		return ret;

	pack->queue[pack->length++] = state;
	pack->state = state;
	pack->owed_ns -= min(pack->owed_ns, pack->byte_ns);

	return 0;
}

/* Change the pins, and hold them until they have settled. E may rise after @busy_ns. */
static int backpack_set(struct backpack *pack, u8 state, u32 busy_ns)
{
	u32 late_ns = pack->chip->valid_ns + winstar_edge_ns(&pack->pace);
	int ret = backpack_queue(pack, state);

	if (busy_ns)
		pack->owed_ns = busy_ns + late_ns;

	for (u32 held = pack->byte_ns; held < late_ns + pack->cycle_ns && !ret;
	     held += pack->byte_ns)
		ret = backpack_queue(pack, state);

	return ret;
}

static int backpack_wait_ready(struct backpack *pack)
{
	int ret = 0;

	if (pack->owed_ns > max_t(u32, PAD_MAX_NS, pack->lead_ns))
		return backpack_transfer(pack);

	while (pack->owed_ns > pack->byte_ns && !ret)
		ret = backpack_queue(pack, pack->state);

	return ret;
}

/* RS and R/W are timed from the rise of E, and go first. Data is timed from its fall. */
static int backpack_cycle(struct backpack *pack, unsigned int chips, bool rs, u8 nibble,
			  u32 busy_ns)
{
	u8 enable = (chips & BIT(0) ? pack->bit[E1] : 0) | (chips & BIT(1) ? pack->bit[E2] : 0);
	u8 state = pack->rest | (rs ? pack->bit[RS] : 0);
	int ret = 0;

	for (int line = D4; line <= D7; line++)
		if (nibble & BIT(line - D4))
			state |= pack->bit[line];

	if ((state ^ pack->state) & (pack->bit[RS] | pack->bit[RW]))
		ret = backpack_set(pack, state, 0);

	return ret ?: backpack_wait_ready(pack) ?:
	       backpack_set(pack, state | enable, 0) ?:
	       backpack_set(pack, state, busy_ns);
}

static int backpack_strobe(struct hd44780_link *link, u8 value, u32 busy_ns)
{
	return backpack_cycle(to_backpack(link), BIT(link->chips) - 1, false, value, busy_ns);
}

static int backpack_write(struct hd44780_link *link, struct text_write write, u32 busy_ns)
{
	struct backpack *pack = to_backpack(link);

	return backpack_cycle(pack, write.chips, write.rs, write.byte >> 4, 0) ?:
	       backpack_cycle(pack, write.chips, write.rs, write.byte, busy_ns);
}

/*
 * An error leaves the pins anywhere, and power-on leaves a PCF8574's all high, in the
 * middle of a read. Either way E must fall with nothing else changing.
 */
static int backpack_restart(struct hd44780_link *link, u32 busy_ns)
{
	struct backpack *pack = to_backpack(link);
	u8 data = pack->bit[D4] | pack->bit[D5] | pack->bit[D6] | pack->bit[D7];
	int pins = pack->chip->restart(pack->client);

	pack->known = pins >= 0;
	if (pins < 0)
		return pins;

	/* During a read the module drives the data pins, so assume that their latches are high. */
	if (pins & pack->bit[RW])
		pins |= data;

	pack->state = pack->rest | (pins & (data | pack->bit[RS] | pack->bit[RW]));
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

static int backpack_answers(struct winstar_port *port)
{
	struct backpack *pack = container_of(port, struct backpack, port);

	return pack->chip->answers(pack->client);
}

/* After an error only @rest changes, and backpack_restart() sends it. */
static int backpack_light(struct winstar_port *port, bool on)
{
	struct backpack *pack = container_of(port, struct backpack, port);
	u8 light = pack->bit[LIGHT], level = on != pack->light_low ? light : 0;

	pack->rest = (pack->rest & ~light) | level;
	if (!pack->known)
		return 0;

	return backpack_queue(pack, (pack->state & ~light) | level) ?: backpack_flush(&pack->link);
}

static int backpack_light_apart(struct winstar_port *port, bool on)
{
	struct backpack *pack = container_of(port, struct backpack, port);

	return pack->chip->light(pack->client, on);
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
	pack->rest &= ~mask;
	return 0;
}

/* The property @name has the bits of @count signals from @first on. */
static int backpack_read_bits(struct backpack *pack, struct device *dev, const char *name,
			      enum backpack_signal first, int count)
{
	u32 bits[D7 - D4 + 1];
	int ret = 0;

	if (device_property_count_u32(&pack->client->dev, name) != count ||
	    device_property_read_u32_array(&pack->client->dev, name, bits, count))
		return dev_err_probe(dev, -EINVAL, "the backpack's %s must have %d cells\n",
				     name, count);

	for (int i = 0; i < count && !ret; i++)
		ret = backpack_assign(pack, dev, first + i, bits[i]);

	return ret;
}

static int backpack_read_wiring(struct backpack *pack, struct device *dev)
{
	struct device *expander = &pack->client->dev;
	u32 columns = 0, rows = 0, light[2];
	int ret;

	device_property_read_u32(dev, "display-width-chars", &columns);
	device_property_read_u32(dev, "display-height-chars", &rows);
	pack->link.chips = rows == TEXT_MAX_ROWS && columns > TEXT_LINE_CELLS / 2 ? 2 : 1;
	pack->rest = U8_MAX;

	ret = backpack_read_bits(pack, dev, "winstar,data-pins", D4, D7 - D4 + 1) ?:
	      backpack_read_bits(pack, dev, "winstar,rs-pin", RS, 1) ?:
	      backpack_read_bits(pack, dev, "winstar,enable-pin", E1, 1);
	if (ret)
		return ret;

	/* No pin is left for a second controller but that of R/W. */
	if (pack->link.chips > 1 || device_property_present(expander, "winstar,rw-pin"))
		ret = backpack_read_bits(pack, dev, "winstar,rw-pin",
					 pack->link.chips > 1 ? E2 : RW, 1);
	if (ret || !device_property_present(expander, "winstar,backlight-pin"))
		return ret;

	if (device_property_read_u32_array(expander, "winstar,backlight-pin", light, 2))
		return dev_err_probe(dev, -EINVAL, "winstar,backlight-pin needs its polarity\n");

	pack->light_low = light[1];
	pack->port.light = backpack_light;
	return backpack_assign(pack, dev, LIGHT, light[0]) ?: backpack_light(&pack->port, false);
}

struct hd44780_link *devm_winstar_hd44780_backpack_get(struct device *dev,
						       const struct winstar_bus_spec *spec)
{
	struct i2c_client *client = winstar_expander_find(dev);
	const struct expander_chip *chip;
	struct backpack *pack;
	u32 bytes;
	int ret;

	if (IS_ERR(client))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(client), "cannot get the backpack\n"));

	pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	if (!pack)
		return ERR_PTR(-ENOMEM);

	pack->client = client;
	chip = device_get_match_data(&client->dev);
	pack->chip = chip;
	pack->byte_ns = winstar_i2c_least_byte_ns(client);
	pack->lead_ns = (chip->header + 2) * pack->byte_ns;

	/* The address and the header take their share of a transfer's time. */
	bytes = (u32)TRANSFER_MAX_NS / winstar_i2c_likely_byte_ns(client);
	bytes = clamp_t(u32, bytes, chip->header + 2, EXPANDER_STATES_MAX) - 1;
	pack->room = max_t(int, winstar_i2c_write_max(client, bytes) - chip->header, 1);

	pack->cycle_ns = spec->cycle_ns;
	pack->port.address = client->addr;
	pack->port.advice = "check its address and its supply";
	pack->port.answers = backpack_answers;
	pack->link.transport = &backpack_transport;
	pack->link.module.port = &pack->port;
	pack->link.module.pace = &pack->pace;
	pack->link.width = 4;

	ret = winstar_pace_init(&pack->pace, dev, spec->busy_ns, true) ?:
	      backpack_read_wiring(pack, dev);
	if (ret)
		return ERR_PTR(ret);

	/* Such a light is LEDs, which programs switch by their own names. */
	if (chip->claim && chip->claim(client, pack->pins) && !pack->port.light) {
		pack->port.light = backpack_light_apart;
		pack->link.module.steady_light = true;
	}

	return &pack->link;
}
