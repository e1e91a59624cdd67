/* SPDX-License-Identifier: GPL-2.0-only */
/* Which addresses answer on an I2C bus, asked so that no device is disturbed. */

#ifndef WINSTAR_I2C_H
#define WINSTAR_I2C_H

#include "../boot/catalog.h"

#define I2C_ADDRESSES	0x80

enum answer { NOT_ASKED, SILENT, ANSWERS, TAKEN /* by another device's node or driver */ };

struct survey {
	const char *failure;	/* why nothing is known, or NULL */
	enum answer answers[I2C_ADDRESSES];
};

const char *bus_adapter(const char *bus);
const struct survey *survey_bus(const char *bus, enum quarry quarry, const char *client,
				bool may_load);
const char *survey_list(const struct survey *survey, enum quarry quarry, enum answer answer,
			long except, int *count);

#endif
