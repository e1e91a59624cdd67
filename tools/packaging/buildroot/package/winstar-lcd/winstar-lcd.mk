################################################################################
#
# winstar-lcd
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

# The source is the checkout that this tree is part of.
WINSTAR_LCD_SITE = $(realpath $(BR2_EXTERNAL_WINSTAR_LCD_PATH)/../../..)
WINSTAR_LCD_SITE_METHOD = local
WINSTAR_LCD_LICENSE = GPL-2.0
WINSTAR_LCD_LICENSE_FILES = COPYING
WINSTAR_LCD_INSTALL_IMAGES = YES
WINSTAR_LCD_DEPENDENCIES = host-dtc host-pkgconf $(BR2_PYTHON3_HOST_DEPENDENCY)

# The checkout may also hold a build for the PC, or Buildroot itself.
# A source that an update has deleted must go, or a rebuild would compile it.
WINSTAR_LCD_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	$(addprefix --include=/,COPYING Kbuild Makefile dkms.conf drivers dts tools) \
	--exclude='/*' --delete

# The Makefile calls each library what Buildroot calls its package.
WINSTAR_LCD_LIBRARIES = \
	$(if $(BR2_PACKAGE_LIBPNG),libpng) \
	$(if $(BR2_PACKAGE_LIBQRENCODE),libqrencode) \
	$(if $(BR2_PACKAGE_ZLIB),zlib)

# The command loads these at run time, which a static one cannot.
ifeq ($(BR2_STATIC_LIBS),)
WINSTAR_LCD_LIBRARIES += \
	$(if $(BR2_PACKAGE_GDK_PIXBUF),gdk-pixbuf) \
	$(if $(BR2_PACKAGE_PANGO),pango)
endif

WINSTAR_LCD_DEPENDENCIES += $(WINSTAR_LCD_LIBRARIES)

WINSTAR_LCD_MAKE_OPTS = \
	$(TARGET_CONFIGURE_OPTS) \
	LIBRARIES="$(strip $(WINSTAR_LCD_LIBRARIES))" \
	PREFIX=/usr \
	UDEVDIR=/lib/udev/rules.d

WINSTAR_LCD_KERNEL_OPTIONS = \
	$(shell grep -o '^CONFIG_[^=]*' $(WINSTAR_LCD_SITE)/tools/packaging/winstar-lcd.cfg)

define WINSTAR_LCD_LINUX_CONFIG_FIXUPS
	$(foreach option,$(WINSTAR_LCD_KERNEL_OPTIONS), \
		$(call KCONFIG_ENABLE_OPT,$(option))$(sep))
endef

define WINSTAR_LCD_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(WINSTAR_LCD_MAKE_OPTS) \
		command fonts overlays
endef

define WINSTAR_LCD_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(WINSTAR_LCD_MAKE_OPTS) DESTDIR=$(TARGET_DIR) \
		install-command $(if $(BR2_PACKAGE_HAS_UDEV),install-udev)
endef

ifeq ($(BR2_PACKAGE_HAS_UDEV),)
define WINSTAR_LCD_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(@D)/tools/packaging/winstar-lcd.init \
		$(TARGET_DIR)/etc/init.d/S20winstar-lcd
endef
endif

# The Raspberry Pi's post-image script copies this directory to the boot partition.
ifeq ($(BR2_PACKAGE_RPI_FIRMWARE),y)
define WINSTAR_LCD_INSTALL_RPI_OVERLAYS
	$(INSTALL) -D -m 0644 -t $(BINARIES_DIR)/rpi-firmware/overlays \
		$(@D)/build/overlays/raspberrypi/*.dtbo
endef
endif

define WINSTAR_LCD_INSTALL_IMAGES_CMDS
	mkdir -p $(BINARIES_DIR)/winstar-lcd
	cp -r $(@D)/build/overlays/* $(BINARIES_DIR)/winstar-lcd
	$(WINSTAR_LCD_INSTALL_RPI_OVERLAYS)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
