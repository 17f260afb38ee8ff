"""How far a line fitted to finite-element points can be trusted."""

import math
from collections.abc import Iterator

from assess.checks.liner.study import LinerStudy
from assess.result import Limit
from assess.support.notation import amount, percent

MOST_MISFIT = 0.05
FAR_BEYOND = 1.5


def response_limits(study: LinerStudy) -> tuple[Limit, ...]:
    """The limit on the worst misfit: a share of the point's stress, or of the design stress if that is larger."""
    case = study.case
    if not case.load_response.points:
        return ()
    slope, intercept = case.load_response.line
    floor = max(abs(slope * case.design_load + intercept), 1e-9)
    misfit = max(
        abs(slope * point.load + intercept - point.stress) / max(abs(point.stress), floor)
        for point in case.load_response.points
    )
    allowed, actual = f"at most {percent(MOST_MISFIT)}", percent(round(misfit, 6), 2)
    return (Limit.of("Misfit of the load response to its points", allowed, actual, misfit <= MOST_MISFIT),)


def highest_trusted_load(study: LinerStudy) -> float:
    return FAR_BEYOND * max((point.load for point in study.case.load_response.points or ()), default=math.inf)


def response_warnings(study: LinerStudy) -> Iterator[str]:
    if points := study.case.load_response.points:
        if len(points) == 2:
            yield "The load response rests on two points, which cannot show a mistake in either. Add a third."
        inference = study.infer()
        stress = max(study.design_stress, *study.service_peaks.values(), inference.stress if inference else 0)
        used, known = study.load_at(stress), max(point.load for point in points)
        if used > highest_trusted_load(study):
            yield (
                f"The load response is extrapolated: its points end at {amount(known, 'MN', 3)}, and it is used at "
                f"{amount(used, 'MN', 3)}."
            )
