# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Kernel modules for character and graphic LCDs on GPIO or I2C"

require winstar-lcd.inc

SRC_URI += "file://Kbuild;subdir=${BP}"

inherit module

MAKE_TARGETS = "modules"
