"""Feeds damaged input to the readers. Anything but a result or a clear refusal is a finding.

Run: python tests/fuzz/fuzz_readers.py [SECONDS] [SEED]
"""

import io
import math
import random
import sys
import time
import traceback
import warnings
import zipfile
from collections import Counter

import numpy as np
import openpyxl

from assess.reading import units
from assess.reading.dates import parse_date
from assess.reading.numbers import parse_number
from assess.reading.tables.column_kinds import dates_in, holds_lengths
from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.yaml.document import read_document
from assess.support.errors import InputError

QUANTITIES = [value for value in vars(units).values() if isinstance(value, units.Quantity)]
FLAWS = [
    Column("id", text=True, required=False),
    Column("depth", (units.LENGTH,)),
    Column("cycles", required=False),
]
HISTORY = [Column("depth", (units.LENGTH, units.STRAIN), ("strain",), measured=True)]
RAW = [Column("depth", (units.STRESS,), ("strain",), as_written=True)]
OPTIONS = [ReadOptions()] * 6 + [
    ReadOptions(decimal="comma"),
    ReadOptions(units={"depth": "in"}),
    ReadOptions(columns={"depth": "strain [ue]"}),
    ReadOptions(encoding="cp949"),
    ReadOptions(where={"id": "A"}),
    *[ReadOptions(is_recording=True, is_history=True)] * 6,
    ReadOptions(columns={"depth": "2"}, units={"depth": "mm"}, is_recording=True, is_history=True),
]

SCALARS = [
    "2,900.5 kN",
    "4×10⁻⁷ mm/cycle",
    "50 N/(mm√mm)",
    "1 MN m^(-3/2)",
    "-40 °F",
    "1st Dec 2026",
    "2026-12-01T09:30Z",
]
CASES = [
    "a: &x {n: 4,000, d: 2,5 mm}\nb:\n\t- <<: *x\n\t  t: 'it''s' # c\n\t- [1, \"\\u00b5\"]\nc: |\n  text\n",
    '%YAML 1.2\n---\n{"a": [1, 2.5e3, null], "b": {"c": "\\ud83d\\ude00"}}\n',
]
TABLES = [
    'Title\n\nid,Depth (mm),cycles,remark\nA,2,"1,000",x\nB,3.5,2e3,"a\nb"\n\nSigned by: x\n',
    "sep=;\nid;depth;cycles\n;[mm];-\nA;2,5;1.000\nB;3 mm;7\n",
    '"TOA5","x"\n"TIMESTAMP","strain"\n"TS","ue"\n"","Smp"\n"2026-01-01",40.5\n"2026-01-02",-3\n',
    "id  depth [mm]\n---  ---\nA   1.250\nB   2\n",
    "strain [ue]\n1\n2.5\n-3\n",
    "1 mm\n2 in\n",
    "09:00:01,5,2\n09:00:02,6,3\n",
    "Date;Time;strain [ue]\n10/11/26;11:59:59,5 PM;1\n11/11/26;12:00:00,0 AM;2\n",
    "Run: 1\ntime\tstrain\tComment\ns\tue\ndt =5 ms\tdt =5 ms\n\n0\t1\n\nRun: 2\ntime\tstrain\tComment\ns\tue\n1\t2\n",
]
PIECES = [
    *"\n\r\t ,;.:-+|\"'\\/^*&!#%?<>=[](){}019eE\x00\x1a\x1f\x85\u00a0\u2028\ufeffµ²½√°٣깊😀",
    *[
        "NAN",
        "1e999",
        "-7999",
        "9" * 400,
        "---",
        "\\U99999999",
        "\\ud800",
        "<<: ",
        "? ",
        "!!",
        "Total",
        "depth",
    ],
]


def mutated(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(text))
        end = start + rng.choice([0, 0, 1, 1, 3, 12])
        borrowed = text[(at := rng.randint(0, len(text))) : at + rng.randint(1, 20)]
        text = text[:start] + rng.choice(["", borrowed, rng.choice(PIECES), rng.choice(PIECES)]) + text[end:]
    return text


def encoded(text, rng):
    data = bytearray(text.encode(rng.choice(["utf-8"] * 5 + ["utf-16", "utf-16-be", "cp1252", "cp949"]), "replace"))
    if data and rng.random() < 0.1:
        data[rng.randrange(len(data))] = rng.randrange(256)
    return bytes(data)


def workbook_parts():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["id", "depth [mm]", "sum"], ["A", 2, "=B2"], ["B", "3,5"], [None, 4.25]]:
        book.active.append(row)
    book.active.merge_cells("A3:A4")
    book.active["B2"].number_format = '0.0" mm"'
    book.save(data)
    with zipfile.ZipFile(data) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def damaged_workbook(parts, rng):
    victim = rng.choice([*parts, *["xl/worksheets/sheet1.xml"] * 20])
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, mutated(xml, rng) if name == victim else xml)
    return data.getvalue()


def try_scalar(text, rng):
    assert math.isfinite(units.parse_quantity(text, rng.choice(QUANTITIES)))


def try_table(data, rng):
    table = read_table("table", data, rng.choice([FLAWS, HISTORY, RAW]), rng.choice(OPTIONS))
    assert all(len(column) == len(table.rows) for column in (*table.numbers.values(), *table.text.values()))
    assert table.seconds_covered is None or 0 < table.seconds_covered < math.inf
    for column in table.unread:
        holds_lengths(column, units_are_left_out=True)
        dates_in(column)
    assert all(np.isfinite(column).all() for column in table.numbers.values())


def main():
    seconds = float(sys.argv[1]) if len(sys.argv) > 1 else 120
    rng = random.Random(int(sys.argv[2]) if len(sys.argv) > 2 else 0)
    parts = workbook_parts()
    warnings.simplefilter("error")

    def scalar():
        return mutated(rng.choice(SCALARS), rng)

    targets = [
        (scalar, try_scalar, ValueError),
        (scalar, lambda text, _: parse_number(text.partition(" ")[0]), ValueError),
        (scalar, lambda text, _: parse_date(text), ValueError),
        (
            lambda: encoded(mutated(rng.choice(CASES), rng), rng),
            lambda data, _: read_document("case", data),
            InputError,
        ),
        *[(lambda: encoded(mutated(rng.choice(TABLES), rng), rng), try_table, InputError)] * 3,
        (lambda: damaged_workbook(parts, rng), try_table, InputError),
    ]
    outcomes, findings = Counter(), set()
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        make, attempt, refusal = rng.choice(targets)
        given = make()
        try:
            attempt(given, rng)
            outcomes["read"] += 1
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            # Ours say what to do after a semicolon, which tells them from a stray ValueError.
            if isinstance(error, refusal) and "; " in str(error):
                outcomes["refused"] += 1
            elif (place.filename, place.lineno) not in findings:
                findings.add((place.filename, place.lineno))
                print(f"{given[:300]!r}\n{traceback.format_exc(limit=-3)}")
    print(f"{outcomes['read']:,} read, {outcomes['refused']:,} refused, {len(findings)} findings")
    return bool(findings)


if __name__ == "__main__":
    sys.exit(main())
