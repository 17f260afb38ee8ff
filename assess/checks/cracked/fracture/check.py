"""Whether the flaws as inspected break or collapse the wall under its worst load."""

import math
from collections.abc import Iterator

from assess.checks.component import Check, MissingDataError
from assess.checks.cracked import validity, wording
from assess.checks.cracked.fracture import figure, working
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.what_if.search import largest_safe_size
from assess.checks.judgement import judge
from assess.checks.temperature import heat_limits
from assess.mechanics import references
from assess.mechanics.fracture import diagram, points
from assess.mechanics.fracture.each_flaw import FlawOnDiagram, governing
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions
from assess.result import CheckResult, Limit, Value
from assess.support.notation import amount, number

THIN_RESERVE = 1.2
UNUSUAL_TOUGHNESS = 300.0
NO_TOUGHNESS_BY_GRADE = (
    "toughness (no grade fixes it: have it tested or, for a ferritic steel, take charpy_energy from the mill "
    "certificate)"
)


def missing_data(study: CrackedStudy) -> list[str]:
    material = study.case.material
    keys = [name for name in ("yield_strength", "tensile_strength", "elastic_modulus") if not material.given(name)]
    if study.toughness.value is None:
        keys.append(NO_TOUGHNESS_BY_GRADE if material.grade else "toughness (or charpy_energy)")
    return [f"material.{name}" for name in keys]


def material_limits(study: CrackedStudy) -> Iterator[Limit]:
    material = study.case.material
    yield from heat_limits(study.case)
    if material.yield_plateau and material.yield_strength:
        most, strength = diagram.STRONGEST_WITH_PLATEAU, material.yield_strength
        yield Limit.of(
            "Yield strength with a plateau", f"under {amount(most, 'MPa')}", amount(strength, "MPa"), strength < most
        )
    if material.charpy_energy:
        yield from validity.steel_limit(study, "Charpy correlation")
        if material.austenitic:
            yield Limit.of("Steel, for the Charpy correlation", "ferritic", "austenitic", within=False)


def run(study: CrackedStudy) -> CheckResult:
    if missing := missing_data(study):
        raise MissingDataError(*missing)
    material = tuple(material_limits(study))
    method_limits = (*validity.geometry_limits(study), *material)
    each = FlawOnDiagram.of_each(study.model, study.flaws)
    covered = [flaw for flaw in each if study.within_limits[flaw.row]] + list(_failing_earlier_forms(study))
    # A flaw inside the limits can fail the wall, whatever its neighbours outside them would do.
    fails = any(flaw.reserve_factor < 1 for flaw in covered)
    if not (validity.all_within(material) and (fails or validity.all_within(method_limits))):
        return validity.outside(study, method_limits)

    worst = governing(covered)
    name, reserve = study.names(worst.flaws)[worst.row], worst.reserve_factor
    used = 1 / reserve if reserve else math.inf
    judged = CheckResult(
        verdict=judge(used),
        doubts=tuple(study.toughness.doubts()),
        finding=_finding(study, name, worst),
        values=_values(study, worst, used),
        governing_flaw=name,
        no_date_because="the cracked section is above yield (Lr over 1)" if study.starts_yielded else "",
    )
    if study.is_what_if:
        return judged
    critical, critical_sentence = _critical_size(study, worst)
    load, unit = study.worst_load
    return judged.but(
        finding=f"{judged.finding} {critical_sentence}".strip(),
        criterion="Every flaw lies inside the failure assessment curve, so that the reserve factor is at least 1.",
        demand=amount(load, unit, 3),
        capacity=amount(load * reserve, unit, 3, down=True) if reserve < math.inf else "unlimited",
        values=judged.values | critical,
        steps=tuple(working.steps(study, worst)),
        figures=(figure.diagram(study, covered),),
        limits=method_limits,
        serious_warnings=tuple(_thin_reserve(reserve)),
        warnings=tuple(_warnings(study)),
        assumptions=tuple(_assumptions(study)),
        sources=(
            references.BS_7910,
            *wording.references(study, study.flaws),
            *([references.JCSS] if study.toughness.on_master_curve else []),
        ),
    )


def _failing_earlier_forms(study: CrackedStudy) -> Iterator[FlawOnDiagram]:
    """A flaw that fails in one form is never rescued by counting it as another."""
    for form in study.settled.earlier_forms:
        outside = limits.usage(study.model, Solutions(study.model.wall, form)).outside[:, 0]
        yield from (
            it for it in FlawOnDiagram.of_each(study.model, form) if it.reserve_factor < 1 and not outside[it.row]
        )


def _finding(study: CrackedStudy, name: str, flaw: FlawOnDiagram) -> str:
    reserve, subject = flaw.reserve_factor, wording.subject(study, name)
    if reserve == 0:
        return f"{subject} is unsafe {study.as_inspected}: residual stress alone could break the wall."
    if reserve == math.inf:
        return "No load acts on the flaws."
    mode = "collapse" if flaw.lr * reserve > 0.999 else "fracture"
    if reserve < 1:
        return (
            f"{subject} is unsafe {study.as_inspected}: {mode} is predicted at "
            f"{amount(100 * reserve, '%', 2, down=True)} of the worst load."
        )
    return (
        f"{subject} is stable {study.as_inspected}: the worst load could be {number(reserve, 3, down=True)} times as "
        f"high before {mode}."
    )


def _critical_size(study: CrackedStudy, flaw: FlawOnDiagram) -> tuple[dict[str, Value], str]:
    if flaw.flaws is not study.flaws:
        return {}, ""
    found = largest_safe_size(study, flaw.row, lambda flaws: points.breaks(study.model, flaws))
    if found is None:
        return {}, ""
    if found.limited_by_method:
        return {}, "At this shape, its critical size lies beyond the method's limits."
    words = {extent: wording.size_name(study.flaws, flaw.row, extent).split()[0] for extent in found.extents}
    values = {
        f"critical_{extent}": Value.capacity(f"Critical {words[extent]}, at this shape", size, "mm")
        for extent, size in found.extents.items()
    }
    extent, size = next(iter(found.extents.items()))
    return values, f"At this shape, its critical {words[extent]} is {amount(size, 'mm', 3, down=True)}."


def _values(study: CrackedStudy, flaw: FlawOnDiagram, used: float) -> dict[str, Value]:
    material, values = study.model.material, {}
    assert material.toughness
    assert material.yield_strength
    for point in sorted(flaw.k, key=flaw.k.__getitem__):  # so that the highest is the one reported
        values[f"k_{point.reported_as}"] = Value.of(f"K at the {point.label}", flaw.k[point], "MPa*m^0.5")
    values = dict(sorted(values.items()))
    for point, k in flaw.k.items():
        values.setdefault(f"k_{point.key}", Value.of(f"K at the {point.label}", k, "MPa*m^0.5"))
    return values | {
        "toughness": Value.of("Toughness, Kmat", material.toughness, "MPa*m^0.5"),
        "reference_stress": Value.of("Reference stress, Sref", flaw.lr * material.yield_strength, "MPa"),
        "kr": Value.of("Fracture ratio, Kr", flaw.kr),
        "lr": Value.of("Load ratio, Lr", flaw.lr),
        "reserve_factor": Value.capacity("Reserve factor", flaw.reserve_factor),
        "utilisation": Value.of("Utilisation", used),
    }


def _thin_reserve(reserve: float) -> Iterator[str]:
    if 1 <= reserve < THIN_RESERVE:
        yield (
            f"The reserve factor is only {number(reserve, 3, down=True)}. A small error in load, size or toughness "
            "would use it up."
        )


def _warnings(study: CrackedStudy) -> Iterator[str]:
    if (toughness := study.case.material.toughness or 0) > UNUSUAL_TOUGHNESS:
        yield f"A toughness of {amount(toughness, 'MPa√m')} is unusually high. Check its unit."
    yield from study.toughness.warnings()


def _assumptions(study: CrackedStudy) -> Iterator[str]:
    if study.case.material.yield_plateau is None:
        yield "It is not known whether the material has a yield plateau, so the lower assessment curve is taken."
    yield from study.toughness.assumptions()


CHECK = Check[CrackedStudy](
    "fracture",
    "Fracture and collapse",
    "A cracked wall can break, or yield across what is left of it. The failure assessment diagram judges both at once, "
    "for the flaws as inspected under the worst load.",
    run,
)
