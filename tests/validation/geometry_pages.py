"""Writes docs/geometries/: a page for each geometry, from the code that calculates it and the outside values."""

import itertools

import numpy as np

from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import Working
from assess.mechanics.geometry.base import BACK_FACE, DEEPEST, FRONT_FACE, SURFACE
from assess.mechanics.geometry.buried import END, FAR_TIP, NEAR_TIP
from assess.mechanics.geometry.plate.surface import SurfaceFlaw
from assess.mechanics.geometry.plate.through import ThroughCrack
from assess.mechanics.geometry.registry import GEOMETRIES
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.formula import given, named
from assess.mechanics.solutions.by_geometry import one_flaw
from assess.report.nomenclature import alphabetical, symbols_of, with_subscript
from assess.report.symbols import meanings_in
from assess.support.notation import listed, number, with_article
from scripts.drawings import dot, line, metal, note, size, stresses, svg
from tests import random_geometries
from tests.support import ROOT, changed, loaded
from tests.validation import geometries

FOLDER = ROOT / "docs" / "geometries"
EXAMPLES = {
    "surface": {"depth": "6 mm", "length": "30 mm"},
    "through": {"length": "30 mm"},
    "embedded": {"height": "5 mm", "length": "24 mm", "ligament": "5 mm"},
    "corner": {"depth": "8 mm", "length": "20 mm"},
    "edge": {"length": "25 mm"},
    "long": {"depth": "5 mm"},
}
DEEPER_THAN_LONG = {"surface": "8 mm", "embedded": "4 mm", "corner": "6 mm"}
"""Lengths that take the other branch of the formulae."""
INDEX = """# Geometries

Each type of flaw has a page with its drawing, symbols, limits, sources and equations. `make docs` writes these pages
from the code, so the equations are the ones that the program works.

"""
NOTES = """
[Cracked plates and cylinders](../methods/plate.md) gives the checks.
[Welds, profiles and cylinders](../methods/loads.md) says how loads become the stresses in these equations.

## Reading the equations

- Lengths are in mm, stresses in MPa and K in MPa√m. The 1000 under a root turns mm into m.
- Bending is positive where it pulls on the flaw's own face. Bending in a plate's plane is positive where it opens an
  edge crack. Stresses keep their signs in K, and count by magnitude in the reference stress.
- Under a later heading, only the equations that differ are given.

The pages show a wide plate with pinned ends, and a cylinder with $R_m/t$ between 10 and 20. Otherwise:

- In $\\alpha$, $b$ (or $W$ for a corner flaw) replaces $c + t$ where it is smaller.
- With `bending_restraint: normal`, $B = S_b$, except for an embedded flaw.
- Up to $R_m/t = 10$, Zahoor's $A$ is $(0.125 R_m/t - 0.25)^{1/4}$. Above 20, the factor $k$ on a circumferential
  through crack rises from 1.15 by 0.0025 for each unit of $R_m/t$.

## How far a formula can be trusted

No standard was read whole, and no conformity with one is claimed. The manual gives each formula a standing:

| Standing | Meaning |
|---|---|
| Confirmed, or checked | Two independent public sources agree, or one agrees with an independent numerical solution |
| One source | It was seen in one public source, and has not been checked |
| Recalled, unconfirmed, or not checked | It is usual practice, but was not seen in any source |
| This project's own, or this software's own | It comes from no standard or paper |

Round bars, cracks from holes, and Bowness and Lee's toe factors are left out, because the solutions found were unsafe
or unconfirmed.
"""
WALLS = {"plate": "In a plate", "axial": "Along a cylinder", "circumferential": "Round a cylinder"}


def _study(wall, flaw_type, **changes):
    side = {"side": "outside"} if wall != "plate" and flaw_type in ("surface", "long") else {}
    flaw = {"type": flaw_type, **EXAMPLES[flaw_type], **side, **changes}
    plate = {"plate": {"thickness": "20 mm", "width": "120 mm"}} if wall == "plate" else {}
    return CrackedStudy(loaded(changed(random_geometries.ordinary(wall, flaw_type, 0), {"flaws": [flaw], **plate})))


def _traced(study):
    return one_flaw(study.model.wall.for_working(), study.flaws, 0)


def _results(geometry, wall):
    felt = ["S_m", "S_b", *["S_i"] * geometry.takes_in_plane_bending, *["P"] * (wall != "plate")]
    felt += ["S_g"] * (wall == "circumferential")
    stress = Stresses(**{name.replace("_", ""): given(name, 50 - index, "MPa") for index, name in enumerate(felt)})
    for point in geometry.points:
        yield f"K at the {point.label}", named("K", geometry.k(point, stress))
    yield "Reference stress", named("S_ref", geometry.reference_stress(stress))


def _steps(wall, flaw_type):
    """Each formula once. A later heading has only what differs from those before it."""
    variants = {"": {}}
    if flaw_type in DEEPER_THAN_LONG:
        variants[", where a > c"] = {"length": DEEPER_THAN_LONG[flaw_type]}
    if wall != "plate" and flaw_type in ("surface", "long"):
        variants[", for a flaw on the inside"] = {"side": "inside"}
    shown = set()
    for where, changes in variants.items():
        for heading, result in _results(_traced(_study(wall, flaw_type, **changes)), wall):
            steps = {step.sides[:2]: step for step in Working().steps(result) if step.sides}
            if new := [step for sides, step in steps.items() if sides not in shown]:
                shown.update(steps)
                yield heading + where, new


def _equations(steps):
    for heading, new in steps.items():
        lines = " \\\\\n".join(" &= ".join(step.sides[:2]) for step in new)
        yield f"### {heading}\n\n```math\n\\begin{{aligned}}\n{lines}\n\\end{{aligned}}\n```\n"


def _symbols(steps, geometry):
    meanings = meanings_in("fracture")
    used = set(symbols_of(itertools.chain(*steps.values()))) - {"K", "π"}
    sizes = {size.symbol.lstrip("2"): size for size in geometry.sizes}
    yield "| Symbol | Meaning |\n|---|---|"
    for symbol in sorted(used, key=alphabetical):
        words = meanings[symbol].words
        if typed := sizes.get(symbol):
            words = f"{'The' if typed.symbol == symbol else 'Half the'} flaw's `{typed.key}`"
        yield f"| {with_subscript(symbol)} | {words} |"
    yield ""


def _limits(geometry):
    yield "| Quantity | Limit | Beyond it |\n|---|---|---|"
    for bound in geometry.bounds():
        limit = f"at most {number(bound.most)}" if bound.most else f"at least {number(bound.least)}"
        beyond = "Inconclusive, or the life ends"
        if change := bound.change:
            becomes = f"its type becomes `{change.into}`"
            becomes = "the other face becomes its own" if change.turns_over else becomes
            beyond = f"{beyond}. With `through_wall`, {becomes}" if change.through_wall else becomes.capitalize()
        yield f"| {bound.name} | {limit} | {beyond} |"
    yield ""


def _errors(geometry_class):
    def is_ours(line):
        other = line["quantity"].partition(".")[0] in ("toe_2d", "shaped_k")
        return not other and type(geometries.geometry_of(line)) is geometry_class

    rows = list(geometries.rows(is_ours))
    if geometry_class in (SurfaceFlaw, ThroughCrack):
        yield "[Validation](../validation.md) sets the plate's results against other programs, papers and tests.\n"
        return
    if not rows:
        yield "None has been measured. The tests check only the copying of its formulae, by a second transcription.\n"
        return
    yield "Against [outside values](../validation.md#further-geometries). A negative error is unsafe.\n"
    yield "| Quantity and source | Error |\n|---|--:|"
    yield from (
        f"| {row.name.partition('. ')[2]} | {round(100 * (row.ours / row.outside - 1), 1) + 0:+.1f} % |" for row in rows
    )
    yield ""


def _drawing(study, wall):
    """The cracked section to scale, with each size and the points at which K is found."""
    geometry, flaw = one_flaw(study.model.wall, study.flaws, 0), study.measured
    left, top, width, thickness = 14, 10, 120, float(study.model.wall.thickness)
    start = 0 if wall == "plate" or geometry.edges == 2 else flaw.centre.item() - width / 2
    outline = geometry.outline() + np.array([left - start, top])
    outline[:, 0] = outline[:, 0].clip(left, left + width)
    (first, near), (last, far) = outline.min(axis=0), outline.max(axis=0)
    middle, right, bottom = (first + last) / 2, left + width, top + thickness
    parts = [
        metal(left, top, width, thickness),
        line(*outline, style="flaw"),
        size((right, top), (right, bottom), 2.5, "t"),
        note(right, top - 1.5, study.model.wall.faces[0].capitalize(), "end"),
        *stresses(144, top, bottom, bending=False),
        *stresses(161, top, bottom, bending=True),
        note(148, top - 3, "S_m"),
        note(164, top - 3, "S_b"),
    ]
    if wall == "plate":
        parts.append(size((left, bottom), (right, bottom), 7, "W"))
        if not geometry.edges:
            parts.append(size((left, bottom), (middle, bottom), 2, "b"))
    else:
        direction = "Along the axis" if wall == "axial" else "Round the circumference, unrolled"
        parts.append(note(left + width / 2, bottom + 6, direction))
    for it in geometry.sizes:
        if it.extent == "length":
            parts.append(size((first, top), (last, top), -3, it.symbol))
        else:
            upper, lower = (near, far) if it.extent == "depth" else (top, near)
            parts.append(line((left, lower), (first if geometry.edges else middle, lower), style="hidden"))
            parts.append(size((left, upper), (left, lower), -2.5, it.symbol))
    deepest = first if geometry.edges == 1 else middle
    places = {
        DEEPEST: (deepest, far, 4),
        SURFACE: (last, top, 4),
        BACK_FACE: (last, bottom, -1.5),
        FRONT_FACE: (last, top, 4),
        NEAR_TIP: (middle, near, -1.5),
        FAR_TIP: (middle, far, 4),
        END: (last, (near + far) / 2, 1),
    }
    for point in geometry.points:
        x, y, label_below = places[point]
        parts += [dot(x, y), note(x + 1.5, y + label_below, point.label.capitalize(), "start")]
    return svg(bottom + 12, *parts)


def _page(wall, flaw_type):
    study = _study(wall, flaw_type)
    geometry, steps = _traced(study), dict(_steps(wall, flaw_type))
    keys = [f"`{size.key}` ({size.symbol})" for size in geometry.sizes]
    kind = "a `cracked_plate`" if wall == "plate" else f"a `cracked_cylinder` with `orientation: {wall}`"
    lines = [
        f"# {geometry.title.capitalize()}\n",
        f"In {kind}, write `type: {flaw_type}`, with {listed(keys)}.\n",
        f"![{with_article(geometry.title).capitalize()}]({wall}-{flaw_type}.svg)\n",
        "The stresses act at right angles to this section. The dots are the points at which the stress intensity K is "
        "found.\n",
        *["![A cylinder's sizes and loads](../drawings/cylinder.svg)\n"] * (wall != "plate"),
        *_symbols(steps, geometry),
        "## Limits\n",
        *_limits(one_flaw(study.model.wall, study.flaws, 0)),
        "## Sources\n",
        f"{geometry.source.standing} See [what these standings mean](README.md#how-far-a-formula-can-be-trusted).\n",
        *(f"- {reference}" for reference in geometry.source.references),
        "\n## Measured error\n",
        *_errors(type(geometry)),
        "## Equations\n",
        "The [index](README.md#reading-the-equations) gives the units and signs.\n",
        *_equations(steps),
    ]
    return "\n".join(lines)


def _index():
    lines = [f"| `type` | {' | '.join(WALLS.values())} |", "|---" * (1 + len(WALLS)) + "|"]
    for flaw_type in EXAMPLES:
        links = (
            f"[{flaw_type.capitalize()}]({wall}-{flaw_type}.md)" * ((wall, flaw_type) in random_geometries.GEOMETRIES)
            for wall in WALLS
        )
        lines.append(f"| `{flaw_type}` | {' | '.join(links)} |")
    return INDEX + "\n".join(lines) + "\n" + NOTES


def pages():
    examples = random_geometries.GEOMETRIES
    assert len(examples) == len(list(itertools.chain(*GEOMETRIES.values()))), "a geometry has no example here"
    made = {"README.md": _index()}
    for wall, flaw_type in examples:
        made[f"{wall}-{flaw_type}.md"] = _page(wall, flaw_type)
        made[f"{wall}-{flaw_type}.svg"] = _drawing(_study(wall, flaw_type), wall)
    return made


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for file_name, text in pages().items():
        (FOLDER / file_name).write_text(text, encoding="utf-8")
