"""The working of the growth check, laid out so that it can be followed by hand."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from assess.checks.cracked import validity, wording
from assess.checks.cracked.growth.by_hand import GrowthByHand
from assess.checks.cracked.growth.events import Events
from assess.checks.cracked.growth.first_cycle import FirstCycle
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import ROUNDED_DOWN, Working
from assess.mechanics.flaws.coalescence import half_axes
from assess.mechanics.fracture.each_flaw import FlawOnDiagram, governing
from assess.mechanics.geometry.base import Ending
from assess.mechanics.growth.each_flaw import k_range_term
from assess.mechanics.laws.base import Law
from assess.result import Step, Table
from assess.support.notation import number, tex, with_article


def of(study: CrackedStudy, path: GrowthPath) -> tuple[list[Step], list[Table]]:
    by_hand, events = GrowthByHand(path, study.required.per_year), Events(study, path)
    steps, tables = [], [by_hand.table("the governing flaw"), *events.tables()]
    if not study.steady:
        first, working = FirstCycle(study, int(path.rows[0])), Working()
        steps += [*first.steps(working), *events.steps(), *_later_formulae(study, path, working)]
        tables += [*_stages(study.model.growth.law), *first.tables()]
    steps += [*by_hand.steps(), *_end_of_life(study, path)]
    return steps, tables


def _later_formulae(study: CrackedStudy, path: GrowthPath, working: Working) -> Iterator[Step]:
    """Those of ΔK that the flaw needs only once it has another type, shape or depth below a weld toe."""
    model, flaws = study.model, path.flaws
    switches = model.loading.toe.switch_depths(model.wall.for_working().thickness) if model.loading.toe else {}
    a, c = map(path.of_governing, half_axes(flaws))
    forms = np.array([path.of_governing(flaws.kind), a > c, *(path.depth > float(it) for it in switches.values())])
    grows = np.flatnonzero(np.diff(path.cycles) > 0)
    firsts = grows[np.sort(np.unique(forms[:, grows], axis=1, return_index=True)[1])].tolist() if grows.size else []
    ranges = np.abs(study.cycles.ranges).max(axis=0)
    for moment in firsts[working.has_formula_for("ΔK") :]:
        then, row = flaws.take([moment]), int(path.rows[moment])
        terms = (k_range_term(model, then, row, point, ranges) for point in then.geometry(row).points)
        if further := [step for term in terms for step in working.further_formulae(term)]:
            flaw = f"{with_article(then.geometry(row).title)}, {wording.size(then, row)}"
            yield Step.of(f"Once the flaw is {flaw}, these formulae take the place of any above:")
            yield from further
    yield from working.steps(*(depth for factor, depth in switches.items() if working.has_formula_for(factor)))


def _stages(law: Law | None) -> Iterator[Table]:
    rows = []
    for stages in law.stage_sets() if law else ():
        meet = [number((Cb / Ca) ** (1 / (ma - mb))) for (Ca, ma), (Cb, mb) in pairwise(stages.constants)]
        spans = [f"up\u00a0to\u00a0{meet[0]}", *(f"above\u00a0{it}" for it in meet)]
        for index, (span, (C, m)) in enumerate(zip(spans, stages.constants, strict=True)):
            condition, threshold = ("", "") if index else (stages.applies_where, stages.threshold)
            rows.append((condition, threshold, span, number(C), number(m)))
    if rows:
        caption = "The growth law, for ΔK in MPa√m and growth in mm/cycle. A negative R counts as 0."
        yield Table.of(caption, ("Where", "No growth up to a ΔK of", "Stage of ΔK", "C", "m"), rows)


def _end_of_life(study: CrackedStudy, path: GrowthPath) -> Iterator[Step]:
    if 0 < path.life < math.inf:
        text = f"The life that is used comes from integrating every flaw together, in finer steps. {ROUNDED_DOWN}"
        yield Step.of(text, "N", rf"{tex(path.life)} \text{{ cycles}}")
    if path.ending == Ending.FRACTURE and path.moved:
        last = FlawOnDiagram.of_each(study.model, path.last)[path.row]
        yield Step.of(
            f"Life ends when the flaw is {wording.size(path.last, path.row)}. Under the worst load it then meets "
            f"{wording.part_of_curve(study.model, last.lr)}, with Lr = {number(last.lr, 3)} and "
            f"Kr = {number(last.kr, 3)}."
        )
        if study.model.loading.residual and last.k[last.point] <= 0:
            yield Step.of(
                "The worst load is then one that does not open the flaw. Residual stress acts alone, and the method "
                "takes ρ at its greatest."
            )
            yield from Working().steps(*last.working(study.model))
    solved = study.model.material.complete and not any(validity.unsolved_combinations(study, path.last))
    if path.breakthrough is not None and solved:
        yield from _at_breakthrough(study, path, path.breakthrough)


def _at_breakthrough(study: CrackedStudy, path: GrowthPath, moment: int) -> Iterator[Step]:
    """Leak before break rests on this point of the assessment diagram."""
    flaws = path.flaws.take([moment])
    through = (
        it for it in FlawOnDiagram.of_each(study.model, flaws) if flaws.alive[it.row, 0] and flaws.faces[it.row, 0] == 2
    )
    crack = governing(list(through))
    yield Step.of(
        f"Once through the wall, the crack is {wording.size(flaws, crack.row)}. Under the worst load its reserve "
        f"factor is then {number(crack.reserve_factor, 3, down=True)}, from this point on the assessment diagram."
    )
    yield from Working().steps(*crack.working(study.model))
