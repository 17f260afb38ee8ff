"""The life under other coalescence rules and other laws, where a case asks to see them."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from assess.case.labels import choice_in_words
from assess.checks.cracked.growth.figures import time_axis
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.model import growth_law, neighbours
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.coalescence import RULES
from assess.mechanics.growth import integration
from assess.mechanics.numerics.arrays import Array
from assess.result import Table, Verdict
from assess.result.figure import PEER_LOOKS, Axis, Figure, Look, Plot, Series
from assess.support.notation import listed, number

MUCH_LESS = 0.8  # of the life that is judged
_LOOKS = (Look.SUBJECT, Look.LIMIT, *PEER_LOOKS[1:], Look.MUTED)


@dataclass
class Comparisons:
    tables: list[Table] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def compare(study: CrackedStudy) -> Comparisons:
    options, model, compared = study.case.growth, study.model, Comparisons()
    if options.compare_rules:
        models: dict[str, CrackedWall] = {
            choice_in_words(rule): replace(model, neighbours=neighbours(study.case, rule)) for rule in RULES
        }
        _add(compared, study, "coalescence rule", models, choice_in_words(options.coalescence), band=False)
    if options.law and options.further_laws:
        models = {
            f"{index}. {law.name or choice_in_words(law.kind)}": replace(
                model, growth=replace(model.growth, law=growth_law(law, study.case))
            )
            for index, law in enumerate([options.law, *options.further_laws], 1)
        }
        _add(compared, study, "growth law", models, next(iter(models)), band=True)
    return compared


def _add(
    compared: Comparisons, study: CrackedStudy, what: str, models: dict[str, CrackedWall], used: str, *, band: bool
) -> None:
    rows, paths = [], {}
    for name, model in models.items():
        lives = study.lives if name == used else integration.grow(model, study.sized)
        label = f"{name} (used)" if name == used else name
        if lives.outside_at_start[0]:
            rows.append((label, "–", "–", "outside the limits as inspected"))
            continue
        paths[name] = path = GrowthPath(study, lives, model)
        merges = [number(float(path.cycles[merge.moment]), 3, down=True) for merge in path.merges]
        first = "at the start" if path.flaws.alive[:, 0].sum() < len(study.ids) else next(iter(merges), "none")
        rows.append((label, first, number(path.life, 3, down=True), path.ending.name.lower().replace("_", " ")))
    headings = (what.capitalize(), "First merge (cycles)", "Life (cycles)", "Life ends by")
    compared.tables.append(Table.of(f"The life under each {what}.", headings, rows))

    if moved := {name: path for name, path in paths.items() if path.moved}:
        extent = "length" if all(path.has_length for path in moved.values()) else "depth"
        curves = {name: (path.cycles, getattr(path, extent)) for name, path in moved.items()}
        lines = [
            Series.of("line", name, *curve, look) for (name, curve), look in zip(curves.items(), _LOOKS, strict=False)
        ]
        content = [*([_band(list(curves.values()))] if band and len(moved) > 1 else []), *lines]
        caption, y = (
            f"The governing flaw's {extent} under each {what}.",
            Axis(label=f"{extent.capitalize()} (mm)", low=0),
        )
        compared.figures.append(Plot.of(caption, time_axis(study), y, *content))

    failing = [name for name, path in paths.items() if study.required.verdict(path.life) == Verdict.FAIL]
    if failing and used not in failing:
        compared.warnings.append(f"The life would be too short under another {what}: {listed(failing)}.")
    elif (
        used in paths
        and paths[shortest := min(paths, key=lambda it: paths[it].life)].life < MUCH_LESS * paths[used].life
    ):
        life = study.required.span(paths[shortest].life, down=True)
        compared.warnings.append(
            f"Under another {what} ({re.sub(r'^[0-9]+[.] ', '', shortest)}), the life is only {life}."
        )


def _band(curves: list[tuple[Array, Array]]) -> Series:
    cycles = np.unique(np.concatenate([x for x, _ in curves]))
    sizes = np.array([np.interp(cycles, *curve) for curve in curves])
    return Series.of("band", "Band of the laws", cycles, sizes.min(axis=0), look=Look.MUTED, y2=sizes.max(axis=0))
