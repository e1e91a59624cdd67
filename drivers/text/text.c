// SPDX-License-Identifier: GPL-2.0-only
/* A character display's registration, and its part of the worker. */

#include <linux/devm-helpers.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../core/clock.h"
#include "text.h"

#define MIN_COLUMNS	8
/* As long as charlcd's */
#define FLASH_JIFFIES	(4 * HZ)

/* A program is about to write on the screen through a device. */
void text_claim(struct winstar_text *text)
{
	if (text->stale)
		text_terminal_blank(&text->terminal);
	text->stale = false;
	text->written = true;
	text->message.lines = 0;
}

void text_act(struct winstar_text *text, const struct text_action *action)
{
	if (action->verb <= TEXT_DO_LAST_WRITING)
		text_claim(text);

	text_terminal_act(&text->terminal, action);

	if (action->verb == TEXT_DO_RESTART) {
		winstar_repair_now(&text->lcd);
	} else if (action->verb == TEXT_DO_FLASH) {
		text->flashing = true;
		mod_delayed_work(system_freezable_power_efficient_wq, &text->flash_work,
				 FLASH_JIFFIES);
	}
}

void text_changed(struct winstar_text *text, u32 gather_ns)
{
	lockdep_assert_held(&text->lock);

	WRITE_ONCE(text->lcd.power.wants_light,
		   text->terminal.light || text->flashing || text->parting);
	winstar_changed(&text->lcd, gather_ns);
}

static void text_end_flash(struct work_struct *work)
{
	struct winstar_text *text = container_of(work, struct winstar_text, flash_work.work);

	mutex_lock(&text->lock);
	text->flashing = delayed_work_pending(&text->flash_work);
	text_changed(text, 0);
	mutex_unlock(&text->lock);
}

/* Replace what is known of @count bytes with what the chip says that it holds. */
static int text_compare(struct winstar_text *text, unsigned int chip, u8 instruction,
			u8 mask, s16 *shown, unsigned int count)
{
	u8 bytes[TEXT_MAX_COLUMNS];
	int ret;

	ret = text->controller->read(text->chip, chip, instruction, bytes, count);
	for (unsigned int i = 0; i < count; i++) {
		if (!ret && shown[i] == (bytes[i] & mask))
			continue;

		text->lcd.counters.mismatches += !ret && shown[i] != TEXT_UNKNOWN;
		shown[i] = TEXT_UNKNOWN;
	}

	return ret == -ENODATA ? 0 : ret;
}

static int text_read_back(struct winstar_text *text)
{
	const struct text_panel *panel = &text->panel;
	unsigned int run = text_run_length(panel);
	struct text_shown *shown = &text->shown;
	int ret = 0;

	for (int row = 0; row < panel->rows; row++) {
		if (!text_row_is_driven(shown->function, row))
			continue;

		for (int column = 0; column < panel->columns && !ret; column += run) {
			unsigned int address = text_address(panel, row, column);

			ret = text_compare(text, address / TEXT_SECOND_CHIP,
					   TEXT_SET_DDRAM | address, 0xff,
					   &shown->codes[row][column], run);
		}
	}

	for (int at = 0; at < ARRAY_SIZE(shown->glyphs); at += TEXT_GLYPH_ROWS) {
		if (!(text->frame.needed & BIT(at / TEXT_GLYPH_ROWS))) {
			memset(&shown->glyphs[at], TEXT_UNKNOWN, TEXT_GLYPH_ROWS * sizeof(s16));
			continue;
		}

		for (int chip = 0; chip < panel->chips && !ret; chip++)
			ret = text_compare(text, chip, TEXT_SET_CGRAM | at, TEXT_GLYPH_DOTS,
					   &shown->glyphs[at], TEXT_GLYPH_ROWS);
	}

	memset(shown->control, TEXT_UNKNOWN, sizeof(shown->control));
	text_forget_addresses(shown);
	return ret;
}

static int text_restore(struct winstar_text *text, bool cold)
{
	const struct text_controller *controller = text->controller;
	u8 function = text->frame.function;
	int ret;

	ret = controller->restore(text->chip, function);
	if (ret)
		return ret;

	WRITE_ONCE(text->cold, text->cold || cold);
	if (controller->settle_ms && (cold || !text->settled_at))
		text->settled_at = ktime_add_ms(winstar_stamp(), controller->settle_ms);

	if (controller->read && !cold && text->shown.function == function)
		return text_read_back(text);

	text_forget(&text->shown);
	text->shown.function = function;
	return 0;
}

/*
 * A repair cannot tell whether it has just started the glass's supply, so it
 * puts off "display on" until that has settled. A healthy display is on
 * meanwhile, and a change that a program asks for is not kept waiting.
 */
static bool text_control_may_go(struct winstar_text *text)
{
	u8 control = text->frame.control;

	if (ktime_get() >= text->settled_at) {
		text->settled_at = 0;
		WRITE_ONCE(text->cold, false);
	} else {
		winstar_revisit(&text->lcd, text->settled_at);
		if (control & TEXT_CONTROL_ON && (text->cold || control == text->control))
			return false;
	}

	text->control = control;
	return true;
}

static int text_refresh(struct winstar_lcd *lcd, enum winstar_trust trust, bool dark)
{
	struct winstar_text *text = to_winstar_text(lcd);
	const struct text_controller *controller = text->controller;
	int ret;

	mutex_lock(&text->lock);
	text_message_tickers(text->parting || !text->scroll_step_ms ? NULL : &text->message,
			     &text->panel, text->slots.spelling.tickers);
	text_render(&text->panel, text->parting ? &text->last_screen : &text->screen,
		    &text->slots, &text->frame);
	mutex_unlock(&text->lock);

	if (dark)
		text->frame.control = TEXT_CONTROL;

	if (trust != WINSTAR_TRUSTED) {
		ret = text_restore(text, trust == WINSTAR_COLD);
		if (ret)
			return ret;
	}

	if (controller->update) {
		ret = controller->update(text->chip, text->shown.function);
		if (ret < 0)
			return ret;
		if (ret)
			text_forget_addresses(&text->shown);
	}

	text_plan(&text->panel, &text->frame, text_control_may_go(text), &text->shown,
		  &text->plan);
	lcd->counters.writes += text->plan.count;

	return controller->send(text->chip, text->plan.writes, text->plan.count);
}

static const struct winstar_ops text_ops = {
	.refresh = text_refresh,
};

/* Fill in the ROM and the size of a @panel whose chips are known. */
int winstar_text_read_panel(struct device *dev, const struct text_model *model,
			    struct text_panel *panel)
{
	u32 columns = model->columns, rows = model->rows, line_width = TEXT_LINE_CELLS;
	const char *rom = model->rom;
	int ret;

	ret = winstar_property_u32(dev, "display-width-chars", MIN_COLUMNS, TEXT_MAX_COLUMNS,
				   &columns) ?:
	      winstar_property_u32(dev, "display-height-chars", 1, TEXT_MAX_ROWS, &rows);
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
		line_width = columns;
		ret = winstar_property_u32(dev, "internal-buffer-width", columns,
					   TEXT_LINE_CELLS - columns, &line_width);
		if (ret)
			return ret;
	}

	if (panel->split && (rows != 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "winstar,split-row needs one row of even width\n");

	device_property_read_string(dev, "winstar,character-rom", &rom);
	panel->rom = text_rom_find(rom);
	if (!panel->rom)
		return dev_err_probe(dev, -EINVAL,
				     "winstar,character-rom must be a00, a02, 0b, 0d or cyrillic\n");

	panel->columns = columns;
	panel->rows = rows;
	panel->line_width = line_width;
	return 0;
}
EXPORT_SYMBOL_GPL(winstar_text_read_panel);

int devm_winstar_text_register(struct device *dev, const struct text_controller *controller,
			       void *chip, const struct text_panel *panel,
			       const struct winstar_module *module)
{
	struct winstar_text *text;

	static_assert(!offsetof(struct winstar_text, lcd));
	text = devm_winstar_alloc(dev, sizeof(*text), &text_ops, module);
	if (IS_ERR(text))
		return PTR_ERR(text);

	text->controller = controller;
	text->chip = chip;
	text->panel = *panel;
	text->groups[0] = &text_group;
	text->groups[1] = &text_notice_group;
	text->groups[2] = controller->group;
	text->lcd.dev.groups = text->groups;
	dev_set_drvdata(&text->lcd.dev, chip);

	mutex_init(&text->lock);
	text_terminal_init(&text->terminal, &text->panel, &text->screen);

	return devm_winstar_start(&text->lcd) ?:
	       devm_text_scroll_init(text) ?:
	       devm_delayed_work_autocancel(dev, &text->flash_work, text_end_flash) ?:
	       devm_text_notice_init(text) ?:
	       devm_text_devlcd_attach(text) ?:
	       devm_text_chardev_add(text) ?:
	       devm_winstar_publish(&text->lcd);
}
EXPORT_SYMBOL_GPL(devm_winstar_text_register);

static int __init winstar_text_init(void)
{
	return text_chardev_init();
}
module_init(winstar_text_init);

static void __exit winstar_text_exit(void)
{
	text_chardev_exit();
	text_devlcd_exit();
}
module_exit(winstar_text_exit);

MODULE_DESCRIPTION("Text layer for Winstar character LCD modules");
MODULE_LICENSE("GPL");
