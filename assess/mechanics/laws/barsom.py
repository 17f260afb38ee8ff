"""Barsom's laws for three kinds of steel, in air at room temperature."""

from typing import ClassVar, Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants
from assess.mechanics.laws.paris import Paris


class _Barsom(Paris):
    keys = ()
    reference = references.BARSOM
    hottest = 373.15
    published: ClassVar[tuple[float, float]]
    """C and m."""

    @classmethod
    def of(cls, constants: Constants) -> Self:  # noqa: ARG003
        return cls(*cls.published)


class BarsomFerritePearlite(_Barsom):
    kind = "barsom_ferrite_pearlite"
    title = "Barsom's law for ferrite-pearlite steels"
    description = f"{title}."
    structures = ("ferrite-pearlite",)
    published = 6.9e-9, 3


class BarsomAustenitic(_Barsom):
    kind = "barsom_austenitic"
    title = "Barsom's law for austenitic steels"
    description = f"{title}."
    structures = ("austenitic",)
    published = 5.6e-9, 3.25


class BarsomMartensitic(_Barsom):
    kind = "barsom_martensitic"
    title = "Barsom's law for martensitic steels"
    description = f"{title}."
    structures = ("martensitic",)
    published = 1.35e-7, 2.25
