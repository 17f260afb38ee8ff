"""Write docs/drawings/: the sketches that define the manual's symbols, in the style of a report's."""

import re
from pathlib import Path

import numpy as np

from assess.mechanics.fracture.diagram import Curve
from assess.report.drawings import draw
from assess.result.figure import Dimension, Drawing, Note, Part, Point, Shape, arc, rectangle

FOLDER = Path(__file__).parent.parent / "docs" / "drawings"


def svg(height: float, *parts: Part) -> str:
    """For a browser, which lacks the reports' font and may have a dark page. `S_m` gets its subscript."""
    text = draw(Drawing.of("", height, *parts))
    text = re.sub(
        r'font-family="[^"]*">', 'font-family="sans-serif"><rect width="100%" height="100%" fill="white"/>', text
    )
    return re.sub(r"_(\w+)([^<_]*)", r'<tspan dy="7" font-size="22">\1</tspan><tspan dy="-7">\2</tspan>', text) + "\n"


def line(*points: Point, style: str = "edge") -> Shape:
    return Shape(points=np.round(points, 2).tolist(), style=style)


def arrow(*points: Point) -> Shape:
    return line(*points, style="arrow")


def metal(left: float, top: float, width: float, height: float) -> Shape:
    return Shape(points=rectangle(left, top, width, height), style="metal")


def note(x: float, y: float, text: str, anchor: str = "middle") -> Note:
    return Note(at=(x, y), text=text, anchor=anchor)


def size(start: Point, end: Point, offset: float, text: str) -> Dimension:
    return Dimension(start=start, end=end, offset=offset, text=text)


def dot(x: float, y: float) -> Shape:
    return Shape(points=arc((x, y), 0.8, 0.8, turns=1)[::4], style="other")


def axes(left: float, bottom: float, right: float, top: float, across: str, up: str) -> list[Part]:
    arrows = [arrow((left, bottom), (right, bottom)), arrow((left, bottom), (left, top))]
    return [*arrows, note(right, bottom + 8, across, "end"), note(left + 2, top + 1, up, "start")]


def stresses(left: float, top: float, bottom: float, *, bending: bool) -> list[Part]:
    """Arrows across a wall's thickness, for uniform tension or for bending that pulls on the top face."""
    shares = np.linspace(1, -1 if bending else 1, 5)
    rows = zip(np.linspace(top, bottom, 5), shares, strict=True)
    return [line((left, top), (left, bottom)), *(arrow((left, y), (left + 8 * it, y)) for y, it in rows if it)]


def plate() -> str:
    return svg(
        50,
        metal(8, 14, 44, 18),
        line((29.4, 14), (30, 22), (30.6, 14), style="flaw"),
        *stresses(54, 14, 32, bending=False),
        *stresses(73, 14, 32, bending=True),
        note(58, 11, "S_m"),
        note(75, 11, "S_b"),
        note(8, 12, "Front face", "start"),
        note(8, 36, "Back face", "start"),
        note(42, 48, "From the side"),
        metal(96, 14, 64, 18),
        Shape(points=arc((120, 14), 13, 8), style="flaw"),
        size((107, 14), (133, 14), -3, "2c"),
        size((96, 32), (120, 32), 2, "b"),
        line((96, 22), (120, 22), style="hidden"),
        size((96, 14), (96, 22), -2.5, "a"),
        size((160, 14), (160, 32), 2.5, "t"),
        size((96, 32), (160, 32), 7, "W"),
        dot(120, 22),
        note(120, 27, "Deepest point"),
        dot(133, 14),
        note(135, 18.5, "Surface point", "start"),
        note(128, 48, "The cracked section"),
    )


def cycle() -> str:
    phase = np.linspace(0, 5 * np.pi, 101)
    return svg(
        42,
        *axes(30, 33, 150, 3, "Time", "Stress"),
        line(*np.column_stack([30 + 6 * phase, 18 - 9 * np.sin(phase)]), style="front"),
        *(line((30, y), (128, y), style="hidden") for y in (9, 18, 27)),
        *(note(28, y + 1, text, "end") for y, text in ((9, "Peak, S_max"), (18, "Mean"), (27, "Minimum, S_min"))),
        size((128, 9), (128, 18), 1, "Amplitude"),
        size((128, 9), (128, 27), 22, "Range"),
        note(30, 40, "Stress ratio R = S_min / S_max", "start"),
    )


def assessment_diagram() -> str:
    curve = Curve(355, 510, 207e3, yield_plateau=False)

    def place(load_ratio: float, fracture_ratio: float) -> Point:
        return 40 + 70 * load_ratio, 46 - 36 * fracture_ratio

    ratios = np.linspace(0, float(curve.cut_off), 50)
    points = [place(ratio, float(curve.height(ratio))) for ratio in ratios]
    limit = np.array(points[30])
    flaw = (np.array(place(0, 0)) + limit) / 2
    return svg(
        56,
        *axes(40, 46, 145, 3, "L_r: towards plastic collapse", "K_r: towards fracture"),
        line(*points, place(ratios[-1], 0), style="front"),
        line(place(0, 0), tuple(limit), style="hidden"),
        dot(*flaw),
        note(flaw[0] + 2, flaw[1] + 3, "The flaw", "start"),
        dot(*limit),
        note(limit[0] + 2, limit[1] - 1.5, "The flaw, at F times the applied loads", "start"),
        note(52, 22, "Passes"),
        note(132, 31, "Fails"),
        note(70, 9.5, "f(L_r)"),
        note(38, 11, "1", "end"),
        note(110, 50, "1"),
        note(points[-1][0], 50, "L_max"),
    )


def neighbours() -> str:
    return svg(
        30,
        metal(30, 10, 110, 17),
        Shape(points=arc((84, 10), 38, 11), style="front"),
        Shape(points=arc((66, 10), 20, 11), style="flaw"),
        Shape(points=arc((110, 10), 12, 5), style="flaw"),
        *(size((x, 10), (to, 10), -3, text) for x, to, text in ((46, 86, "2c_1"), (86, 98, "Gap"), (98, 122, "2c_2"))),
        line((30, 21), (66, 21), style="hidden"),
        size((30, 10), (30, 21), -2.5, "a_1"),
        line((110, 15), (140, 15), style="hidden"),
        size((140, 10), (140, 15), 2.5, "a_2"),
        note(104, 24, "The merged flaw", "start"),
    )


def weld() -> str:
    return svg(
        40,
        metal(8, 14, 42, 14),
        Shape(points=arc((31, 14), 9, -4), style="other"),
        line((21.4, 14), (22, 21), (22.6, 14), style="flaw"),
        size((22, 14), (40, 14), -7, "L"),
        line((8, 21), (22, 21), style="hidden"),
        size((8, 14), (8, 21), -2, "z"),
        note(29, 37, "A flaw at the toe"),
        metal(64, 16, 20, 12),
        metal(84, 8, 20, 16),
        line((64, 22), (90, 22), style="hidden"),
        line((84, 16), (104, 16), style="hidden"),
        size((90, 16), (90, 22), 1, "e"),
        size((64, 16), (64, 28), -2, "t"),
        size((104, 8), (104, 24), 2, "t_2"),
        note(84, 37, "Offset"),
        line((118, 22), (142, 12), (166, 22), (166, 25), (142, 15), (118, 25), style="metal"),
        line((118, 25), (166, 25), style="hidden"),
        size((142, 15), (142, 25), 0.01, "y"),
        size((118, 25), (166, 25), 3, "l"),
        note(142, 37, "Peaking"),
    )


def cylinder() -> str:
    spokes = np.array([[0.7, 0.7], [-0.7, 0.7], [0, 1]])
    return svg(
        48,
        Shape(points=arc((26, 22), 18, 18, turns=1), style="metal"),
        Shape(points=arc((26, 22), 14, 14, turns=1), style="other"),
        arrow((26, 22), (36, 12.2)),
        note(32, 20.5, "R_i", "start"),
        arrow((26, 22), (13.3, 9.3)),
        note(20, 20.5, "R_o", "end"),
        *(arrow((26, 22) + 8 * spoke, (26, 22) + 14 * spoke) for spoke in spokes),
        note(26, 28, "P"),
        size((40, 22), (44, 22), 0.01, "t"),
        note(26, 46, "From the end"),
        metal(76, 6, 68, 32),
        Shape(points=arc((94, 22), 9, 0.7, turns=1), style="flaw"),
        note(94, 28, "Axial flaw"),
        Shape(points=arc((126, 19), 0.7, 8, turns=1), style="flaw"),
        note(126, 32, "Circumferential flaw"),
        arrow((75, 22), (57, 22)),
        arrow((145, 22), (163, 22)),
        note(164, 23, "F_a", "start"),
        arrow((70, 35), (67, 29), (66, 22), (67, 15), (70, 9)),
        arrow((150, 35), (153, 29), (154, 22), (153, 15), (150, 9)),
        note(153, 9, "M_g", "start"),
        note(110, 46, "From the side"),
    )


def liner() -> str:
    return svg(
        56,
        Shape(points=rectangle(2, 42, 52, 7), style="other"),
        metal(5, 32, 46, 10),
        Shape(points=arc((28, 21), 11, 11, turns=1), style="other"),
        arrow((28, 1), (28, 9.5)),
        note(30, 5, "Roller load P", "start"),
        note(28, 22, "Roller"),
        note(24, 38, "Table liner"),
        note(28, 46.6, "Grinding table"),
        line((42.5, 32), (43, 38), (43.5, 32), style="flaw"),
        metal(66, 14, 36, 28),
        Shape(points=arc((84, 14), 12, 10), style="flaw"),
        size((72, 14), (96, 14), -3, "2c"),
        size((102, 14), (102, 42), 2, "t"),
        line((66, 24), (84, 24), style="hidden"),
        size((66, 14), (66, 24), -2, "a"),
        dot(84, 19),
        note(84, 30, "Hole, drilled in"),
        note(84, 34, "the crack's face"),
        note(84, 49, "The fracture surface"),
        *axes(118, 42, 168, 6, "Depth of the hole", "Relieved strain"),
        line((118, 42), (138, 20), (164, 15), style="front"),
        line((138, 20), (138, 42), style="hidden"),
        note(138, 46, "ω"),
        note(136, 18, "Knee", "end"),
    )


def fatigue() -> str:
    return svg(
        52,
        *axes(14, 42, 78, 3, "Mean stress S_m", "Amplitude S_a"),
        line((14, 16), (72, 42), style="front"),
        note(12, 17, "S_e", "end"),
        note(72, 46, "S_u"),
        note(46, 27, "Goodman line", "start"),
        line((14, 42), (32, 24), style="hidden"),
        dot(24, 32),
        note(26, 36, "A roller pass", "start"),
        *axes(104, 42, 168, 3, "Life N, in logarithms", "Amplitude S_ar"),
        line((110, 11), (138, 28), (164, 36), style="front"),
        *(line((104, y), (x, y), (x, 42), style="hidden") for x, y in ((110, 11), (138, 28))),
        note(102, 12, "0.9 S_u", "end"),
        note(102, 29, "S_e", "end"),
        note(110, 46, "10³"),
        note(138, 46, "10⁶"),
        note(126, 18, "k", "start"),
        note(151, 30, "2k − 1", "start"),
    )


def specimens() -> str:
    return svg(
        46,
        metal(2, 12, 46, 16),
        line((24.4, 28), (25, 21), (25.6, 28), style="flaw"),
        *(arrow((x, 4), (x, 11.5)) for x in (16, 34)),
        *(arrow((x, 36), (x, 28.5)) for x in (5, 45)),
        size((25, 21), (25, 28), 3, "a"),
        size((48, 12), (48, 28), 2, "W"),
        note(25, 44, "Edge bend"),
        metal(68, 7, 34, 26),
        line((68, 19.4), (88, 20), (68, 20.6), style="flaw"),
        arrow((74, 13), (74, 1)),
        arrow((74, 27), (74, 39)),
        size((74, 20), (88, 20), 3, "a"),
        size((74, 33), (102, 33), 2, "W"),
        note(85, 44, "Compact tension"),
        metal(124, 7, 34, 26),
        Shape(points=arc((141, 20), 7, 0.6, turns=1), style="flaw"),
        arrow((141, 7), (141, 1)),
        arrow((141, 33), (141, 39)),
        size((134, 20), (148, 20), -3, "2a"),
        size((124, 25), (158, 25), 0.01, "W"),
        note(141, 44, "Middle tension"),
    )


def drawings() -> dict[str, str]:
    sketches = plate, cycle, assessment_diagram, neighbours, weld, cylinder, liner, fatigue, specimens
    return {f"{sketch.__name__.replace('_', '-')}.svg": sketch() for sketch in sketches}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, drawing in drawings().items():
        (FOLDER / name).write_text(drawing, encoding="utf-8")
