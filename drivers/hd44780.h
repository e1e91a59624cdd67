/* SPDX-License-Identifier: GPL-2.0-only */
/* The whole contract between the HD44780 and the ways to reach its pins. */
#ifndef WINSTAR_HD44780_H
#define WINSTAR_HD44780_H

#include "core/bus.h"
#include "text/controller.h"

struct hd44780_link;

/**
 * struct hd44780_transport - only the worker calls these
 * @restart: assume nothing of the pins, and lower E
 * @strobe: one instruction cycle on every chip; half a byte on four lines
 * @write: one byte
 * @flush: optional; until this, cycles may only have been queued
 * @check: optional; the chips are in step, so their flags can now be read
 * @read: optional; as in struct text_controller
 *
 * @busy_ns is how long the last cycle keeps its chips busy.
 */
struct hd44780_transport {
	int (*restart)(struct hd44780_link *link, u32 busy_ns);
	int (*strobe)(struct hd44780_link *link, u8 value, u32 busy_ns);
	int (*write)(struct hd44780_link *link, struct text_write write, u32 busy_ns);
	int (*flush)(struct hd44780_link *link);
	int (*check)(struct hd44780_link *link);
	int (*read)(struct hd44780_link *link, unsigned int chip, u8 instruction, u8 *bytes,
		    unsigned int count);
};

/**
 * struct hd44780_link - one module, as its transport found it
 * @transport: the way to it
 * @module: with its pace, and its bus or port
 * @width: data lines, 4 or 8
 * @chips: controllers
 */
struct hd44780_link {
	const struct hd44780_transport *transport;
	struct winstar_module module;
	u8 width;
	u8 chips;
};

struct hd44780_link *devm_winstar_hd44780_gpio_get(struct device *dev,
						   const struct winstar_bus_spec *spec);

#if IS_REACHABLE(CONFIG_I2C)
struct hd44780_link *devm_winstar_hd44780_pcf8574_get(struct device *dev,
						      const struct winstar_bus_spec *spec);
int winstar_hd44780_pcf8574_init(void);
void winstar_hd44780_pcf8574_exit(void);
#else
static inline struct hd44780_link *
devm_winstar_hd44780_pcf8574_get(struct device *dev, const struct winstar_bus_spec *spec)
{
	return ERR_PTR(dev_err_probe(dev, -ENODEV, "a backpack needs CONFIG_I2C\n"));
}

static inline int winstar_hd44780_pcf8574_init(void) { return 0; }
static inline void winstar_hd44780_pcf8574_exit(void) { }
#endif

#endif
