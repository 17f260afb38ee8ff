"""One flaw of any geometry, made straight from its symbols."""

import numpy as np

from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import geometries_of, kind_of
from assess.mechanics.geometry.walls import AxialSection, FlatPlate, GirthSection
from assess.mechanics.loads.cycles import Cycles
from assess.mechanics.loads.stresses import Stresses


def from_zero(load):
    """One kind of cycle, from no load to this one."""
    return Cycles(load[None], 0 * load[None], np.ones(1))


def plate(t, width=1e7, pinned=True):
    return FlatPlate(float(t), float(width), pinned)


def cylinder(orientation, ri, t):
    return (AxialSection if orientation == "axial" else GirthSection)(float(t), float(ri + t))


def flaw(wall, flaw_type, a=None, c=None, p=0.0, inside=False):
    """An embedded flaw is 2a high. A corner flaw is c long, and an edge crack a."""
    middle, t = float(np.mean(wall.edges)), wall.thickness
    sides = {
        "surface": lambda: (0, a, middle - c, middle + c),
        "through": lambda: (0, t, middle - c, middle + c),
        "embedded": lambda: (p, p + 2 * a, middle - c, middle + c),
        "corner": lambda: (0, a, 0, c),
        "edge": lambda: (0, t, 0, a),
        "long": lambda: (0, a, *wall.edges),
    }[flaw_type]()
    box = Box(*(np.array([[float(side)]]) for side in sides))
    return geometries_of(wall)[kind_of(wall, flaw_type)](box, wall, on_back=inside)


def k_at_each_point(geometry, **stresses):
    return [np.asarray(geometry.k(point, Stresses(**stresses))).item() for point in geometry.points]


def reference_stress(geometry, **stresses):
    return np.asarray(geometry.reference_stress(Stresses(**stresses))).item()
