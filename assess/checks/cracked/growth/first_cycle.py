"""The growth of the flaw as inspected, at every tip, which gives the first row of the table of growth."""

from collections.abc import Iterator

import numpy as np

from assess.checks.cracked import wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import Working
from assess.mechanics.geometry.base import K_UNIT, Direction
from assess.mechanics.growth.each_flaw import CycleAtPoint
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.base import CycleK
from assess.mechanics.numerics.formula import Term, given, named
from assess.result import Step, Table
from assess.support.notation import amount, number, tex

MOST_KINDS_LISTED = 12


class FirstCycle:
    def __init__(self, study: CrackedStudy, row: int) -> None:
        assert study.model.growth.law is not None
        self._study, self._row, self._law = study, row, study.model.growth.law
        self._cycles, self._kinds = CyclesAtFlaws.of(study.model, study.flaws), len(study.cycles.count)
        self._tips = {size: tips for size, tips in self._tips_of_sizes().items() if tips}

    def _tips_of_sizes(self) -> dict[str, list[CycleAtPoint]]:
        """A tip with a point on each face moves as the faster does."""
        flaws, places = self._study.flaws, self._cycles.intensity.tips
        points = flaws.geometry(self._row).points

        def fastest(direction: Direction, side: int = 0) -> list[CycleAtPoint]:
            tips = [self._at(n * places + side) for n, point in enumerate(points) if point.grows is direction]
            return sorted(tips, key=lambda at: (self._mean_rate(at), self._k_range(at)))[-1:]

        free = [bool(it[self._row, 0]) for it in flaws.free_tips(self._study.model.wall)]
        sides = [side for side, is_free in zip((0, places - 1), free, strict=True) if is_free]
        return {
            "depth": fastest(Direction.DEPTH) + fastest(Direction.LIGAMENT),
            "length": [at for side in sides for at in fastest(Direction.LENGTH, side)],
        }

    def _at(self, place: int) -> CycleAtPoint:
        """Under the cycle that does most there, of those with the worst choice of any unknown signs."""
        cycles, here = self._cycles, (slice(None), place, self._row, 0)
        harm = (cycles.growth * cycles.share)[here].reshape(-1, self._kinds)
        if not harm.any():
            harm = cycles.typical.k_range[here].reshape(-1, self._kinds)
        signs = int(harm.sum(axis=1).argmax())
        return CycleAtPoint(cycles, signs * self._kinds + int(harm[signs].argmax()), place, self._row)

    def _mean_rate(self, at: CycleAtPoint) -> float:
        return at.of(self._cycles.rate_at_places)

    def _k_range(self, at: CycleAtPoint) -> float:
        return at.of(self._cycles.typical.k_range)

    def _label(self, at: CycleAtPoint) -> str:
        sides_differ = len({self._k_range(it) for it in self._tips.get("length", [])}) > 1
        if sides_differ and at.point.grows is Direction.LENGTH:
            return f"{at.point.label}, on the {'right' if at.place % 2 else 'left'}"
        return at.point.label

    def _different_tips(self, size: str) -> list[CycleAtPoint]:
        return list({self._k_range(at): at for at in self._tips[size]}.values())

    def steps(self, working: Working) -> Iterator[Step]:
        which = "the most harmful cycle" if self._kinds > 1 else "one cycle"
        yield Step.of(
            f"This is the growth in {which}, at each tip of the flaw as inspected. Each load and stress is the "
            "cycle's range. A term that is the same at a later tip is not worked again."
        )
        if any(at.magnification > 1 for tips in self._tips.values() for at in tips):
            yield Step.of(wording.magnification_by_a_neighbour())
        for size, tips in self._tips.items():
            for at in self._different_tips(size):
                yield Step.of(f"For the {size}, at the {self._label(at)}:")
                yield from self._one_tip(working, at)
                if self._kinds > 1:
                    where = ", as the table of cycles below shows" * (self._kinds <= MOST_KINDS_LISTED)
                    yield Step.of(
                        f"Every kind of cycle is worked alike. Weighted by their counts, the mean rate here is "
                        f"{amount(self._mean_rate(at), 'mm/cycle')}{where}."
                    )
            rates = [self._mean_rate(at) for at in tips]
            if len(rates) > 1 and any(rates):
                total = rf"{tex(sum(rates))} \text{{ mm/cycle}}"
                text = f"The {size} grows at two tips, so their rates are added."
                yield Step.of(text, rf"v_\mathrm{{{size}}}", " + ".join(map(tex, rates)), total)

    def _one_tip(self, working: Working, at: CycleAtPoint) -> Iterator[Step]:
        if at.of(self._cycles.typical.k_max) <= 0:
            yield Step.of("This cycle never opens the flaw here, so it causes no growth.")
            return
        k, law = at.k_for_working(worst=False), self._law
        yield from working.steps(k.k_range)
        if law.has_threshold:
            yield from self._threshold(working, at, k)
        if not at.of(self._cycles.growth):
            yield Step.of("This cycle is below the threshold, so it causes no growth here.")
            return
        meaning, rate = "", law.rate(k)
        if not (working.has_formula_for("da/dN") or working.has_formula_for("dc/dN")):
            meaning = f"{law.description} Its constants are for ΔK in MPa√m and growth in mm/cycle."
            meaning += " C and m are those of the stage in which ΔK lies." * bool(law.stage_sets())
        if (factor := self._study.trend.applied_factor) > 1:
            rate = given("f_t", factor) * rate
        sizes = self._study.flaws.geometry(self._row).sizes
        is_c = at.point.grows is Direction.LENGTH and any(size.symbol.endswith("c") for size in sizes)
        yield from working.steps(named("dc/dN" if is_c else "da/dN", rate, meaning, "mm/cycle"))

    def _threshold(self, working: Working, at: CycleAtPoint, k: CycleK) -> Iterator[Step]:
        threshold = amount(float(self._law.threshold(k, at.of(self._study.flaws.depth))), K_UNIT)
        if not self._law.stage_sets():
            yield Step.of(f"The law's threshold is ΔK = {threshold}.")
            return
        if k.residual_tension:
            condition = "Residual stress is tensile"
        else:
            yield from working.steps(k.stress_ratio)
            condition = f"R {'is' if isinstance(k.stress_ratio, Term) else 'counts as'} {number(float(k.stress_ratio))}"
        yield Step.of(f"{condition}, so the table of the law below gives a threshold of ΔK = {threshold}.")

    def tables(self) -> Iterator[Table]:
        if not 1 < self._kinds <= MOST_KINDS_LISTED:
            return
        cycles, study = self._cycles, self._study
        columns = {"Stress range (MPa)": study.stress_ranges, "Share": study.cycles.share}
        for at in (at for size in self._tips for at in self._different_tips(size)):
            first = at.kind - at.kind % self._kinds
            here = np.s_[first : first + self._kinds, at.place, self._row, 0]
            columns[f"ΔK, {self._label(at)}"] = cycles.typical.k_range[here]
            columns[f"Rate, {self._label(at)}"] = cycles.growth[here] * study.trend.applied_factor
        yield Table.of(
            "The cycles at the flaw as inspected. ΔK is in MPa√m, and each rate is that of one tip in mm/cycle. The "
            "mean rate is the sum of each share times its rate.",
            columns,
            ([number(float(it)) for it in row] for row in zip(*columns.values(), strict=True)),
        )
