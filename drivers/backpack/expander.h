/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between stream.c and a backpack's expander. A state is the levels of one port. */
#ifndef WINSTAR_EXPANDER_H
#define WINSTAR_EXPANDER_H

#include <linux/i2c.h>
#include <linux/platform_device.h>

#define EXPANDER_PORT_PINS	8
/* The most states in a transfer, which is enough for a whole 16x2 at 400 kHz */
#define EXPANDER_STATES_MAX	208

/**
 * struct expander_chip - a kind of expander. Only the worker calls @ping and those after it.
 * @name: for error messages
 * @pins: how many it has, in ports of eight
 * @header: the bytes of a transfer between the address and the first state
 * @setup_bytes: about how many bytes @restart puts on the bus
 * @valid_ns: from the end of a byte until the pins show it
 * @probe: optional
 * @shutdown: optional; called after the display has been shut down
 * @claim: optional; the module has these pins, all on one port. Returns whether
 *	the board has a light on other pins.
 * @ping: returns 0 if the chip answers, and changes nothing
 * @restart: assume nothing, and return the levels of the module's port, which stay as they are
 * @check: optional; fails if the chip has been reset, so that it needs @restart again
 * @send: give the module's port each of @states in turn
 * @light: optional; switch the light that @claim told of
 */
struct expander_chip {
	const char *name;
	u8 pins;
	u8 header;
	u8 setup_bytes;
	u32 valid_ns;
	int (*probe)(struct i2c_client *client, const struct expander_chip *chip);
	void (*shutdown)(struct i2c_client *client);
	bool (*claim)(struct i2c_client *client, u16 pins);
	int (*ping)(struct i2c_client *client);
	int (*restart)(struct i2c_client *client);
	int (*check)(struct i2c_client *client);
	int (*send)(struct i2c_client *client, const u8 *states, unsigned int count);
	int (*light)(struct i2c_client *client, bool on);
};

extern const struct expander_chip winstar_mcp23008, winstar_mcp23017;
extern struct platform_driver winstar_plate_driver;

struct i2c_client *winstar_expander_find(struct device *dev);

u16 winstar_mcp_leds(struct i2c_client *client);
void winstar_mcp_set_led(struct i2c_client *client, unsigned int pin, bool on);
u8 winstar_mcp_pressed(struct i2c_client *client);

#endif
