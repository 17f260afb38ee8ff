"""Growth of a through crack in an infinite plate, for which K = S·sqrt(πa) and every result has a closed form."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from assess.mechanics.cracked_wall import CrackedWall, FractureProperties, GrowthModel, Loading, Residual
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.flaws.coalescence import Neighbours
from assess.mechanics.fracture.each_flaw import FlawOnDiagram
from assess.mechanics.geometry.base import DEEPEST, SURFACE, Ending
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import kind_of
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.growth import dormancy, integration, scatter
from assess.mechanics.growth.conditions import GrowthConditions
from assess.mechanics.growth.each_flaw import CycleAtPoint, threshold_utilisations
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.bs7910_simplified import Simplified
from assess.mechanics.laws.paris import Paris
from assess.mechanics.laws.small_crack import SmallCrackLimits
from assess.mechanics.laws.steel_in_air import SteelInAir
from assess.mechanics.laws.table import Tabulated
from assess.mechanics.loads.cycles import Cycles, Spectrum
from assess.mechanics.loads.stresses import Mode
from tests import reference, reference_checks

WALL, MIDDLE, PARIS = FlatPlate(20.0, 2e5), 1e5, Paris(1e-8, 3)


def cracks(*half_lengths, centres=(0,), depth=20):
    a, centre = np.array(half_lengths, float)[:, None], MIDDLE + np.array(centres)[:, None]
    return Flaws.of(WALL, Box(0, depth, centre - a, centre + a), kind_of(WALL, "through" if depth == 20 else "surface"))


def blocks(*rows):
    """Each row is a peak, a trough and a count."""
    peak, trough, count = np.array(rows, float).T
    return Cycles(peak[:, None], trough[:, None], count)


def model(cycles=None, residual=0.0, **growth):
    """By default, 0 to 100 MPa until the half-length is 32 mm."""
    cycles = cycles or blocks((100, 0, 1))
    loading = Loading((Mode.MEMBRANE,), (Spectrum.of(cycles),), cycles.ends, Residual(residual))
    return CrackedWall(WALL, loading, growth=GrowthModel(**{"law": PARIS, "stop_length": 64} | growth))


def k(stress, a):
    return stress * np.sqrt(np.pi * a / 1000)


def life(start, end, stress=100):
    return 2 * (start**-0.5 - end**-0.5) / (1e-8 * k(stress, 1) ** 3)


def test_each_ending():
    table = Tabulated(np.array([5, k(100, 18)]), 1e-8 * np.array([5, k(100, 18)]) ** 3)
    toughness = k(100, 8) / reference_checks.curve(0.1, 1000, 1100, 207e3, plateau=False)
    brittle = replace(model(), material=FractureProperties(1000, 1100, 207e3, toughness, yield_plateau=False))
    for wall, end, ending in (
        (model(), 32, Ending.SIZE_LIMIT),
        (model(law=table), 18, Ending.LAW_LIMIT),
        (brittle, 8, Ending.FRACTURE),
        (model(stops_at_leak=True), 2, Ending.LEAK),
    ):
        lives = integration.grow(wall, cracks(2))
        assert (lives.cycles.item(), lives.ending.item()) == (pytest.approx(life(2, end), rel=1e-4), ending)
        assert lives.path.cycles == pytest.approx(life(2, lives.path.flaws.half_length[0]), rel=1e-4)
        assert lives.path.flaws.half_length[0, -1] == pytest.approx(end, rel=1e-4)
        assert not lives.outside_at_start.item()
        assert len(lives.path.cycles) <= 100
    assert integration.grow(model(law=table), cracks(19)).outside_at_start.item()
    assert integration.grow(model(), cracks(2), horizon=1000).ending.item() == Ending.HORIZON


def test_each_factor_scales_the_life():
    wall = (
        model().times(stress=np.array([1, 2.0, 1]), growth_stress=np.array([1, 1, 0.5])).times(growth_rate=4, stress=2)
    )
    assert integration.grow(wall, cracks(2).repeated(3)).cycles == pytest.approx(
        life(2, 32) / 32 * np.array([1, 1 / 8, 8]), rel=1e-4
    )


def test_two_cracks_grow_until_they_touch_and_then_as_one():
    wall = replace(model(), neighbours=Neighbours("contact"))
    lives = integration.grow(wall, cracks(2, 2, centres=(-5, 5)))
    assert lives.cycles.item() == pytest.approx(life(2, 5) + life(10, 32), rel=1e-4)


def test_blocks_add_their_transition_and_upsets_without_counting_them():
    cycles = (
        blocks((100, 60, 3), (30, -20, 1)).with_transition(np.ones((1, 1))).plus(np.array([200.0]), np.zeros(1), 0.5)
    )
    assert (cycles.listed, cycles.ranges.ravel().tolist()) == (4, [40, 50, 120, 200])
    damage = (3 * 40**3 + 50**3 + 120**3 + 0.5 * 200**3) / 4
    assert CyclesAtFlaws.of(model(cycles), cracks(2)).rate_at_places == pytest.approx(1e-8 * damage * k(1, 2) ** 3)
    spanned = blocks((100, 0, 1), (60, 20, 1))
    assert spanned.with_transition(np.ones((1, 1))) is spanned
    kept = CyclesAtFlaws.of(model(spanned.with_transition(np.ones((1, 1)), always=True)), cracks(2))
    assert kept.typical.k_range[:, 0].ravel() == pytest.approx(k(np.array([100, 40, 0]), 2))


@pytest.mark.parametrize(("residual", "grows"), [(0, False), (19, False), (21, True)])
def test_a_crack_grows_only_if_it_opens(residual, grows):
    rate = CyclesAtFlaws.of(model(blocks((-20, -120, 1)), residual), cracks(2)).rate_at_places
    assert rate == pytest.approx(1e-8 * k(100, 2) ** 3 * grows)


def test_the_conditions_of_growth():
    wall = model(blocks((125, 25, 1), (100, 99, 1)))
    conditions = GrowthConditions(wall, integration.grow(wall, cracks(2)).path)
    assert conditions.highest_stress_ratio == pytest.approx(0.2)
    assert conditions.share_of_growth_outside(k(100, 4), k(100, 8)) == pytest.approx((0.25, 0.5), abs=0.025)
    assert conditions.share_of_life_above(k(100, 8)) == pytest.approx(life(8, 32) / life(2, 32), abs=0.015)


def test_the_share_of_life_is_that_of_the_worst_flaw():
    wall = model()
    path = integration.grow(wall, cracks(1, 2, centres=(0, 1000))).path
    assert GrowthConditions(wall, path).share_of_life_above(k(100, 8)) == pytest.approx(
        life(8, 32) / life(2, 32), abs=0.015
    )


def test_a_flaw_that_starts_and_stops_again_has_the_margin_at_which_it_keeps_growing():
    """The code law's threshold rises from 63 to 170 N/mm^1.5 at a depth of 1 mm."""
    wall, flaws = model(blocks((10, 0, 1)), law=SteelInAir(), stop_depth=1.5), cracks(10, depth=0.9)
    at_one_millimetre = 10 * reference.k_per_stress(1, 10, 20, MIDDLE, math.pi / 2)[0] * 1000**0.5
    margin = dormancy.threshold_margin(wall, flaws)
    # A step can jump a very short stretch with no growth, which errs on the safe side.
    assert 0.99 <= margin.factor * at_one_millimetre / 170 <= 1.0001
    assert margin.life < math.inf


def test_the_margin_to_a_threshold():
    wall = model(blocks((10, 0, 1)), law=Simplified())
    assert integration.grow(wall, cracks(2)).cycles.item() == math.inf
    margin = dormancy.threshold_margin(wall, cracks(2))
    assert (margin.factor, margin.life) == pytest.approx((2 / k(10, 2), life(2, 32, 2 / k(1, 2)) / 1.65), rel=1e-4)
    closed = dormancy.threshold_margin(model(blocks((-1, -10, 1)), law=Simplified()), cracks(2))
    assert (closed.factor, closed.life) == (math.inf, math.inf)


@pytest.mark.parametrize(("ratio", "counted"), [(-1, 0), (0.5, 0.5), (0.95, 0.9)])
def test_the_threshold_and_its_working(ratio, counted):
    wall = model(blocks((100, 100 * ratio, 1)), threshold=SmallCrackLimits(6, 400, factor=1.5))
    limit = reference.ando_limit(k(1, 2), 6 * math.sqrt(1 - counted), 400 * (1 - counted))
    used, cycles = 1.5 * 100 * (1 - ratio) / limit, CyclesAtFlaws.of(wall, cracks(2))
    assert threshold_utilisations(wall, cracks(2)) == pytest.approx(used)
    assert threshold_utilisations(wall.times(threshold=2, stress=3), cracks(2)) == pytest.approx(1.5 * used)
    point = CycleAtPoint.highest(cycles, cycles.threshold_utilisation)
    assert (point.fatigue_limit, point.threshold_k) == pytest.approx((limit, k(limit, 2)))
    assert float(point.threshold_working()) == pytest.approx(used)
    assert bool(cycles.rate_at_places.any()) == (used > 1)


def test_the_threshold_of_a_surface_flaw_below_a_treated_layer():
    threshold = SmallCrackLimits(6, 600, deepest_point_factor=1.12, treated_depth=0.2, untreated_limit_range=400)
    for depth, smooth in ((0.1, 600), (0.3, 400)):
        cycles = CyclesAtFlaws.of(model(blocks((30, 0, 5), (100, 0, 1)), threshold=threshold), cracks(1, depth=depth))
        worst = CycleAtPoint.highest(cycles, cycles.threshold_utilisation, row=0)
        points = worst.at_each_point(cycles.threshold_utilisation)
        assert (worst.cycle.first.item(), [it.point for it in points]) == (100, [DEEPEST, SURFACE])
        for point, angle, factor in zip(points, (math.pi / 2, 0), (1.12, 1), strict=True):
            unit = reference.k_per_stress(depth, 1, 20, MIDDLE, angle)[0]
            assert float(point.threshold_working()) == pytest.approx(
                100 / reference.ando_limit(factor * unit, 6, smooth)
            )


def test_a_neighbour_magnifies_the_facing_tip_in_the_rate_and_in_the_working():
    wall = replace(model(residual=50), neighbours=Neighbours("contact", interaction=True))
    cycles = CyclesAtFlaws.of(wall, cracks(2, 2, centres=(-2.2, 2.2)))
    near, _ = reference_checks.coplanar_circles(1, 0.2, order=16)
    facing = CycleAtPoint.highest(cycles, cycles.growth).k_for_working(worst=False)
    assert (float(facing.k_range), float(facing.k_max)) == pytest.approx((near * k(100, 2), near * k(150, 2)), rel=1e-3)
    _, left, right = cycles.rate_of_sides(with_near_side=False)[..., 0] / (1e-8 * k(100, 2) ** 3)
    assert (*left, *right) == pytest.approx((1, near**3, near**3, 1), rel=3e-3)


def sampled(**spread):
    chunks = scatter.sample_lives(model(), cracks(2), scatter.Scatter(**spread), 3000, seed=1)
    return np.concatenate([lives for lives, _ in chunks])


def test_lognormal_inputs_give_a_lognormal_life():
    logs, variance = np.log(sampled(growth_rate_log10_sd=0.1, stress_cov=0.3) / life(2, 32)), math.log(1.09)
    assert len(logs) == 3000
    assert logs.mean() == pytest.approx(1.5 * variance, abs=0.04)
    assert logs.std() == pytest.approx(math.hypot(0.1 * math.log(10), 3 * math.sqrt(variance)), rel=0.035)


def test_a_sizing_error_is_normal_and_cut_off_at_zero():
    lengths = 2 * (sampled(length_sd=3) * 1e-8 * k(100, 1) ** 3 / 2 + 32**-0.5) ** -2
    assert stats.kstest(lengths, stats.truncnorm(-4 / 3, np.inf, 4, 3).cdf).pvalue > 0.01


def test_a_sample_that_starts_above_yield_or_outside_the_limits_has_no_life():
    weak = replace(model(), material=FractureProperties(90, 500, 207e3, 500, yield_plateau=False))
    for wall, flaws in ((weak, cracks(2)), (model(), cracks(20, depth=17))):
        ((lives, outside),) = scatter.sample_lives(wall, flaws, scatter.Scatter(), 2, seed=1)
        assert (lives.tolist(), outside.tolist()) == ([0, 0], [True, True])


def test_the_assured_life_is_the_order_statistic_of_wilks():
    """To be 95 % sure of a 5 % quantile takes the least of 59 lives, or the second least of 93."""
    assert [scatter.assured_life(np.arange(1.0, n + 1), 0.05) for n in (58, 59, 92, 93)] == [None, 1, 1, 2]


def test_a_neighbour_magnifies_the_fracture_ratio_and_its_working():
    material = FractureProperties(1000, 1100, 207e3, 50, yield_plateau=False)
    wall = replace(model(), material=material, neighbours=Neighbours("contact", interaction=True))
    near, _ = reference_checks.coplanar_circles(1, 0.2, order=16)
    for flaw in FlawOnDiagram.of_each(wall, cracks(2, 2, centres=(-2.2, 2.2))):
        assert (flaw.kr, float(flaw.working(wall)[2])) == pytest.approx([near * k(100, 2) / 50] * 2, rel=1e-3)


@pytest.mark.parametrize("start", [2, 3.9, 3.99])
def test_the_rate_jumps_where_many_small_cycles_pass_the_threshold(start):
    """The rate rises 1,800-fold. Across such a jump the integrator is good to 0.7 %."""
    small, many = 2 / k(1, 4), 1e7
    wall = model(blocks((100, 0, 1), (small, 0, many)), law=Simplified())
    passes = life(start, 4) + 1 / (1 / life(4, 32) + many / life(4, 32, small))
    assert integration.grow(wall, cracks(start)).cycles.item() == pytest.approx(passes * (many + 1) / 1.65, rel=7e-3)


def test_the_bounds_with_one_failure_and_with_one_survivor():
    lower, upper = scatter.confidence_bounds(np.array([1, 9]), 10)
    assert (lower[0], upper[1]) == pytest.approx((1 - 0.95**0.1, 0.95**0.1))
