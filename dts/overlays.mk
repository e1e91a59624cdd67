# SPDX-License-Identifier: GPL-2.0-only
BUILD ?= build
DTC ?= dtc
DTS_CPP ?= cpp

OVERLAYS := $(patsubst dts/%.dts,$(BUILD)/overlays/%.dtbo,$(wildcard dts/*/*.dts))

# dtc takes a dormant fragment for a device that lacks its reg.
$(BUILD)/overlays/raspberrypi/%: DTC_QUIET := -Wno-unit_address_vs_reg

.PHONY: overlays
overlays: $(OVERLAYS)

# No -@: exported labels would clash between two displays, and the kernel
# refuses an overlay that exports a label from a dormant fragment.
$(BUILD)/overlays/%.dtbo: dts/%.dts $(wildcard dts/*/*.dtsi) dts/overlays.mk
	@command -v $(DTC) >/dev/null || { echo "There is no dtc: install device-tree-compiler." >&2; exit 1; }
	@echo "  DTC     $@"
	@mkdir -p $(@D)
	@$(DTS_CPP) -nostdinc -undef -x assembler-with-cpp -o $@.pre $<
	@$(DTC) $(DTC_QUIET) -I dts -O dtb -o $@ $@.pre
	@rm $@.pre
