"""The working of the fracture check, for its governing flaw and load."""

import math
from collections.abc import Iterator

from assess.checks.cracked import wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import ROUNDED_DOWN, Working
from assess.mechanics.fracture.each_flaw import FlawOnDiagram, height_after_drop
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
        "worst load. Lengths are in mm. K is in MPa√m, so a length under its square root is divided by 1000."
    )
    yield from study.toughness.steps(working)
    if Mode.MISALIGNMENT in study.loads.modes:
        wall = study.model.wall
        stress = wall.stresses(study.loads.by_mode(study.model.loading.peaks[flaw.load]))
        Sm = given("S_0", stress.Sm + stress.Sg, "MPa")
        yield Step.of("S_0 is the membrane stress across the joint.")
        yield from working.steps(study.loads.misalignment(Sm, wall.for_working().thickness))
    if flaw.magnification > 1:
        yield Step.of(wording.magnification_by_a_neighbour())
    yield from working.steps(*flaw.working(study.model))
    if 0 < flaw.reserve_factor < math.inf:
        yield from _at_reserve_factor(study, flaw, working)
        yield from working.steps(named("U", 1 / given("F", flaw.reserve_factor)))


def _at_reserve_factor(study: CrackedStudy, flaw: FlawOnDiagram, working: Working) -> Iterator[Step]:
    model, scaled = flaw.on_the_curve(study.model)
    text = (
        f"The reserve factor F = {number(flaw.reserve_factor)} is found by search. {ROUNDED_DOWN} With the applied "
        f"loads multiplied by it, the same formulae put the point on {wording.part_of_curve(model, scaled.lr)}."
    )
    if scaled.point != flaw.point and model.loading.residual:
        text += (
            f" Residual stress is not multiplied, so the highest Kr moves from the {flaw.point.label} to the "
            f"{scaled.point.label}."
        )
    yield Step.of(text)
    yield from working.steps(*scaled.working(model))
    if wording.is_at_drop(model, scaled.lr):
        why = "The steel has" if model.material.yield_plateau else "The steel may have"
        yield Step.of(
            f"{why} a yield plateau, along which the section strains with no more load. So at Lr = 1 the curve drops "
            "from that height to the one below, and Kr lies between the two."
        )
        yield from working.steps(height_after_drop(model))
