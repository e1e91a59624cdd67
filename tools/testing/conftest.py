# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures that give a test its guest."""

import pytest

from lab import installed
from lab.checked_rig import CheckedRig
from lab.guest import Guest, Machine
from lab.kernels import KERNELS
from lab.panels import (AIP31068, MCP23008, MCP23017, WEH001602A, WG12232D,
                        WH1602A, Panel)

# So that a failed assertion in these shows its values, as in a test
pytest.register_assert_rewrite(
    "lab.debian_board", "lab.first_day", "lab.letter_cases", "lab.screen",
    "lab.terminal_cases")

IDLE_GUESTS = 5
# These panels are variants of others. Outside the file named here, their
# cases are marked "repeat" and left to check-all.
OWN_FILES = {WEH001602A: "test_ws0010", AIP31068: "test_aip31068",
             MCP23008: "test_adafruit", MCP23017: "test_adafruit"}
# A character display and a graphic one, for the tests marked "any_chip"
ONE_OF_EACH = (WH1602A, WG12232D)


def pytest_addoption(parser):
    parser.addoption("--kernel", choices=KERNELS, default="plain")
    parser.addoption("--board", default="raspberrypi")
    parser.addoption("--long", action="store_true",
                     help="run campaigns and fuzzers at full length")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fields = [marker.kwargs for marker in item.iter_markers("machine")]
        if not any({"kernel", "board"} & set(each) for each in fields):
            item.add_marker("any_kernel")
        if any(each.get("kernel") == "debug" for each in fields):
            item.add_marker("checkers")
        panel = getattr(item, "callspec", None) and item.callspec.params.get(
            "panel")
        if OWN_FILES.get(panel, item.path.stem) != item.path.stem:
            item.add_marker("repeat")
        if item.get_closest_marker("any_chip") and panel not in ONE_OF_EACH:
            item.add_marker("repeat")


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call(item):
    """Check the rig in the test itself, so that a failure counts once."""
    body = item.obj

    def checked(**arguments):
        body(**arguments)
        if "rig" in item.funcargs:
            item.funcargs["rig"].finish()

    item.obj = checked
    yield
    item.obj = body


@pytest.fixture(scope="session")
def idle_guests():
    guests = {}
    yield guests
    for guest in guests.values():
        guest.stop()


@pytest.fixture
def machine(request):
    """How to boot. The "machine" marker or a parameter overrides fields."""
    fields = dict(kernel=request.config.option.kernel,
                  board=request.config.option.board)
    if (fields["kernel"] == "debug" and not request.config.option.long
            and request.node.get_closest_marker("many_writes")):
        fields["kernel"] = "plain"
    for marker in reversed(list(request.node.iter_markers("machine"))):
        fields |= marker.kwargs
    fields |= getattr(request, "param", {})
    return Machine(**fields | dict(kernel=KERNELS[fields["kernel"]]))


@pytest.fixture
def rig(request, machine, idle_guests):
    guest = idle_guests.pop(machine, None)
    booted = not guest
    guest = guest or Guest(machine)
    rig = CheckedRig(guest)
    if booted:
        # Warnings during the boot are the kernel's own, unless it crashed.
        assert "Call trace" not in guest.console()
        guest.new_log()
    yield rig

    print("\n".join(rig.log()[-150:]))
    # A real-time guest is not reused: it would report the pause as a stall.
    if (rig.clean and machine.shift is not None
            and not request.node.get_closest_marker("fresh")):
        idle_guests[machine] = guest
    else:
        guest.stop()
    if len(idle_guests) > IDLE_GUESTS:
        idle_guests.pop(next(iter(idle_guests))).stop()


@pytest.fixture
def guest(rig):
    return rig.guest


@pytest.fixture
def command(guest):
    """Put winstar-lcd into the guest."""
    installed.command(guest)


@pytest.fixture
def rounds(request):
    """rounds(quick, long) is the count for this lane."""
    return lambda quick, long: long if request.config.option.long else quick


def pytest_make_parametrize_id(val):
    return val.name if isinstance(val, Panel) else None
