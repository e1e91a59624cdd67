/* SPDX-License-Identifier: GPL-2.0-only */
/* Which addresses answer on an I2C bus, asked so that no device is disturbed. */

#ifndef WINSTAR_I2C_H
#define WINSTAR_I2C_H

#include "../boot/catalog.h"

#define I2C_ADDRESSES	0x80

enum answer { NOT_ASKED, SILENT, ANSWERS, TAKEN /* by another device's node or driver */ };

struct i2c_scan {
	const char *failure;	/* why nothing is known, or NULL */
	enum answer answers[I2C_ADDRESSES];
};

const char *bus_adapter(const char *bus);
const struct i2c_scan *scan_bus(const char *bus, enum i2c_chip chip, const char *client,
				bool may_load);
const char *scan_list(const struct i2c_scan *scan, enum i2c_chip chip, enum answer answer,
		      long except, int *count);

#endif
