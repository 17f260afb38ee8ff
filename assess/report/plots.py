"""Plots as SVG. Series differ in dashes and marker as well as colour, and legends lie outside the axes."""

import io
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib import font_manager, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as Scale
from matplotlib.figure import Figure

from assess.report import fonts
from assess.result.figure import Axis, Calendar, Guide, Look, Panel, Plot, Series, Tornado
from assess.support.notation import DAYS_PER_YEAR, number, power_of_ten

# Millimetres of paper. Fixed margins are several times quicker than automatic layout.
WIDTH, AXES_HEIGHT, LEFT, RIGHT, BELOW, ABOVE, LEGEND_ROW = 170.0, 43.0, 17.0, 4.0, 11.5, 2.0, 4.4
MM_PER_LETTER, LEGEND_HANDLE = 1.42, 12.0
DATE_STEPS = {"Y": (1, 2, 5, 10, 20, 50, 100, 200), "M": (1, 2, 3, 6, 12, 24), "D": (1, 2, 7, 14, 28, 56)}
INK, GRID = "#1c2530", "#e3e6ea"


@dataclass(frozen=True)
class Pen:
    colour: str
    dashes: Any
    marker: str


PENS = {
    Look.SUBJECT: Pen("#17466f", "solid", "o"),
    Look.LIMIT: Pen("#b3261e", (0, (5, 2)), "D"),
    Look.MUTED: Pen("#6b7480", (0, (1.2, 1.6)), "X"),
    Look.SECOND: Pen("#1d7a62", (0, (6, 1.6, 1.2, 1.6)), "s"),
    Look.THIRD: Pen("#a86400", (0, (2.6, 1.4)), "^"),
    Look.FOURTH: Pen("#6a3d9a", (0, (7, 1.5, 1.2, 1.5, 1.2, 1.5)), "v"),
    Look.FIFTH: Pen("#000000", (0, (10, 3)), "P"),
}

STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "text.parse_math": False,  # users' text stays text
    "svg.fonttype": "none",
    "svg.hashsalt": "assess",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 8.5,
    "grid.color": GRID,
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "legend.columnspacing": 1.4,
    "legend.labelspacing": 0.35,
    "legend.borderaxespad": 0,
    **dict.fromkeys(("text.color", "axes.labelcolor", "axes.edgecolor", "xtick.color", "ytick.color"), INK),
    **dict.fromkeys(("xtick.major.width", "ytick.major.width"), 0.6),
}


@cache
def _register(face: fonts.Face) -> str:
    font_manager.fontManager.ttflist.append(
        font_manager.FontEntry(fname=str(face.path), name=face.family, size="scalable")
    )
    return face.family


@contextmanager
def _styled(figure: Plot | Tornado) -> Iterator[None]:
    faces = fonts.faces_for(figure.model_dump_json() + "⁻×−")
    families = [_register(face) for face in faces if face.weight == fonts.TEXT.weight]
    with matplotlib.style.context(["default", STYLE | {"font.family": families}]):
        yield


def draw(figure: Plot | Tornado) -> str:
    with _styled(figure):
        canvas = _plot(figure) if isinstance(figure, Plot) else _tornado(figure)
        svg = io.StringIO()
        canvas.savefig(svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return re.sub(r"'(Report\w+)'(,?) ?", r"\1\2", svg.getvalue())  # WeasyPrint keeps the quotes of a font's name


def _canvas(height: float) -> Figure:
    return Figure(figsize=(WIDTH / 25.4, height / 25.4))


def _legend_columns(labels: Sequence[str]) -> int:
    for columns in range(max(len(labels), 1), 1, -1):
        widths = [max(map(len, column)) * MM_PER_LETTER + LEGEND_HANDLE for column in np.array_split(labels, columns)]
        if sum(widths) <= WIDTH:
            return math.ceil(len(labels) / math.ceil(len(labels) / columns))  # evenly filled rows
    return 1


def _plot(plot: Plot) -> Figure:
    labels = [label for label in dict.fromkeys(label for panel in plot.panels for label in panel.labels) if label]
    columns = _legend_columns(labels)
    bottom = BELOW + LEGEND_ROW * math.ceil(len(labels) / columns)
    above = ABOVE + 5 * any(p.title for p in plot.panels) + 5 * any(p.x.calendar for p in plot.panels)
    height = bottom + AXES_HEIGHT + above
    canvas, handles = _canvas(height), dict[str, Artist]()
    share = WIDTH / len(plot.panels)
    for index, panel in enumerate(plot.panels):
        left, across = (index * share + LEFT) / WIDTH, (share - LEFT - RIGHT) / WIDTH
        axes = canvas.add_axes((left, bottom / height, across, AXES_HEIGHT / height))
        handles = _panel(axes, panel, ticks=max(3, 8 // len(plot.panels))) | handles
    if labels:
        canvas.legend([handles[label] for label in labels], labels, loc="lower center", ncols=columns)
    return canvas


def _panel(axes: Axes, panel: Panel, ticks: int) -> dict[str, Artist]:
    axes.set(xscale="log" if panel.x.log else "linear", yscale="log" if panel.y.log else "linear")
    handles = {series.label: _series(axes, series) for series in panel.series}
    handles |= {guide.label: _guide(axes, guide) for guide in panel.guides}
    axes.autoscale_view()
    axes.set(xlim=(panel.x.low, panel.x.high), ylim=(panel.y.low, panel.y.high))
    _scale(axes.xaxis, panel.x, ticks)
    _scale(axes.yaxis, panel.y, 6)
    if panel.title:
        axes.set_title(panel.title, y=1.12 if panel.x.calendar else 1.0, pad=4)
    if panel.x.calendar:
        _dates(axes, panel.x.calendar, ticks)
    return handles


def _series(axes: Axes, series: Series) -> Artist:
    pen = PENS[series.look]
    x, y, colour = series.x, series.y, pen.colour
    match series.kind:
        case "band":
            return axes.fill_between(x, y, series.y2, color=colour, alpha=0.16, linewidth=0)
        case "bars":
            return axes.stairs(y, x, fill=True, facecolor="#b9cadb", edgecolor=colour, linewidth=0.7)
        case "points":
            size, layer = (4.2, 3) if len(x) < 100 else (2.2, 1.5)  # a cloud of points goes under the lines
            style = {
                "marker": pen.marker,
                "ms": size,
                "mfc": "white",
                "mew": size / 5,
                "ls": "none",
                "zorder": layer,
            }
        case "mark":
            style = {"marker": pen.marker, "ms": 7, "mec": "white", "mew": 0.6, "ls": "none", "zorder": 4}
        case _:
            style = {"ls": pen.dashes, "lw": 1.5 if series.kind == "line" else 0.8}
    for name, point in zip(series.names, zip(x, y, strict=True), strict=False):
        axes.annotate(name, point, (5, 4), textcoords="offset points", color=colour, size=8, annotation_clip=False)
    return axes.plot(x, y, color=colour, clip_on=series.kind != "mark", **style)[0]  # type: ignore[arg-type]


def _guide(axes: Axes, guide: Guide) -> Artist:
    pen = PENS[guide.look]
    if guide.to is not None:
        span = axes.axvspan if guide.axis == "x" else axes.axhspan
        return span(guide.at, guide.to, color=pen.colour, alpha=0.16, linewidth=0)
    line = axes.axvline if guide.axis == "x" else axes.axhline
    return line(guide.at, color=pen.colour, linestyle=pen.dashes, linewidth=1)


def _scale(scale: Scale, axis: Axis, ticks: int) -> None:
    scale.set_label_text(axis.label)
    scale.set_minor_locator(ticker.NullLocator())
    low, high = sorted(scale.get_view_interval())
    decades = math.log10(high / low) if axis.log else 0
    if decades < 0.6:
        scale.set_major_locator(ticker.MaxNLocator(ticks, steps=[1, 2, 2.5, 5, 10]))
    else:
        closely = decades < min(3, 0.5 * ticks)
        steps = (1, 2, 3, 5, 7) if decades < 1 else (1, 2, 5) if closely else (1, 3) if decades < 3 else (1,)
        scale.set_major_locator(ticker.LogLocator(subs=steps, numticks=ticks + 3))
    scale.set_major_formatter(ticker.FuncFormatter(lambda value, _: _tick(value, low, high, log=axis.log)))


def _tick(value: float, low: float, high: float, *, log: bool) -> str:
    if log:
        power = round(math.log10(value)) if value > 0 else 0
        if math.isclose(value, 10.0**power) and (low < 1e-3 or high > 1e5):
            return power_of_ten(power)
    if not log and high >= 1e5 and 0 < value < 1e5:  # in the same form as its neighbours
        power = math.floor(math.log10(value))
        return f"{number(value / 10**power)}×{power_of_ten(power)}"
    return number(value if log or abs(value) > 1e-9 * (high - low) else 0, 6)


def _dates(axes: Axes, calendar: Calendar, ticks: int) -> None:
    """Mark the first days of years along the top, or of months or single days where the span is short."""
    span = axes.get_xlim()[1] / calendar.per_year * DAYS_PER_YEAR
    if not 2 < span < 365 * 900:
        return
    start = np.datetime64(calendar.start)
    unit = "Y" if span > 1100 else "M" if span > 100 else "D"
    marks = np.arange(start.astype(f"M8[{unit}]") + 1, (start + int(span)).astype(f"M8[{unit}]") + 1)
    least = len(marks) / (ticks + (2 if unit == "Y" else -1))
    step = next(step for step in DATE_STEPS[unit] if step >= least)
    marks = marks[(marks.astype(int) + 1970 * (unit == "Y")) % step == 0]  # round years, and the same months each year
    days = (marks.astype("M8[D]") - start).astype(float)
    top = axes.secondary_xaxis("top")
    top.set_ticks(days / DAYS_PER_YEAR * calendar.per_year, [str(mark) for mark in marks])


def _tornado(tornado: Tornado) -> Figure:
    rows, left = len(tornado.swings), max(44.0, 4 + MM_PER_LETTER * max(len(it.label) for it in tornado.swings))
    bottom, tall = BELOW + LEGEND_ROW, 5.5 * rows + 2
    height = bottom + tall + ABOVE
    canvas = _canvas(height)
    axes = canvas.add_axes((left / WIDTH, bottom / height, (WIDTH - left - RIGHT - 4) / WIDTH, tall / height))
    axes.use_sticky_edges = False
    sides = (("lowered", "white", -0.17), ("raised", PENS[Look.SUBJECT].colour, 0.17))
    for side, fill, shift in sides:
        moves = [getattr(swing, side) - tornado.base for swing in tornado.swings]
        axes.barh(
            np.arange(rows) + shift,
            moves,
            0.34,
            tornado.base,
            color=fill,
            ec=PENS[Look.SUBJECT].colour,
            lw=0.7,
            label=f"Input {side}",
        )
    axes.axvline(tornado.base, color=INK, linewidth=1, label="As assessed")
    axes.set_yticks(range(rows), [swing.label for swing in tornado.swings])
    axes.set_ylim(rows - 0.4, -0.6)
    axes.grid(visible=False, axis="y")
    _scale(axes.xaxis, Axis(label=tornado.quantity), 6)
    canvas.legend(loc="lower center", ncols=3)
    return canvas
