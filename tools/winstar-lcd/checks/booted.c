// SPDX-License-Identifier: GPL-2.0-only
/* Whether the running device tree is what a display's parameters would make. */

#include <stdlib.h>

#include "../boot/board.h"
#include "../boot/tree.h"
#include "../common/util.h"
#include "checks.h"
#include "gpio.h"

/* The parameters that become a property of the display's node, and their defaults */
static const struct {
	const char *name;
	long usual;
} properties[PARAMETERS] = {
	[DISPLAY_WIDTH] = { "display-width-chars", DEFAULT_COLUMNS },
	[DISPLAY_HEIGHT] = { "display-height-chars", DEFAULT_ROWS },
	[BUFFER_WIDTH] = { "internal-buffer-width" },
	[BUSY_US] = { "winstar,busy-time-us" },
	[EDGE_NS] = { "winstar,edge-time-ns", 1000 },
	[GLYPH_SLOTS] = { "winstar,glyph-slots", 8 },
	[ROTATE] = { "rotation" },
	[READ_BACK] = { "winstar,read-back" },
	[SPLIT_ROW] = { "winstar,split-row" },
	[MIRROR_LEFT] = { "winstar,mirror-left" },
	[MIRROR_RIGHT] = { "winstar,mirror-right" },
};

/* The running node's line for a pin parameter, or NULL. */
static const struct gpio_use *live_pin(const struct live *live, enum parameter_id id)
{
	static const struct {
		const char *property;
		int index;
	} places[PINS] = {
		[PIN_RS] = { "rs-gpios", 0 }, [PIN_RW] = { "rw-gpios", 0 },
		[PIN_EN] = { "enable-gpios", 0 }, [PIN_EN2] = { "enable-gpios", 1 },
		[PIN_CS1] = { "cs-gpios", 0 }, [PIN_CS2] = { "cs-gpios", 1 },
		[PIN_CS3] = { "cs-gpios", 2 }, [PIN_RESET] = { "reset-gpios", 0 },
		[PIN_BL] = { "backlight-gpios", 0 },
		[PIN_SDA] = { "sda-gpios", 0 }, [PIN_SCL] = { "scl-gpios", 0 },
	};
	const char *property = id <= PIN_D7 ? "data-gpios" : places[id].property;
	const char *node = id == PIN_SDA || id == PIN_SCL ? live->bus : live->node;
	const struct gpio_use *use = property ? property_gpios(node, property) : NULL;
	int index = places[id].index;

	/* Four data lines are DB4 to DB7. */
	if (id <= PIN_D7) {
		index = id - 8;
		for (const struct gpio_use *other = use; other; other = other->next)
			index++;
	}
	for (; use && index; index--)
		use = use->next;
	return use;
}

/* The value that a backpack's running node has for a parameter, or -1 if it has none. */
static long live_bit(const struct live *live, enum parameter_id id)
{
	static const char *const names[PARAMETERS] = {
		[PIN_D4 ... PIN_D7] = "winstar,data-pins", [PIN_RS] = "winstar,rs-pin",
		[PIN_RW] = "winstar,rw-pin", [PIN_EN2] = "winstar,rw-pin",
		[PIN_EN] = "winstar,enable-pin", [PIN_BL] = "winstar,backlight-pin",
		[BL_ACTIVE_LOW] = "winstar,backlight-pin",
	};
	size_t index = id <= PIN_D7 ? id - PIN_D4 : id == BL_ACTIVE_LOW, count = 0;
	const uint32_t *cells = live->client && names[id] ?
				node_cells(live->client, names[id], &count) : NULL;

	return index < count ? (long)cells[index] : -1;
}

static bool pin_differs(const struct params *params, const struct live *live,
			enum parameter_id id)
{
	const struct header_pin *pin = params_header_pin(params, id);
	const struct gpio_use *use = live_pin(live, id);

	if (!use)
		return pin;
	if (pin)
		return !same_gpio(use->gpio, (struct gpio){ node_labelled(pin->bank), pin->line });
	return use->gpio.line != (unsigned int)atoi(params->value[id]);
}

static bool is_active_low(const struct live *live, const char *property)
{
	size_t count = 0;
	const uint32_t *cells = node_cells(live->node, property, &count);

	return count >= 3 && cells[2] & 1;
}

static long live_microvolts(const struct live *live)
{
	const char *supply = node_linked(live->node, "vdd-supply");

	return supply ? node_number(supply, "regulator-min-microvolt", 0) : BOARD_UV;
}

/* The address of the backlight's chip for each value of light=, as in the overlays */
static long led_chip_address(const char *light)
{
	if (!light)
		return 0;
	return same(light, "grove_rgb") ? 0x62 : among(light, "waveshare dfrobot") ? 0x6b : 0x60;
}

static bool differs(const struct params *params, const struct live *live, enum parameter_id id)
{
	const char *value = params->value[id], *property = properties[id].name;
	long usual = properties[id].usual, number = value ? strtol(value, NULL, 0) : usual;

	if (property && parameters[id].kind == FLAG)
		return number != node_has(live->node, property);
	if (property)
		return number != node_number(live->node, property, usual);
	if (value && live_bit(live, id) >= 0)
		return number != live_bit(live, id);

	switch (id) {
	case ROM:
		return !same(value ?: "", read_value(live->node, "winstar,character-rom") ?: "");
	case CONTROLLER:
		return params_oled(params) != node_is(live->node, "winstar,ws0010");
	case LIGHT:
		return led_chip_address(value) != node_number(live_led_chip(live), "reg", 0);
	case VDD_UV:
		return (number ?: BOARD_UV) != live_microvolts(live);
	case CS_ACTIVE_LOW:
		return number != is_active_low(live, "cs-gpios");
	case BL_ACTIVE_LOW:
		return node_has(live->node, "backlight-gpios") &&
		       number != is_active_low(live, "backlight-gpios");
	case ADDR:
		return value && number != node_number(live->client, "reg", -1);
	case I2C_BUS:
	case I2C_PATH:
		return value && !same(params->board->bus(params), live->bus);
	default:
		return value && id < PINS && id != PIN_PWM &&
		       !params_on_shared_bus(params, id) && pin_differs(params, live, id);
	}
}

/* The first parameter that differs from the running tree, as NAME=VALUE or "no NAME"; or NULL */
const char *changed_since_boot(const struct params *params, const struct live *live)
{
	/* Without labels, a header's pins cannot be found in the tree. */
	for (int id = 0; id < PARAMETERS && node_at("/__symbols__"); id++) {
		const char *name = parameters[id].name, *value = params->value[id];

		if (parameters[id].families & params->module->family &&
		    differs(params, live, id))
			return value ? format("%s=%s", name, value) : format("no %s", name);
	}
	return NULL;
}
