"""Lives that are held as logarithms, since a kinetic life can be too long for a float."""

import math
from dataclasses import dataclass

from assess.result import Value
from assess.support.notation import number, power_of_ten

SHORTEST_POWER, LONGEST_POWER = -200, 300  # leaves a float room for the utilisation


@dataclass(frozen=True, order=True)
class Life:
    log10: float

    @classmethod
    def from_log(cls, natural_log: float) -> "Life":
        return cls(natural_log / math.log(10))

    @property
    def cycles(self) -> float:
        """The life, clipped to a float's range, so that no life becomes unlimited."""
        if self.log10 == -math.inf:
            return 0.0
        return math.pow(10, min(max(self.log10, SHORTEST_POWER), LONGEST_POWER))

    def value(self, label: str) -> Value:
        if self.log10 > LONGEST_POWER:
            label += ", at least"
        elif -math.inf < self.log10 < SHORTEST_POWER:
            label += ", at most"
        return Value.capacity(label, self.cycles, "cycles")

    @property
    def fits_a_float(self) -> bool:
        return SHORTEST_POWER <= self.log10 <= LONGEST_POWER

    def __str__(self) -> str:
        if self.log10 < 0:
            return "less than one cycle"
        figures = power_of_ten(round(self.log10)) if self.log10 > LONGEST_POWER else number(self.cycles, 3, down=True)
        return f"{figures}\u00a0cycles"
