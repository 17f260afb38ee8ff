"""Files as instruments write them."""

import pytest

from assess.reading.tables import delimited
from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import FORCE, STRAIN, STRESS
from assess.support.errors import InputError
from tests.checks.specimen_support import FROM_EXPORT, SS41
from tests.support import assessed, refused, value

SIGNAL = [Column("signal", (STRESS, STRAIN, FORCE), ("stress", "strain", "load"), measured=True, alone=True)]
CATMAN = (
    "HBM_CATMAN_DATAFILE_40\n\n10.11.2026\n09:30\nCHANNELS: 2\n\nTime CH=1\tSG CH=2\ns\tµm/m\n"
    "10.11.2026-09:29\t10.11.2026-09:29\n\t\ndt =500 ms\tdt =500 ms\n0  Tare\t0  Tare\n"
    "2\t2\nSensor: None\tSensor: None\n-\t-\n\n"
)
LVM_SEGMENT = (
    "\t\nChannels\t1\t\nSamples\t2\t\nDate\t2026/11/10\t\nTime\t09:30:00.25\t\nY_Unit_Label\tStrain\t\n"
    "X_Dimension\tTime\t\nX0\t0.0E+0\t\nDelta_X\t0.500000\t\n***End_of_Header***\t\t\nX_Value\tStrain\tComment\n"
)
LVM = f"LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\n***End_of_Header***\t\n{LVM_SEGMENT}"
MTS = "\nData Acquisition\t\tTime:\t{}\ts\nTime\tA\tB\tStrain\ns\tmm\tmm\tµm/m\n"
STATION = '"TOA5","Mill","CR6"\n'


def read(text, column=None, unit=None):
    columns, units = ({"signal": it} if it else {} for it in (column, unit))
    options = ReadOptions(columns=columns, units=units, is_recording=True, is_history=True)
    return read_table("h", text.encode(), SIGNAL, options)


@pytest.mark.parametrize("chunk", [16, 50, 1 << 15])
@pytest.mark.parametrize(
    ("text", "column"),
    [
        (CATMAN + "0,0\t10\t\n0,5\t-20\t\n1,0\t30\t\n1,5\t5\t\n", "SG CH=2"),
        ("time,SG\ns,ue\nSensor,foil gauge\nGauge factor,2.05\n0,10\n0.5,-20\n1,30\n1.5,5\n", "SG"),
        (LVM + "0\t1E-5\n0.5\t-2E-5\n1\t3E-5\n1.5\t5E-6\n", None),
        (LVM + "\t1E-5\tstarted\n\t-2E-5\n\t3E-5\n\t5E-6\n", None),
        (LVM.replace("\t", ",") + "0,1E-5\n0.5,-2E-5\n1,3E-5\n1.5,5E-6\n", None),
        (LVM + f"0\t1E-5\n0.5\t-2E-5\n{LVM_SEGMENT}1\t3E-5\n1.5\t5E-6\n", None),
        (MTS.format(1) + "0\t0\t0\t10\n0.5\t0\t0\t-20\n" + MTS.format(2) + "1\t0\t0\t30\n1.5\t0\t0\t5\n", None),
        ("t [s],SG1-1 (ue),SG11 (ue)\n0,10,1\n0.5,-20,1\n1,30,1\n1.5,5,1\n", "SG1-1 (ue)"),
        ("t [s],SG1-1 (ue),SG11 (ue)\n0,1,10\n0.5,1,-20\n1,1,30\n1.5,1,5\n", "sg11"),
    ],
)
def test_an_export_is_read_as_it_is(monkeypatch, chunk, text, column):
    monkeypatch.setattr(delimited, "_CHUNK", chunk)
    table = read(text, column)
    assert table.numbers["signal"] == pytest.approx([10, -20, 30, 5])
    assert (table.seconds_covered, table.doubts, table.warnings) == (pytest.approx(2), (), ())


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        (CATMAN + "0\tNAN\n0.5\t1\n", "SG CH=2", "'NAN' is not a number"),
        (CATMAN + "0\tno signal\n0.5\t1\n", "SG CH=2", "'no signal' is not a number"),
        ("time,strain [ue]\n09:00:00,no signal\n09:00:01,1\n", None, "'no signal' is not a number"),
        ("strain [ue]\nno signal\n1\n", None, "'no signal' is not a number"),
        (MTS.format(1) + "0\t0\t0\t1\n" + MTS.replace("µm/m", "%") + "1\t0\t0\t2\n", None, "second table"),
        (MTS.format(1) + "0\t0\t0\t1\n" + MTS.replace("B\tStrain", "Strain\tB") + "1\t0\t0\t2\n", None, "second table"),
        ("t,strain [ue],other\n0,1,2\n1,2\n", None, "2 cells under 3 headings"),
        ("t,strain [ue],Comment\n0,1\n1,2,5\n", None, "3 cells"),
        ("0,NAN,2\n1,5,2\n2,6,2\n", "2", "'NAN' is not a number"),
        ("time,1,2\n0,5,6\n1,5,6\n", "3", "no column is headed '3'"),
        ("0,5\n1,6\n", None, "`column: ITS NUMBER`"),
        ("SG [ue],SG [ue]\n1,2\n", "SG", "each fit SG; rename or remove one$"),
    ],
)
def test_no_reading_is_lost_or_shifted(text, column, words):
    with pytest.raises(InputError, match=words):
        read(text, column, "ue")


@pytest.mark.parametrize(
    "text",
    [
        "10,120,2\n11,-30,3\n",
        "10;120,0;2\n11;-30,0;3\n",
        "NaN,120,2\n\n11,-30,3\n",
        "10 120 2\n11 -30 3\n",
        "Gauges on the flange\n2026-11-10 09:00:00,120,2,OK\n2026-11-10 09:00:01,-30,3,OK\n",
        "time,1,2\n0,7,120\n1,7,-30\n",
        ",1,2\n0,7,120\n1,7,-30\n",
        "0,1,2\n0,7,120\n1,7,-30\n",
    ],
)
def test_a_number_is_a_place_unless_it_is_a_heading(text):
    assert read(text, "2", "ue").numbers["signal"].tolist() == [120, -30]


@pytest.mark.parametrize(
    ("header", "is_summary"),
    [
        (STATION + '"g"\n""\n"Smp"\n', False),
        (STATION + '"g"\n""\n""\n', False),
        ((STATION + '"g"\n"ue"\n"Avg"\n').replace("\n", "  \n"), True),
        (STATION + '"g_max"\n"ue"\n"Smp"\n', False),
        *((STATION + f'"g"\n"ue"\n"{code}"\n', True) for code in ("Avg", "Med", "SMM", "WVc")),
        ("g_Avg\n", True),
        ("g max principal\n", False),
    ],
)
def test_a_loggers_summaries_are_doubted(header, is_summary):
    heading = next(line.strip('" ') for line in header.splitlines() if line.lstrip('"').startswith("g"))
    table = read(header + "5\n7\n", heading, "ue")
    assert table.numbers["signal"].tolist() == [5, 7]
    assert [doubt.topic for doubt in table.doubts] == ["logger-summary"] * is_summary


def test_a_tensile_export_with_a_title_and_equal_times():
    lines = ["Data Acquisition\t\t\tTime:\t115\ts", "Stress\tTime", "MPa\ts", "0\t0", "0.1\t0"]
    lines += [f"{4.5 * second}\t{min(second, 99)}" for second in range(1, 101)]
    result = assessed(SS41, FROM_EXPORT, {"t.csv": "\n".join(lines)})
    assert value(result, "kinetic_life.tensile_strength") == 450


def test_a_climb_that_takes_no_time_is_refused():
    text = "time [s],stress [MPa]\n" + "".join(f"0,{90 * step}\n" for step in range(6))
    assert "takes no time" in refused(SS41, FROM_EXPORT, {"t.csv": text})
