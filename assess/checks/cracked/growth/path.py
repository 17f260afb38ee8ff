"""The growth of the case as assessed, followed from the flaw that ends the life."""

from dataclasses import dataclass

import numpy as np

from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.geometry.base import Ending
from assess.mechanics.growth import endings
from assess.mechanics.growth.integration import Lives
from assess.mechanics.numerics.arrays import Array, Indices
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import one_flaw
from assess.support.notation import with_article

ENDINGS = {
    Ending.FRACTURE: "reaches its critical size",
    Ending.WIDTH_LIMIT: "joins its neighbours all round the girth",
    Ending.UNDEFINED: "becomes a type of flaw that has no solution for these loads",
    Ending.SIZE_LIMIT: "reaches the size at which the case stops",
    Ending.LAW_LIMIT: "reaches the top of the growth law's table",
    Ending.LEAK: "breaks through the wall and leaks",
}


@dataclass(frozen=True)
class Event:
    """A merge, or a change of type."""

    moment: int
    """The first moment after it."""
    row: int
    """Of the flaw that results."""
    what: str


class GrowthPath:
    def __init__(self, study: CrackedStudy, lives: Lives | None = None, model: CrackedWall | None = None) -> None:
        lives, self._study, self.model = lives or study.lives, study, model or study.model
        self.life, self.ending = float(lives.cycles[0]), Ending(lives.ending[0])
        self.cycles, self.flaws = lives.path.cycles, lives.path.flaws
        self.at = lives.path.at
        self.moved = bool(self.cycles[-1] > 0)

        self.last = last = self.flaws.take([-1])
        rank = last.depth * last.length * last.alive
        if self.ending != Ending.NO_GROWTH:
            # Where the whole section ends the life, all flaws tie, and the largest is named.
            excess = endings.excess(self.model, last)[self.ending]
            rank = rank * (excess >= excess.max() - 1e-9)
        self.row = int(rank.argmax())

        # Before a merge, the governing flaw is the deepest of its parts.
        moments = np.arange(self.flaws.samples)
        holders = self.flaws.holder[last.holder[:, 0] == self.row]
        deepest = (self.flaws.depth + 1e-9 * self.flaws.half_length)[holders, moments].argmax(axis=0)
        self.rows: Indices = holders[deepest, moments]

    @property
    def name(self) -> str:
        return self._study.names(self.last)[self.row]

    def of_governing(self, values: np.ndarray) -> np.ndarray:
        """From (…, flaw, moment) to (…, moment)."""
        return values[..., self.rows, np.arange(len(self.rows))]

    @property
    def depth(self) -> Array:
        return self.of_governing(self.flaws.depth)

    @property
    def length(self) -> Array:
        return self.of_governing(self.flaws.length)

    @property
    def has_depth(self) -> bool:
        """Whether the governing flaw starts short of the far face."""
        return bool(self.of_governing(self.flaws.faces)[0] < 2)

    @property
    def has_length(self) -> bool:
        """Whether the governing flaw ends short of both edges."""
        return bool(self.of_governing(self.flaws.edges)[-1] < 2)

    @property
    def ending_in_words(self) -> str:
        geometry = one_flaw(self.model.wall, self.last, self.row)
        bounds = (it for it in limits.bounds_of(self.model, geometry) if not limits.change_at(self.model, it))
        return (
            next((it.reached for it in bounds if it.ending == self.ending and it.broken.any()), "")
            or ENDINGS[self.ending]
        )

    @property
    def breakthrough(self) -> int | None:
        """The first moment at which a flaw is through the wall, unless one was from the start."""
        through = np.take_along_axis(self.flaws.faces, self.flaws.holder, axis=0) == 2
        moment = int(through.any(axis=0).argmax())
        return moment or None

    @property
    def merges(self) -> list[Event]:
        merges = []
        for moment in np.flatnonzero(np.diff(self.flaws.alive.sum(axis=0))) + 1:
            before, after = (self._study.names(self.flaws, int(at)) for at in (moment - 1, moment))
            merges += [Event(int(moment), row, name) for row, name in enumerate(after) if name not in before]
        return merges

    @property
    def changes_of_type(self) -> list[Event]:
        kinds, changes = self.flaws.kind_of_each_part, []
        for moment in (np.flatnonzero(np.diff(kinds).any(axis=0)) + 1).tolist():
            names, parts = self._study.names(self.flaws, moment), kinds[:, moment] != kinds[:, moment - 1]
            for row in np.unique(self.flaws.holder[parts, moment]).tolist():
                new_type = with_article(self.flaws.geometry(row, moment).title)
                changes.append(Event(moment, row, f"{names[row]} becomes {new_type}"))
        return changes

    def moments(self, count: int) -> Indices:
        """The recorded moments nearest to even steps of the governing flaw's growth."""
        progress = np.maximum.accumulate(np.log(self.length) * self.has_length + np.log(self.depth))
        nearest = np.abs(progress[:, None] - np.linspace(progress[0], progress[-1], count)).argmin(axis=0)
        return np.unique(np.r_[0, nearest[1:-1], len(progress) - 1])
