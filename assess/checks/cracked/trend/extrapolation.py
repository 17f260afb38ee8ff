"""When flaws that go on at their measured rate would reach a limit. No growth law enters this."""

import datetime
import math

import numpy as np

from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.fracture.points import reserve_factors
from assess.mechanics.numerics import roots
from assess.mechanics.numerics.arrays import Array, Mask, anywhere
from assess.mechanics.solutions import limits
from assess.support.notation import DAYS_PER_YEAR

A_DAY = 1 / DAYS_PER_YEAR
FURTHEST_YEARS = 100.0


def limit_date(study: CrackedStudy) -> datetime.date | None:
    """The limit is fracture, the size at which the case stops, or the end of the solutions. None if it is far off."""
    if not any(it.grew for it in study.trend.of_present_flaws):
        return None
    model, flaws = study.model, study.sized
    rates = {extent: np.zeros((flaws.rows, 1)) for extent in ("depth", "length")}
    for it in study.trend.of_present_flaws:
        row = flaws.holder[study.ids.index(it.pair.name), 0]
        rates[it.extent][row] = max(rates[it.extent][row, 0], it.per_year * it.grew)
    rates["depth"] *= flaws.faces < 2

    def ended(years: Array) -> Mask:
        depth, length = flaws.depth + rates["depth"] * years, flaws.length + rates["length"] * years
        with np.errstate(all="ignore"):  # a size beyond the wall is outside the limits, whatever its K
            grown = flaws.resized(model.wall, depth, length)
            over = limits.outside_limits(model, limits.settle(model, grown).flaws)
            if model.material.complete:
                over |= reserve_factors(model, grown) < 1
        stopped = (depth >= model.growth.stop_depth) | (length >= model.growth.stop_length)
        breached = (depth >= model.wall.thickness) & (flaws.faces < 2)
        return over | anywhere(stopped | breached, axis=0)

    change = roots.first_change(ended, A_DAY / 2, FURTHEST_YEARS)
    return study.trend.measured_on + datetime.timedelta(days=math.floor(change[0] * DAYS_PER_YEAR)) if change else None
