"""What every specimen of a crack growth test provides."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from assess.mechanics.numerics.arrays import MM_PER_M, NEWTONS_PER_MN, ROUNDING, Array, Mask, root_pi
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, given, named

TENSION, BENDING = ("max_stress", "max_load"), ("max_bending_stress", "max_moment")
"""The keys of a case that give the peak load. Each is also a field of a specimen."""
_SYMBOLS_AND_UNITS = {
    "max_stress": ("S_m", "MPa"),
    "max_load": ("P", "MN"),
    "max_bending_stress": ("S_b", "MPa"),
    "max_moment": ("M_b", "N·m"),
}


@dataclass(frozen=True)
class CrackSize:
    """A crack at one reading, or at many."""

    size: Number
    """The dimension whose rate is fitted: an edge crack's length, a centre crack's half-length, or a depth."""
    half_length: Number
    """Along the face. Only a surface crack's differs from its size."""


@dataclass(frozen=True)
class ValidRange:
    """A ratio at each reading, and the range in which the solution for K holds."""

    name: str
    ratio: Array
    least: float | None = None
    most: float | None = None

    @property
    def holds(self) -> Mask:
        return (self.ratio >= (self.least or -np.inf) - ROUNDING) & (self.ratio <= (self.most or np.inf) + ROUNDING)


def half_length_in(columns: Mapping[str, Array]) -> Array:
    """Half the length of a centre or surface crack. A `length` is the whole of it, as for a plate's flaw."""
    if "half_length" in columns:
        return columns["half_length"]
    return columns["total_length" if "total_length" in columns else "length"] / 2


@dataclass(frozen=True)
class GrowthSpecimen(ABC):
    """A specimen at the peak of its load. The defaults suit a crack that grows in from one edge."""

    geometry: ClassVar[str]
    """Its name in a case."""
    title: ClassVar[str]
    load_keys: ClassVar[tuple[str, ...]]
    size_columns: ClassVar[tuple[set[str], ...]]
    """Each set of columns in which the readings may give the crack."""
    headings_wanted: ClassVar[str]
    """The same in words, for an error message."""
    size_label: ClassVar[str] = "Crack length"
    thickness_symbol: ClassVar[str] = "B"
    references: ClassVar[tuple[str, ...]] = ()
    """Sources to cite besides ASTM E647."""

    width: Number
    thickness: Number
    max_stress: Number = 0.0
    max_load: Number = 0.0
    max_bending_stress: Number = 0.0
    max_moment: Number = 0.0

    @abstractmethod
    def k_max(self, crack: CrackSize) -> Number:
        """K in MPa√m."""

    @abstractmethod
    def valid_ranges(self, crack: CrackSize) -> tuple[ValidRange, ...]: ...

    @classmethod
    def crack_in(cls, columns: Mapping[str, Array]) -> CrackSize:
        """The crack that one of the sets in `size_columns` describes."""
        (size,) = columns.values()
        return CrackSize(size, size)

    @classmethod
    def extents(cls, crack: CrackSize) -> dict[str, Array]:
        """How much of the `width`, and of the `thickness` if it is not cut through, the crack takes up."""
        return {"width": crack.size}

    @classmethod
    def takes_tension_and_bending(cls) -> bool:
        return {*TENSION, *BENDING} <= set(cls.load_keys)

    def least_yield_strength(self, crack: CrackSize) -> Number:
        """The Sy that keeps the specimen mainly elastic, from W − a ≥ (4/π)·(Kmax/Sy)² (ASTM E647)."""
        return 2 * self.k_max(crack) / root_pi(self.width - crack.size)

    def assumptions(self, crack: CrackSize, columns: Collection[str]) -> Iterator[str]:  # noqa: ARG002
        """What a report should say of these readings, which came from these columns."""
        yield from ()

    @property
    def stress_per_load(self) -> Number:
        """In MPa/MN."""
        return self._tension(1.0)

    @property
    def stress_per_moment(self) -> Number:
        """In MPa/(N·m)."""
        return self._bending(1.0)

    @property
    def bent_section(self) -> tuple[Number, Number]:
        """The breadth and the height of the section as a beam."""
        return self.width, self.thickness

    def _tension(self, P: Number) -> Number:
        return NEWTONS_PER_MN * P / (self.width * self.thickness)

    def _bending(self, M: Number) -> Number:
        breadth, height = self.bent_section
        return 6 * MM_PER_M * M / (breadth * height**2)

    @cached_property
    def Sm(self) -> Number:
        """Sm = P/(W·B), unless the stress is given."""
        stress = self.max_stress + self._tension(self.max_load)
        return named("S_m", stress, "The peak tension on the gross section.", "MPa")

    @cached_property
    def Sb(self) -> Number:
        """Sb = 6M/(breadth·height²), unless the stress is given."""
        stress = self.max_bending_stress + self._bending(self.max_moment)
        return named("S_b", stress, "The peak bending stress.", "MPa")

    def z(self, crack: CrackSize) -> Number:
        return named("z", crack.size / self.width)

    def with_symbols(self, load_share: float) -> Self:
        """This specimen under a share of its loads, as terms that record their working."""
        loads = {
            key: given(symbol, load_share * getattr(self, key), unit)
            for key, (symbol, unit) in _SYMBOLS_AND_UNITS.items()
            if getattr(self, key)
        }
        thickness = given(self.thickness_symbol, self.thickness, "mm")
        return replace(self, width=given("W", self.width, "mm"), thickness=thickness, **loads)
