// SPDX-License-Identifier: GPL-2.0-only
/*
 * No data is ever written: a PCF8574 would put it on its pins. The address
 * alone is sent where the adapter can do that. The AM335x's and the Pi 5's
 * cannot, and there one byte is read instead, except where an ST7032 or a clone
 * may be: some hang on a read until their power is cut.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../boot/tree.h"
#include "../common/util.h"
#include "i2c.h"

#define USUAL_CONTROLLER	0x3e

/* Such as "i2c-1", or NULL if the bus is not running. */
const char *bus_adapter(const char *bus)
{
	for (char **path = find_paths(root, "sys/bus/i2c/devices/i2c-*"); *path; path++)
		if (same(device_node(*path), bus))
			return node_name(*path);
	return NULL;
}

static void load_i2c_dev(void)
{
	static char *const argv[] = { "modprobe", "-q", "i2c-dev", NULL };

	if (!*root && !geteuid())
		run_program(argv, NULL);
}

static bool is_anothers(const char *adapter, int address, const char *client)
{
	const char *device = format("%s/sys/bus/i2c/devices/%s-%04x", root,
				    skip_prefix(adapter, "i2c-"), address);

	return exists(device) && !same(device_node(device), client);
}

/* Negative if the bus itself failed. */
static int ask(int fd, int address, bool quick)
{
	union i2c_smbus_data byte;
	struct i2c_smbus_ioctl_data request = {
		.read_write = quick ? I2C_SMBUS_WRITE : I2C_SMBUS_READ,
		.size = quick ? I2C_SMBUS_QUICK : I2C_SMBUS_BYTE,
		.data = &byte,
	};

	/* Forced, since the display's own driver may have the address. */
	if (!ioctl(fd, I2C_SLAVE_FORCE, address) && !ioctl(fd, I2C_SMBUS, &request))
		return ANSWERS;
	return errno == ENXIO || errno == EREMOTEIO ? SILENT : -1;
}

static const char *ask_all(struct survey *survey, int fd, const char *adapter, enum quarry quarry,
			   const char *client)
{
	long own = node_number(client, "reg", -1);
	unsigned long functions = 0;
	bool quick;

	ioctl(fd, I2C_FUNCS, &functions);
	quick = functions & I2C_FUNC_SMBUS_QUICK;

	for (int address = 0; address < I2C_ADDRESSES; address++) {
		int answer;

		if (!address_suits(quarry, address) && address != own)
			continue;
		if (is_anothers(adapter, address, client) ||
		    (address != own && ioctl(fd, I2C_SLAVE, address)))
			answer = TAKEN;
		else if (!quick && (quarry == NATIVE_CONTROLLER || address == USUAL_CONTROLLER))
			answer = NOT_ASKED;
		else
			answer = ask(fd, address, quick);
		if (answer < 0)
			return format("the bus failed at 0x%02x: %s", address, strerror(errno));
		survey->answers[address] = answer;
	}
	return NULL;
}

/* @client is the display's own node on the bus, if it has one yet. */
const struct survey *survey_bus(const char *bus, enum quarry quarry, const char *client,
				bool may_load)
{
	struct survey *survey = allocate(sizeof(*survey));
	const char *adapter = bus_adapter(bus), *path;
	int fd;

	if (!adapter) {
		survey->failure = "the bus is not running";
		return survey;
	}
	path = format("%s/dev/%s", root, adapter);
	if (may_load && !exists(path))
		load_i2c_dev();

	fd = open(path, O_RDWR);
	if (fd < 0) {
		survey->failure = errno == ENOENT ? "that needs 'sudo modprobe i2c-dev'" :
				  format("%s: %s", path, strerror(errno));
		return survey;
	}
	survey->failure = ask_all(survey, fd, adapter, quarry, client);
	close(fd);
	return survey;
}

/* The addresses of @quarry with this answer, as text. */
const char *survey_list(const struct survey *survey, enum quarry quarry, enum answer answer,
			long except, int *count)
{
	const char *list = "";

	*count = 0;
	for (int address = 0; address < I2C_ADDRESSES; address++)
		if (address_suits(quarry, address) && address != except &&
		    survey->answers[address] == answer)
			list = format("%s%s0x%02x", list, (*count)++ ? ", " : "", address);
	return list;
}
