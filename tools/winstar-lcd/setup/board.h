/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the boards: the header, and how an overlay is loaded. */

#ifndef WINSTAR_BOARD_H
#define WINSTAR_BOARD_H

#include <stddef.h>

#include "bootfile.h"
#include "gpio.h"
#include "settings.h"

struct header_pin {
	const char *name;	/* as a parameter's value */
	const char *position;
	const char *gpio;
	const char *bank;	/* its controller's label */
	unsigned int line;
	bool free;		/* else only ever part of a bus */
};

/* A display that the boot configuration loads. */
struct entry {
	struct entry *next;
	struct line *line;
	const char *name;	/* not the module's, for a stock overlay */
	const char *section;	/* NULL if it applies to every board */
	const char *overlay;	/* the file that the boot loader reads */
	struct settings settings;
};

struct board {
	const char *name;
	const struct header_pin *pins;
	const char *pin_advice;
	const char *pwm_pins;
	const char *ground, *volts3, *volts5;

	/* The configuration file, or NULL if the system is not this board's. */
	const char *(*locate)(void);
	void (*defaults)(struct settings *settings);
	struct entry *(*entries)(struct bootfile *file);
	/* Write the lines, in place of those of @old if there is one. */
	void (*add)(struct bootfile *file, const struct settings *settings, struct entry *old);
	void (*remove)(struct bootfile *file, struct entry *entry);
	const char *(*overlay_path)(const struct bootfile *file, const struct settings *settings);
	char *(*overlay)(const struct settings *settings, size_t *size);
	/* Delete what add() and overlay() made for an entry that is gone. */
	void (*discard)(const struct entry *entry);
	/* The line that add() may have needed for its own to take effect. */
	const char *tail;
};

extern const struct board raspberrypi, beaglebone;

const struct board *find_board(const char **path);
const struct header_pin *find_pin(const struct board *board, const char *name);
const char *gpio_name(struct gpio gpio);
struct entry *new_entry(const struct board *board, const struct module *module, struct line *line);
char *read_installed(const char *name, size_t *size);
void print_wiring(const struct settings *settings);

#endif
