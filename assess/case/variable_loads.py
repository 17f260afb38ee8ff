"""What the loads of every kind of plant share: how long they stand for, and how often an upset comes."""

from typing import TYPE_CHECKING, Annotated

from assess.case.common import Service
from assess.case.fields import Number
from assess.case.history import History
from assess.case.section import Errors, Section, key, rule


class Upset(Section):
    per_year: Annotated[float, Number(least=1e-6, most=1e9, counts=True)] | None = key(
        "Occurrences a year", "How often it comes. Each time then counts as a cycle from zero.", None
    )


class VariableLoads(Section):
    if TYPE_CHECKING:  # each kind declares its own
        blocks: tuple[Section, ...] | None
        duration: float | None
        history: History | None
        extreme: Upset | None

    @property
    def years(self) -> float | None:
        """The length of service that the blocks or the history stand for."""
        return self.history.duration if self.history else self.duration

    @property
    def upsets_per_year(self) -> float | None:
        return self.extreme.per_year if self.extreme else None

    def cycles_per_year(self, listed: float, service: Service) -> float | None:
        """How fast cycles accumulate, where the blocks or the history hold `listed` of them."""
        return listed / self.years if self.years else service.cycles_per_year

    def upsets_among(self, listed: float, service: Service) -> float:
        """How many extreme loads come in the time of `listed` ordinary cycles."""
        per_year = self.cycles_per_year(listed, service)
        return self.upsets_per_year * listed / per_year if self.upsets_per_year and per_year else 0.0

    @rule
    def _duration_has_blocks(self) -> Errors:
        if self.duration is not None and self.blocks is None:
            yield "duration", "this belongs to blocks; a history has a duration of its own"

    def extreme_rate_errors(self, service: Service) -> Errors:
        if self.upsets_per_year and self.cycles_per_year(1, service) is None:
            yield (
                "loading.extreme.per_year",
                "the other cycles have no rate to set this against; add service.cycles_per_year",
            )
