"""Words and figures that several of the checks share."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from assess.checks.cracked.study import CrackedStudy
from assess.mechanics import references as literature
from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws import interaction
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import curve_of
from assess.mechanics.geometry.walls import CylindricalWall
from assess.result.figure import Figure
from assess.support.notation import amount, listed, number, with_article

_EXTENTS = {"depth": "deep", "length": "long"}


def extents(flaws: Flaws, row: int, sample: int = 0) -> dict[str, float]:
    """The depth and the length, as far as this type of flaw has them. An embedded flaw's depth is its height."""
    sizes = flaws.geometry(row, sample).sizes
    return {size.extent: float(getattr(flaws, size.extent)[row, sample]) for size in sizes if size.extent in _EXTENTS}


def size_name(flaws: Flaws, row: int, extent: str, sample: int = 0) -> str:
    """Such as "height 2a"."""
    size = next(size for size in flaws.geometry(row, sample).sizes if size.extent == extent)
    return f"{size.key} {size.symbol}"


def size(flaws: Flaws, row: int, *, down: bool = False) -> str:
    *first, (extent, last) = extents(flaws, row).items()
    if not first:
        return f"{amount(last, 'mm', 3, down=down)} {_EXTENTS[extent]}"
    return f"{number(first[0][1], 3, down=down)}\u00a0×\u00a0{amount(last, 'mm', 3, down=down)}"


def in_words(sizes: dict[str, float], *, is_embedded: bool = False, joined_by: str = " and ") -> str:
    """Such as "3 mm deep and 18 mm long"."""
    words = _EXTENTS | ({"depth": "high"} if is_embedded else {})
    return joined_by.join(f"{amount(size, 'mm')} {words[extent]}" for extent, size in sizes.items())


def extent(flaws: Flaws, row: int) -> str:
    if flaws.faces[row, 0]:
        return in_words(extents(flaws, row))
    ligament = amount(float(flaws.near[row, 0]), "mm")
    return f"{in_words(extents(flaws, row), is_embedded=True)}, under {ligament} of sound metal"


def flaw_type(study: CrackedStudy, part: int) -> str:
    """Of a measured flaw, such as "through crack", or in a cylinder "inside surface flaw"."""
    geometry = study.measured.geometry(part)
    noun = f"{geometry.type} {'crack' if geometry.faces == 2 else 'flaw'}"
    return f"{side(study, part).replace(' ', '-')} {noun}".strip()


def side(study: CrackedStudy, part: int) -> str:
    """The face that a measured flaw breaks, if it breaks just one and the case has flaws of either."""
    wall, flaws = study.model.wall, study.measured
    is_named = isinstance(wall, CylindricalWall) or any(it.case.flaws[0].on_back for it in (study, *study.undetected))
    return wall.faces[int(flaws.on_back[part, 0])] if is_named and flaws.faces[part, 0] == 1 else ""


def subject(study: CrackedStudy, name: str) -> str:
    """A flaw as the subject of a sentence."""
    if not study.is_measured:
        return f"The {name} flaw"
    return f"Flaw {name}" if name in study.ids else f"The merged flaw {name}"


def is_at_drop(model: CrackedWall, lr: float) -> bool:
    """Whether the assessment curve falls straight down at this Lr, as it does at yield for a plateau."""
    curve = curve_of(model)
    return math.isclose(lr, 1, rel_tol=1e-4) and bool(curve.height(1.0) < 0.999 * curve.height(1 - 1e-9))


def part_of_curve(model: CrackedWall, lr: float) -> str:
    """That on which a point with this Lr leaves the safe area."""
    if math.isclose(lr, curve_of(model).cut_off, rel_tol=1e-4):
        return "the end of the assessment curve at L_max"
    return "the vertical drop of the assessment curve at yield" if is_at_drop(model, lr) else "the assessment curve"


@cache
def magnification_by_a_neighbour() -> str:
    gaps = np.array([3, 2, 1, 0.5, 0.2, 0.1, interaction.LEAST_GAP])
    factors, _ = interaction.facing_tips(np.ones_like(gaps), np.ones_like(gaps), gaps)
    return (
        "γ_n has no closed formula. It is the numerical solution for two circular cracks in one plane, each of radius "
        f"√(a·c), or c if through the wall. For equal cracks it is {listed(map(number, factors))} at gaps of "
        f"{listed(map(number, gaps))} radii. A narrower gap counts as the last."
    )


def history_figure(study: CrackedStudy) -> tuple[Figure, ...]:
    record = study.case.loading.history
    return (study.history.figure(record.signal_name, record.mode.unit),) if study.history and record else ()


def references(study: CrackedStudy, flaws: Flaws) -> Iterator[str]:
    for group in flaws.groups:
        yield from group.geometry.source.references
    loading = study.model.loading
    if loading.toe:
        yield literature.JCSS
    if loading.profile or loading.residual.profile:
        yield literature.SHEN_GLINKA


def notes(study: CrackedStudy, flaws: Flaws) -> Iterator[str]:
    """The standing of each solution that these flaws use, and what it says of their sizes."""
    for geometry in study.geometries(flaws):
        yield f"For {with_article(geometry.title)}: {geometry.source.standing}"
        yield from geometry.notes()
