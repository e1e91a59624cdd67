/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the HD44780 or the WS0010 and the ways to reach their pins. */
#ifndef WINSTAR_HD44780_H
#define WINSTAR_HD44780_H

#include "core/bus.h"
#include "text/controller.h"

struct hd44780_link;

/**
 * struct hd44780_transport - GPIO lines or a backpack. Only the worker calls these.
 * @restart: assume nothing about the pins, and lower E
 * @strobe: one instruction cycle on every chip, which on four lines is half a byte
 * @write: one byte
 * @flush: optional; until this is called, cycles may only have been queued
 * @check: optional; the chips are synchronised, so see whether their busy flags can be read
 * @read: optional; as in struct text_controller
 *
 * The last cycle keeps its chips busy for @busy_ns, or for an ordinary write if that is longer.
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
 * @hw: with its bus or its port
 * @width: bits of a cycle, 4 or 8
 * @chips: controllers
 */
struct hd44780_link {
	const struct hd44780_transport *transport;
	struct winstar_hw hw;
	u8 width;
	u8 chips;
};

/**
 * struct hd44780_chip - what a compatible implies
 * @bus: its times
 * @controller: its callbacks, which get the link as their chip
 * @model: the usual ROM, and the size
 * @power_up_ms: from power to the first instruction
 * @adapt: optional; may change the link and the panel before the size is read
 */
struct hd44780_chip {
	const struct winstar_bus_spec *bus;
	const struct text_controller *controller;
	struct text_model model;
	unsigned int power_up_ms;
	void (*adapt)(struct device *dev, struct hd44780_link *link, struct text_panel *panel);
};

extern const struct hd44780_chip winstar_ws0010;

/**
 * struct hd44780_step - one step in restoring a chip
 * @value: a nibble or a byte
 * @busy_ns: how long the chip may then be busy, if that is more than for an ordinary write
 * @skip: leave this step out
 */
struct hd44780_step {
	u8 value;
	u32 busy_ns;
	bool skip;
};

/* Each step is one cycle on the bus. */
int winstar_hd44780_strobe(struct hd44780_link *link, const struct hd44780_step *steps,
			   unsigned int count);
/* Each step is a whole instruction. */
int winstar_hd44780_instruct(struct hd44780_link *link, const struct hd44780_step *steps,
			     unsigned int count);
int winstar_hd44780_finish_restore(struct hd44780_link *link, struct winstar_lcd *lcd, u32 home_ns);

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
