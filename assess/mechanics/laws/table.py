"""A law given as a table of rates."""

from typing import Self

import numpy as np

from assess.mechanics import references
from assess.mechanics.laws.base import Constants, CycleK, Law, Stage
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.formula import Number, Term, given, named


class Tabulated(Law):
    """Straight in logarithms, with the first slope continued below. Life ends above the last point."""

    kind = "table"
    title = "A table of measured rates"
    keys = ("points",)
    description = "The rate is read from the case's table, straight in logarithms. Its first slope continues below it."
    reference = references.PARIS
    ignores_ratio_under_residual_tension = True

    def __init__(self, k_range: Array, rate: Array) -> None:
        self.highest_k_range = float(k_range[-1])
        x, y = np.log(k_range), np.log(rate)
        slopes = np.diff(y) / np.diff(x)
        # The integrator looks a little past the last point to find it, so the table is continued there too.
        self._log_k_range = np.r_[x[0] - 40, x, x[-1] + 3]
        self._log_rate = np.r_[y[0] - 40 * slopes[0], y, y[-1] + 3 * min(slopes[-1], 20)]

    @classmethod
    def of(cls, constants: Constants) -> Self:
        return cls(*np.array(constants.points).T)

    def rate(self, cycle: CycleK) -> Number:
        """
        >>> round(float(Tabulated(np.array([10.0, 40]), np.array([1.0, 64])).rate(CycleK(20, 20))), 9)
        8.0
        """
        if isinstance(cycle.k_range, Term):
            return self._between_points(cycle.k_range)
        return np.exp(np.interp(np.log(np.maximum(cycle.k_range, 1e-30)), self._log_k_range, self._log_rate))

    def stages(self, cycle: CycleK) -> list[Stage]:  # noqa: ARG002
        starts, slopes = np.exp(self._log_k_range[1:-1]), np.diff(self._log_rate) / np.diff(self._log_k_range)
        return [Stage(*it) for it in zip([0.0, *starts.tolist()], slopes.tolist(), strict=True)]

    def _between_points(self, dK: Term) -> Number:
        """The same interpolation, as working."""
        upper = int(
            np.clip(np.searchsorted(self._log_k_range, np.log(max(dK.value, 1e-30))), 2, len(self._log_rate) - 2)
        )
        ends = {"A": upper - 1, "B": upper}
        KA, KB = (given(f"ΔK_{name}", np.exp(self._log_k_range[at]), "MPa√m") for name, at in ends.items())
        vA, vB = (given(f"v_{name}", np.exp(self._log_rate[at]), "mm/cycle") for name, at in ends.items())
        return vA * (dK / KA) ** named("m", np.log(vB / vA) / np.log(KB / KA), "The slope between the nearest points.")
