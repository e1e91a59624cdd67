/* SPDX-License-Identifier: GPL-2.0-only */
/* The whole contract between the HD44780, its relatives, and the ways to reach their pins. */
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
 * @width: bits of a cycle, 4 or 8
 * @chips: controllers
 */
struct hd44780_link {
	const struct hd44780_transport *transport;
	struct winstar_module module;
	u8 width;
	u8 chips;
};

/**
 * struct hd44780_chip - what a compatible implies
 * @bus: its times
 * @controller: whose calls get the link
 * @model: the usual ROM, and the size
 * @power_up_ms: from power to the first instruction
 * @adapt: optional; has the last word on the link and the panel, before the size is read
 */
struct hd44780_chip {
	const struct winstar_bus_spec *bus;
	const struct text_controller *controller;
	struct text_model model;
	unsigned int power_up_ms;
	void (*adapt)(struct device *dev, struct hd44780_link *link, struct text_panel *panel);
};

extern const struct hd44780_chip winstar_ws0010;

static inline u32 hd44780_busy_ns(const struct hd44780_link *link)
{
	return winstar_busy_ns(link->module.pace);
}

/* One instruction cycle, after which the chip gets @least_ns or a write time */
static inline int hd44780_strobe(struct hd44780_link *link, u8 value, u32 least_ns)
{
	return link->transport->strobe(link, value, max(least_ns, hd44780_busy_ns(link)));
}

/* The same for a whole instruction */
static inline int hd44780_instruct(struct hd44780_link *link, u8 instruction, u32 least_ns)
{
	struct text_write write = { .chips = BIT(link->chips) - 1, .byte = instruction };

	return link->transport->write(link, write, max(least_ns, hd44780_busy_ns(link)));
}

static inline int hd44780_flush(struct hd44780_link *link)
{
	return link->transport->flush ? link->transport->flush(link) : 0;
}

static inline int hd44780_check(struct hd44780_link *link)
{
	return link->transport->check ? link->transport->check(link) : 0;
}

int winstar_hd44780_send(void *link, const struct text_write *writes, unsigned int count);
int winstar_hd44780_read(void *link, unsigned int chip, u8 instruction, u8 *bytes,
			 unsigned int count);

struct hd44780_link *devm_winstar_hd44780_gpio_get(struct device *dev,
						   const struct winstar_bus_spec *spec);

#if IS_REACHABLE(CONFIG_I2C)
struct hd44780_link *devm_winstar_hd44780_backpack_get(struct device *dev,
						       const struct winstar_bus_spec *spec);
int winstar_hd44780_backpack_init(void);
void winstar_hd44780_backpack_exit(void);
#else
static inline struct hd44780_link *
devm_winstar_hd44780_backpack_get(struct device *dev, const struct winstar_bus_spec *spec)
{
	return ERR_PTR(dev_err_probe(dev, -ENODEV, "a backpack needs CONFIG_I2C\n"));
}

static inline int winstar_hd44780_backpack_init(void) { return 0; }
static inline void winstar_hd44780_backpack_exit(void) { }
#endif

#endif
