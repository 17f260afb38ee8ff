"""Figures as data. A check says what to show, and `report` decides how it looks."""

import datetime
from enum import IntEnum
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BaseModel, ConfigDict, Field

from assess.support.notation import DAYS_PER_YEAR

Point = tuple[float, float]


class Record(BaseModel):
    # JSON would print NaN as null, so it is an error here.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def but(self, **fields: object) -> Self:
        """A copy with these fields replaced, and checked as a new one would be."""
        return type(self)(**dict(self) | fields)


def _floats(values: ArrayLike) -> tuple[float, ...]:
    return tuple(np.ravel(np.asarray(values, dtype=float)).tolist())


class Look(IntEnum):
    """A named style: one colour, with its own dashes and marker. A result's JSON holds the number."""

    SUBJECT = 0
    """What the plot is about."""
    LIMIT = 1
    """A limit, or a point that must catch the eye."""
    MUTED = 2
    """Background, such as other flaws or a band of scatter."""
    SECOND = 3
    """This and the next three tell further series from the subject."""
    THIRD = 4
    FOURTH = 5
    FIFTH = 6


PEER_LOOKS = (Look.SUBJECT, Look.SECOND, Look.THIRD, Look.FOURTH, Look.FIFTH)
"""For series of equal standing, such as several gauges."""


class Series(Record):
    kind: Literal["line", "thin", "points", "mark", "band", "bars"]
    """`mark` is a large point; `band` fills from y to y2; `bars` has one more x than y."""
    label: str
    """For the legend. Series with one label share an entry, and an empty label has none."""
    x: tuple[float, ...]
    y: tuple[float, ...]
    y2: tuple[float, ...] = ()
    look: Look = Look.SUBJECT
    names: tuple[str, ...] = ()
    """To print beside each point."""

    @classmethod
    def of(
        cls,
        kind: Literal["line", "thin", "points", "mark", "band", "bars"],
        label: str,
        x: ArrayLike,
        y: ArrayLike,
        look: Look = Look.SUBJECT,
        y2: ArrayLike = (),
    ) -> Self:
        return cls(kind=kind, label=label, x=_floats(x), y=_floats(y), y2=_floats(y2), look=look)


class Guide(Record):
    """A line across the plot at one value, or a shaded strip up to `to`."""

    axis: Literal["x", "y"]
    at: float
    label: str
    to: float | None = None
    look: Look = Look.MUTED


class Calendar(Record):
    """Dates along the top of a plot."""

    start: datetime.date
    per_year: float


class Axis(Record):
    label: str
    log: bool = False
    low: float | None = None
    high: float | None = None
    calendar: Calendar | None = None


class Panel(Record):
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    guides: tuple[Guide, ...] = ()
    title: str = ""

    @property
    def labels(self) -> list[str]:
        return [series.label for series in self.series] + [guide.label for guide in self.guides]


class Plot(Record):
    type: Literal["plot"] = "plot"
    caption: str
    panels: tuple[Panel, ...]
    """They stand side by side, and share one legend."""

    @classmethod
    def of(cls, caption: str, x: Axis, y: Axis, *content: Series | Guide) -> Self:
        return cls(caption=caption, panels=(panel(x, y, *content),))

    def marking(self, day: datetime.date, label: str) -> Self:
        """With a line at this day on each panel that has dates."""

        def marked(panel: Panel) -> Panel:
            if (calendar := panel.x.calendar) is None:
                return panel
            at = (day - calendar.start).days / DAYS_PER_YEAR * calendar.per_year
            return panel.but(guides=(*panel.guides, Guide(axis="x", at=at, label=label, look=Look.FOURTH)))

        return self.but(panels=tuple(map(marked, self.panels)))


def panel(x: Axis, y: Axis, *content: Series | Guide, title: str = "") -> Panel:
    series = tuple(item for item in content if isinstance(item, Series))
    return Panel(x=x, y=y, series=series, guides=tuple(i for i in content if isinstance(i, Guide)), title=title)


class Swing(Record):
    """One bar of a tornado chart: the result with one input lowered, and with it raised."""

    label: str
    lowered: float
    raised: float


class Tornado(Record):
    """How far a result moves when each input is lowered and raised."""

    type: Literal["tornado"] = "tornado"
    caption: str
    quantity: str
    base: float
    swings: tuple[Swing, ...]


class Shape(Record):
    points: tuple[Point, ...]
    style: Literal["metal", "other", "flaw", "edge", "front", "hidden", "arrow"]
    """`metal`, `other` and `flaw` are filled, and the rest are lines."""


class Dimension(Record):
    """An arrowed line, `offset` from the points that it measures: below or right of them where positive."""

    start: Point
    end: Point
    offset: float
    text: str


class Note(Record):
    at: Point
    text: str
    anchor: Literal["start", "middle", "end"] = "middle"


Part = Shape | Dimension | Note


class Drawing(Record):
    """A sketch in millimetres of paper, with y downwards."""

    WIDTH: ClassVar[float] = 170

    type: Literal["drawing"] = "drawing"
    caption: str
    height: float
    shapes: tuple[Shape, ...]
    dimensions: tuple[Dimension, ...] = ()
    notes: tuple[Note, ...] = ()

    @classmethod
    def of(cls, caption: str, height: float, *parts: Part) -> Self:
        return cls(
            caption=caption,
            height=height,
            shapes=tuple(part for part in parts if isinstance(part, Shape)),
            dimensions=tuple(part for part in parts if isinstance(part, Dimension)),
            notes=tuple(part for part in parts if isinstance(part, Note)),
        )


Figure = Annotated[Plot | Tornado | Drawing, Field(discriminator="type")]


def rectangle(left: float, top: float, width: float, height: float) -> tuple[Point, ...]:
    return (left, top), (left + width, top), (left + width, top + height), (left, top + height)


def arc(centre: Point, across: float, down: float, turns: float = 0.5) -> tuple[Point, ...]:
    """Part of an ellipse: by default the lower half, which is a surface crack's front."""
    angle = np.linspace(0, 2 * np.pi * turns, int(64 * turns) + 1)
    x, y = centre[0] + across * np.cos(angle), centre[1] + down * np.sin(angle)
    return tuple(zip(_floats(x.round(3)), _floats(y.round(3)), strict=True))
