# SPDX-License-Identifier: GPL-2.0-only

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def winstar_lcd_version(d):
    import re

    path = d.expand("${WINSTAR_LCD_CHECKOUT}/dkms.conf")
    bb.parse.mark_dependency(d, path)
    with open(path) as file:
        return re.search('PACKAGE_VERSION="(.*)"', file.read()).group(1)

PV := "${@winstar_lcd_version(d)}"

FILESEXTRAPATHS:prepend := "${WINSTAR_LCD_CHECKOUT}:"
SRC_URI = " \
    file://COPYING;subdir=${BP} \
    file://Makefile;subdir=${BP} \
    file://drivers;subdir=${BP} \
"
