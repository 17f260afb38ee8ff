"""The kinds of load, and the stresses that they cause where a flaw lies."""

from dataclasses import dataclass
from enum import Enum

from assess.mechanics.numerics.formula import Number


class Mode(Enum):
    """A way of loading a wall. K is linear in each, so it is found once for a unit of each and then scaled."""

    MEMBRANE = "S_m", "MPa"
    BENDING = "S_b", "MPa"
    IN_PLANE_BENDING = "S_i", "MPa"
    MISALIGNMENT = "S_s", "MPa"  # the bending stress that a misaligned joint adds
    PRESSURE = "P", "MPa"
    AXIAL_FORCE = "F_a", "MN"
    MOMENT = "M_g", "N·m"
    PROFILE = "k_p", ""  # a factor on a profile of stress through the wall

    def __init__(self, symbol: str, unit: str) -> None:
        self.symbol, self.unit = symbol, unit


@dataclass(frozen=True)
class Stresses:
    """In the wall as it would be with no flaw. A stress that is absent is a plain 0."""

    Sm: Number = 0.0
    """Membrane stress."""
    Sb: Number = 0.0
    """Bending stress through the wall, positive where it pulls on the flaw's own face."""
    Si: Number = 0.0
    """Bending stress in the plane of a plate, positive where it pulls on the flaw's edge."""
    Sg: Number = 0.0
    """Stress from bending of a whole cylinder, at its outside."""
    P: Number = 0.0
    """Internal pressure, where it acts on the flaw as well as through Sm."""

    @property
    def magnitude(self) -> Number:
        """The most that they could add up to, at any point of the wall."""
        return abs(self.Sm) + abs(self.Sb) + abs(self.Si) + abs(self.Sg)
