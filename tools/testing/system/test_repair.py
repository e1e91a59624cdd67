# SPDX-License-Identifier: GPL-2.0-only
"""With write-only wiring, the display heals itself."""

import random

import pytest

from lab import families
from lab.families import FAMILIES, PARALLEL
from lab.load import watch_a_repair
from lab.panels import PCF8574, WH1602A, WO1602G
from lab.rig import OLED_POWER_UP

INTERVAL = 1.0
# A repair's own time: up to 100 ms of power-up, and the ST7032's 200 ms
OWN_TIME = 0.32
# Beside a cursor, RAM is repaired eight bytes at a time.
PIECE_TIME = 0.026
REPEAT = pytest.mark.repeat
REPEATS = "40x4-backpack", "gpio-pcf857x", "oled-backpack"
WIRINGS = [pytest.param(*wiring, id=name, marks=[REPEAT] * (name in REPEATS))
           for name, wiring in families.WIRINGS.items()]


def seen(panel, glitches):
    """The glitches, less an OLED's dark moment: test_ws0010.py times that."""
    return set(glitches) - ({"dark"} if panel.is_oled else set())


def disturb(display, dice):
    """One fault of any kind; returns its name, and what is wanted after it."""
    chip, byte = dice.randrange(2), dice.randrange(256)
    fault = dice.choice([
        ["strobe", chip, 0, byte], ["strobe", chip, 1, byte],
        ["instruct", chip, byte], ["instruct", chip, byte % 64],
        ["randomize"], ["reset"], ["supply", 0],
        ["lose", dice.randrange(1, 40)], ["repeat", dice.randrange(1, 40)],
        ["lose", dice.randrange(1, 500)], ["repeat", dice.randrange(1, 500)]])
    display.inject(*fault)
    drawn = None
    if fault[0] == "supply":
        display.guest.sleep(dice.random() * 0.1)
        display.inject("supply", 1)
    elif fault[0] in ("lose", "repeat"):
        # It strikes a frame, or else a repair.
        if dice.random() < 0.5:
            drawn = families.draw(display, byte)
        display.guest.sleep(0.1 if drawn else INTERVAL)
        display.inject(fault[0], 0)
    return fault, drawn


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel, bits", WIRINGS)
def test_every_fault_is_healed(rig, guest, rounds, panel, bits):
    display = rig.custom(panel, bits=bits)
    drawn = families.show(display)
    healthy = families.look(display)
    display.set("repair_interval_ms", round(INTERVAL * 1000))
    dice = random.Random(panel.width + bits)
    damaged = 0
    pieces = (panel.width * panel.height // 8 + 8) * bool(panel.rom)

    def healed():
        return families.is_shown(display, drawn) and (
            not panel.rom or families.look(display)[1] == healthy[1])

    for n in range(rounds(60, 1000)):
        guest.sleep(dice.random() * INTERVAL / 4)
        fault, new = disturb(display, dice)
        drawn = new or drawn
        damaged += not families.is_shown(display, drawn)
        guest.sleep(INTERVAL + OWN_TIME + OLED_POWER_UP * panel.is_oled
                    + PIECE_TIME * pieces)
        assert any(healed() for _ in families.moments(guest)), (n, fault)
    rig.log("cannot reach the display")  # during a power cut
    assert damaged > rounds(60, 1000) // 4
    display.inject("zero")  # noise broke rules; the repairs to come must not
    guest.sleep(2 * INTERVAL)


@pytest.mark.parametrize("panel, bits", WIRINGS)
def test_a_repair_sends_everything_once_an_interval(rig, guest, panel, bits):
    display = rig.custom(panel, bits=bits)
    drawn = families.show(display)
    display.zero()
    display.inject("watch")
    display.set("repair_interval_ms", 5000)
    guest.sleep(4.9)
    assert display.state().writes == 0
    guest.sleep(1.2)
    state = display.state()
    assert state.data_writes >= 32
    assert seen(panel, state.glitches) <= {"cursor_hidden"}
    assert families.is_shown(display, drawn)
    assert display.counter("repairs") >= 2


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel, bits", WIRINGS)
def test_a_repair_cannot_be_seen_under_load(rig, panel, bits):
    display = rig.custom(panel, bits=bits, extra=["light"])
    display.write("\x1b[L+" if panel.rom else b"")
    drawn = families.show(display)
    glitches = watch_a_repair(display, 8)
    assert seen(panel, glitches) == ({"cursor_hidden"} if panel.rom else set())
    assert families.is_shown(display, drawn)
    if panel.rom:
        # Setting the modes takes longest, and the OLED's wait for a Clear.
        assert display.state().longest_hidden < (
            17e6 if panel.is_oled or not bits else 11e6)
        display.write("\x1b[Lc")
        assert not seen(panel, watch_a_repair(display, 4))


@pytest.mark.many_writes
@pytest.mark.parametrize("grounded", [0, 0x0f])
@pytest.mark.parametrize("modes", ["", "\x1b[Ln", "\x1b[Ln\x1b[LF"],
                         ids=["two-lines", "one-line", "large"])
@pytest.mark.parametrize("panel, bits", [(WH1602A, 4), (WH1602A, 8),
                                         (PCF8574, 4)])
def test_a_healthy_chip_keeps_its_line_mode(rig, panel, bits, modes, grounded):
    display = rig.custom(panel, bits=bits, grounded=grounded)
    display.write(modes + "steady")
    assert watch_a_repair(display, 0) == {}


@pytest.mark.many_writes
@pytest.mark.parametrize("panel", [*PARALLEL, WO1602G])
def test_reads_and_icons_cause_no_glitch(rig, panel):
    display = rig.custom(panel, "winstar,read-back;", extra=["rw"])
    display.settle_time = 4  # under lockdep a GPIO call takes 30 us
    if panel is WO1602G:
        display.set("icons", "15" * 16)
    families.show(display)
    assert seen(panel, watch_a_repair(display, 0)) <= {"cursor_hidden"}


@pytest.mark.many_writes
@pytest.mark.parametrize("panel", [PCF8574, WO1602G])
def test_the_repair_after_a_bus_error_cannot_be_seen(rig, guest, panel):
    display = rig.custom(panel)
    display.write("steady")
    display.zero()
    display.inject("watch")
    display.inject("cut", 1)
    display.inject("nak", 1)
    display.set("busy_us", display.get("busy_us"))
    guest.sleep(2)
    assert display.counter("bus_errors") == 1
    assert display.state().data_writes and display.state().glitches == {}
    rig.log("cannot reach the display")


@pytest.mark.many_writes
@pytest.mark.parametrize("grounded", [0, 0x0f])
@pytest.mark.parametrize("cursor", ["", "\x1b[LC"], ids=["plain", "cursor"])
def test_from_every_state_of_the_nibble_counter(rig, guest, cursor, grounded):
    display = rig.custom(WH1602A, grounded=grounded)
    display.excused = {"bad_instruction"}  # two halves may make 0x00
    display.write(cursor + "in\nstep")
    display.settled()
    healthy = families.look(display)
    for fault in [("instruct", 0, 0x30),
                  *(("strobe", 0, 0, half << 4) for half in range(16))]:
        display.inject(*fault)
        guest.sleep(0.01)
        display.set("busy_us", 62)
        display.settled()
        assert families.look(display) == healthy, fault


@pytest.mark.parametrize("bits", [4, 8])
def test_a_chip_that_keeps_the_rule_on_n_and_f_comes_back(rig, guest, bits):
    display = rig.custom(WH1602A, bits=bits, fixed_lines=1, repair=True)
    display.inject("supply", 0)
    display.inject("supply", 1)
    guest.sleep(0.1)
    display.inject("instruct", 0, 0x80)  # as any frame would
    display.write("both\nrows")
    guest.sleep(0.1)
    display.inject("zero")  # that frame met a chip that was waking
    guest.sleep(5)
    assert display.text() == ["both", "rows"]


@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_stray_commands_from_the_field(rig, guest, panel):
    display = rig.custom(panel, repair=True)
    display.write("\x1b[LG0" + "0e" * 8 + ";\0 relay\nnoise")
    display.settled()
    healthy = families.look(display)
    for faults in ([("instruct", 0, 0x0f)], [("instruct", 0, 0x18)],
                   [("instruct", 0, 0x04)],
                   [("strobe", 0, 0, 0xc0), ("randomize",)]):
        for fault in faults:
            display.inject(*fault)
        assert families.look(display) != healthy
        guest.sleep(5)
        assert families.look(display) == healthy


@pytest.mark.parametrize("panel", FAMILIES)
def test_with_repair_off_nothing_is_sent(rig, guest, panel):
    display = rig.custom(panel)
    families.show(display)
    display.zero()
    frames = display.counter("frames")
    guest.sleep(60)
    assert display.counter("frames") == frames
    assert display.state().strobes == 0
    assert "worker_timer" not in guest.get("/proc/timer_list")
    display.set("repair_interval_ms", 1000)
    assert "worker_timer" in guest.get("/proc/timer_list")


def test_frames_are_not_starved_by_the_shortest_interval(rig):
    display = rig.custom(WO1602G)
    display.set("repair_interval_ms", 1)
    display.write("still on")
    assert display.text() == ["still on", ""]
