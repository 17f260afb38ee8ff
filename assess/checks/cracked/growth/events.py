"""The merges and changes of type during growth, with the sizes and rules behind each."""

from collections.abc import Iterator

import numpy as np

from assess.case.labels import choice_in_words
from assess.checks.cracked import wording
from assess.checks.cracked.growth.path import Event, GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.flaws.coalescence import RULES
from assess.mechanics.solutions.by_geometry import one_flaw
from assess.result import Step, Table
from assess.support.notation import listed

MOST_LISTED = 12
MOST_PARTS_LISTED = 3


class Events:
    def __init__(self, study: CrackedStudy, path: GrowthPath) -> None:
        self._study, self._path = study, path
        self._merges, self._changes = path.merges, path.changes_of_type

    def steps(self) -> Iterator[Step]:
        if self._merges:
            rule = self._study.model.neighbours.rule
            yield Step.of(
                f"Under the {choice_in_words(rule)} rule, flaws on one face merge when the gap between their tips is "
                f"at most {RULES[rule]}. The merged flaw fills the box round its parts: it runs from one outer tip to "
                "the other, is as deep as the deepest, and takes its type from the faces and edges that it touches."
            )
            yield from map(Step.of, dict.fromkeys(rule for it in self._merges for rule in self._other_merge_rules(it)))
        yield from map(Step.of, dict.fromkeys(rule for change in self._changes for rule in self._rules(change)))

    def _other_merge_rules(self, merge: Event) -> Iterator[str]:
        flaws, parts = self._path.flaws, (self._parts(merge), merge.moment - 1)
        faces = flaws.faces[parts]
        if faces.max() == 2 and self._study.model.neighbours.rule != "contact":
            yield "A through crack and its neighbour merge when the gap is at most the sum of their half-lengths."
        if faces.min() == 0 or len(set(flaws.on_back[parts][faces == 1].tolist())) > 1:
            yield (
                "Flaws that are not on one face merge when the gap through the wall is at most the sum of their a, and "
                "that along it at most the greater a. If either has a/c of 1 or more, the shorter length serves for "
                "the latter where it is greater."
            )

    def _rules(self, change: Event) -> Iterator[str]:
        flaws = self._path.flaws
        before = flaws.take([change.moment - 1])
        for row in self._parts(change):
            for bound in one_flaw(self._path.model.wall, before, row).bounds():
                if bound.change and bound.change.into == flaws.geometry(change.row, change.moment).type:
                    yield from [bound.change.rule] * bool(bound.change.rule and bound.usage > 0.999)

    def _parts(self, event: Event) -> list[int]:
        """The flaws of the moment before that make this one."""
        holder = self._path.flaws.holder
        return [int(it) for it in np.unique(holder[holder[:, event.moment] == event.row, event.moment - 1])]

    def tables(self) -> Iterator[Table]:
        merges = [(it, f"{it.what} is formed by a merge") for it in self._merges]
        events = sorted(merges + [(it, it.what) for it in self._changes], key=lambda it: it[0].moment)
        if shown := events[:MOST_LISTED]:
            which = "" if shown == events else f": the first {len(shown)} of {len(events)} events"
            rows = [self._row(*event) for event in shown]
            yield Table.of(f"What happens during growth{which}.", ("After", "Event", "From", "To"), rows)

    def _row(self, event: Event, what: str) -> tuple[str, ...]:
        path, parts = self._path, self._parts(event)
        before, after = (path.flaws.take([event.moment + it]) for it in (-1, 0))
        sizes = (
            f"{len(parts)} flaws"
            if len(parts) > MOST_PARTS_LISTED
            else listed(wording.size(before, it) for it in parts)
        )
        when = self._study.required.span(float(path.cycles[event.moment]), down=True)
        return when, what, sizes, wording.size(after, event.row)
