"""The plastic zone under a fatigue fracture surface, which records the load that made it.

Lee, Hong, Cho and Joo, "A study on the safety estimation of table liner for vertical roller mill using
HDM" (2004): ω = α·(Kmax/Sy)².
"""

from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np

from assess.mechanics.geometry.base import Point
from assess.mechanics.geometry.newman_raju import SurfaceCrack
from assess.mechanics.numerics.arrays import MM_PER_M, Array, Floats, floats
from assess.mechanics.numerics.formula import Number, given, named

LITERATURE_COEFFICIENT = 0.15

# A knee is clear when the slope changes this much, and two lines leave this little of one line's misfit.
LEAST_SLOPE_CHANGE = 1.5
MOST_MISFIT = 0.2
_TRIAL_DEPTHS = 401
_TRIAL_FADES = 41
_CHI_SQUARED = 6.0  # 95 % confidence in two unknowns
_NOISE_MARGIN = 2  # a sharp exponential is so like a shallow knee that noise can favour it a little


def zone_scale(k_max: Floats, Sy: float) -> Array:
    """x = (Kmax/Sy)² in mm.

    >>> float(zone_scale(50, 100))
    250.0
    """
    return floats(MM_PER_M * np.square(np.divide(k_max, Sy)))


def k_max_from_zone(omega: Number, alpha: Number, Sy: Number) -> Number:
    """Kmax = Sy·sqrt(ω/α), for a zone that is small beside the crack.

    >>> round(float(k_max_from_zone(0.5, 0.0457, 241.6)), 1)
    25.3
    """
    meaning = "The depth ω of the plastic zone gives the largest stress intensity that the crack saw."
    return named("K_max", Sy * np.sqrt(omega / (MM_PER_M * alpha)), meaning, "MPa√m")


def bending_stress(k_max: Number, crack: SurfaceCrack, point: Point) -> Number:
    """The pure bending stress that gives this K at a point, far from any edge. Infinite where bending closes it.

    >>> from assess.mechanics.geometry.base import DEEPEST
    >>> round(float(bending_stress(25.27, SurfaceCrack(a=20, c=25.6, t=423), DEEPEST)), 1)
    142.4
    """
    per_unit_stress = crack.H(point) * crack.k(point, Sm=1.0)
    if per_unit_stress <= 0:
        return np.inf
    return named(
        "S_b", k_max / per_unit_stress, f"The bending stress that gives this Kmax at the {point.label}.", "MPa"
    )


def fit_coefficient(k_max: Array, omega: Array, Sy: float) -> Number:
    """α = Σxω/Σx², by least squares through the origin, since no load leaves no zone.

    >>> float(fit_coefficient(np.array([50.0, 100]), np.array([25.0, 100]), 100))
    0.1
    """
    x = zone_scale(k_max, Sy)
    meaning = "The coefficient is fitted through the origin. With x = (Kmax/Sy)², Sxy is Σx·ω and Sxx is Σx²."
    return named("α", given("S_xy", x @ omega, "mm²") / given("S_xx", x @ x, "mm²"), meaning)


@dataclass(frozen=True)
class Knee:
    """The depth at which two straight lines through the readings meet, and how well they fit."""

    depth: float
    corners: Array
    """Each gauge's fitted strain at the first reading, the knee and the last reading."""
    slope_change: float
    """The steeper slope over the shallower."""
    misfit: float
    """Squared residuals, as a share of one straight line's."""
    beats_curve: bool
    """Whether it fits better than smooth curves with as many unknowns: a cubic, and a line plus an exponential."""
    inside: bool
    """Whether it has two readings before it, and three beyond."""

    @property
    def clear(self) -> bool:
        sharp = self.slope_change >= LEAST_SLOPE_CHANGE and self.misfit <= MOST_MISFIT
        return sharp and self.beats_curve and self.inside


@dataclass(frozen=True)
class Fade:
    """The depths between which the plastic zone may end, where the readings bend without a sharp knee."""

    shallowest: float
    deepest: float


def _fit(basis: Array, strains: Array) -> tuple[Array, float]:
    """The weights of least squares, and the sum of the squared residuals."""
    weights = np.linalg.lstsq(basis, strains)[0]
    return weights, float(np.square(basis @ weights - strains).sum())


def _slope_change(weights: Array, strains: Array) -> float:
    """The steeper slope over the shallower, for a line plus a bend."""
    shallow, steep = sorted([np.linalg.norm(weights[1]), np.linalg.norm(weights[1] + weights[2])])
    return float((steep + _negligible(strains)) / (shallow + _negligible(strains)))


def _misfit(residual: float, depth: Array, strains: Array) -> float:
    return (residual + _negligible(strains)) / (_fit(np.vander(depth, 2), strains)[1] + _negligible(strains))


def _negligible(strains: Array) -> float:
    """A tiny amount, added to both sides of a ratio so that flat or straight readings show no bend."""
    return 1e-9 * (1 + float(np.abs(strains).max()))


def find_fade(depth: Array, strains: Array) -> Fade | None:
    """Fit two lines joined by a parabola, along which the slope fades evenly. None where there is no real bend.

    The zone ends somewhere from a quarter of the way through the fade to its end. Every fade that fits within the
    noise of the best one counts. This rule is this project's own.
    """
    fits = {}
    for start, end in combinations(np.linspace(depth[0], depth[-1], _TRIAL_FADES).tolist(), 2):
        bend = np.square(depth.clip(start, end) - start) / (2 * (end - start)) + np.maximum(depth - end, 0)
        fits[start, end] = _fit(np.column_stack([np.ones_like(depth), depth, bend]), strains)
    weights, least = min(fits.values(), key=lambda fit: fit[1])
    freedom = max(strains.size - weights.size - 2, 1)
    likely = [ends for ends, (_, residual) in fits.items() if residual <= least * (1 + _CHI_SQUARED / freedom)]
    fade = Fade(min(start + (end - start) / 4 for start, end in likely), max(end for _, end in likely))
    bends = _slope_change(weights, strains) >= LEAST_SLOPE_CHANGE and _misfit(least, depth, strains) <= MOST_MISFIT
    # One stray reading at either end would also make a bend.
    return fade if bends and fade.deepest > depth[2] and fade.shallowest < depth[-4] else None


def find_knee(depth: Array, strains: Array) -> Knee:
    """Fit two joined lines to each column of `strains` by least squares, with one knee for all."""

    fit = partial(_fit, strains=strains)

    def hinge(at: Array, knee: float) -> Array:
        return np.column_stack([np.ones_like(at), at, np.maximum(at - knee, 0)])

    trials = np.union1d(np.linspace(depth[1], depth[-2], _TRIAL_DEPTHS), depth[1:-1])
    knee = float(min(trials, key=lambda trial: fit(hinge(depth, trial))[1]))
    weights, residual = fit(hinge(depth, knee))
    step = float(np.diff(depth).min())
    along = (depth - depth[0]) / np.ptp(depth)
    exponentials = (
        np.column_stack([np.vander(along, 2), np.exp(-decay * along)]) for decay in np.geomspace(0.5, 30, 120)
    )
    of_cubic, of_exponential = fit(np.vander(depth, 4))[1], min(fit(curve)[1] for curve in exponentials)
    return Knee(
        depth=knee,
        corners=hinge(np.array([depth[0], knee, depth[-1]]), knee) @ weights,
        slope_change=_slope_change(weights, strains),
        misfit=_misfit(residual, depth, strains),
        beats_curve=residual < min(of_cubic, _NOISE_MARGIN * of_exponential),
        inside=bool(depth[1] < knee < depth[-3] - step / 4),
    )
