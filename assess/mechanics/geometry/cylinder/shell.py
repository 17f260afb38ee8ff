"""What the geometries of a cylinder share."""

import numpy as np

from assess.mechanics.geometry.base import Bound, Ending
from assess.mechanics.geometry.reference_stress import ligament_loss, magnitude
from assess.mechanics.geometry.walls import CylindricalWall
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.formula import Number, is_plain, named

LEAST_RADIUS_RATIO = 5.0  # Ri/t
MOST_RADIUS_RATIO = 100.0  # for through cracks
MOST_HALF_ANGLE = np.pi / 4  # c/Ri
COLLAPSE_MARGIN = 1.2  # BS 7910's, for axial flaws
SLENDER_ASPECT_RATIO = 0.125


def folias_factor(symbol: str, c: Number, R: Number, t: Number) -> Number:
    """Mt = sqrt(1 + 1.6c²/(R·t)), by which the wall bulges beside an axial crack.

    >>> float(folias_factor("M_t", c=50, R=50, t=10))
    3.0
    """
    return named(symbol, np.sqrt(1 + 1.6 * c**2 / (R * t)), "The bulging factor.")


def hoop_bending(stress: Stresses, *, inside: bool) -> Number:
    """The hoop stress is higher by P inside than outside, which is bending of P/2."""
    if is_plain(stress.P, 0):
        return stress.Sb
    Sb = stress.Sb + stress.P / 2 if inside else stress.Sb - stress.P / 2
    return named("S_w", Sb, "The bending stress, with that which the pressure causes through the wall.", "MPa")


def bending_on_ligament(Sb: Number, x: Number, c: Number, t: Number) -> Number:
    """2Sb/(3(1 − α)²): what bending adds to the reference stress of a surface flaw.

    >>> float(bending_on_ligament(-75, x=0.625, c=40, t=10))
    200.0
    """
    return 2 * magnitude(Sb) / (3 * (1 - ligament_loss(x, c, t)) ** 2)


def thin_wall_bound(wall: CylindricalWall) -> Bound:
    ratio = wall.inner_radius / wall.thickness
    return Bound("Inner radius over thickness, Ri/t", ratio, Ending.SHAPE_LIMIT, "", least=LEAST_RADIUS_RATIO)


def through_crack_bounds(wall: CylindricalWall) -> tuple[Bound, ...]:
    name, reached = "Ri/t, for a through crack", "breaks through a wall too thin for the solution for a through crack"
    ratio = wall.inner_radius / wall.thickness
    return thin_wall_bound(wall), Bound(name, ratio, Ending.SHAPE_LIMIT, reached, MOST_RADIUS_RATIO)


def arc_bound(c: Number, wall: CylindricalWall) -> Bound:
    name, reached = "Half-length over inner radius, c/Ri", "runs a quarter of the way round, the method's limit,"
    return Bound(name, c / wall.inner_radius, Ending.WIDTH_LIMIT, reached, MOST_HALF_ANGLE)


def slender_notes(r: Number) -> tuple[str, ...]:
    if np.min(r) >= SLENDER_ASPECT_RATIO:
        return ()
    return ("With a/c under 0.125, K at the deepest point lies from 4 % under to 97 % over the tables for cylinders.",)
