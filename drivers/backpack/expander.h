/* SPDX-License-Identifier: GPL-2.0-only */
/* The whole contract between a backpack's stream and its expander. */
#ifndef WINSTAR_EXPANDER_H
#define WINSTAR_EXPANDER_H

#include <linux/i2c.h>
#include <linux/platform_device.h>

#define EXPANDER_PORT_PINS	8
/* The most states in a transfer: 4 ms at 400 kHz */
#define EXPANDER_STATES_MAX	177

/**
 * struct expander_chip - a kind of expander; after @claim only the worker calls these
 * @name: for errors
 * @pins: in ports of eight
 * @header: bytes of a transfer between the address and the first state
 * @valid_ns: from a byte to its pins
 * @probe: optional
 * @claim: optional; the module has these pins, all on one port. Returns whether
 *	the board has a light on other pins.
 * @answers: 0 if it does; changes nothing
 * @restart: assume nothing, and return the levels of the module's port, which stay as they are
 * @check: optional; fails if @restart is needed again
 * @send: give the module's port each of @states in turn
 * @light: optional; switch the light that @claim told of
 */
struct expander_chip {
	const char *name;
	u8 pins;
	u8 header;
	u32 valid_ns;
	int (*probe)(struct i2c_client *client, const struct expander_chip *chip);
	bool (*claim)(struct i2c_client *client, u16 pins);
	int (*answers)(struct i2c_client *client);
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
