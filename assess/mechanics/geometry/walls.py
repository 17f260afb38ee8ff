"""The walls that flaws lie in, and how each turns loads into stresses."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from assess.mechanics.loads.stresses import Mode, Stresses
from assess.mechanics.numerics.arrays import MM_PER_M, NEWTONS_PER_MN
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, given, named, power

Loads = Mapping[Mode, Number]
_ON_THE_WHOLE = (Mode.PRESSURE, Mode.AXIAL_FORCE, Mode.MOMENT)
ENDLESS = 1e8
"""Half the length given to a wall that has no edges, in mm."""


@dataclass(frozen=True)
class Wall(ABC):
    faces: ClassVar[tuple[str, str]]
    """What the front and the back are called."""

    thickness: Number
    """One value, or one for each sample."""

    @property
    @abstractmethod
    def edges(self) -> tuple[float, float]: ...

    @property
    def section_area(self) -> Number | None:
        """The section that all the flaws weaken together, if there is one."""
        return None

    @property
    def circumference(self) -> float | None:
        """The distance after which the line of the flaws meets itself, if it does."""
        return None

    def stresses(self, loads: Loads) -> Stresses:
        """With bending positive where it pulls on the front face."""
        return Stresses(
            Sm=loads.get(Mode.MEMBRANE, 0.0),
            Sb=loads.get(Mode.BENDING, 0.0) + loads.get(Mode.MISALIGNMENT, 0.0),
            Si=loads.get(Mode.IN_PLANE_BENDING, 0.0),
        )

    def stress_along_flaws(self, loads: Loads) -> Number:  # noqa: ARG002
        """The most that the loads cause in the flaws' own plane. It opens no flaw, but it can yield the wall."""
        return 0.0

    def for_working(self) -> Self:
        """With its sizes as terms, so that any formula that uses it records its working."""
        return replace(self, thickness=given("t", self.thickness, "mm"))


@dataclass(frozen=True)
class FlatPlate(Wall):
    faces = ("front face", "back face")

    width: float
    pinned: bool = True
    """Whether the cracked section is free to rotate."""

    @property
    def edges(self) -> tuple[float, float]:
        return 0.0, self.width

    @property
    def section_area(self) -> Number:
        return self.thickness * self.width


@dataclass(frozen=True)
class CylindricalWall(Wall):
    """Its length is taken as endless. Its front face is its outside."""

    faces = ("outside", "inside")

    outer_radius: Number
    closed_ends: bool = True

    @cached_property
    def inner_radius(self) -> Number:
        return named("R_i", self.outer_radius - self.thickness, unit="mm")

    @cached_property
    def mean_radius(self) -> Number:
        return named("R_m", self.outer_radius - self.thickness / 2, unit="mm")

    @property
    def edges(self) -> tuple[float, float]:
        return -ENDLESS, ENDLESS

    def for_working(self) -> Self:
        return replace(super().for_working(), outer_radius=given("R_o", self.outer_radius, "mm"))


class AxialSection(CylindricalWall):
    """A cylinder cut along its axis. Axial force and moment act along this section, and so not on its flaws."""

    def stresses(self, loads: Loads) -> Stresses:
        """Hoop stress P·Ri/t.

        >>> AxialSection(thickness=10, outer_radius=210).stresses({Mode.PRESSURE: 5}).Sm
        100.0
        """
        stress = super().stresses(loads)
        if (P := loads.get(Mode.PRESSURE)) is None:
            return stress
        hoop = named("S_h", P * self.inner_radius / self.thickness, "The hoop stress.", "MPa")
        return replace(stress, Sm=stress.Sm + hoop, P=P)

    def stress_along_flaws(self, loads: Loads) -> Number:
        girth = GirthSection(self.thickness, self.outer_radius, self.closed_ends)
        return girth.stresses({mode: load for mode, load in loads.items() if mode in _ON_THE_WHOLE}).magnitude


@dataclass(frozen=True)
class GirthSection(CylindricalWall):
    """A cylinder cut across its axis. Each flaw is taken to lie where a moment stresses it most."""

    ring: float | None = None
    """The circumference on which the flaws are placed."""

    @property
    def section_area(self) -> Number:
        return 2 * np.pi * self.mean_radius * self.thickness

    @property
    def circumference(self) -> float | None:
        return self.ring

    def stresses(self, loads: Loads) -> Stresses:
        """Axial stress (P·πRi² + F)/(π(Ro² − Ri²)), with no P where the ends are open; and Sg = 4M·Ro/(π(Ro⁴ − Ri⁴)).

        >>> round(GirthSection(thickness=1, outer_radius=1000).stresses({Mode.PRESSURE: 1}).Sm)
        499
        """
        stress, Ro, Ri = super().stresses(loads), self.outer_radius, self.inner_radius
        P, F, M = (loads.get(mode, 0.0) for mode in (Mode.PRESSURE, Mode.AXIAL_FORCE, Mode.MOMENT))
        if Mode.AXIAL_FORCE in loads or (Mode.PRESSURE in loads and self.closed_ends):
            force = (P * np.pi * Ri**2 if self.closed_ends else 0.0) + NEWTONS_PER_MN * F
            axial = named("S_a", force / (np.pi * (Ro**2 - Ri**2)), "The axial stress.", "MPa")
            stress = replace(stress, Sm=stress.Sm + axial)
        if Mode.MOMENT in loads:
            Sg = 4 * MM_PER_M * M * Ro / (np.pi * (power(Ro, 4) - power(Ri, 4)))
            stress = replace(stress, Sg=named("S_g", Sg, "The stress from bending of the whole cylinder.", "MPa"))
        return replace(stress, P=P)

    def stress_along_flaws(self, loads: Loads) -> Number:
        return abs(loads.get(Mode.PRESSURE, 0.0)) * self.inner_radius / self.thickness
