# SPDX-License-Identifier: GPL-2.0-only
# Adds the options that winstar-lcd needs to any kernel whose recipe merges fragments.

FILESEXTRAPATHS:append = ":${WINSTAR_LCD_CHECKOUT}/tools/packaging"
SRC_URI:append = " file://winstar-lcd.cfg"
