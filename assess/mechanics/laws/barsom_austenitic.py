"""Barsom's law for austenitic steels, in air at room temperature."""

from typing import Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants
from assess.mechanics.laws.paris import Paris


class BarsomAustenitic(Paris):
    kind = "barsom_austenitic"
    title = "Barsom's law for austenitic steels"
    keys = ()
    description = "Barsom's law for austenitic steels."
    reference = references.BARSOM
    hottest = 373.15
    structures = ("austenitic",)

    @classmethod
    def of(cls, constants: Constants) -> Self:  # noqa: ARG003
        return cls(C=5.6e-9, m=3.25)
