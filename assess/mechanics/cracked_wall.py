"""A cracked wall under load. One assessment, its what-ifs and a Monte Carlo run all use this one model."""

from dataclasses import dataclass, field, fields, replace
from typing import Any, Self

import numpy as np

from assess.mechanics.flaws.coalescence import Neighbours
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.laws.base import Law
from assess.mechanics.laws.small_crack import SmallCrackLimits
from assess.mechanics.laws.summed import SummedLaw
from assess.mechanics.loads.cycles import Spectrum
from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.loads.weld import WeldToe
from assess.mechanics.numerics.arrays import Array, Floats, Indices
from assess.mechanics.numerics.caching import cached_property


@dataclass(frozen=True)
class Residual:
    """A uniform residual stress, or a profile of it."""

    stress: float = 0.0
    profile: Profile | None = None
    credit_compression: bool = False

    def __bool__(self) -> bool:
        return bool(self.stress or self.profile)


@dataclass(frozen=True)
class Loading:
    modes: tuple[Mode, ...]
    """Those that are present. Each load is a row with one value for each."""
    spectra: tuple[Spectrum, ...]
    """The same cycles under each choice of sign for the loads whose sign is not known. The worst governs."""
    peaks: Array
    """The loads that could govern fracture, as (load, mode)."""
    residual: Residual = field(default_factory=Residual)
    profile: Profile | None = None
    """What `Mode.PROFILE` is a factor on."""
    concentration: float = 1.0
    toe: WeldToe | None = None


@dataclass(frozen=True)
class FractureProperties:
    yield_strength: float | None = None
    tensile_strength: float | None = None
    elastic_modulus: float | None = None
    toughness: float | None = None
    yield_plateau: bool | None = None

    @property
    def complete(self) -> bool:
        return None not in (self.yield_strength, self.tensile_strength, self.elastic_modulus, self.toughness)


@dataclass(frozen=True)
class GrowthModel:
    law: Law | None = None
    threshold: SmallCrackLimits | None = None
    stop_depth: float = np.inf
    stop_length: float = np.inf
    through_wall: bool = False
    stops_at_leak: bool = False

    @property
    def has_threshold(self) -> bool:
        return self.threshold is not None or (self.law is not None and self.law.has_threshold)


@dataclass(frozen=True)
class Factors:
    """What multiplies each input. Each is one value, or one for each sample."""

    stress: Floats = 1.0
    growth_stress: Floats = 1.0
    """On the stresses that drive growth alone. Fracture keeps the loads as they are."""
    residual_stress: Floats = 1.0
    growth_rate: Floats = 1.0
    threshold: Floats = 1.0
    toughness: Floats = 1.0
    yield_strength: Floats = 1.0
    tensile_strength: Floats = 1.0


@dataclass(frozen=True)
class CrackedWall:
    wall: Wall
    loading: Loading
    material: FractureProperties = field(default_factory=FractureProperties)
    growth: GrowthModel = field(default_factory=GrowthModel)
    neighbours: Neighbours = field(default_factory=Neighbours)
    factors: Factors = field(default_factory=Factors)

    @cached_property
    def summed_laws(self) -> list[SummedLaw]:
        """One for each spectrum. Empty where the kinds of cycle must be worked one by one."""
        law = self.growth.law
        if law is None or self.growth.threshold is not None:
            return []
        summed = [it for spectrum in self.loading.spectra if (it := SummedLaw.of(law, spectrum))]
        return summed if len(summed) == len(self.loading.spectra) else []

    def times(self, **factors: Floats) -> Self:
        """With these of its `Factors` multiplied further."""
        products = {name: getattr(self.factors, name) * factor for name, factor in factors.items()}
        return self._with_same_law(factors=replace(self.factors, **products))

    def under(self, *spectra: Spectrum) -> Self:
        return replace(self, loading=replace(self.loading, spectra=spectra))

    def take(self, samples: Indices) -> Self:
        varying: dict[str, Any] = {
            it.name: value[samples]
            for it in fields(Factors)
            if isinstance(value := getattr(self.factors, it.name), np.ndarray)
        }
        return self._with_same_law(wall=take_wall(self.wall, samples), factors=replace(self.factors, **varying))

    def _with_same_law(self, **changes: Any) -> Self:
        """Growth does this at every step, so the law is not summed again."""
        changed = replace(self, **changes)
        changed.__dict__.update(summed_laws=self.summed_laws)
        return changed


def take_wall(wall: Wall, samples: Indices) -> Wall:
    return replace(wall, thickness=wall.thickness[samples]) if isinstance(wall.thickness, np.ndarray) else wall
