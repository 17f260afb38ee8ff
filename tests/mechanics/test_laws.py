"""The published growth laws, against their constants as published, in their own units."""

import numpy as np
import pytest

from assess.mechanics.laws.base import Constants, CycleK
from assess.mechanics.laws.registry import LAWS
from assess.mechanics.laws.small_crack import SmallCrack
from assess.mechanics.laws.steel_in_air import SteelInAir
from assess.mechanics.loads.cycles import condense
from assess.mechanics.loads.rainflow import SignalCycles
from assess.mechanics.numerics.formula import given
from tests import reference_checks


@pytest.mark.parametrize(
    ("kind", "c", "m"),
    [
        ("barsom_ferrite_pearlite", 6.9e-12, 3),
        ("barsom_austenitic", 5.6e-12, 3.25),
        ("barsom_martensitic", 1.35e-10, 2.25),
        ("bs7910_simplified", 1.65e-11, 3),
    ],
)
def test_one_stage_laws(kind, c, m):
    law = LAWS[kind].of(Constants())
    assert law.rate(CycleK(20.0, 20.0)) == pytest.approx(1000 * c * 20**m)
    assert law.hottest == pytest.approx(273.15 + 100)


def test_the_simplified_law_in_hot_steel_is_the_same_law_of_strain():
    cold, hot = (LAWS["bs7910_simplified"].of(Constants(modulus_ratio=it)) for it in (1, 1.25))
    assert hot.rate(CycleK(16.0, 16.0)) == pytest.approx(cold.rate(CycleK(20.0, 20.0)))
    assert [law.threshold(CycleK(1, 1), 1) for law in (cold, hot)] == pytest.approx([2, 1.6])
    assert hot.hottest == pytest.approx(273.15 + 370)


@pytest.mark.parametrize("ratio", [0, 0.3, 0.49, 0.5, 0.8])
def test_both_stages_of_the_law_for_steel_in_air(ratio):
    law = SteelInAir()
    for k_range in (3.0, 30.0):
        cycle = CycleK(k_range, k_range / (1 - ratio))
        assert law.rate(cycle) == pytest.approx(reference_checks.steel_in_air(k_range, ratio), rel=1e-9, abs=0)
        assert law.rate(CycleK(k_range, k_range, True)) == pytest.approx(
            reference_checks.steel_in_air(k_range, 0.5), rel=1e-12, abs=0
        )
    thresholds = np.broadcast_to(law.threshold(cycle, np.array([0.99, 1.01])), 2) * 1000**0.5
    assert thresholds == pytest.approx([63, 170 - 214 * ratio if ratio < 0.5 else 63])


def test_what_each_law_claims():
    def having(claim):
        return {kind for kind, law in LAWS.items() if getattr(law, claim)}

    codes = {"bs7910_steel_air", "bs7910_simplified"}
    assert having("has_threshold") == having("is_upper_bound") == codes
    assert having("allows_for_stress_ratio") == codes | {"walker"}
    assert having("scales_with_modulus") == {"bs7910_simplified"}
    assert {(LAWS[kind].hottest, LAWS[kind].strongest) for kind in codes} == {(373.15, 700)}


def test_a_table_continues_its_end_slopes_and_prints_the_rate_that_it_gives():
    law = LAWS["table"].of(Constants(points=((10, 1e-5), (20, 8e-5), (40, 128e-5))))
    assert law.rate(CycleK(np.array([1.0, 80]), 0.0)) == pytest.approx([1e-8, 16 * 128e-5], rel=1e-9, abs=0)
    assert (float(law.rate(CycleK(given("ΔK", 20), 20))), law.highest_k_range) == pytest.approx((8e-5, 40))


def test_el_haddads_limit_at_the_size_where_the_two_limits_meet():
    assert SmallCrack(6, 400, 1000 * (6 / 400) ** 2 / np.pi).el_haddad() == pytest.approx(400 / 2**0.5)


@pytest.mark.parametrize("exponent", [None, 4])
def test_condensing_keeps_the_damage_and_bounds_every_cycle(exponent):
    random = np.random.default_rng(0)
    low = random.normal(0, 50, 2000)
    high, count = low + random.uniform(1, 100, 2000), random.choice([0.5, 1], 2000)
    typical, worst = condense(SignalCycles(low, high, count), exponent)
    m = exponent or 3
    assert typical.count @ (typical.high - typical.low) ** m == pytest.approx(count @ (high - low) ** m)
    wider = (worst.high - worst.low)[:, None] >= high - low - 1e-9
    assert (wider & ((worst.high + worst.low)[:, None] >= high + low - 1e-9)).any(axis=0).all()
    assert (worst.high - worst.low).max() == pytest.approx((high - low).max())
    assert (worst.high + worst.low).max() == pytest.approx((high + low).max())
    if exponent:
        assert typical.high.max() == pytest.approx(high.max())
