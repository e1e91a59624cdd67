/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the boards: the header, and how an overlay is loaded. */

#ifndef WINSTAR_BOARD_H
#define WINSTAR_BOARD_H

#include "config.h"

struct header_pin {
	const char *name;	/* as a parameter's value */
	const char *position;
	const char *gpio;
	const char *bank;	/* its controller's label */
	unsigned int line;
	bool free;		/* else only ever part of a bus */
};

struct board {
	const char *name;
	const char *compatibles;
	const struct header_pin *pins;
	const char *pin_advice;
	const char *pwm_pins;
	const char *ground, *volts3, *volts5;

	/* The configuration file, or NULL if the system is not this board's. */
	const char *(*locate)(void);
	/* Fill in the entries. Returns what is wrong, or NULL. */
	const char *(*read)(struct config *config);
	/* Why the boot loader will not heed the file, or NULL. */
	const char *(*bypassed)(const struct config *config);
	/* Whether @pins are this model's. Optional. */
	bool (*has_header)(const struct config *config);

	void (*defaults)(struct params *params);
	/* What else on this board stands in the way of these parameters. */
	void (*review)(const struct params *params, struct note **notes);
	/* The running tree's node for a display's shared I2C bus, or NULL. */
	const char *(*bus)(const struct params *params);
	/* A word of the command line, as the boot loader can take it. Optional. */
	const char *(*resolve)(const struct config *config, const char *word);

	/* Write the lines, in place of those of @old if there is one. */
	void (*add)(struct config *config, const struct params *params, struct entry *old);
	void (*remove)(struct entry *entry);
	/* Turn an entry's lines into comments, and back. */
	void (*keep)(struct entry *entry);
	void (*take_up)(struct config *config, struct entry *entry);
	/* Wherever the boot loader may look; NULL ends them. */
	const char **(*overlay_paths)(const struct params *params);
	char *(*overlay)(const struct params *params, size_t *size);
	/* Delete what overlay() made for an entry that is gone. Optional. */
	void (*discard)(const struct entry *entry);
	/* The line that add() may have needed for its own to take effect. */
	const char *tail;
};

extern const struct board raspberrypi, beaglebone;

const struct board *find_board(const char **path);
struct config *require_config(bool lock);
const char *machine_name(void);
const char *extlinux_conf(void);
const char *system_unsupported(const struct config *config);
bool owns_overlay(const struct entry *entry);
void discard_overlays(const struct config *config, const struct params *kept);

const struct header_pin *find_pin(const struct board *board, const char *name);
const char *describe_pin(const struct header_pin *pin, const char *use);
char *read_installed(const char *name, size_t *size);
void print_wiring(const struct params *params);

/* beaglebone.c */
const struct header_pin *beaglebone_pad(unsigned int offset);

/* raspberrypi.c */
bool pi_has_32_bit_kernel(void);

/* raspberrypi-i2c.c */
void pi_bus_pins(struct params *params);
const char *pi_resolve_bus(const struct config *config, const char *word);
void pi_bus_review(const struct params *params, struct note **notes);
const char *pi_bus(const struct params *params);

#endif
