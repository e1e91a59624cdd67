// SPDX-License-Identifier: GPL-2.0-only
/* A keyboard that can be plugged in, which the console takes as it would a real one. */

#include <linux/input.h>

#include "sim.h"

static struct input_dev *keyboard;

int sim_keyboard_plug(bool plugged)
{
	int ret;

	if (plugged == !!keyboard)
		return -EINVAL;

	if (!plugged) {
		input_unregister_device(keyboard);
		keyboard = NULL;
		return 0;
	}

	keyboard = input_allocate_device();
	if (!keyboard)
		return -ENOMEM;

	keyboard->name = "sim-keyboard";
	for (int code = KEY_ESC; code <= KEY_POWER; code++)
		input_set_capability(keyboard, EV_KEY, code);

	ret = input_register_device(keyboard);
	if (ret) {
		input_free_device(keyboard);
		keyboard = NULL;
	}

	return ret;
}

/* @value is 1 for a press, 2 for a repeat and 0 for a release. */
int sim_keyboard_key(unsigned int code, int value)
{
	if (!keyboard)
		return -ENODEV;

	input_event(keyboard, EV_KEY, code, value);
	input_sync(keyboard);
	return 0;
}
