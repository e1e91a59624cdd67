# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_WINSTAR_LCD_PATH)/package/winstar-lcd/winstar-lcd.mk
