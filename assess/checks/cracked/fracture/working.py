"""The working of the fracture check, for its governing flaw and load."""

import math
from collections.abc import Iterator

from assess.checks.cracked import wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import Working
from assess.mechanics.fracture.each_flaw import FlawOnDiagram
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.numerics.formula import given, named
from assess.result import Step
from assess.support.notation import number, with_article


def steps(study: CrackedStudy, flaw: FlawOnDiagram) -> Iterator[Step]:
    working, geometry = Working(), flaw.flaws.geometry(flaw.row)
    face = f", on the {study.model.wall.faces[1]}" if flaw.flaws.on_back[flaw.row, 0] and geometry.faces else ""
    size = wording.size(flaw.flaws, flaw.row)
    sized = " with the sizing error" if study.case.inspection.sizing_error and study.case.flaws else ""
    yield Step.of(
        f"The governing flaw is {size}{sized}. It is assessed as {with_article(geometry.title)}{face}, under the "
        "worst load. Lengths are in mm, and the 1000 under a root turns them into m."
    )
    yield from study.toughness.steps(working)
    if Mode.MISALIGNMENT in study.loads.modes:
        wall = study.model.wall
        stress = wall.stresses(study.loads.by_mode(study.model.loading.peaks[flaw.load]))
        Sm = given("S_0", stress.Sm + stress.Sg, "MPa")
        yield Step.of("S_0 is the membrane stress across the joint.")
        yield from working.steps(study.loads.misalignment(Sm, wall.for_working().thickness))
    yield from working.steps(*flaw.working(study.model))
    if 0 < flaw.reserve_factor < math.inf:
        yield Step.of(
            f"The reserve factor F = {number(flaw.reserve_factor)} is found by search. With the applied loads "
            "multiplied by it, the same formulae put the point on the curve, or at its end."
        )
        yield from working.steps(*flaw.working_on_the_curve(study.model))
        yield from working.steps(named("U", 1 / given("F", flaw.reserve_factor)))
