# SPDX-License-Identifier: GPL-2.0-only
"""What `make replay` makes of the files and words that it is given."""

import pytest

from lab import capture, glass, replay
from lab.host import Failure
from lab.panels import WH1602A

USUAL = ["RS", "E", "D4", "D5", "D6", "D7"]


def strobes(*writes):
    """Rows of RS, E and D4 to D7, one each microsecond."""
    rows = []
    for rs, byte in writes:
        for nibble in (byte >> 4, byte & 15):
            data = [nibble >> bit & 1 for bit in range(4)]
            rows += [[rs, e, *data] for e in (0, 0, 0, 1, 1, 1, 0, 0, 0)]
        rows += rows[-1:] * 70
    return rows


HELLO = strobes((0, 0x80), *((1, code) for code in b"Hello"))


@pytest.fixture
def report(tmp_path):
    def play(names=USUAL, rows=HELLO, **options):
        path = tmp_path / "capture.csv"
        path.write_text("".join(",".join(map(str, row)) + "\n"
                                for row in [names, *rows]))
        return replay.report(path, dict(
            CAPTURE_FORMAT="csv:header=yes:samplerate=1000000") | options)
    return play


def rows_of(result):
    return ["".join(cell.letter for cell in row).rstrip()
            for row in glass.cells(WH1602A, result.state)]


@pytest.mark.parametrize("names, told", [
    (USUAL, ""), (["rs", "EN", "DB4", "db5", "LCD_D6", "lcd d7"], ""),
    ([f"D{n}" for n in range(6)], "rs=D0 e=D1 db4=D2 db5=D3 db6=D4 db7=D5"),
    (["Channel 0", "Channel 1", *USUAL[2:]], " RS = channel 0, E=Channel 1 ")])
def test_signals_are_found_by_name_or_told(report, names, told):
    assert rows_of(report(names, SIGNALS=told)[0]) == ["Hello", ""]


def test_an_inverted_probe(report):
    rows = [[1 - rs, *rest] for rs, *rest in HELLO]
    assert rows_of(report(rows=rows, SIGNALS="rs=/RS")[0]) == ["Hello", ""]


def test_an_analyser_s_idle_channels_are_no_data_lines(report):
    result, _ = report([*USUAL, "D0", "D1", "D2", "D3"],
                       [row + [1] * 4 for row in HELLO])
    assert rows_of(result) == ["Hello", ""]


def test_an_analyser_s_fine_export_is_judged_by_its_true_rate(tmp_path):
    rows = [row for row in HELLO * 3 for _ in range(23)]
    path = tmp_path / "fine.vcd"
    path.write_text("$timescale 100 ps $end\n" + "".join(
        f"$var wire 1 {n} {name} $end\n" for n, name in zip("abcdef", USUAL))
        + "$enddefinitions $end\n" + "".join(
        f"#{round(n * 1e4 / 24)} "
        + " ".join(map("{}{}".format, row, "abcdef")) + "\n"
        for n, row in enumerate(rows) if row != rows[n - 1] or not n))
    assert 42 <= capture.read(path).period <= 46


def test_a_csv_with_a_row_for_each_change_is_refused(report):
    with pytest.raises(Failure, match="Export it as VCD"):
        report(["Time [s]", *USUAL], [[f"{n * n / 1e6:.6f}", *row]
                                      for n, row in enumerate(HELLO)])


def test_writes_too_soon_after_power_are_named_and_shown(report):
    rows = strobes((0, 0x33), (0, 0x32), (0, 0x28), (0, 0x0c)) + HELLO
    result, text = report([*USUAL, "VDD"], [[0] * 7] * 9
                          + [row + [1] for row in rows])
    assert rows_of(result) == ["Hello", ""]
    assert "too soon after either" in text


def test_a_capture_in_which_nothing_is_written_says_so(report):
    _, text = report([*USUAL, "R/W"], [row + [1] for row in HELLO])
    assert "No data reached the module" in text


def test_data_before_any_address_is_left_out(report):
    result, text = report(rows=strobes((1, 0x41), (1, 0x42)) + HELLO)
    assert rows_of(result) == ["Hello", ""]
    assert "2 bytes came before their address" in text


def test_the_address_after_the_first_line_is_forbidden_but_works(report):
    result, text = report(rows=strobes((0, 0xa8), (1, 0x41), (1, 0x42)))
    assert rows_of(result) == ["", "AB"]
    assert "data at an address that does not exist" in text


def test_rs_that_changes_under_e_is_wrong_at_any_sample_rate(report):
    rows = HELLO + [[rs, e, 0, 0, 0, 1] for rs, e in
                    ((1, 0), (1, 0), (1, 1), (0, 1), (0, 0), (0, 0))]
    assert report(rows=rows)[0].state.violations == {"address_hold": 1}


@pytest.mark.parametrize("options, said", [
    (dict(names=["clock", "E", "D4", "D5", "D6", "x"]),
     "lacks: RS, DB7.\n.*channels are: clock, E, D4, D5, D6, x"),
    (dict(DISPLAY_MODULE="wo1602g"), "lacks: SDA, SCL.\n.*are: RS, E, D4"),
    (dict(DISPLAY_MODULE="wg12864a"), "lacks: DB0, DB1, DB2, DB3, CS1, CS2"),
    (dict(rows=[[0] * 6] * 9), "no pulse of E.*RS, E, D4"),
    (dict(names=[*USUAL, "D1", "D2", "D3"],
          rows=[row + row[2:5] for row in HELLO]), "lacks: DB0."),
    (dict(names=[*USUAL, "E2"], rows=[row + row[1:2] for row in HELLO]),
     "DISPLAY_SIZE=40x4"),
    (dict(SIGNALS="db4=D5 db5=D5"), "two signals are on one channel"),
    (dict(SIGNALS="rs=D9"), "no channel 'D9'.\n.*are: RS, E"),
    (dict(SIGNALS="clock=E"), "no module has a signal 'clock'"),
    (dict(SIGNALS="RS"), "'RS' is not of the form"),
    (dict(DISPLAY_MODULE="pcf8574-lcd", SIGNALS="sda=RS scl=E"),
     "no transfer to 0x27"),
    (dict(DISPLAY_MODULE="pcf8574-lcd", SIGNALS="sda=RS scl=E rs=P8"),
     "one of P0 to P7"),
    (dict(DISPLAY_MODULE="pcf8574-lcd", SIGNALS="sda=RS scl=E rs=P2"),
     "two signals are on one bit"),
    (dict(DISPLAY_MODULE="wo1602g", SIGNALS="sda=RS scl=E", I2C_ADDRESS="big"),
     "give it in hex"),
    (dict(DISPLAY_MODULE="lcd"), "There is no module 'lcd'"),
    (dict(DISPLAY_SIZE="80x4"), "8x1 to 40x4"),
    (dict(DISPLAY_ROM="a01"), "There is no ROM 'a01'"),
    (dict(CAPTURE_FORMAT="csv:header=yes"), "does not tell its sample rate"),
    (dict(CAPTURE_FORMAT="dots"), "no capture that sigrok-cli can read")])
def test_what_is_missing_is_named(report, options, said):
    with pytest.raises(Failure, match=said):
        report(**options)


@pytest.mark.parametrize("content, said", [
    (b"", "it is empty"), (b"Dear diary,\n" * 99, "is no capture"),
    (b"PK\3\4" + bytes(999), "is no capture"), (None, "Cannot read")])
def test_a_file_that_is_no_capture(tmp_path, content, said):
    path = tmp_path / "capture.sr"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(Failure, match=said):
        replay.report(path, {})
