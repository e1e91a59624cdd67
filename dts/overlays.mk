# SPDX-License-Identifier: GPL-2.0-only
BUILD ?= build
DTC ?= dtc
DTS_CPP ?= cpp

OVERLAYS := $(patsubst dts/%.dts,$(BUILD)/overlays/%.dtbo,$(wildcard dts/raspberrypi/*.dts dts/beaglebone/*.dts))

# dtc takes a dormant fragment for a device that lacks its reg.
$(BUILD)/overlays/raspberrypi/%: DTC_QUIET := -Wno-unit_address_vs_reg

.PHONY: overlays device-tree
overlays: $(OVERLAYS)

# No -@: exported labels would clash between two displays, and the kernel
# refuses an overlay that exports a label from a dormant fragment.
# $(call compile-overlay,SOURCE,OUTPUT)
define compile-overlay
	@command -v $(DTC) >/dev/null || { echo "There is no dtc: install device-tree-compiler." >&2; exit 1; }
	@echo "  DTC     $2"
	@mkdir -p "$$(dirname "$2")"
	@$(DTS_CPP) -nostdinc -undef -x assembler-with-cpp -I dts/other -o "$2.pre" "$1"
	@$(DTC) $(DTC_QUIET) -I dts -O dtb -o "$2" "$2.pre"
	@rm "$2.pre"
endef

$(BUILD)/overlays/%.dtbo: dts/%.dts $(wildcard dts/*/*.dtsi) dts/overlays.mk
	$(call compile-overlay,$<,$@)

# A template that is filled in becomes lcd.dtbo, and with TREE, lcd.dtb too.
# $(value) keeps a dollar sign in a file's name from being expanded.
device-tree: export LCD_TEMPLATE := $(value TEMPLATE)
device-tree: export LCD_TREE := $(value TREE)
device-tree:
	@test -f "$$LCD_TEMPLATE" || { echo "TEMPLATE must name your copy of dts/other/i2c.dts or gpio.dts." >&2; exit 1; }
	$(call compile-overlay,$$LCD_TEMPLATE,$(BUILD)/lcd.dtbo)
	@test -z "$$LCD_TREE" || { echo "  MERGE   $(BUILD)/lcd.dtb"; dts/merge "$$LCD_TREE" $(BUILD)/lcd.dtbo $(BUILD)/lcd.dtb; }

unexport TEMPLATE TREE
