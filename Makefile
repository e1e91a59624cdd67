# SPDX-License-Identifier: GPL-2.0-only

RUNNING_KERNEL := /lib/modules/$(shell uname -r)/build
# KERNEL_SRC is Yocto's name for it. The running kernel is no default for a cross build.
KDIR ?= $(or $(KERNEL_SRC),$(if $(CROSS_COMPILE),,$(RUNNING_KERNEL)))
BUILD ?= build
DISPLAY_MODULE ?= wh1602a

# Debian's own Python, which sees the packages that the simulator installs.
# It ends when make does, however that ends.
LAB := PYTHONPATH=tools/testing exec setpriv --pdeathsig TERM /usr/bin/python3 -m lab
KBUILD = $(MAKE) -C $(KDIR) M=$(CURDIR)

.PHONY: all modules modules_install load unload clean headers python \
	demo shell replay check check-debug check-all lint bench wiring help

all: modules overlays

help:
	@echo 'make                 modules and overlays, for the running kernel or KDIR'
	@echo 'make load | unload   insert the modules just built, or remove them'
	@echo 'make install         DKMS, overlays, fonts, udev rules and the command'
	@echo 'make uninstall       remove exactly that, and keep the displays and settings for later'
	@echo 'make purge           remove it, and delete those too'
	@echo 'make deb             Debian packages that do the same'
	@echo 'make device-tree     a display on any other board (TEMPLATE=FILE TREE=BOARD.dtb)'
	@echo 'make install-command what a small image needs, into DESTDIR'
	@echo 'make demo            five simulated displays under a real ARM kernel'
	@echo 'make shell           a prompt beside one (DISPLAY_MODULE=NAME PARAMETERS=LIST FOLDER=DIR)'
	@echo 'make replay          play a logic capture to one (CAPTURE=FILE DISPLAY_MODULE=NAME)'
	@echo 'make check           linters, KUnit and system tests; check-all adds slow lanes'
	@echo 'make check-debug     those that matter most, with KASAN and lockdep'
	@echo 'make check WINSTAR_LINUX=DIR BOARD=NAME   the system tests on that kernel source'
	@echo 'make bench           speed, beside the stock drivers'
	@echo 'make wiring          rewrite the tables of Documentation/wiring.rst'

headers:
ifeq ($(KDIR),)
	@echo "A cross build needs KDIR or KERNEL_SRC: the directory of the board's kernel." >&2; exit 1
else ifeq ($(origin KDIR) $(KDIR),file $(RUNNING_KERNEL))
	@tools/packaging/check-kernel
endif
	@test -f '$(KDIR)/Makefile' || { \
		echo 'There are no kernel headers in $(KDIR):' \
		     'install linux-headers-$(shell uname -r), or set KDIR.' >&2; exit 1; }
	@! grep -qs '^# CONFIG_MODULES is not set' '$(KDIR)/.config' || { \
		echo 'This kernel lacks CONFIG_MODULES: use a kernel that has it enabled.' >&2; \
		exit 1; }

# In that order, with -j too
modules_install: $(filter modules,$(MAKECMDGOALS))
modules modules_install: headers
	+$(KBUILD) $@

load: modules
	tools/load-modules load drivers

unload:
	tools/load-modules unload

clean:
	+if [ -f '$(KDIR)/Makefile' ]; then $(KBUILD) clean; fi
	rm -rf build

python:
	@tools/testing/check-host
	@test -x /usr/bin/python3 || { echo 'Installing with apt-get: python3'; \
		sudo=$$([ "$$(id -u)" = 0 ] || echo sudo); \
		$$sudo apt-get update && $$sudo apt-get install -y python3; }

demo check check-debug check-all lint bench wiring: python
	@$(LAB) $@

# $(value) keeps a dollar sign in a file's name from being expanded.
shell: export SHELL_FOLDER := $(value FOLDER)
shell: export SHELL_PARAMETERS := $(value PARAMETERS)
replay: export REPLAY_CAPTURE := $(value CAPTURE)
shell replay: export DISPLAY_MODULE := $(DISPLAY_MODULE)
shell replay: python
	@$(LAB) $@

unexport CAPTURE FOLDER PARAMETERS

# DKMS keeps only what the modules need.
-include dts/overlays.mk tools/packaging/install.mk
