"""The action sheet that is page one, and the values behind its sentences."""

from typing import Literal, Self

from assess.result.figure import Plot, Record
from assess.result.values import Table, Value

MayRun = Literal["yes", "no", "not shown"]
LIMITS, OPEN_POINT = "Limits", "Open point"
"""The labels of the operating limits and of each doubt, which the summaries of many assets repeat."""


class Line(Record):
    label: str
    text: str
    see: str = ""
    """The section that says more, whose page number is printed."""
    is_quoted: bool = False
    """Whether the text is the case's own, in which no word is a symbol."""

    @classmethod
    def of(cls, label: str, *sentences: str, see: str = "") -> Self:
        return cls(label=label, text=" ".join(filter(None, sentences)), see=see)


class Answer(Record):
    question: str
    answer: str
    proviso: str = ""

    @property
    def in_words(self) -> str:
        """A yes is never repeated without its condition."""
        condition = f", {self.proviso[0].lower()}{self.proviso[1:]}" if self.answer == "Yes" and self.proviso else ""
        return f"{self.question} {self.answer}{condition}."


class ActionSheet(Record):
    answers: tuple[Answer, ...]
    """What was asked comes first."""
    why: tuple[str, ...]
    actions: tuple[Line, ...]
    found: tuple[Line, ...]
    basis: tuple[Line, ...]


class Remedy(Record):
    """A change to the case under which checks that fail, or cannot be judged, would pass."""

    id: Literal["lower-load", "smaller-flaws", "finer-inspection", "shorter-life"]
    values: dict[str, Value]
    complete: bool
    """Whether the whole case is shown to pass with this change alone."""


class TolerableSize(Record):
    """In mm, as measured. A size of 0 means that no such flaw is shown to be tolerable."""

    type: str
    face: str
    length: float | None
    """The length that the sizes below are depths for. None for a type of flaw that has only one size."""
    clearance: float | None
    """The least sound metal between the flaw and an edge. None where the flaw has no such freedom."""
    today: float
    for_period: float


class TolerableFlaws(Record):
    sizes: tuple[TolerableSize, ...]
    notes: tuple[str, ...]
    figures: tuple[Plot, ...]
    tables: tuple[Table, ...]
