// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MCP23008 and the MCP23017. Datasheet: DS20001952E.
 *
 * With BANK and SEQOP set the register pointer stays at OLAT, so a transfer streams
 * to one port. The pins that the module leaves over are for buttons and LEDs.
 */

#include <linux/mutex.h>
#include <linux/property.h>

#include "../core/port.h"
#include "expander.h"

/* The map of the MCP23008, and of the MCP23017 with BANK set */
#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_GPINTEN		0x02
#define MCP_IOCON		0x05
#define  MCP_IOCON_BANK		BIT(7)
#define  MCP_IOCON_SEQOP	BIT(5)
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP_PORT(port)		((port) << 4)
/* With BANK clear, as after power-up. MCP_IOCON is then GPINTENB. */
#define MCP_PAIRED_IOCON	0x0a

#define MCP_VALID_NS		500	/* tGPOV */

/**
 * struct mcp - an expander
 * @client: its device
 * @ports: 1 or 2
 * @iocon: the value that IOCON must have
 * @colours: the mask of the backlight's LEDs, each lit while low
 * @lock: guards the rest, and each use of the chip
 * @lcd_pins: the mask of the pins that are streamed to
 * @levels: of the outputs, as they were last set or streamed
 * @dark: the light is off, so the LEDs are held high
 * @ready: the chip's registers are set up. While they are not, changes are only recorded here.
 * @streaming: they have stayed so ever since mcp_restart(), so the module is in step too
 * @pressed: the mask of the buttons that were down at the last reading that could be trusted
 * @buffer: a transfer
 */
struct mcp {
	struct i2c_client *client;
	u8 ports;
	u8 iocon;
	u16 colours;

	struct mutex lock;	/* guards the registers and all below */
	u16 lcd_pins;
	u16 levels;
	bool dark;
	bool ready;
	bool streaming;
	u8 pressed;
	u8 buffer[1 + EXPANDER_STATES_MAX];
};

static int mcp_write(struct mcp *mcp, u8 reg, u8 value)
{
	int ret = i2c_smbus_write_byte_data(mcp->client, reg, value);

	mcp->ready &= !ret;
	return ret;
}

/* A register of each port in which @pins lie */
static int mcp_write_ports(struct mcp *mcp, u8 reg, u16 value, u16 pins)
{
	int ret = 0;

	for (int port = 0; port < mcp->ports && !ret; port++) {
		unsigned int shift = port * EXPANDER_PORT_PINS;

		if (pins >> shift & U8_MAX)
			ret = mcp_write(mcp, MCP_PORT(port) | reg, value >> shift);
	}

	return ret;
}

static u16 mcp_latches(const struct mcp *mcp)
{
	return mcp->levels | (mcp->dark ? mcp->colours : 0);
}

static unsigned int mcp_module_port(const struct mcp *mcp)
{
	return __ffs(mcp->lcd_pins) / EXPANDER_PORT_PINS;
}

static void mcp_note_state(struct mcp *mcp, u8 state)
{
	u16 levels = state << mcp_module_port(mcp) * EXPANDER_PORT_PINS;

	mcp->levels = (mcp->levels & ~mcp->lcd_pins) | (levels & mcp->lcd_pins);
}

static u16 mcp_inputs(const struct mcp *mcp)
{
	return ~(mcp->lcd_pins | mcp->colours);
}

/* Levels go before directions. Inputs are pulled up, so that none floats. */
static int mcp_drive(struct mcp *mcp)
{
	int ret;

	ret = mcp_write_ports(mcp, MCP_OLAT, mcp_latches(mcp), U16_MAX);
	if (ret)
		return ret;

	ret = mcp_write_ports(mcp, MCP_GPPU, mcp_inputs(mcp), U16_MAX);
	if (ret)
		return ret;

	return mcp_write_ports(mcp, MCP_IODIR, mcp_inputs(mcp), U16_MAX);
}

/*
 * Check that the chip has not been reset by a power cut between two transfers. A stream would
 * then run through every register, and could make an output of a button's pin.
 */
static int mcp_verify(struct mcp *mcp)
{
	int iocon = mcp->ready ? i2c_smbus_read_byte_data(mcp->client, MCP_IOCON) : -EIO;

	mcp->ready = iocon == mcp->iocon;
	if (iocon < 0)
		return iocon;

	return mcp->ready ? 0 : -EIO;
}

static int mcp_configure(struct mcp *mcp)
{
	int ret;

	/* Whichever bank an MCP23017 is in, it is in bank 0 after this. */
	ret = mcp_write(mcp, MCP_IOCON, mcp->iocon & MCP_IOCON_BANK ? 0 : mcp->iocon);
	if (ret)
		return ret;

	if (mcp->iocon & MCP_IOCON_BANK) {
		ret = mcp_write(mcp, MCP_PAIRED_IOCON, mcp->iocon);
		if (ret)
			return ret;
	}

	ret = mcp_write_ports(mcp, MCP_IPOL, 0, U16_MAX);
	if (ret)
		return ret;

	return mcp_write_ports(mcp, MCP_GPINTEN, 0, U16_MAX);
}

static int mcp_read_port(struct mcp *mcp, unsigned int port)
{
	return i2c_smbus_read_byte_data(mcp->client, MCP_PORT(port) | MCP_GPIO);
}

/* Write every register. Returns the levels of the module's port, which stay as they are. */
static int mcp_set_up(struct mcp *mcp)
{
	int pins, ret;

	ret = mcp_configure(mcp);
	if (ret)
		return ret;

	pins = mcp_read_port(mcp, mcp_module_port(mcp));
	mcp->ready = pins >= 0;
	if (pins < 0)
		return pins;

	mcp_note_state(mcp, pins);
	ret = mcp_drive(mcp);
	if (ret)
		return ret;

	return pins;
}

/* Set the chip up again if it was reset. The display's next repair may be far off, or never. */
static bool mcp_recover(struct mcp *mcp)
{
	if (mcp_verify(mcp) && mcp->lcd_pins) {
		mcp->streaming = false;
		mcp_set_up(mcp);
	}

	return mcp->ready;
}

static int mcp_restart(struct i2c_client *client)
{
	struct mcp *mcp = i2c_get_clientdata(client);
	int pins;

	mutex_lock(&mcp->lock);
	pins = mcp_set_up(mcp);
	mcp->streaming = mcp->ready;
	mutex_unlock(&mcp->lock);

	return pins;
}

static int mcp_ping(struct i2c_client *client)
{
	int iocon = i2c_smbus_read_byte_data(client, MCP_IOCON);

	return min(iocon, 0);
}

static int mcp_check(struct i2c_client *client)
{
	struct mcp *mcp = i2c_get_clientdata(client);
	int ret;

	mutex_lock(&mcp->lock);
	ret = mcp_verify(mcp);
	mutex_unlock(&mcp->lock);

	return ret;
}

static int mcp_send(struct i2c_client *client, const u8 *states, unsigned int count)
{
	struct mcp *mcp = i2c_get_clientdata(client);
	unsigned int port;
	int ret = -EIO;

	mutex_lock(&mcp->lock);
	if (!mcp->ready || !mcp->streaming)
		goto unlock;

	port = mcp_module_port(mcp);
	mcp->buffer[0] = MCP_PORT(port) | MCP_OLAT;
	for (unsigned int i = 0; i < count; i++) {
		mcp_note_state(mcp, states[i]);
		mcp->buffer[1 + i] = mcp_latches(mcp) >> port * EXPANDER_PORT_PINS;
	}

	ret = winstar_i2c_result(i2c_master_send(client, mcp->buffer, 1 + count), 1 + count);
	mcp->ready = !ret;
unlock:
	mutex_unlock(&mcp->lock);

	return ret;
}

static int mcp_light(struct i2c_client *client, bool on)
{
	struct mcp *mcp = i2c_get_clientdata(client);
	int ret = 0;

	mutex_lock(&mcp->lock);
	mcp->dark = !on;
	if (mcp->ready)
		ret = mcp_verify(mcp);
	if (mcp->ready)
		ret = mcp_write_ports(mcp, MCP_OLAT, mcp_latches(mcp), mcp->colours);
	mutex_unlock(&mcp->lock);

	return ret;
}

static bool mcp_claim(struct i2c_client *client, u16 pins)
{
	struct mcp *mcp = i2c_get_clientdata(client);

	mutex_lock(&mcp->lock);
	mcp->lcd_pins = pins;
	mutex_unlock(&mcp->lock);

	return mcp->colours;
}

/* A change that the chip misses is not lost: it comes with the next repair. */
void winstar_mcp_set_led(struct i2c_client *client, unsigned int pin, bool on)
{
	struct mcp *mcp = i2c_get_clientdata(client);

	mutex_lock(&mcp->lock);
	mcp->levels = (mcp->levels & ~BIT(pin)) | !on << pin;
	if (mcp_recover(mcp))
		mcp_write_ports(mcp, MCP_OLAT, mcp_latches(mcp), BIT(pin));
	mutex_unlock(&mcp->lock);
}

/* The mask of the LEDs' pins */
u16 winstar_mcp_leds(struct i2c_client *client)
{
	struct mcp *mcp = i2c_get_clientdata(client);

	return mcp->colours;
}

/* Whether port A is still set up for buttons. If it is not, the chip is marked for setting up. */
static bool mcp_buttons_are_sound(struct mcp *mcp)
{
	const u8 expected[][2] = {
		{ MCP_IODIR, mcp_inputs(mcp) },
		{ MCP_IPOL, 0 },
		{ MCP_GPPU, mcp_inputs(mcp) },
		{ MCP_IOCON, mcp->iocon },
	};

	for (int i = 0; i < ARRAY_SIZE(expected) && mcp->ready; i++) {
		int value = i2c_smbus_read_byte_data(mcp->client, expected[i][0]);

		if (value < 0)
			return false;
		mcp->ready = value == expected[i][1];
	}

	return mcp->ready;
}

/*
 * The mask of the buttons on port A that are down. A brown-out or noise can make them all
 * read so. A change therefore counts only if the registers are right after the reading.
 */
u8 winstar_mcp_pressed(struct i2c_client *client)
{
	struct mcp *mcp = i2c_get_clientdata(client);
	int levels;
	u8 pressed;

	mutex_lock(&mcp->lock);
	levels = mcp->ready ? mcp_read_port(mcp, 0) : -EIO;
	pressed = ~levels & mcp_inputs(mcp);
	if (levels >= 0 && (pressed == mcp->pressed || mcp_buttons_are_sound(mcp)))
		mcp->pressed = pressed;
	else
		mcp_recover(mcp);
	pressed = mcp->pressed;
	mutex_unlock(&mcp->lock);

	return pressed;
}

/* Other software expects the registers as they are after a reset, and above all BANK clear. */
static void mcp_release(struct i2c_client *client)
{
	/* After a halt the pins go on holding the display and its light as they are. */
	bool keep_pins = system_state == SYSTEM_HALT || system_state == SYSTEM_POWER_OFF;
	struct mcp *mcp = i2c_get_clientdata(client);

	mutex_lock(&mcp->lock);
	if (mcp->lcd_pins && !mcp_verify(mcp) && !keep_pins) {
		mcp_write_ports(mcp, MCP_IODIR, U16_MAX, U16_MAX);
		mcp_write_ports(mcp, MCP_GPPU, 0, U16_MAX);
		mcp_write_ports(mcp, MCP_OLAT, 0, U16_MAX);
	}
	/* With BANK clear already this is GPINTENB, whose value after a reset is 0 too. */
	if (mcp->lcd_pins)
		mcp_write(mcp, MCP_IOCON, 0);

	/* The buttons are still polled at shutdown, which must not set the chip up again. */
	mcp->lcd_pins = 0;
	mcp->ready = false;
	mutex_unlock(&mcp->lock);
}

static void mcp_remove(void *client)
{
	mcp_release(client);
}

static int mcp_probe(struct i2c_client *client, const struct expander_chip *chip)
{
	struct device *dev = &client->dev;
	u32 colours = 0;
	struct mcp *mcp;

	mcp = devm_kzalloc(dev, sizeof(*mcp), GFP_KERNEL);
	if (!mcp)
		return -ENOMEM;

	device_property_read_u32(dev, "winstar,led-mask", &colours);
	mcp->client = client;
	mcp->colours = colours;
	mcp->ports = chip->pins / EXPANDER_PORT_PINS;
	mcp->iocon = MCP_IOCON_SEQOP | (mcp->ports > 1 ? MCP_IOCON_BANK : 0);
	mutex_init(&mcp->lock);
	i2c_set_clientdata(client, mcp);

	return devm_add_action_or_reset(dev, mcp_remove, client);
}

#define MCP_CHIP(part, count, setup) {	\
	.name = "an " part,		\
	.pins = (count),		\
	.header = 1,			\
	.setup_bytes = (setup),		\
	.valid_ns = MCP_VALID_NS,	\
	.probe = mcp_probe,		\
	.shutdown = mcp_release,	\
	.claim = mcp_claim,		\
	.ping = mcp_ping,		\
	.restart = mcp_restart,		\
	.check = mcp_check,		\
	.send = mcp_send,		\
	.light = mcp_light,		\
}

const struct expander_chip winstar_mcp23008 = MCP_CHIP("MCP23008", 8, 22);
const struct expander_chip winstar_mcp23017 = MCP_CHIP("MCP23017", 16, 38);
