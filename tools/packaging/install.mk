# SPDX-License-Identifier: GPL-2.0-only
# The command, the plug-in, the fonts, and their installation. With DESTDIR, "install" only
# lays out the files there.

BUILD ?= build
PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
UNITDIR ?= $(PREFIX)/lib/systemd/system
CONSOLE_DROP_IN := $(UNITDIR)/console-setup.service.d/winstar-lcd.conf
STATUS_UNIT := $(UNITDIR)/winstar-lcd-status
# setfont looks nowhere else.
FONTDIR ?= /usr/share/consolefonts
# Nor do Debian's ncurses, its LCDd, and the tool that keeps LCDd's configuration.
TERMINFODIR ?= /usr/share/terminfo
LCDPROCDIR ?= /usr/lib/$(shell $(COMMAND_CC) -print-multiarch)/lcdproc
CMEDIR ?= /usr/share/perl5/Config/Model/models
DATADIR := $(PREFIX)/share/winstar-lcd
HELPERDIR := $(PREFIX)/libexec/winstar-lcd
RELEASE := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
SOURCEDIR := /usr/src/winstar-lcd-$(RELEASE)

ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif
COMMAND_CC ?= $(CC)
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

# The optional libraries. A build uses exactly those that LIBRARIES names, and fails if one is
# missing. The first kind goes into codecs.so, or into a static command. The second needs
# GLib, and goes into extras.so.
CODEC_LIBRARIES := libpng zlib libqrencode
EXTRA_LIBRARIES := pango gdk-pixbuf
STATIC := $(filter -static -static-pie,$(LDFLAGS))
LIBRARIES ?= $(if $(STATIC),,$(CODEC_LIBRARIES) $(EXTRA_LIBRARIES))
CODECS := $(filter $(CODEC_LIBRARIES),$(LIBRARIES))
EXTRAS := $(filter $(EXTRA_LIBRARIES),$(LIBRARIES))

# For each: what pkg-config calls it, and Debian's package
pkg-libpng := libpng
package-libpng := libpng-dev
pkg-zlib := zlib
package-zlib := zlib1g-dev
pkg-libqrencode := libqrencode
package-libqrencode := libqrencode-dev
pkg-pango := pangoft2 fribidi freetype2 fontconfig harfbuzz
package-pango := libpango1.0-dev
pkg-gdk-pixbuf := gdk-pixbuf-2.0
package-gdk-pixbuf := libgdk-pixbuf-2.0-dev

ifneq ($(filter-out $(CODECS) $(EXTRAS),$(LIBRARIES)),)
$(error LIBRARIES takes any of: $(CODEC_LIBRARIES) $(EXTRA_LIBRARIES))
endif
ifneq ($(and $(STATIC),$(EXTRAS)),)
$(error A static command cannot load $(EXTRAS): leave that out of LIBRARIES)
endif

# $(call sources-of,FOLDER,LIBRARIES)
sources-of = $(wildcard $(2:%=tools/winstar-lcd/$1/%*.c))
pkg-of = $(foreach library,$1,$(pkg-$(library)))
# For a recipe's shell: the flags that compile with these libraries, and link to them
flags-of = $(if $1,$$($(PKG_CONFIG) $(if $(STATIC),--static) --cflags --libs $(call pkg-of,$1)))

# Not C23, in which two headers of musl before 1.2.5 disagree about basename().
COMMAND_FLAGS := -std=gnu17 -O2 -Wall -Wextra -Wno-unused-parameter '-ffile-prefix-map=$(CURDIR)=.' \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DVERSION=\"$(RELEASE)\" -DDATADIR=\"$(DATADIR)\" -DFONTDIR=\"$(FONTDIR)\"
COMMAND_BUILD := $(COMMAND_CC) $(COMMAND_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
LIB_SOURCES := $(wildcard tools/lib/*.[ch])
# tools/lib/charset.c includes these, so they are not compiled on their own.
LIB_INCLUDES := $(wildcard drivers/charset/*.[ch])
MODULE_SOURCES := $(wildcard tools/winstar-lcd/codecs/*.c tools/winstar-lcd/extras/*.c)
COMMAND_SOURCES := $(LIB_SOURCES) $(filter-out $(MODULE_SOURCES), \
	$(wildcard tools/winstar-lcd/*.[ch] tools/winstar-lcd/*/*.[ch]))
COMMAND_MODULES := $(if $(STATIC),,$(if $(CODECS),$(BUILD)/codecs.so) $(if $(EXTRAS),$(BUILD)/extras.so))
PLUGIN_SOURCES := $(wildcard tools/lcdproc/*.[ch]) $(LIB_SOURCES)
PLUGIN_FLAGS := -shared -fPIC -Wl,--version-script=tools/lcdproc/exports.map
FONTS := $(patsubst %,$(BUILD)/fonts/winstar-%.psf,4x6 6x8)

.PHONY: libraries command plugin fonts install install-command install-udev install-files \
	uninstall purge deb always

command: $(BUILD)/winstar-lcd $(COMMAND_MODULES)
plugin: $(BUILD)/winstar.so
fonts: $(FONTS)

libraries:
ifneq ($(strip $(LIBRARIES)),)
	@$(PKG_CONFIG) --exists --print-errors --short-errors $(call pkg-of,$(LIBRARIES)) || { \
		echo "A library is missing. On Debian, run: sudo apt install pkgconf" \
		     $(foreach library,$(LIBRARIES),$(package-$(library))$(if $(CROSS_COMPILE),:ARCH)); \
		echo "Or name those that you want, of LIBRARIES='$(LIBRARIES)'."; exit 1; } >&2
endif

# The paths are compiled in, so another PREFIX must rebuild the command.
COMMAND_SETTINGS := $(COMMAND_BUILD) $(PKG_CONFIG) $(LIBRARIES)
$(BUILD)/winstar-lcd.flags: always
	@mkdir -p $(@D)
	@printf '%s\n' $(COMMAND_SETTINGS) | cmp -s - $@ || printf '%s\n' $(COMMAND_SETTINGS) >$@

$(BUILD)/winstar-lcd: $(COMMAND_SOURCES) $(LIB_INCLUDES) $(if $(STATIC),$(MODULE_SOURCES)) \
		$(BUILD)/winstar-lcd.flags | libraries
	@echo "  CC      $@"
	@$(COMMAND_BUILD) -o $@ $(filter %.c,$(COMMAND_SOURCES)) -ldl \
		$(if $(STATIC),$(call sources-of,codecs,$(CODECS)) $(call flags-of,$(CODECS)))

$(BUILD)/codecs.so: USES := $(CODECS)
$(BUILD)/extras.so: USES := $(EXTRAS)
$(BUILD)/codecs.so $(BUILD)/extras.so: $(BUILD)/%.so: $(MODULE_SOURCES) \
		$(filter %.h,$(COMMAND_SOURCES)) $(BUILD)/winstar-lcd.flags | libraries
	@echo "  CC      $@"
	@$(COMMAND_BUILD) -shared -fPIC -o $@ $(call sources-of,$*,$(USES)) $(call flags-of,$(USES))

$(BUILD)/winstar.so: $(PLUGIN_SOURCES) tools/lcdproc/exports.map $(LIB_INCLUDES) \
		$(BUILD)/winstar-lcd.flags
	@echo "  CC      $@"
	@$(filter-out $(STATIC),$(COMMAND_BUILD)) $(PLUGIN_FLAGS) \
		-o $@ $(filter %.c,$(PLUGIN_SOURCES))

$(BUILD)/fonts/winstar-%.psf: tools/fonts/%.txt tools/fonts/5x8.txt $(wildcard tools/fonts/*.py)
	@echo "  PSF     $@"
	@mkdir -p $(@D)
	@python3 -B tools/fonts/mkpsf.py $< $@

$(BUILD)/terminfo/w/winstar: tools/packaging/winstar.terminfo
	@echo "  TIC     $@"
	@mkdir -p $(@D)
	@tic -o $(BUILD)/terminfo $<

# $(call put,MODE,DIRECTORY,FILES)
put = install -D -m $(1) -t "$(DESTDIR)$(2)" $(3)
# $(call fill-in,INSTALLED FILES)
fill-in = sed -i 's|@HELPERDIR@|$(HELPERDIR)|; s|@BINDIR@|$(PREFIX)/bin|' $(1)

# All that a small image needs
install-command: command fonts
	@$(call put,755,$(PREFIX)/bin,$(BUILD)/winstar-lcd)
	@$(call put,644,$(FONTDIR),$(FONTS))
	@$(call put,755,$(HELPERDIR),tools/packaging/hotplug)
ifneq ($(strip $(COMMAND_MODULES)),)
	@$(call put,644,$(HELPERDIR),$(COMMAND_MODULES))
endif

install-udev:
	@$(call put,644,$(UDEVDIR),tools/packaging/*.rules)
	@$(call fill-in,"$(DESTDIR)$(UDEVDIR)/60-winstar-lcd.rules")

install-files: install-command install-udev plugin overlays $(BUILD)/terminfo/w/winstar
	@$(call put,644,$(TERMINFODIR)/w,$(BUILD)/terminfo/w/winstar)
	@$(call put,644,$(PREFIX)/share/man/man1,tools/winstar-lcd/winstar-lcd.1)
	@install -D -m 644 tools/winstar-lcd/completion.bash \
		"$(DESTDIR)$(PREFIX)/share/bash-completion/completions/winstar-lcd"
	@$(call put,644,$(LCDPROCDIR),$(BUILD)/winstar.so)
	@$(call put,644,$(CMEDIR)/LCDd,tools/lcdproc/cme/LCDd/winstar.pl)
	@$(call put,644,$(CMEDIR)/LCDd.d,tools/lcdproc/cme/LCDd.d/winstar.pl)
	@$(call put,755,$(HELPERDIR),tools/packaging/boot-files)
	@install -D -m 644 tools/packaging/console-setup.conf "$(DESTDIR)$(CONSOLE_DROP_IN)"
	@$(call put,644,$(UNITDIR),tools/packaging/winstar-lcd-status.service)
	@$(call fill-in,"$(DESTDIR)$(CONSOLE_DROP_IN)" "$(DESTDIR)$(STATUS_UNIT).service")
	@cp -p "$(DESTDIR)$(STATUS_UNIT).service" "$(DESTDIR)$(STATUS_UNIT)@.service"
	@$(call put,644,$(DATADIR)/overlays/raspberrypi,$(filter $(BUILD)/overlays/raspberrypi/%,$(OVERLAYS)))
	@$(call put,644,$(DATADIR)/overlays/beaglebone,$(filter $(BUILD)/overlays/beaglebone/%,$(OVERLAYS)))
	@$(call put,644,$(DATADIR)/dts/beaglebone,dts/beaglebone/*)
	@$(call put,644,$(DATADIR)/dts/common,dts/common/*)
	@$(call put,644,$(SOURCEDIR),dkms.conf Kbuild)
	@find drivers -type f \( -name '*.[ch]' -o -name 'K*' -o -name Makefile \) ! -name '*.mod.c' ! -name '.*' \
		-exec sh -c 'for file; do install -D -m 644 "$$file" "$$0/$$file" || exit; done' \
		"$(DESTDIR)$(SOURCEDIR)" {} +

ifdef DESTDIR
install: install-files
else
install:
	@tools/packaging/setup install $(PREFIX) $(RELEASE)
endif

uninstall purge:
	@test -z "$(DESTDIR)" || { echo "$@ works on the running system only, not on DESTDIR." >&2; exit 1; }
	@tools/packaging/setup $@ $(PREFIX) $(RELEASE)

# DEB_ARCH=arm64 or armhf cross-builds.
deb:
	@tools/packaging/build-deb $(BUILD)/deb $(DEB_ARCH)
