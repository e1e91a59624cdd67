/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parallel bus of the Motorola 6800, on GPIO lines: data, RS, R/W, chip selects, and
 * an enable line E whose pulse makes a cycle. Only a display's worker uses it, so it has no lock.
 */
#ifndef WINSTAR_BUS_H
#define WINSTAR_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/ratelimit_types.h>
#include <linux/types.h>

#define WINSTAR_MAX_CHIPS	3
#define WINSTAR_MAX_ENABLES	2

struct winstar_lcd;

enum winstar_line {
	WINSTAR_LINE_DATA,
	WINSTAR_LINE_RS = WINSTAR_LINE_DATA + 8,
	WINSTAR_LINE_RW,
	WINSTAR_LINE_CS,
	WINSTAR_LINE_E = WINSTAR_LINE_CS + WINSTAR_MAX_CHIPS,
	WINSTAR_LINES = WINSTAR_LINE_E + WINSTAR_MAX_ENABLES
};

enum winstar_bus_direction {
	WINSTAR_BUS_OUT,
	WINSTAR_BUS_IN,
	WINSTAR_BUS_MIXED,	/* an error came half way through a change */
};

/**
 * struct winstar_bus_spec - what a controller family asks of its bus
 * @setup_ns: from RS, R/W and CS to E rising
 * @hold_ns: from E falling to any other change
 * @high_ns: E high; covers the data's setup time and the read delay
 * @low_ns: E low
 * @cycle_ns: from E rising to E rising
 * @busy_ns: from E falling until the slowest chip has done an ordinary write
 * @settle_ns: from the busy flag clearing until the next access
 * @min_enables: the fewest E lines that a module may have; each has its own chip
 * @max_enables: the most
 * @latches_late: a write needs the chip ready only by the time E falls
 * @nibbles: the chip also works with four data lines
 * @selects: the chips share E and have CS lines
 */
struct winstar_bus_spec {
	u32 setup_ns;
	u32 hold_ns;
	u32 high_ns;
	u32 low_ns;
	u32 cycle_ns;
	u32 busy_ns;
	u32 settle_ns;
	u8 min_enables;
	u8 max_enables;
	bool latches_late;
	bool nibbles;
	bool selects;
};

/**
 * struct winstar_bus - one module's wires
 * @dev: the module
 * @lcd: its display, from devm_winstar_alloc() on. Its edge time is added to each of @spec.
 * @spec: the times that the controller needs
 * @adapter: the root of the I2C bus if the lines are on an I2C expander, or NULL
 * @lines: by enum winstar_line; NULL where not wired
 * @wired: mask of the @lines that exist
 * @levels: what @lines were last set to
 * @stale: mask of the @levels that may be wrong, after an error
 * @select: for each chip, the levels of CS and E that address it
 * @ready_at: for each chip, when it will have carried out its last write
 * @rise_at: for each E line, when it may rise again
 * @fell_at: when E last fell
 * @hold_until: when the other lines may change again
 * @log_limit: for chips that stop answering and answer again
 * @link_ns: if @posted, the least time that the PCIe link puts between an edge that was read
 *	back and the next edge. It is taken off each wait.
 * @direction: of the data lines
 * @data_lines: how many are wired, 4 or 8
 * @width: the bits in a cycle, 4 or 8
 * @low_half: the levels of DB0 to DB3 if eight lines are used with a @width of 4, as
 *	they are for a WS0010
 * @chips: controllers on the module
 * @polled: mask of the chips whose busy flag is read, in place of a timed wait
 * @unresponsive: mask of the chips that were logged as not answering
 * @broadcast: several chips can be written in one cycle
 * @read_back: the wiring allows reads
 * @on_expander: a line is on a GPIO expander, so setting it sleeps and may fail
 * @can_set_multiple: the GPIO controller of the data lines can set several at once
 * @posted: a write reaches the pin some time after the call has returned, as on a Pi 5
 * @panicking: the kernel has panicked; see winstar_bus_enter_panic()
 */
struct winstar_bus {
	struct device *dev;
	struct winstar_lcd *lcd;
	struct winstar_bus_spec spec;
	struct i2c_adapter *adapter;
	struct gpio_desc *lines[WINSTAR_LINES];
	unsigned long wired;
	unsigned long levels;
	unsigned long stale;
	unsigned long select[WINSTAR_MAX_CHIPS];
	ktime_t ready_at[WINSTAR_MAX_CHIPS];
	ktime_t rise_at[WINSTAR_MAX_ENABLES];
	ktime_t fell_at;
	ktime_t hold_until;
	struct ratelimit_state log_limit;
	u32 link_ns;
	enum winstar_bus_direction direction;
	u8 data_lines;
	u8 width;
	u8 low_half;
	u8 chips;
	u8 polled;
	u8 unresponsive;
	bool broadcast;
	bool read_back;
	bool on_expander;
	bool can_set_multiple;
	bool posted;
	bool panicking;
};

static inline unsigned int winstar_bus_all(const struct winstar_bus *bus)
{
	return BIT(bus->chips) - 1;
}

struct winstar_bus *devm_winstar_bus_get(struct device *dev,
					 const struct winstar_bus_spec *spec);

/* @chips is a mask, and @chip an index. */
int winstar_bus_restart(struct winstar_bus *bus, u32 busy_ns);
void winstar_bus_park(struct winstar_bus *bus);
int winstar_bus_strobe(struct winstar_bus *bus, unsigned int chips, u8 value, u32 busy_ns);
int winstar_bus_write(struct winstar_bus *bus, unsigned int chips, bool rs, u8 byte);
void winstar_bus_busy_for(struct winstar_bus *bus, unsigned int chips, u32 busy_ns);

void winstar_bus_start_polling(struct winstar_bus *bus);
int winstar_bus_read(struct winstar_bus *bus, unsigned int chip, bool rs);
void winstar_bus_set_answers(struct winstar_bus *bus, unsigned int chip, bool answers);

/* bus-panic.c */
bool winstar_bus_enter_panic(struct winstar_bus *bus);
void winstar_bus_panic_cycle(struct winstar_bus *bus, unsigned long levels);
void winstar_bus_panic_wait(struct winstar_bus *bus, u32 busy_ns);

#endif
