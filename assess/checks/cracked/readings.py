"""The worse ways in which the case of a cracked wall can be read."""

from collections.abc import Iterator

from assess.checks import variable_loads
from assess.checks.component import WorseReading
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.flaws import coalescence
from assess.support.doubt import Doubt
from assess.support.notation import amount, listed


def worse_readings(study: CrackedStudy) -> Iterator[WorseReading[CrackedStudy]]:
    if shorter := variable_loads.over_time_covered(study.case.loading):
        loading, doubt, warning = shorter
        study = study.but(loading=loading)
        yield WorseReading(study, doubt, warning)
    if reading := _as_welded(study):
        study = reading.study
        yield reading
    if reading := with_loads_of_reports(study):
        study = reading.study
        yield reading
    if reading := with_deep_pairs_merged(study):
        yield reading


def worst_reading(study: CrackedStudy) -> CrackedStudy:
    return [study, *(reading.study for reading in worse_readings(study))][-1]


def with_loads_of_reports(study: CrackedStudy) -> WorseReading[CrackedStudy] | None:
    """Loads that have been raised since an earlier report would explain away the growth before the rise."""
    inspection = study.case.inspection
    if not (study.trend.is_explained and any(it.archived and not it.gives_loads for it in inspection.earlier)):
        return None
    other = study.but(inspection=inspection.with_loads_of_reports())
    if (other.trend.rate_factor or 1) <= study.trend.applied_factor * (1 + 1e-6):
        return None
    fact = "An earlier report has lighter loads than this case, and under those the flaws grew faster than predicted."
    settle = "Which loads have acted since? Give them beside that report in inspection.earlier."
    return WorseReading(
        other,
        Doubt("past-loads", f"{fact} At that rate, it does not pass.", settle),
        f"{fact} The values shown leave that out, but the verdict and any date allow for it. {settle}",
    )


def _as_welded(study: CrackedStudy) -> WorseReading[CrackedStudy] | None:
    case, strength = study.case, study.case.material.yield_strength
    if not (case.weld and strength) or case.loading.given("residual_stress", "residual_profile"):
        return None
    fact = (
        "No residual stress is given, and a weld may hold one as high as the yield strength, "
        f"{amount(strength, 'MPa')}."
    )
    return WorseReading(
        study.but(loading=case.loading.model_copy(update={"residual_stress": strength})),
        Doubt(
            "weld-residual-stress",
            f"{fact} With that, it does not pass.",
            "Was the weld stress-relieved? Give what remains as loading.residual_stress.",
        ),
        f"{fact} The values shown leave it out, but the verdict and any date allow for it.",
    )


def with_deep_pairs_merged(study: CrackedStudy) -> WorseReading[CrackedStudy] | None:
    if not study.case.flaws:
        return None
    wall = study.model.wall
    merged = coalescence.merged_with_deep_pairs(study.flaws, wall, study.model.neighbours)
    if merged.rows == study.flaws.rows:
        return None
    joined = listed(name for name in study.names(merged) if name not in study.names(study.flaws))
    fact = f"The flaws {joined} are deeper than half the wall and so close that they may act as one."
    return WorseReading(
        study.with_flaws(coalescence.joined_up(study.measured, wall, merged.holder)),
        Doubt(
            "deep-pair",
            f"{fact} Merged, they do not pass.",
            "Does the metal between them hold? Show that by finite elements, or repair them.",
        ),
        f"{fact} The values shown keep them apart, but the verdict and any date also hold with them merged.",
    )
