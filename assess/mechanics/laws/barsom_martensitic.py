"""Barsom's law for martensitic steels, in air at room temperature."""

from typing import Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants
from assess.mechanics.laws.paris import Paris


class BarsomMartensitic(Paris):
    kind = "barsom_martensitic"
    title = "Barsom's law for martensitic steels"
    keys = ()
    description = "Barsom's law for martensitic steels."
    reference = references.BARSOM
    hottest = 373.15
    structures = ("martensitic",)

    @classmethod
    def of(cls, constants: Constants) -> Self:  # noqa: ARG003
        return cls(C=1.35e-7, m=2.25)
