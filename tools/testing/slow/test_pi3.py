# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays on Debian's kernel and a Pi 3's own pin controller."""

import re

from lab import build, overlay, pi3
from lab import framebuffer as fb
from lab.panels import WG12232D, WG12864A, WH1602A, WIRING

PARALLEL = [WH1602A, WG12864A, WG12232D]
PINS = WIRING["raspberrypi"]
LCD = "/sys/class/winstar/lcd0"
TEXT = ["Łódź €21.50", "on a Pi 3"]
# What a sound card's overlay does: I2S gets GPIO 18 to 21.
SOUND_CARD = """
&gpio { i2s_pins: sound { brcm,pins = <18 19 20 21>; brcm,function = <4>; }; };
&{/soc/i2s@7e203000} {
    pinctrl-names = "default";
    pinctrl-0 = <&i2s_pins>;
    status = "okay";
};"""


def shipped(panel):
    return build.overlays() / f"raspberrypi/{panel.name}.dtbo"


def start(pi, panel):
    pi.sh(f"""modprobe winstar-{panel.driver}
        for try in $(seq 30); do test -e {LCD} || sleep 1; done
        echo 0 >{LCD}/repair_interval_ms""")


def model_after(rig, panel, writes):
    display = rig.plug(panel, {})
    pi3.replay(writes, PINS[panel.name], display)
    return display


def test_the_three_parallel_families(rig):
    traces = {}
    with pi3.boot(*map(shipped, PARALLEL)) as pi:
        assert "Raspberry Pi 3" in pi.get("/proc/device-tree/model")
        for panel in PARALLEL:
            first = len(pi3.gpio_writes(pi))
            start(pi, panel)
            if panel.rom:
                pi.put(f"{LCD}/message", "\n".join(TEXT))
            else:
                pi.put("/dev/" + pi.get(f"{LCD}/node").strip(),
                       fb.pack(fb.noise(panel, 3)))
            traces[panel] = pi3.gpio_writes(pi)[first:]
            pi.sh(f"rmmod winstar_{panel.driver}")
        assert "Call trace" not in pi.console()

    for panel, writes in traces.items():
        display = model_after(rig, panel, writes)
        if panel.rom:
            assert display.text() == TEXT
        else:
            assert display.dots() == fb.noise(panel, 3)
        assert rig.remove(display).violations == {}


def test_doctor_names_who_took_the_pins(rig, tmp_path):
    (tmp_path / "sound.dtbo").write_bytes(overlay.compile_source(SOUND_CARD))
    with pi3.boot(shipped(WH1602A), tmp_path / "sound.dtbo") as pi:
        start(pi, WH1602A)
        pi.put(f"{LCD}/message", "before")
        assert "FAULT" not in pi.sh("winstar-lcd doctor")
        pi3.gpio_writes(pi)

        pi.sh(f"modprobe {pi3.I2S_DRIVER}")
        pi.put(f"{LCD}/message", "after")
        writes = pi3.gpio_writes(pi)
        status, said = pi.status("winstar-lcd doctor")

    # The driver noticed nothing, and the glass never got its text.
    assert model_after(rig, WH1602A, writes).text() == ["before", ""]
    assert status == 1 and "in order" not in said, said
    for line in (19, 20, 21):
        assert re.search(rf"^FAULT.*i2s.*GPIO ?{line}\b", said, re.M), said
