"""K of a surface crack under any profile of stress.

Shen and Glinka's weight function, with its singularity substituted away:

    K = fw·sqrt(πa)·C·∫₀¹ σ(d)·(1 + m1·s + m2·s² + m3·s³) ds

It is fitted to two solutions: Newman and Raju's Y0 for a uniform stress, and Y1 = η·Y0 for one that rises with depth.
η is this project's own fit, within 0.03 of API 579's table for a plate. It holds for 0.1 ≤ a/c ≤ 2 and a/t ≤ 0.8.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss

from assess.mechanics.geometry.base import DEEPEST, Bound, Ending, Point
from assess.mechanics.geometry.newman_raju import SurfaceCrack
from assess.mechanics.loads.profile import Profile
from assess.mechanics.numerics.arrays import Array, floats, root_pi
from assess.mechanics.numerics.formula import Number, Term, given_like, named

LEAST_ASPECT_RATIO = 0.1
# Between two points of a profile the integrand is a polynomial of degree 5, for which three Gauss points are exact.
_NODES, _WEIGHTS = leggauss(3)


def k(crack: SurfaceCrack, point: Point, profile: Profile, fw: Number = 1.0) -> Number:
    """A uniform profile gives Newman and Raju's K:

    >>> crack, uniform = SurfaceCrack(2.0, 5.0, 10.0), Profile(np.array([0.0, 1, 10]), np.full(3, 100.0))
    >>> round(float(k(crack, DEEPEST, uniform) / crack.k(DEEPEST, 100)), 9)
    1.0
    """
    r, x, pi = crack.r, crack.x, np.pi
    f, g = crack.f(at_depth=point is DEEPEST), 1.0 if point is DEEPEST else crack.g
    Y0 = named("Y_0", crack.M * g * f / np.sqrt(crack.Q), "K/(σ√(πa)) for a uniform stress.")
    meaning = "The same for a stress that rises with depth. The factor on Y_0 is this software's own fit."
    if point is DEEPEST:
        Y1 = named("Y_1", (0.60 + 0.11 * r - 0.31 * x / (1 + 6.2 * r)) * Y0, meaning)
        C = 2 * np.sqrt(2) / pi
        m1 = np.sqrt(2) * pi * (3 * Y1 - Y0) - 24 / 5
        m2 = 3.0
        m3 = 3 * np.sqrt(2) * pi * (Y0 - 2 * Y1) + 8 / 5
    else:
        Y1 = named("Y_1", (0.173 * r / (r + 0.142) + 0.186 * x / (1 + 2.5 * r)) * Y0, meaning)
        C = 4 / pi
        m1 = 3 * pi * (2 * Y0 - 5 * Y1) - 8
        m2 = 15 * pi * (3 * Y1 - Y0) + 15
        m3 = 3 * pi * (3 * Y0 - 10 * Y1) - 8
    depth = floats(crack.a.value if isinstance(crack.a, Term) else crack.a)
    I0, I1, I2, I3 = (given_like(r, f"I_{n}", it, "MPa") for n, it in enumerate(_moments(depth, point, profile)))
    m1 = named(
        "m_1", m1, "The weight function's terms. They multiply the profile's moments I_1 to I_3, which are ∫σsⁿds."
    )
    return C * (I0 + m1 * I1 + named("m_2", m2) * I2 + named("m_3", m3) * I3) * fw * root_pi(crack.a)


def _moments(a: Array, point: Point, profile: Profile) -> list[Array]:
    """∫σ·sⁿ ds for n from 0 to 3, where the depth is a(1 − s²) for the deepest point and a·s² for the surface."""
    needed = profile.depth[1 : max(np.searchsorted(profile.depth, a.max()), 1)]
    depths = np.r_[0, needed, np.inf].reshape(-1, *[1] * a.ndim)
    share = np.minimum(depths / a, 1)
    ends = np.sqrt(1 - share if point is DEEPEST else share)
    half = (ends[1:] - ends[:-1]) / 2
    s = ends[:-1] + np.multiply.outer(1 + _NODES, half)
    stress = profile.at(a * (1 - s * s if point is DEEPEST else s * s))
    term, moments = stress * np.multiply.outer(_WEIGHTS, np.abs(half)), []
    for _ in range(4):
        moments.append(term.sum(axis=(0, 1)))
        term = term * s
    return moments


def bounds(crack: SurfaceCrack, profile: Profile) -> tuple[Bound, ...]:
    reach = crack.a / max(profile.reach, 1e-9)
    return (
        Bound("Depth over that of the stress profile", reach, Ending.DEPTH_LIMIT, "reaches the end of the profile", 1),
        Bound(
            "Depth over half-length, for a profile",
            crack.r,
            Ending.SHAPE_LIMIT,
            "becomes too long and shallow for a stress profile",
            least=LEAST_ASPECT_RATIO,
        ),
    )
