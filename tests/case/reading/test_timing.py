import io
from datetime import datetime, timedelta

import openpyxl
import pytest

from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import STRESS
from tests.support import PLATE, assessed, loaded

SIGNAL = [Column("signal", (STRESS,), ("stress",), measured=True)]
# Twenty readings 2 s apart that pass midnight, a day's gap, and twenty more: 80 s in all.
MOMENTS = [datetime(2026, 11, 10, 23, 59, 40) + timedelta(days=n // 20, seconds=2 * n) for n in range(40)]
HISTORY = {
    "loading": {"history": {"file": "h.csv", "acts_as": "membrane", "duration": "80 s"}},
    "service": {"required_life": "1 day"},
}


def read(data):
    return read_table("h", data.encode() if isinstance(data, str) else data, SIGNAL, ReadOptions(is_history=True))


def history(heading, times, title=""):
    return f"{title}{heading};stress [MPa]\n" + "".join(f"{time};{50 * (n % 2)}\n" for n, time in enumerate(times))


@pytest.mark.parametrize(
    ("heading", "form"),
    [
        ("TIMESTAMP", "%Y-%m-%d %H:%M:%S"),
        ("when", "%Y-%m-%dT%H:%M:%S.%fZ"),
        ("when", "%Y-%m-%dT%H:%M:%S+09:00"),
        ("Zeit", "%d.%m.%Y %H:%M:%S,0"),
        ("Time", "%m/%d/%y %I:%M:%S %p"),
        ("Time", "%d-%b-%Y %H:%M:%S:000"),
        ("Date;Time", "%d/%m/%Y;%H:%M:%S"),
        ("Time;Date", "%H:%M:%S;%Y-%m-%d"),
        ("Clock", "%H:%M:%S"),
        ("Time", "%M:%S.0"),
    ],
)
@pytest.mark.parametrize("direction", [1, -1])
def test_stamps_in_any_form_cover_the_same_time(heading, form, direction):
    table = read(history(heading, [moment.strftime(form) for moment in MOMENTS[::direction]]))
    assert (table.seconds_covered, table.warnings) == (pytest.approx(80), ())


@pytest.mark.parametrize(
    ("heading", "times", "seconds"),
    [
        ("time [s]", [0, 0, 0.5, 1, 90, 90.5], 2.5),
        ("t_ms", [0, 10, 20], 0.03),
        ("Elapsed (min)", ["0,5", "1,0", "1,5"], 90),
        ("Laufzeit [h]", [1, 2, 3], 10_800),
        ("Seconds", [1, 2, 3], 3),
        ("time", ["0 ms", "5 ms", "10 ms"], 0.015),
        ("timestamp", [1_790_000_000, 1_790_000_002], 4),
        ("Date", [46_000.25, 46_000.5], 43_200),
        ("Date", ["01/02/2026", "02/02/2026", "03/02/2026"], 3 * 86_400),
        ("Time", ["23:58", "23:59", "00:00"], 180),
        ("Time", ["08:00:00", "08:00:01", "08:00:02"] * 2, 6),
        ("SG_Min;time [s]", ["1;0", "2;3", "3;6"], 9),
    ],
)
def test_other_kinds_of_time(heading, times, seconds):
    assert read(history(heading, times)).seconds_covered == pytest.approx(seconds)


@pytest.mark.parametrize("title", ["dt =5 ms", "Sample rate: 200 Hz", "Sampling interval (s);0,005", "Delta_X;0.005"])
def test_a_header_may_give_the_interval(title):
    assert read(history("n", range(10), f"{title}\n")).seconds_covered == pytest.approx(0.05)


@pytest.mark.parametrize(
    "cells", [lambda it: [it], lambda it: [it.date(), it.time()], lambda it: [it - MOMENTS[0]]], ids=range(3)
)
def test_a_spreadsheets_dates_and_times(cells):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["stress [MPa]", "A", "B"])
    for moment in MOMENTS:
        book.active.append([5, *cells(moment)])
    book.save(data)
    assert read(data.getvalue()).seconds_covered == pytest.approx(80)


@pytest.mark.parametrize(
    "times", [range(30), ["dawn", "noon"] * 15, ["09:30", "09:31"], ["2026-11-10 09:00:00", "lost"], [""] * 3]
)
def test_times_that_make_no_sense_give_a_warning_and_no_refusal(times):
    result = assessed(PLATE, HISTORY, {"h.csv": history("time", times)})
    assert any("'time'" in warning and "could not be checked" in warning for warning in result.warnings)


def test_a_file_without_times_says_nothing():
    table = read(history("T [°C]", range(5)))
    assert (table.seconds_covered, table.warnings) == (None, ())


def test_a_history_gives_its_time_in_years():
    case = loaded(PLATE, HISTORY, {"h.csv": history("time [day]", range(1461))})
    assert case.loading.history.time_covered == pytest.approx(4)
