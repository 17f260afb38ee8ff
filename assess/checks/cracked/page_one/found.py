"""The flaws that were found: in a sentence for page one, and ranked in a table."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from assess.case.cracked.flaws import SIZE_KEYS, Flaw
from assess.case.fields import Reading
from assess.checks.component import Outcome
from assess.checks.cracked import wording
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.fracture.each_flaw import FlawOnDiagram
from assess.mechanics.growth.each_flaw import threshold_utilisations
from assess.result import Table
from assess.result.sheet import Line
from assess.support.notation import counted, listed, number, utilisation

NONE_FOUND = Line.of("Flaws", "The inspection found none.")
MOST_NAMED = 3


def governing_parts(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> list[int]:
    """The measured flaws that make up the governing one, the largest first. Empty where none of them governs."""
    ranked = (outcome.governing, *sorted(outcome.checks, key=lambda check: -(check.utilisation or 0)))
    if (check := next((it for it in ranked if it.governing_flaw), None)) is None:
        return []
    flaws = GrowthPath(study).last if check.id == "growth" else study.flaws
    names = study.names(flaws)
    holders = [names[row] for row in flaws.holder[:, 0]]
    parts = [part for part, name in enumerate(study.ids) if check.governing_flaw in (name, holders[part])]
    return sorted(parts, key=lambda part: -_area(study, part))


def _area(study: CrackedStudy, part: int) -> float:
    return float(study.measured.depth[part, 0] * study.measured.length[part, 0])


def line(study: CrackedStudy, governing: list[int]) -> Line:
    measured, ids = study.measured, study.ids
    if not study.is_measured:
        return Line.of("Flaws", f"None. The largest that could be missed is assessed: {wording.extent(measured, 0)}.")
    types = Counter(wording.flaw_type(study, row) for row in range(len(ids)))
    if len(ids) == 1:
        return Line.of("Flaws", f"One {next(iter(types))}, {ids[0]}: {wording.extent(measured, 0)}.")
    census = f"{listed(counted(count, name) for name, count in types.most_common())}."
    first = governing[0] if governing else max(range(len(ids)), key=lambda part: _area(study, part))
    which = f"{ids[first]} {'governs' if governing else 'is the largest'}: {wording.extent(measured, first)}."
    others = [ids[part] for part in governing[1:]]
    partners = listed(others) if len(others) <= MOST_NAMED else f"{len(others)} others"
    return Line.of("Flaws", census, which, f"It merges with {partners}." if others else "", see="flaws")


def ranked(study: CrackedStudy, outcome: Outcome[CrackedStudy], governing: list[int]) -> Table | None:
    """Every measured flaw once, with what each check finds for it."""
    if not study.is_measured:
        return None
    given = dict(zip(study.case.flaw_ids, study.case.flaws, strict=True))
    results = dict(_results(study, outcome))
    holder, names = study.flaws.holder[:, 0], study.names(study.flaws)

    def rank(part: int) -> tuple[bool, bool, float, float]:
        row, severity = holder[part], next(iter(results.values()), None)
        used = severity[row][0] if severity else 0
        return part not in governing, bool(study.within_limits[row]), -round(used, 6), -_area(study, part)

    rows = []
    for place, part in enumerate(sorted(range(len(study.ids)), key=rank), 1):
        name, row = study.ids[part], int(holder[part])
        as_assessed = wording.size(study.flaws, row)
        if study.flaws.geometry(row) is not study.measured.geometry(part):
            as_assessed += f", {study.flaws.geometry(row).type}"
        rows.append(
            (
                f"{place}{' ◂' * (part in governing)}",
                name,
                wording.flaw_type(study, part).removesuffix(" flaw").removesuffix(" crack"),
                _as_given(given[name], *SIZE_KEYS),
                _as_given(given[name], "centre", "plane") or getattr(given[name], "edge", None) or "–",
                as_assessed + (f", as {names[row]}" if names[row] != name else ""),
                *(column[row][1] if study.within_limits[row] else "outside limits" for column in results.values()),
            )
        )
    caption = "The flaws, worst first. Each is assessed with its sizing error, and merged with any close neighbour."
    caption += " The mark ◂ shows which govern." * bool(governing)
    return Table.of(caption, ("Rank", "Flaw", "Type", "Measured (mm)", "Place (mm)", "Assessed", *results), rows)


def _as_given(flaw: Flaw, *keys: str) -> str:
    """In mm, with what was typed beside it where that was in another unit."""
    sizes = [(key, size) for key in keys if isinstance(size := getattr(flaw, key), float)]
    return ", ".join(f"{key}\u00a0{number(size, 6)}{_typed(size)}" for key, size in sizes)


def _typed(size: float) -> str:
    return f" ({size.typed})" if isinstance(size, Reading) and not size.typed.endswith("mm") else ""


def _results(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Iterator[tuple[str, list[tuple[float, str]]]]:
    """A heading, then each assessed flaw's severity and printed result."""
    if (check := outcome.check("fracture")) and check.values:
        each = FlawOnDiagram.of_each(study.model, study.flaws)
        yield "Reserve factor", [(-it.reserve_factor, number(it.reserve_factor, 3, down=True)) for it in each]
    if (check := outcome.check("threshold")) and check.governing_flaw:
        used = np.nan_to_num(threshold_utilisations(study.model, study.flaws)[:, 0]).tolist()
        yield "Threshold utilisation", [(it, utilisation(it)) for it in used]
