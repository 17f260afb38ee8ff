"""Barsom's law for ferrite-pearlite steels, in air at room temperature."""

from typing import Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants
from assess.mechanics.laws.paris import Paris


class BarsomFerritePearlite(Paris):
    kind = "barsom_ferrite_pearlite"
    title = "Barsom's law for ferrite-pearlite steels"
    keys = ()
    description = "Barsom's law for ferrite-pearlite steels."
    reference = references.BARSOM
    hottest = 373.15
    structures = ("ferrite-pearlite",)

    @classmethod
    def of(cls, constants: Constants) -> Self:  # noqa: ARG003
        return cls(C=6.9e-9, m=3)
