// SPDX-License-Identifier: GPL-2.0-only
/* A character display's registration. */

#include <linux/module.h>
#include <linux/property.h>

#include "../core/property.h"
#include "text.h"

#define MIN_COLUMNS		8
#define DEFAULT_SCROLL_STEP_MS	500

static void text_remove(void *data)
{
	struct winstar_text *text = data;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->removed, true);
	mutex_unlock(&text->lock);

	winstar_text_devlcd_detach();
}

static bool text_is_unused(struct winstar_lcd *lcd)
{
	return !READ_ONCE(to_winstar_text(lcd)->written);
}

static const struct winstar_ops text_ops = {
	.render = winstar_text_render_wanted,
	.send = winstar_text_send,
	.check_splash = winstar_text_check_splash,
	.is_unused = text_is_unused,
	.show_panic = winstar_text_show_panic,
};

static const struct text_rom_choice text_mask_roms[] = {
	{ "a00" }, { "a02" }, { "0b" }, { "0d" }, { "cyrillic" }, { }
};

int winstar_text_choose_rom(struct text_panel *panel, const char *name)
{
	for (const struct text_rom_choice *table = panel->rom_choices; table->rom; table++) {
		if (!strcmp(table->rom, name)) {
			WRITE_ONCE(panel->rom, winstar_text_rom_find(name));
			panel->rom_bits = table->function;
			return 0;
		}
	}

	return -EINVAL;
}

/* The names of the ROMs that @panel may have, with spaces between */
void winstar_text_list_roms(const struct text_panel *panel, char list[TEXT_ROM_LIST_MAX])
{
	int length = 0;

	for (const struct text_rom_choice *table = panel->rom_choices; table->rom; table++)
		length += scnprintf(list + length, TEXT_ROM_LIST_MAX - length, "%s%s",
				    length ? " " : "", table->rom);
}

/* Read the size and the ROM from the device tree. The caller has set @panel's chips. */
int winstar_text_read_panel(struct device *dev, const struct text_model *model,
			    struct text_panel *panel)
{
	u32 columns = model->columns, rows = model->rows, ram_row_stride = TEXT_LINE_CELLS;
	const char *rom = model->rom;
	char roms[TEXT_ROM_LIST_MAX];
	int ret;

	ret = winstar_property_u32(dev, "display-width-chars", MIN_COLUMNS, TEXT_MAX_COLUMNS,
				   &columns);
	if (ret)
		return ret;

	ret = winstar_property_u32(dev, "display-height-chars", 1, TEXT_MAX_ROWS, &rows);
	if (ret)
		return ret;

	if (panel->chips > 1 && rows != TEXT_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "two enable-gpios need display-height-chars of 4\n");

	if (panel->chips == 1 && rows > 2) {
		if (2 * columns > TEXT_LINE_CELLS)
			return dev_err_probe(dev, -EINVAL,
					     "display-width-chars %u on %u rows needs two enable-gpios, or E2 on a backpack, and 4 rows\n",
					     columns, rows);
		ram_row_stride = columns;
		ret = winstar_property_u32(dev, "internal-buffer-width", columns,
					   TEXT_LINE_CELLS - columns, &ram_row_stride);
		if (ret)
			return ret;
	}

	if (panel->split && (rows != 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "winstar,split-row needs one row of even width\n");

	panel->rom_choices = panel->rom_choices ?: text_mask_roms;
	winstar_text_list_roms(panel, roms);
	device_property_read_string(dev, "winstar,character-rom", &rom);
	if (winstar_text_choose_rom(panel, rom))
		return dev_err_probe(dev, -EINVAL,
				     "winstar,character-rom cannot be %s; this chip and wiring have: %s\n",
				     rom, roms);

	panel->columns = columns;
	panel->rows = rows;
	panel->ram_row_stride = ram_row_stride;
	return 0;
}
EXPORT_SYMBOL_GPL(winstar_text_read_panel);

int devm_winstar_text_register(struct device *dev, const struct text_controller *controller,
			       void *chip, const struct text_panel *panel,
			       const struct winstar_hw *hw)
{
	struct winstar_text *text;
	int ret;

	static_assert(!offsetof(struct winstar_text, lcd));
	text = devm_winstar_alloc(dev, sizeof(*text), &text_ops, hw);
	if (IS_ERR(text))
		return PTR_ERR(text);

	text->controller = controller;
	text->chip = chip;
	text->panel = *panel;
	text->groups[0] = &winstar_text_group;
	text->groups[1] = &winstar_splash_text_group;
	text->groups[2] = controller->group;
	text->lcd.dev.groups = text->groups;
	dev_set_drvdata(&text->lcd.dev, chip);

	text->scroll_step_ms = DEFAULT_SCROLL_STEP_MS;
	winstar_log_limit_init(&text->glyph_log_limit);
	mutex_init(&text->lock);
	winstar_text_terminal_init(&text->terminal, &text->panel, &text->screen);

	ret = devm_winstar_start(&text->lcd);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, text_remove, text);
	if (ret)
		return ret;

	ret = winstar_text_devlcd_attach(text);
	if (ret)
		return ret;

	ret = devm_winstar_text_chardev_add(text);
	if (ret)
		return ret;

	return devm_winstar_publish(&text->lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_text_register);

static int __init winstar_text_init(void)
{
	return winstar_text_chardev_init();
}
module_init(winstar_text_init);

static void __exit winstar_text_exit(void)
{
	winstar_text_chardev_exit();
}
module_exit(winstar_text_exit);

MODULE_DESCRIPTION("Text layer for Winstar character LCD modules");
MODULE_LICENSE("GPL");
