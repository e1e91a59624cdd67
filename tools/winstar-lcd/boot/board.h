/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What differs between the boards: the pin header, and how an overlay is loaded.
 *
 * This directory edits the boot loader's file so that it loads a display's overlay:
 *
 *   modules, catalog   the display modules, and what each one's overlay can be told
 *   parameters         the values of one display's parameters, and the rules between them
 *   bootfile           a text file as a list of lines
 *   config-txt, uenv   the meaning of those lines on a Raspberry Pi and on a BeagleBone
 *   config             the result of reading them: an entry for each display
 *   request            a command line merged into those entries, in memory
 *   supersede          saved settings that would hide a new parameter
 *   save, wiring       saving the files, and printing the wiring tables
 *   tree               the running kernel's device tree, from sysfs
 *   blob, dtbo         the compiled overlays of other devices, to learn their pins
 *
 * The option --keep has two uses. "disable --keep" turns a display's lines into comments, and
 * those are the "kept" lines and entries. "enable --keep" brings them back, and also lets a
 * display's old parameters "carry over" to its new lines.
 *
 * Every path begins with the global "root", which is "" or the directory of --root.
 * An "image" is such a directory, where no kernel runs. Strings come from format()
 * and are never freed, since the command exits soon. same() and skip_prefix() take
 * NULL for a string that matches nothing.
 */

#ifndef WINSTAR_BOARD_H
#define WINSTAR_BOARD_H

#include "config.h"

struct header_pin {
	const char *name;	/* as it is given in a parameter: "17" or "P8_07" */
	const char *position;	/* on the header: "11" or "P8_07" */
	const char *gpio;	/* as the wiring tables print it: "GPIO17" or "gpio2_2" */
	const char *bank;	/* the label of its GPIO controller in the device tree */
	unsigned int line;	/* its number within that controller */
	bool assignable;	/* false if it is reserved for an I2C bus */
};

struct board {
	const char *name;
	const char *compatibles;	/* of the tree's root, as patterns for node_is() */
	const struct header_pin *pins;
	const char *pin_advice;		/* completes "pin_rs must be ..." */
	const char *pwm_pins;		/* the names that pin_pwm takes, separated by spaces */
	const char *ground, *volts3, *volts5;	/* positions on the header */

	/* The path of the boot file, or NULL if the system has none of this kind. */
	const char *(*locate)(void);
	/* Fills in the entries from the file's lines. Returns an error message, or NULL. */
	const char *(*read)(struct config *config);
	/* Why the boot loader will not use the file, or NULL if it will. */
	const char *(*why_bypassed)(const struct config *config);
	/* Whether this model of the board has the header that @pins describes. Optional. */
	bool (*has_header)(const struct config *config);

	/* Puts the overlay's default values into params->value. */
	void (*defaults)(struct params *params);
	/* Adds a note for each reason why these parameters may not work on this board. */
	void (*check)(const struct params *params, struct note **notes);
	/* The running tree's node for a display's shared I2C bus, or NULL. */
	const char *(*bus)(const struct params *params);
	/* Translates a typed NAME=VALUE into one that the boot loader understands. Optional. */
	const char *(*resolve)(const struct config *config, const char *word);

	/* Inserts a display's lines where those of @old are, or at the end if it is NULL. */
	void (*add)(struct config *config, const struct params *params, struct entry *old);
	/* Removes a display's lines, except for the words that are marked to stay. */
	void (*remove)(struct entry *entry);
	/* For "disable --keep" and "enable --keep" */
	void (*comment_out)(struct entry *entry);
	void (*uncomment)(struct config *config, struct entry *entry);
	/* Every path at which the boot loader may look for the overlay. NULL ends the list. */
	const char **(*overlay_paths)(const struct params *params);
	/* The content of the overlay's .dtbo file */
	char *(*overlay)(const struct params *params, size_t *size);
	/* Deletes the .dtbo file of an entry that was removed. Optional. */
	void (*discard)(const struct entry *entry);
	/* A line without which a display's lines may not load. add() appends it if need be. */
	const char *prerequisite;
};

extern const struct board raspberrypi, beaglebone;

const struct board *find_board(const char **path);
struct config *require_config(bool lock);
const char *machine_name(void);
const char *extlinux_conf(void);
const char *system_unsupported(const struct config *config);
bool owns_overlay(const struct entry *entry);
void discard_overlays(const struct config *config, const struct params *in_use);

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
void pi_check_bus(const struct params *params, struct note **notes);
const char *pi_bus(const struct params *params);

#endif
