"""What every growth law provides. Rates are in mm/cycle, and K in MPa√m."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Literal, Self

import numpy as np

from assess.mechanics.numerics.arrays import Array, Mask, anywhere
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, kept_within, named

Structure = Literal["ferrite-pearlite", "martensitic", "austenitic"]


@dataclass(frozen=True)
class CycleK:
    """The stress intensity at a point of a crack during one cycle."""

    k_range: Number
    """The full range, even where the cycle dips below zero."""
    k_max: Number
    """With residual stress."""
    residual_tension: Mask | bool = False

    @classmethod
    def about(cls, k_mean: Array, k_range: Array, residual: Array | None = None) -> Self:
        """From the middle of the cycle. `residual` is (place, flaw, sample)."""
        # A hair is taken off, so that rounding cannot open a crack whose cycle only reaches zero.
        k_max = k_mean + k_range * (0.5 - 1e-12)
        if residual is None:
            return cls(k_range, k_max)
        return cls(k_range, k_max + residual, anywhere(residual > 0, axis=0))

    @cached_property
    def stress_ratio(self) -> Number:
        """Kmin/Kmax, taken as 0 where it is negative or the crack never opens."""
        ratio = kept_within(1 - self.k_range / kept_within(self.k_max, least=1e-30), 0, 1 - 1e-9)
        return named("R", ratio, "The stress ratio at this point.")

    @property
    def opening_range(self) -> Array:
        """ΔK, or 0 where the crack never opens."""
        opening: Array = self.k_range * (self.k_max > 0)
        return opening


@dataclass(frozen=True)
class Constants:
    """What a case gives for a law, in this project's units."""

    c: float = np.nan
    m: float = np.nan
    gamma: float = np.nan
    points: tuple[tuple[float, float], ...] = ()
    """Pairs of ΔK and rate."""
    modulus_ratio: float = 1.0
    """The cold modulus over the hot one, where a case runs hot and gives the second."""


@dataclass(frozen=True)
class Stage:
    """A stretch of a law in which the rate is one power of ΔK. It ends where the next starts."""

    start: Number
    exponent: Number


@dataclass(frozen=True)
class StageSet:
    """The constants of a law under one condition, for a report to print."""

    applies_where: str
    constants: tuple[tuple[float, float], ...]
    """C and m of each stage, from the lowest ΔK upwards."""
    threshold: str


class Law(ABC):
    kind: ClassVar[str]
    """The law's `kind` in a case."""
    title: ClassVar[str]
    keys: ClassVar[tuple[str, ...]] = ()
    """Those that a case must give with it. A published law has none."""
    description: ClassVar[str]
    reference: ClassVar[str]
    has_threshold: ClassVar[bool] = False
    allows_for_stress_ratio: ClassVar[bool] = False
    ignores_ratio_under_residual_tension: ClassVar[bool] = False
    """Whether rate and threshold then depend on ΔK alone."""
    shallow_depth: ClassVar[float] = 0.0
    """A flaw shallower than this has another threshold. Depth must count in no other way."""
    is_upper_bound: ClassVar[bool] = False
    scales_with_modulus: ClassVar[bool] = False
    structures: ClassVar[tuple[Structure, ...]] = ()
    """The kinds of steel that a published law is for."""
    strongest: ClassVar[float | None] = None
    """The highest yield strength, for a law that holds only for steel."""
    trusted_to: ClassVar[float] = np.inf
    """The ΔK above which tests are known to outrun a published law."""

    hottest: float | None = None
    highest_k_range = np.inf
    """Life ends above this."""
    pure_exponent: float | None = None
    """Where the rate is one power of ΔK, and depends on nothing else."""

    @classmethod
    def of(cls, constants: Constants) -> Self:  # noqa: ARG003
        return cls()

    @abstractmethod
    def rate(self, cycle: CycleK) -> Number: ...

    def branch(self, cycle: CycleK) -> Number:  # noqa: ARG002
        """A whole number that changes wherever the rate jumps, other than at the threshold."""
        return 0

    def stages(self, cycle: CycleK) -> list[Stage]:  # noqa: ARG002
        """At this cycle's stress ratio, from a ΔK of 0 upwards. A law that gives them is quick under a long history."""
        return []

    def stage_sets(self) -> tuple[StageSet, ...]:
        """Of a published law that has more constants than one cycle's working shows."""
        return ()

    def threshold(self, cycle: CycleK, depth: Number) -> Number:  # noqa: ARG002
        """The ΔK below which nothing grows."""
        return 0.0
