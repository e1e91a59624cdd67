# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Command, fonts and device tree overlays for character and graphic LCDs"

require winstar-lcd.inc

SRC_URI += " \
    file://dkms.conf;subdir=${BP} \
    file://dts;subdir=${BP} \
    file://tools;subdir=${BP} \
"

DEPENDS = "dtc-native"

inherit deploy pkgconfig python3native update-rc.d

PACKAGECONFIG ??= "libpng zlib"
PACKAGECONFIG[libpng] = "libpng,,libpng"
PACKAGECONFIG[zlib] = "zlib,,zlib"
PACKAGECONFIG[libqrencode] = "libqrencode,,qrencode"
PACKAGECONFIG[pango] = "pango,,pango"
PACKAGECONFIG[gdk-pixbuf] = "gdk-pixbuf,,gdk-pixbuf"

# With CROSS_COMPILE, "make clean" leaves the build machine's own kernel alone.
EXTRA_OEMAKE = " \
    CROSS_COMPILE=${TARGET_PREFIX} \
    PKG_CONFIG=pkg-config \
    LIBRARIES='${PACKAGECONFIG_CONFARGS}' \
    PREFIX=${prefix} \
    FONTDIR=${datadir}/consolefonts \
    UDEVDIR=${nonarch_base_libdir}/udev/rules.d \
"

do_compile() {
	oe_runmake command fonts overlays
}

do_install() {
	oe_runmake DESTDIR=${D} install-command install-udev
	install -D -m 0755 ${S}/tools/packaging/winstar-lcd.init ${D}${INIT_D_DIR}/winstar-lcd
}

do_deploy() {
	cp -r ${B}/build/overlays ${DEPLOYDIR}/winstar-lcd
}
addtask deploy after do_compile before do_build

PACKAGES =+ "${PN}-init"
FILES:${PN}-init = "${INIT_D_DIR}"
FILES:${PN} += "${datadir}/consolefonts"

UPDATERCPN = "${PN}-init"
INITSCRIPT_PACKAGES = "${PN}-init"
INITSCRIPT_NAME = "winstar-lcd"
INITSCRIPT_PARAMS = "start 60 S ."

RDEPENDS:${PN}-init = "${PN}"
# The modules are only recommended, so that a kernel may have the drivers built in.
RRECOMMENDS:${PN} = " \
    winstar-lcd-modules \
    ${@bb.utils.contains('VIRTUAL-RUNTIME_dev_manager', 'busybox-mdev', '${PN}-init', '', d)} \
"
