"""Grades of steel, with their specified minima at room temperature. docs/materials.md gives their standing."""

import math
import re
from dataclasses import dataclass
from difflib import get_close_matches

from assess.case.fields import Word
from assess.case.section import found
from assess.mechanics.laws.base import Structure
from assess.support.notation import listed

FERRITIC_MODULUS = 207e3
AUSTENITIC_MODULUS = 193e3


@dataclass(frozen=True)
class Grade:
    yield_strengths: dict[float, float]
    """By the greatest thickness for which each holds, in rising order of thickness."""
    tensile_strength: float
    structure: Structure = "ferrite-pearlite"

    @property
    def thickest(self) -> float:
        return max(self.yield_strengths)

    def minima(self, thickness: float) -> dict[str, float]:
        """By key of the material. There are no strengths beyond the thickest.

        >>> GRADES["S355"].minima(16)["yield_strength"], GRADES["S355"].minima(41)
        (355, {'elastic_modulus': 207000.0})
        """
        modulus = {"elastic_modulus": AUSTENITIC_MODULUS if self.structure == "austenitic" else FERRITIC_MODULUS}
        for most, strength in self.yield_strengths.items():
            if thickness <= most:
                return {"yield_strength": strength, "tensile_strength": self.tensile_strength} | modulus
        return modulus


GRADES = {
    "SS400": Grade({16: 245, 40: 235}, 400),
    "SS41": Grade({16: 245, 40: 235}, 400),
    "SM490": Grade({16: 325, 40: 315}, 490),
    "S235": Grade({16: 235, 40: 225}, 360),
    "S275": Grade({16: 275, 40: 265}, 410),
    "S355": Grade({16: 355, 40: 345}, 470),
    "SC450": Grade({math.inf: 225}, 450),
    "A36": Grade({math.inf: 250}, 400),
    "A516-70": Grade({math.inf: 260}, 485),
    "A106-B": Grade({math.inf: 240}, 415),
    "X52": Grade({math.inf: 359}, 455),
    "304": Grade({math.inf: 205}, 515, "austenitic"),
    "316": Grade({math.inf: 205}, 515, "austenitic"),
}
_IMPACT_QUALITY = re.compile(r"(S\d{3})(?:JR|J0|J2|K2)(?:\+N|\+AR)?|(SM490)[ABC]")
"""A suffix that sets the Charpy test or the delivery, and leaves the strengths as they are."""
_LOW_CARBON = re.compile(r"(?<!\d)3(?:04|16)[ -]?LN?\b")  # weaker than the grades without the L


class GradeName(Word):
    """In any letter case, with or without spaces and hyphens, and with any impact quality, such as J2."""

    def __init__(self) -> None:
        super().__init__(tuple(GRADES))

    def parse(self, text: str) -> str:
        names = {_bare(name): name for name in self.words}
        suffixed = _IMPACT_QUALITY.fullmatch(_bare(text))
        if (bare := (suffixed[1] or suffixed[2]) if suffixed else _bare(text)) in names:
            return names[bare]
        close = [names[it] for it in get_close_matches(_bare(text), names)]
        advice = f"did you mean {listed(close, 'or')}?" if close else f"write one of: {', '.join(self.words)}."
        # 304L is weaker than 304, so the nearest name is not always safe.
        raise ValueError(f"{found(text)}; {advice} For any other grade, however like these, give its own strengths")


def names_another_grade(name: str, grade: str) -> bool:
    """Whether a material's name is plainly that of a grade with other strengths.

    >>> [names_another_grade(*it) for it in [("S275JR", "S355"), ("SUS 304L", "304"), ("SS41", "SS400")]]
    [True, True, False]
    """
    # A certificate's name has more around it: a standard before, and a sub-grade after.
    rest, low_carbon = _LOW_CARBON.subn("/", name.upper())
    bare = _bare(re.sub(r"\bGR(ADE|\.)?", "", rest))
    named = [GRADES[it] for it in GRADES if re.search(r"(?<!\d)" * it.isdigit() + _bare(it) + r"(?!\d)", bare)]
    return GRADES[grade] not in named and bool(named or low_carbon)


def _bare(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).upper()
