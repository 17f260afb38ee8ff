"""The working of the growth check, laid out so that it can be followed by hand."""

from collections.abc import Iterator

from assess.case.labels import choice_in_words
from assess.checks.cracked import validity, wording
from assess.checks.cracked.growth.by_hand import GrowthByHand
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import Working
from assess.mechanics.fracture.each_flaw import FlawOnDiagram, governing
from assess.mechanics.geometry.base import K_UNIT, Ending
from assess.mechanics.growth.each_flaw import CycleAtPoint
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics.formula import named
from assess.result import Step, Table
from assess.support.notation import amount, number

MOST_EVENTS_LISTED = 12


def steps(study: CrackedStudy, path: GrowthPath) -> Iterator[Step]:
    if not study.steady:
        yield from _first_cycle(study, int(path.rows[0]))
    yield from GrowthByHand(study, path).steps()
    if path.ending == Ending.FRACTURE and path.moved:
        last = FlawOnDiagram.of_each(study.model, path.last)[path.row]
        yield Step.of(
            f"Life ends when the flaw is {wording.size(path.last, path.row)}. Under the worst load it then meets the "
            f"assessment curve, at Lr = {number(last.lr, 3)} and Kr = {number(last.kr, 3)}."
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


def _first_cycle(study: CrackedStudy, row: int) -> Iterator[Step]:
    """The growth as inspected, at the point and under the cycle that do most."""
    law, cycles = study.model.growth.law, CyclesAtFlaws.of(study.model, study.flaws)
    assert law is not None
    harm = cycles.growth * cycles.share
    at = CycleAtPoint.highest(cycles, harm if harm[:, :, row].any() else cycles.typical.k_range, row)
    if at.of(cycles.typical.k_max) <= 0:
        return
    which = "the most harmful cycle" if len(study.cycles.count) > 1 else "one cycle"
    yield Step.of(
        f"This is the growth in {which}, at the {at.point.label} of the flaw as inspected. Each load and stress is "
        "the cycle's range."
    )
    k, working = at.k_for_working(worst=False), Working()
    yield from working.steps(k.k_range)
    if law.has_threshold:
        threshold = law.threshold(k, at.of(study.flaws.depth))
        yield Step.of(f"The law's threshold here is ΔK = {amount(float(threshold), K_UNIT)}.")
    if not at.of(cycles.growth):
        yield Step.of("This cycle is below the threshold, so it causes no growth here.")
        return
    meaning = f"{law.description} The constants here are for ΔK in MPa√m and growth in mm/cycle."
    yield from working.steps(named("da/dN", law.rate(k), meaning, "mm/cycle"))


def tables(study: CrackedStudy, path: GrowthPath) -> Iterator[Table]:
    yield GrowthByHand(study, path).table()
    merges = [(it.moment, f"{it.what} is formed by a merge") for it in path.merges]
    if events := sorted(merges + [(it.moment, it.what) for it in path.changes_of_type]):
        shown = events[:MOST_EVENTS_LISTED]
        which = "" if shown == events else f": the first {len(shown)} of {len(events)} events"
        rule = f" Flaws merge under the {choice_in_words(study.model.neighbours.rule)} rule." if merges else ""
        rows = [(study.required.span(float(path.cycles[moment])), what) for moment, what in shown]
        yield Table.of(f"What happens during growth{which}.{rule}", ("After", "Event"), rows)
