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

#define ST7032_ADDRESS	0x3e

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

static bool is_other_device(const char *adapter, int address, const char *client)
{
	const char *device = format("%s/sys/bus/i2c/devices/%s-%04x", root,
				    skip_prefix(adapter, "i2c-"), address);

	return exists(device) && !same(device_node(device), client);
}

/* Returns ANSWERS or SILENT, or -1 if the bus itself failed. */
static int probe_address(int fd, int address, bool quick)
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

static const char *probe_all(struct i2c_scan *scan, int fd, const char *adapter, enum i2c_chip chip,
			     const char *client)
{
	long own = node_number(client, "reg", -1);
	unsigned long functions = 0;
	bool quick;

	ioctl(fd, I2C_FUNCS, &functions);
	quick = functions & I2C_FUNC_SMBUS_QUICK;

	for (int address = 0; address < I2C_ADDRESSES; address++) {
		int answer;

		if (!address_suits(chip, address) && address != own)
			continue;
		if (is_other_device(adapter, address, client) ||
		    (address != own && ioctl(fd, I2C_SLAVE, address)))
			answer = TAKEN;
		else if (!quick && (chip == NATIVE_CONTROLLER || address == ST7032_ADDRESS))
			answer = NOT_ASKED;
		else
			answer = probe_address(fd, address, quick);
		if (answer < 0)
			return format("the bus failed at 0x%02x: %s", address, strerror(errno));
		scan->answers[address] = answer;
	}
	return NULL;
}

/* @client is the display's own node on the bus, if it has one yet. */
const struct i2c_scan *scan_bus(const char *bus, enum i2c_chip chip, const char *client,
				bool may_load)
{
	struct i2c_scan *scan = allocate(sizeof(*scan));
	const char *adapter = bus_adapter(bus), *path;
	int fd;

	if (!adapter) {
		scan->failure = "the bus is not running";
		return scan;
	}
	path = format("%s/dev/%s", root, adapter);
	if (may_load && !exists(path))
		load_i2c_dev();

	fd = open(path, O_RDWR);
	if (fd < 0) {
		scan->failure = errno == ENOENT ? "that needs 'sudo modprobe i2c-dev'" :
				  format("%s: %s", path, strerror(errno));
		return scan;
	}
	scan->failure = probe_all(scan, fd, adapter, chip, client);
	close(fd);
	return scan;
}

/* The addresses that @chip can have and that gave this answer, as text */
const char *scan_list(const struct i2c_scan *scan, enum i2c_chip chip, enum answer answer,
		      long except, int *count)
{
	const char *list = "";

	*count = 0;
	for (int address = 0; address < I2C_ADDRESSES; address++)
		if (address_suits(chip, address) && address != except &&
		    scan->answers[address] == answer)
			list = format("%s%s0x%02x", list, (*count)++ ? ", " : "", address);
	return list;
}
