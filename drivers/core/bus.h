/* SPDX-License-Identifier: GPL-2.0-only */
/* The 6800 bus on GPIO lines. It has no lock: only a display's worker uses it. */
#ifndef WINSTAR_BUS_H
#define WINSTAR_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/ratelimit_types.h>
#include <linux/types.h>

#include "pace.h"

#define WINSTAR_MAX_CHIPS	3
#define WINSTAR_MAX_ENABLES	2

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
 * @min_enables: fewest E lines, one a chip
 * @max_enables: most E lines
 * @latches_late: a write needs the chip ready only by the time E falls
 * @nibbles: four data lines will do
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
 * @spec: the family's
 * @pace: its edge time is added to each time of @spec
 * @lines: by enum winstar_line; NULL where not wired
 * @wired: mask of the @lines that exist
 * @levels: what @lines were last set to
 * @stale: mask of the @levels that cannot be relied on
 * @select: for each chip, the CS and E levels that address it
 * @ready_at: for each chip, when it has done its last write
 * @rise_at: for each E line, when it may rise again
 * @fell_at: when E last fell
 * @hold_until: when the other lines may change again
 * @log_limit: for chips that fall silent and answer again
 * @link_ns: if @posted, time that has surely passed between an edge that was
 *	read back and the next, without any wait
 * @direction: of the data lines
 * @data_lines: 4 or 8
 * @width: bits of a cycle; on eight lines, 4 leaves DB0 to DB3 at @low_half
 * @low_half: see @width
 * @chips: controllers on the module
 * @polled: mask of the chips that are paced by their busy flag
 * @silent: mask of the chips that were reported as not answering
 * @broadcast: several chips can be written at once
 * @read_back: the wiring allows reads
 * @may_fail: a line is on an expander
 * @set_multiple: the data lines' bank can set several at once
 * @posted: writes reach the pins some time after they return
 */
struct winstar_bus {
	struct device *dev;
	struct winstar_bus_spec spec;
	struct winstar_pace pace;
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
	u8 silent;
	bool broadcast;
	bool read_back;
	bool may_fail;
	bool set_multiple;
	bool posted;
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
void winstar_bus_report(struct winstar_bus *bus, unsigned int chip, bool answers);

#endif
