# SPDX-License-Identifier: GPL-2.0-only
"""The bindings are valid, accept their examples and reject wrong nodes."""

import re
import textwrap

from lab import devicetree

FILES = {path.stem: path for path in devicetree.BINDINGS.rglob("*.yaml")}
BOARD = """/dts-v1/;
/ {
    compatible = "winstar,test";
    model = "test";
    #address-cells = <1>;
    #size-cells = <1>;
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    vdd_3v3: supply { };
};
/ {
%s
};
"""

# The example of a binding, what to put in place of what, and the complaint.
MISTAKES = [
    ("sitronix,st7066u", r"<&gpio 6 \w+>,", "", "data-gpios"),
    ("sitronix,st7066u", r"rs-gpios.*", "", "'rs-gpios' is a required"),
    ("sitronix,st7066u", "<16>", "<41>", "display-width-chars"),
    ("sitronix,st7066u", '"a00"', '"a01"', "winstar,character-rom"),
    ("sitronix,st7066u", "winstar,character.*", "winstar,read-back;",
     "rw-gpios"),
    ("sitronix,st7066u", "winstar,character.*", "backlight = <&vdd_3v3>;",
     "backlight"),
    ("sitronix,st7066u", "winstar,character.*", "rotation = <180>;",
     "rotation"),
    ("sitronix,st7066u", '"winstar,wh1602a",|display-width.*', "",
     "'display-width-chars' is a required"),
    ("sitronix,st7032", "vdd-supply.*", "display-height-chars = <4>;",
     "display-height-chars"),
    ("sitronix,st7032", "vdd-supply.*", "winstar,glyph-slots = <7>;",
     "winstar,glyph-slots"),
    ("winstar,pcf8574-backpack", "<2>", "<8>", "winstar,enable-pin"),
    ("winstar,pcf8574-backpack", "winstar,backpack.*", "", "is a required"),
    ("icore,aip31068", "0x3e>;", "0x3e>; winstar,glyph-slots = <8>;",
     "winstar,glyph-slots"),
    ("winstar,backpack-extras", "winstar,backpack .*", "", "is a required"),
    ("samsung,ks0108", "cs-gpios.*", "", "'cs-gpios' is a required"),
    ("samsung,ks0108", "rs-gpios", "rotation = <45>; rs-gpios", "rotation"),
    ("epson,sed1520", r", <&gpio 16 \w+>", "", "enable-gpios"),
]


def example(binding):
    return textwrap.dedent(FILES[binding].read_text().split("  - |\n")[1])


def test_bindings_pass_the_meta_schema(tmp_path):
    assert {mistake[0] for mistake in MISTAKES} < set(FILES)
    devicetree.copy_bindings(tmp_path)
    ours = [tmp_path / path.relative_to(devicetree.BINDINGS)
            for path in FILES.values()]
    assert devicetree.dt_schema("dt-doc-validate", "-u", tmp_path, *ours) == ""


def test_examples_pass_and_mistakes_do_not(tmp_path):
    right = [devicetree.compile_tree(BOARD % example(name),
                                     tmp_path / f"{name}.dtb")
             for name in sorted({mistake[0] for mistake in MISTAKES})]
    wrong = {devicetree.compile_tree(BOARD % re.sub(old, new, example(name)),
                                     tmp_path / f"wrong{number}.dtb"): words
             for number, (name, old, new, words) in enumerate(MISTAKES)}

    said = devicetree.complaints([*right, *wrong])

    for tree in right:
        assert said[tree] == set()
    for tree, words in wrong.items():
        assert words in " ".join(said[tree]), tree
