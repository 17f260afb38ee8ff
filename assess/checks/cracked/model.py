"""A case as the model and the flaws that the mechanics works on."""

import math

import numpy as np

from assess.case.cracked.common import SCATTERS, CrackedCase, Uncertainty
from assess.case.cracked.growth import GrowthLaw
from assess.case.grades import FERRITIC_MODULUS
from assess.checks.cracked.fracture.toughness import Toughness
from assess.checks.cracked.loads import CaseLoads
from assess.checks.temperature import HOT, ROUNDING, SAME_WITHIN, hottest
from assess.checks.variable_loads import CountedHistory
from assess.mechanics.cracked_wall import CrackedWall, FractureProperties, GrowthModel
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.flaws.coalescence import Neighbours, Rule
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import kind_of
from assess.mechanics.growth.scatter import Scatter
from assess.mechanics.laws.base import Constants, Law
from assess.mechanics.laws.registry import LAWS
from assess.mechanics.laws.small_crack import SmallCrackLimits
from assess.reading import units


def counted_history(case: CrackedCase) -> CountedHistory | None:
    if (history := case.loading.history) is None:
        return None
    return CountedHistory.of(history).as_stress(history, case.material.elastic_modulus, history.stress_per_load or 1)


def build(loads: CaseLoads) -> CrackedWall:
    case = loads.case
    material, growth = case.material, _growth_model(case)
    return CrackedWall(
        case.wall,
        loads.loading(_pure_exponent(case, growth)),
        FractureProperties(
            material.yield_strength,
            material.tensile_strength,
            material.elastic_modulus,
            Toughness(case).value,
            material.yield_plateau,
        ),
        growth,
        neighbours(case, case.growth.coalescence),
    )


def measured_flaws(case: CrackedCase) -> tuple[list[str], Flaws]:
    """The flaws' ids and boxes, in order along the wall."""
    placed = zip(case.flaw_ids, case.flaws, case.flaw_boxes, strict=True)
    ids, flaws, boxes = zip(*sorted(placed, key=lambda it: (float(it[2].centre), it[0])), strict=True)
    box = Box(*np.array([(it.near, it.far, it.left, it.right) for it in boxes]).T[:, :, None])
    kinds = np.array([[kind_of(case.wall, flaw.type)] for flaw in flaws])
    on_back, planes = np.array([[flaw.on_back] for flaw in flaws]), np.array([[flaw.plane or 0.0] for flaw in flaws])
    return list(ids), Flaws.of(case.wall, box, kinds, on_back, planes)


def neighbours(case: CrackedCase, rule: Rule) -> Neighbours:
    """The codes' distances allow for interaction, so it is on by default only where flaws must touch."""
    interaction = rule == "contact" if case.growth.interaction is None else case.growth.interaction
    return Neighbours(rule, interaction, case.growth.coplanar_within)


def scatter_of(given: Uncertainty) -> Scatter:
    return Scatter(**{name: getattr(given, name) or 0.0 for name in SCATTERS})


def modulus_ratio(case: CrackedCase) -> float:
    """The cold modulus over the hot one. It is 1 unless the case runs hot and gives a modulus for that heat."""
    material, service = case.material, hottest(case)
    is_for_service = (
        "elastic_modulus" not in material.from_grade and (material.temperature or 0) >= service - SAME_WITHIN
    )
    if not (material.elastic_modulus and is_for_service and service > HOT + ROUNDING):
        return 1.0
    return max(FERRITIC_MODULUS / material.elastic_modulus, 1.0)


def growth_law(law: GrowthLaw, case: CrackedCase) -> Law:
    c = math.nan
    if law.c and law.m and law.rate_unit and law.k_unit:
        rate_unit = float(units.convert(1.0, law.rate_unit, units.GROWTH_RATE))
        c = law.c * rate_unit / float(units.convert(1.0, law.k_unit, units.STRESS_INTENSITY)) ** law.m
    points = tuple((point.k_range, point.rate) for point in law.points or ())
    return LAWS[law.kind].of(Constants(c, law.m or math.nan, law.gamma or 0.0, points, modulus_ratio(case)))


def _growth_model(case: CrackedCase) -> GrowthModel:
    growth, stop_at = case.growth, case.growth.stop_at
    return GrowthModel(
        law=growth_law(growth.law, case) if growth.law else None,
        threshold=_threshold(case),
        stop_depth=(stop_at and stop_at.depth) or math.inf,
        stop_length=(stop_at and stop_at.length) or math.inf,
        through_wall=bool(growth.through_wall),
        stops_at_leak=case.must_not_leak and not case.leaks_as_inspected,
    )


def _threshold(case: CrackedCase) -> SmallCrackLimits | None:
    if (given := case.threshold) is None:
        return None
    return SmallCrackLimits(
        given.long_crack_range,
        given.smooth_limit_range,
        given.factor,
        given.deepest_point_factor,
        given.treated_depth or math.inf,
        given.untreated_limit_range or given.smooth_limit_range,
    )


def _pure_exponent(case: CrackedCase, growth: GrowthModel) -> float | None:
    """One power of ΔK needs no classes of range, unless something else looks at single cycles."""
    law, peaking = case.growth.law, case.weld and case.weld.peaking
    if not (law and growth.law) or case.threshold or case.growth.further_laws or peaking:
        return None
    return None if law.given("valid_range", "stress_ratio") else growth.law.pure_exponent
