"""Rules that have been corrected, so that an older report that now differs can be told why.

docs/upgrading.md gives the same list to plants.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from assess.assessment.runner import COMPONENTS
from assess.case.cracked.plate import CrackedPlate
from assess.checks.cracked.study import CrackedStudy
from assess.checks.variable_loads import LEAST_RANGE
from assess.mechanics.fracture.points import breaks
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.small_crack import HIGHEST_RATIO
from assess.result import Result

Release = tuple[int, ...]
Test = Callable[[Result], bool]


@dataclass(frozen=True)
class Correction:
    name: str
    rule: str
    applies: Test
    """Given the result as this release computes it."""
    moves: tuple[str, ...] = ()
    """The checks whose values it can change. Any correction can change verdicts and dates."""
    slight: bool = False
    """It moves values so little that it is named only where no other correction accounts for them."""
    release: Release = (1, 1, 0)


def release_of(software: str) -> Release:
    """
    >>> release_of("assess 1.0.0")
    (1, 0, 0)
    """
    return tuple(map(int, re.findall(r"\d{1,9}", software)))


def applying_to(result: Result, software: str) -> list[Correction]:
    """The corrections made since that release of the software that bear on this case."""
    return [it for it in CORRECTIONS if it.release > release_of(software) and it.applies(result)]


def accounting_for(moved: set[str], applying: list[Correction]) -> list[Correction]:
    """Those to name, where the values of the checks in `moved` differ."""
    named = [it for it in applying if not it.slight and (not it.moves or moved.intersection(it.moves))]
    unexplained = moved.difference(*(it.moves for it in named))
    named += [it for it in applying if it.slight and unexplained.intersection(it.moves)]
    return named or applying


def _doubts(topic: str) -> Test:
    return lambda result: any(doubt.topic == topic for check in result.checks for doubt in check.doubts)


def _has_worse_reading(topic: str) -> Test:
    def test(result: Result) -> bool:
        component = COMPONENTS[result.kind]
        return any(it.doubt.topic == topic for it in component.worse_readings(component.study(result.case)))

    return test


def _has_value(check_id: str, name: str) -> Test:
    return lambda result: any(check.id == check_id and name in check.values for check in result.checks)


def _plate(test: Callable[[CrackedStudy], object]) -> Test:
    return lambda result: isinstance(result.case, CrackedPlate) and bool(test(CrackedStudy(result.case)))


def _sizes_scatter(study: CrackedStudy) -> bool:
    return bool(study.case.uncertainty and study.case.uncertainty.given("depth_sd", "length_sd"))


def _fails_before_a_merge(study: CrackedStudy) -> bool:
    forms = study.settled.earlier_forms if study.model.material.complete else ()
    return any(study.starts_yielded or breaks(study.model, form)[0] for form in forms)


def _ratio_is_high(study: CrackedStudy) -> bool:
    if study.case.threshold is None:
        return False
    flaws = study.lives.path.flaws if study.model.growth.law and study.within_limits.all() else study.flaws
    return bool((CyclesAtFlaws.of(study.model, flaws).worst.stress_ratio > HIGHEST_RATIO).any())


def _load_is_nearly_steady(result: Result) -> bool:
    study = COMPONENTS[result.kind].study(result.case)
    if isinstance(study, CrackedStudy):
        return bool(study.stress_ranges.max() < LEAST_RANGE)
    return result.kind == "table_liner" and bool(study.slope * study.design_load < LEAST_RANGE)


_LIVES = ("growth", "probability")

CORRECTIONS = (
    Correction("Cold service", "Toughness holds only to 10 K below its test.", _doubts("colder-than-tested")),
    Correction(
        "Charpy energy in cold service",
        "More than 10 K below its test, a Charpy energy is carried down by the Master Curve.",
        _plate(lambda study: study.toughness.on_master_curve),
        ("fracture", *_LIVES),
    ),
    Correction("Creep", "Plant above 370 °C cannot pass without a creep assessment.", _doubts("creep")),
    Correction(
        "Duration of a history",
        "The verdict and date follow the time that the file covers.",
        _has_worse_reading("history-duration"),
    ),
    Correction(
        "Cycle between load blocks",
        "Each pass through the blocks has one more cycle, from the lowest trough to the highest peak.",
        _plate(lambda study: study.cycles.transition is not None),
        ("threshold", *_LIVES),
    ),
    Correction("Trend of roller load", "A history that shows no roller passes cannot pass.", _doubts("load-trend")),
    Correction(
        "Required life already over",
        "A required life that ended before the report cannot pass.",
        _doubts("required-life-ended"),
    ),
    Correction("Slow growth law", "A law far too slow for steel needs its source.", _doubts("slow-growth-law")),
    Correction(
        "Threshold margin",
        "An unlimited life with a margin under 1.25 no longer earns the longest interval.",
        _has_value("growth", "threshold_margin"),
    ),
    Correction("Deep neighbours", "Two deep, close flaws are also assessed as one.", _has_worse_reading("deep-pair")),
    Correction(
        "Surface flaw beside a through crack",
        "A surface flaw that fails alone is not rescued by merging with a through crack.",
        _plate(_fails_before_a_merge),
        ("fracture", *_LIVES),
    ),
    Correction(
        "Integration near a threshold",
        "A life is integrated finely where a threshold makes the growth rate jump.",
        _plate(lambda study: study.model.growth.has_threshold),
        _LIVES,
        slight=True,
    ),
    Correction(
        "Liner below its fatigue limit",
        "Loads well below the fatigue limit do no damage.",
        _has_value("damage", "threshold_margin"),
        ("damage",),
    ),
    Correction(
        "Short simulated flaws",
        "A simulated flaw that is too short for the method is lengthened, and no longer counted as failed.",
        _plate(_sizes_scatter),
        ("probability",),
    ),
    Correction(
        "Threshold at a high stress ratio",
        "The stress ratio counts as at most 0.9 in the threshold.",
        _plate(_ratio_is_high),
        ("threshold", *_LIVES),
    ),
    Correction("Steady load", "A typed load of 10 MPa or more is taken as typed.", _load_is_nearly_steady),
    Correction(
        "Hole drilling with no knee",
        "Readings that fade smoothly give a range of loads.",
        _has_value("failure_load", "load_upper"),
    ),
    Correction(
        "Unread column",
        "A table cannot pass while a column that may matter is not read.",
        _doubts("unread-column"),
    ),
    Correction(
        "Repeat inspections in one table",
        "A table of flaws with several dates holds repeat inspections, and only the latest is assessed.",
        _plate(lambda study: study.case.inspection.has_dated_table),
        ("fracture", "threshold", *_LIVES),
    ),
    Correction(
        "Date in a table of flaws",
        "Life counts from the table's date, where that is older than the inspection's.",
        _plate(lambda study: study.case.inspection.counts_from_the_table),
        _LIVES,
    ),
    Correction("Logger's summaries", "Averages and maxima have lost their cycles.", _doubts("logger-summary")),
    Correction(
        "Uncalculated formula",
        "A formula that a workbook never calculated is not a zero.",
        _doubts("uncalculated-formula"),
    ),
    Correction(
        "Loads in a growth test",
        "Loads in the readings must agree with those of the case.",
        _doubts("growth-test-load"),
    ),
)
