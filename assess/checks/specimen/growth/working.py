"""The working of a growth law."""

import math
from collections.abc import Iterator

from assess.checks.specimen.growth.study import GrowthStudy
from assess.checks.working import Working
from assess.mechanics.geometry.specimens.base import CrackSize
from assess.mechanics.growth import fit
from assess.mechanics.numerics.formula import given, named
from assess.result import Step, Table
from assess.support.notation import at_least_digits, number, tex

DIGITS = 6  # two readings differ little, and C is a power of ten
MOST_RATES_LISTED, RATES_ACROSS = 120, 3


def steps(study: GrowthStudy) -> Iterator[Step]:
    working, first = Working(), study.tracks[0].crack.at(0)
    crack = CrackSize(given("a", first.size, "mm"), given("c", first.half_length, "mm"))
    k_max = study.specimen.with_symbols(float(first.share)).k_max(crack)
    k_max = named("K_max", k_max, "The peak stress intensity at the first reading used.", "MPa√m")
    yield from working.steps(fit.k_range(k_max, given("R", first.ratio)))
    with at_least_digits(DIGITS):
        fitting = [*_rate_steps(study), *working.steps(study.fit.C, study.fit.scatter)]
    yield from fitting
    yield Step.of(
        "The table of rates below lists every point of the fit."
        if study.rate_count <= MOST_RATES_LISTED
        else "There are too many rates to list. The readings are embedded in this PDF, so the fit can be repeated."
    )
    ratio = given("N_law", study.predicted_lives.mean(), "cycles") / given("N_test", study.measured_life, "cycles")
    meaning = "As a check, the law is integrated over each specimen's readings, and the mean set against that measured."
    yield from working.steps(named("r_N", ratio, meaning))


def _rate_steps(study: GrowthStudy) -> Iterator[Step]:
    track = study.tracks[0]
    if study.test.reduction == "incremental_polynomial":
        yield Step.of(
            "By the incremental polynomial method, a parabola is fitted to every seven readings in a row. Its slope "
            "at the middle one is the rate, at the crack size that it gives there. The first is:",
            "da/dN",
            rf"{tex(float(track.rate[0]))} \text{{ mm/cycle}}",
        )
        return
    a1, a2 = (given(f"a_{i + 1}", track.crack.size[i], "mm") for i in range(2))
    N1, N2 = (given(f"N_{i + 1}", track.cycles[i]) for i in range(2))
    meaning = "By the secant method, each two readings in a row give a rate, at their mean crack size. The first is:"
    yield from Working().steps(named("da/dN", fit.secant_rate(a1, a2, N1, N2), meaning, "mm/cycle"))


def rate_tables(study: GrowthStudy) -> Iterator[Table]:
    if study.rate_count > MOST_RATES_LISTED:
        return
    points = [
        (track.name[:20], number(k_range), number(rate))
        for track in study.tracks
        for k_range, rate in zip(track.k_range.tolist(), track.rate.tolist(), strict=True)
    ]
    down = math.ceil(len(points) / RATES_ACROSS)
    points += [("", "", "")] * (down * RATES_ACROSS - len(points))
    yield Table.of(
        "The rates that are fitted, in mm/cycle, against ΔK in MPa√m. Read down each group of columns in turn.",
        ("Specimen", "ΔK", "da/dN") * RATES_ACROSS,
        ([cell for point in points[row::down] for cell in point] for row in range(down)),
    )
