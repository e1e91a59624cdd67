# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree there is no Kconfig: every driver is a module, unless
# the command line says, for one, CONFIG_WINSTAR_KS0108=n.

winstar-any = $(if $(filter m,$1),m)

export CONFIG_WINSTAR_HD44780 ?= m
export CONFIG_WINSTAR_ST7032 ?= m
export CONFIG_WINSTAR_KS0108 ?= m
export CONFIG_WINSTAR_SED1520 ?= m
export CONFIG_WINSTAR_TEXT := $(call winstar-any,$(CONFIG_WINSTAR_HD44780) $(CONFIG_WINSTAR_ST7032))
export CONFIG_WINSTAR_MONO := $(call winstar-any,$(CONFIG_WINSTAR_KS0108) $(CONFIG_WINSTAR_SED1520))
export CONFIG_WINSTAR_CORE := m

# $1 lists options of which the kernel needs one; $2 ends the sentence.
winstar-need = $(if $(strip $(foreach option,$1,$(CONFIG_$(option)))),, \
	$(error This kernel lacks CONFIG_$(firstword $1): $(strip $2)))

# "make clean" reads this file without the kernel's configuration.
ifdef CONFIG_MODULES
$(foreach option,OF GPIOLIB BACKLIGHT_CLASS_DEVICE, \
	$(call winstar-need,$(option),use a kernel that has it enabled))
ifeq ($(CONFIG_WINSTAR_ST7032),m)
$(call winstar-need,I2C,enable it or build with CONFIG_WINSTAR_ST7032=n)
endif
ifeq ($(CONFIG_WINSTAR_MONO),m)
winstar-fb-remedy := enable CONFIG_FB and CONFIG_FB_SSD1307 (which selects it) or build with \
	CONFIG_WINSTAR_KS0108=n CONFIG_WINSTAR_SED1520=n
$(foreach option,FB_DEFERRED_IO FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT, \
	$(call winstar-need,$(option),$(winstar-fb-remedy)))
$(call winstar-need,FB_SYSMEM_FOPS FB_SYS_FOPS,$(winstar-fb-remedy))
endif
endif

# Keep the build machine's path out of the modules.
subdir-ccflags-y += -ffile-prefix-map=$(src)/=

obj-m += drivers/
