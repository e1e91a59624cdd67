// SPDX-License-Identifier: GPL-2.0-only
/* ST7032i character LCDs on I2C. This module also drives the AiP31068. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core/attribute.h"
#include "core/compat.h"
#include "st7032.h"

/* Execution times with fOSC at its lowest, 350 kHz */
#define ST7032_WRITE_NS		(30 * NSEC_PER_USEC)
#define ST7032_HOME_WRITES	41	/* 410 clocks against 10 */
/* "Initializing by Instruction": after VDD is stable, and after Follower Control */
#define ST7032_POWER_UP_MS	50
#define ST7032_FOLLOWER_MS	200

/* Function Set's IS, and the instructions that it selects */
#define ST7032_EXTENDED		BIT(0)
#define ST7032_BIAS_OSC		0x14	/* 1/5 bias; the fOSC that the times hold for */
#define ST7032_SET_ICON		0x40
#define ST7032_POWER		0x50
#define  ST7032_POWER_ICONS	BIT(3)
#define  ST7032_POWER_BOOSTER	BIT(2)
#define ST7032_FOLLOWER_ON	0x68
#define ST7032_CONTRAST_LOW	0x70

#define ST7032_ICON_ROWS	16
#define ST7032_CONTRAST_MAX	63
/* V0 = gain * VDD * (contrast + 36) / 100 */
#define ST7032_CONTRAST_BASE	36

#define ST7032_VDD_MIN_MV	2700
#define ST7032_VDD_DEFAULT_MV	3300
#define ST7032_VDD_MAX_MV	5500
#define ST7032_BOOSTER_MAX_MV	3500
#define ST7032_HEADROOM_MV	500	/* V0 below VOUT */
#define ST7032_GLASS_MV		4500

static const unsigned int st7032_gain_percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };

struct st7032_settings {
	u8 contrast;
	u8 icons[ST7032_ICON_ROWS];
};

struct st7032 {
	struct st7032_link link;
	u8 gain;
	bool booster;

	struct mutex lock;	/* guards wanted */
	struct st7032_settings wanted;
	struct st7032_settings shown;	/* only the worker touches it */
};

static bool st7032_has_icons(const struct st7032_settings *settings)
{
	return memchr_inv(settings->icons, 0, sizeof(settings->icons));
}

/*
 * Only this function selects the extended instructions, and it deselects them again. While
 * they are selected, the instruction for a glyph's address would switch the booster on. If an
 * error leaves them selected, the restore that follows sends this before any glyph.
 */
static int st7032_send_settings(struct st7032 *st, u8 function, bool with_icon_ram)
{
	const struct st7032_settings *settings = &st->shown;
	struct text_write writes[ST7032_ICON_ROWS + 8], *write = writes;
	bool icons = st7032_has_icons(settings);

	*write++ = st7032_instruction(function | ST7032_EXTENDED);
	if (icons && with_icon_ram) {
		*write++ = st7032_instruction(ST7032_SET_ICON);
		for (int i = 0; i < ST7032_ICON_ROWS; i++)
			*write++ = (struct text_write) { .rs = true, .byte = settings->icons[i] };
	}
	*write++ = st7032_instruction(ST7032_BIAS_OSC);
	*write++ = st7032_instruction(ST7032_CONTRAST_LOW | (settings->contrast & 0xf));
	*write++ = st7032_instruction(ST7032_POWER | settings->contrast >> 4 |
				      (icons ? ST7032_POWER_ICONS : 0) |
				      (st->booster ? ST7032_POWER_BOOSTER : 0));
	*write++ = st7032_instruction(ST7032_FOLLOWER_ON | st->gain);
	*write++ = st7032_instruction(function);

	return winstar_st7032_send(st, writes, write - writes);
}

/* Returns whether the wanted settings were new. */
static bool st7032_take_settings(struct st7032 *st)
{
	bool changed;

	mutex_lock(&st->lock);
	changed = memcmp(&st->shown, &st->wanted, sizeof(st->shown));
	st->shown = st->wanted;
	mutex_unlock(&st->lock);

	return changed;
}

static int st7032_send_new_settings(void *st, u8 function)
{
	int ret;

	if (!st7032_take_settings(st))
		return 0;

	ret = st7032_send_settings(st, function, true);
	if (ret)
		return ret;

	return 1;
}

static int st7032_start_supply(void *st, u8 function)
{
	const struct text_write first = st7032_instruction(function);
	int ret;

	ret = winstar_st7032_send(st, &first, 1);
	if (ret)
		return ret;

	return st7032_send_settings(st, function, false);
}

static int st7032_restore(void *data, struct text_restore how)
{
	struct st7032 *st = data;
	int ret;

	st7032_take_settings(st);

	ret = winstar_st7032_begin(&st->link, how);
	if (ret)
		return ret;

	ret = st7032_send_settings(st, how.function, true);
	if (ret)
		return ret;

	return winstar_st7032_finish(&st->link, ST7032_HOME_WRITES);
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7032 *st = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(st->wanted.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct st7032 *st = dev_get_drvdata(dev);
	unsigned int contrast;

	if (winstar_parse_uint(buf, 0, ST7032_CONTRAST_MAX, &contrast))
		return -EINVAL;

	mutex_lock(&st->lock);
	WRITE_ONCE(st->wanted.contrast, contrast);
	mutex_unlock(&st->lock);

	winstar_changed(to_winstar_lcd(dev), 0);
	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t icons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7032 *st = dev_get_drvdata(dev);
	ssize_t length;

	mutex_lock(&st->lock);
	length = sysfs_emit(buf, "%*phN\n", ST7032_ICON_ROWS, st->wanted.icons);
	mutex_unlock(&st->lock);

	return length;
}

static ssize_t icons_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct st7032 *st = dev_get_drvdata(dev);
	u8 icons[ST7032_ICON_ROWS];

	if (hex2bin(icons, buf, sizeof(icons)) || *skip_spaces(buf + 2 * sizeof(icons)))
		return -EINVAL;

	for (int i = 0; i < ST7032_ICON_ROWS; i++)
		if (icons[i] & ~TEXT_GLYPH_DOTS)
			return -EINVAL;

	mutex_lock(&st->lock);
	if (memcmp(st->wanted.icons, icons, sizeof(icons)))
		winstar_light_wake(&to_winstar_lcd(dev)->light);
	memcpy(st->wanted.icons, icons, sizeof(icons));
	mutex_unlock(&st->lock);

	winstar_changed(to_winstar_lcd(dev), 0);
	return count;
}
static DEVICE_ATTR_ADMIN_RW(icons);

static struct attribute *st7032_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_icons.attr,
	NULL
};

static const struct attribute_group st7032_group = {
	.attrs = st7032_attrs,
};

static const struct text_controller st7032_controller = {
	.restore = st7032_restore,
	.send = winstar_st7032_send,
	.send_settings = st7032_send_new_settings,
	.start_supply = st7032_start_supply,
	.settle_ms = ST7032_FOLLOWER_MS,
	.group = &st7032_group,
};

/* Choose the booster and the follower's gain so that the right contrast is near mid-range. */
static int st7032_choose_drive(struct st7032 *st, struct regulator *vdd)
{
	int uv = vdd ? regulator_get_voltage(vdd) : ST7032_VDD_DEFAULT_MV * 1000;
	int mv = DIV_ROUND_UP(uv, 1000), least = INT_MAX, glass_mv;
	struct device *dev = &st->link.port.client->dev;

	if (uv < 0)
		return dev_err_probe(dev, uv, "vdd-supply does not tell its voltage\n");
	if (mv < ST7032_VDD_MIN_MV || mv > ST7032_VDD_MAX_MV)
		return dev_err_probe(dev, -EINVAL, "vdd-supply is %d mV, must be %d to %d\n",
				     mv, ST7032_VDD_MIN_MV, ST7032_VDD_MAX_MV);

	st->booster = mv <= ST7032_BOOSTER_MAX_MV;
	glass_mv = min((st->booster ? 2 * mv : mv) - ST7032_HEADROOM_MV, ST7032_GLASS_MV);
	if (glass_mv < ST7032_GLASS_MV)
		dev_warn(dev, "a vdd-supply of %d mV gives the glass %d mV of its %d\n",
			 mv, glass_mv, ST7032_GLASS_MV);

	for (int i = 0; i < ARRAY_SIZE(st7032_gain_percent); i++) {
		int contrast = glass_mv * 100 * 100 / (mv * st7032_gain_percent[i]) -
			       ST7032_CONTRAST_BASE;
		int off_middle = abs(2 * contrast - ST7032_CONTRAST_MAX);

		if (off_middle < least) {
			least = off_middle;
			st->gain = i;
			st->wanted.contrast = contrast;
		}
	}

	return 0;
}

/* i2c-bcm2835 and i2c-omap claim I2C_FUNC_PROTOCOL_MANGLING, yet stop at a NAK. */
static bool st7032_can_ignore_nak(struct i2c_client *client)
{
	static const char * const cannot[] = {
		"brcm,bcm2835-i2c", "brcm,bcm2711-i2c", "ti,omap3-i2c", "ti,omap4-i2c", NULL
	};

	return i2c_check_functionality(client->adapter, I2C_FUNC_PROTOCOL_MANGLING) &&
	       !of_device_compatible_match(dev_of_node(&winstar_root_adapter(client)->dev), cannot);
}

static int st7032_read_panel(struct device *dev, struct text_panel *panel)
{
	static const struct text_model model = { .rom = "0d", .columns = 16, .rows = 2 };
	u32 slots = TEXT_SLOTS;
	int ret;

	device_property_read_u32(dev, "winstar,glyph-slots", &slots);
	if (slots != 0 && slots != 6 && slots != 8)
		return dev_err_probe(dev, -EINVAL, "winstar,glyph-slots must be 0, 6 or 8\n");

	panel->slots = slots;
	panel->double_height = true;

	ret = winstar_text_read_panel(dev, &model, panel);
	if (!ret && panel->rows > 2)
		return dev_err_probe(dev, -EINVAL, "display-height-chars must be 1 or 2\n");

	return ret;
}

static int st7032_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct st7032_link *link;
	struct text_panel panel;
	struct st7032 *st;
	int ret;

	static_assert(!offsetof(struct st7032, link));
	st = devm_kzalloc(dev, sizeof(*st), GFP_KERNEL);
	if (!st)
		return -ENOMEM;

	mutex_init(&st->lock);
	link = &st->link;
	link->hw.power_up_ms = ST7032_POWER_UP_MS;
	link->port.advice = "check the wiring. The ST7032 is too weak for a Pi's 1.8k pull-ups; "
			    "use a repeater, or i2c-gpio with winstar,ignore-nak";

	if (device_property_read_bool(dev, "winstar,ignore-nak")) {
		if (st7032_can_ignore_nak(client))
			link->flags = I2C_M_IGNORE_NAK;
		else
			dev_warn(dev, "this adapter cannot do winstar,ignore-nak; i2c-gpio can\n");
	}

	ret = winstar_st7032_link_init(link, client, ST7032_WRITE_NS, &panel);
	if (ret)
		return ret;

	ret = st7032_choose_drive(st, link->hw.vdd);
	if (ret)
		return ret;

	ret = st7032_read_panel(dev, &panel);
	if (ret)
		return ret;

	return devm_winstar_text_register(dev, &st7032_controller, st, &panel, &link->hw);
}

/* A compatible's data is its chip's probe. */
static int st7032_probe_either(struct i2c_client *client)
{
	int (*probe)(struct i2c_client *client) = device_get_match_data(&client->dev);

	if (!probe)
		return dev_err_probe(&client->dev, -ENODEV, "needs a device-tree node\n");

	return probe(client);
}

static const struct of_device_id st7032_of_match[] = {
	{ .compatible = "winstar,wo1602g", .data = st7032_probe },
	{ .compatible = "sitronix,st7032", .data = st7032_probe },
	{ .compatible = "icore,aip31068", .data = winstar_aip31068_probe },
	{ }
};
MODULE_DEVICE_TABLE(of, st7032_of_match);

/* Raspberry Pi kernels announce an I2C device by these names. */
static const struct i2c_device_id st7032_ids[] = {
	{ .name = "wo1602g" },
	{ .name = "st7032" },
	{ .name = "aip31068" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7032_ids);

static struct i2c_driver st7032_driver = {
	.driver = {
		.name = "winstar-st7032",
		.of_match_table = st7032_of_match,
	},
	.compat_i2c_probe = st7032_probe_either,
	.id_table = st7032_ids,
};
module_i2c_driver(st7032_driver);

MODULE_DESCRIPTION("Winstar WO1602G and other ST7032i and AiP31068 character LCDs");
MODULE_LICENSE("GPL");
