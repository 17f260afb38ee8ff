import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.flaws import coalescence
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.flaws.coalescence import Neighbours
from assess.mechanics.geometry.base import Ending
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.growth import integration, scatter
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.base import CycleK
from assess.mechanics.laws.steel_in_air import SteelInAir
from assess.mechanics.laws.table import Tabulated
from assess.mechanics.laws.walker import Walker
from assess.mechanics.loads.cycles import Cycles, Spectrum, condense, outermost
from assess.mechanics.loads.rainflow import SignalCycles, count_cycles
from assess.mechanics.numerics import roots
from tests import random_cases, random_geometries, reference
from tests.support import PLATE, loaded

THRESHOLD = {"long_crack_range": "5.75 MPa√m", "smooth_limit_range": "414 MPa", "factor": 1}
WALL = FlatPlate(20.0, 200.0)


def study(changes=None):
    return CrackedStudy(loaded(PLATE, changes))


def life(plate, flaws, **options):
    return integration.grow(plate, flaws, **options).cycles


def row(depth, half_length, centre, through=False):
    return flaws_of(*(np.array(values, float)[:, None] for values in (depth, half_length, centre)), through)


def flaws_of(depth, half_length, centre, through=False):
    return Flaws.of(WALL, Box(0 * depth, depth, centre - half_length, centre + half_length), 1 * through)


def merged(flaws, rule):
    return coalescence.merged(flaws, WALL, Neighbours(rule))


@pytest.mark.parametrize("seed", range(30))
def test_a_finer_integration_changes_life_by_under_a_thousandth(seed):
    case, files = random_cases.plate(seed)
    case["growth"]["law"] = random_cases.LAWS[seed % len(random_cases.LAWS)]
    it = CrackedStudy(loaded(case, files=files))
    assert life(it.model, it.sized) == pytest.approx(
        life(it.model, it.sized, tolerance=integration.FINE / 30), rel=1e-3
    )


def test_samples_in_a_batch_do_not_affect_each_other():
    it = study({"flaws": random_cases.flaws(random_cases.Dice(3), 4, through=0.2), "growth.coalescence": "contact"})
    scales = np.array([0.5, 1, 1.7, 4])
    together = life(it.model.times(stress=scales), it.sized.take([0] * 4))
    assert together == pytest.approx([life(it.model.times(stress=s), it.sized)[0] for s in scales], rel=1e-6)


def test_a_point_that_rides_on_its_threshold_matches_tiny_euler_steps():
    """In bending the deepest point stops as it deepens, and starts again as the flaw lengthens."""
    it = study(
        {
            "flaws": [{"depth": "5 mm", "length": "14 mm"}],
            "loading": {"max_bending_stress": "80 MPa"},
            "threshold": THRESHOLD,
            "growth.stop_at": {"length": "60 mm"},
        }
    )

    def rates(*points):
        return [1e-8 * (80 * k) ** 3 * (reference.ando_limit(k, 5.75, 414) < 80) for _, k in points]

    expected = reference.march(5, 7, 20, 100, rates, lambda _, c: c >= 30)
    assert expected < math.inf
    assert life(it.model, it.sized) == pytest.approx(expected, rel=2e-3)


def test_under_the_code_law_a_growing_flaw_can_stop_at_one_millimetre():
    it = study(
        {
            "flaws.0": {"depth": "0.8 mm", "length": "4 mm"},
            "growth.law": {"kind": "bs7910_steel_air"},
            "loading.max_membrane_stress": "80 MPa",
        }
    )
    lives = integration.grow(it.model, it.sized)
    assert lives.ending[0] == Ending.NO_GROWTH
    assert lives.path.flaws.depth[0, -1] == pytest.approx(1, abs=0.003)


@pytest.mark.parametrize("seed", range(5))
def test_in_tension_more_stress_a_larger_flaw_or_a_merge_never_lengthens_life(seed):
    dice, plate = random_cases.Dice(seed), study().model
    depth, half_length, scales = dice.spread(0.5, 4), dice.spread(2.5, 10), np.linspace(1, 2.5, 12)
    one = flaws_of(depth, half_length, 100.0)
    assert (np.diff(life(plate.times(stress=scales), one.take([0] * 12))) <= 0).all()
    assert (np.diff(life(plate, flaws_of(depth * scales, half_length * scales, 100.0))) <= 0).all()
    pair = row([depth] * 2, [half_length] * 2, [100 - 1.5 * half_length, 100 + 1.5 * half_length])
    assert life(replace(plate, neighbours=Neighbours("pd6493_1980")), pair) <= life(
        replace(plate, neighbours=Neighbours("contact")), pair
    )


@pytest.mark.parametrize(
    ("rule", "depth", "distance"),
    [
        ("contact", 2, 0),
        ("asme_xi", 2, 1),
        ("bs7910", 2, 1),
        ("bs7910", 3, 6),
        ("asme_xi_1980", 2, 4),
        ("pd6493_1980", 2, 8),
    ],
)
def test_flaws_merge_at_the_distance_of_each_rule(rule, depth, distance):
    apart, together = (merged(row([depth, 1], [3, 5], [50, 58 + gap]), rule) for gap in (distance + 0.01, distance))
    assert apart.alive.sum() == 2
    assert (together.depth.item(), together.left.item(), together.right.item()) == (depth, 47, 63 + distance)


def test_a_through_crack_takes_in_a_neighbour_at_the_sum_of_their_half_lengths():
    both = merged(row([20, 1], [3, 5], [50, 66], np.array([[True], [False]])), "asme_xi")
    assert (both.geometry(0).type, both.depth.item(), both.half_length.item()) == ("through", 20, 12)


def test_a_speck_between_two_flaws_does_not_keep_them_apart():
    assert merged(row([5, 0.1, 5], [5, 0.1, 5], [50, 59, 68]), "bs7910").alive.sum() == 1


def test_the_laws_match_their_formulae():
    drive = CycleK(k_range=np.array([10.0, 10, 10]), k_max=np.array([5.0, 10, 20]))
    assert Walker(1e-8, 3, gamma=0.5).rate(drive) == pytest.approx([1e-5, 1e-5, 1e-5 * 2**1.5])
    newtons = 10 * 1000**0.5
    assert SteelInAir().rate(drive) == pytest.approx([6.77e-13 * newtons**2.88] * 2 + [1.29e-12 * newtons**2.88])
    assert SteelInAir().threshold(drive, 2.0) * 1000**0.5 == pytest.approx([170, 170, 63])
    table = Tabulated(np.array([10.0, 20, 40]), np.array([1e-5, 8e-5, 128e-5]))
    assert table.rate(CycleK(np.array([5.0, 20 * 2**0.5]), np.ones(2))) == pytest.approx([1e-5 / 8, 32e-5])


@pytest.mark.parametrize("law", random_cases.LAWS[1:])
def test_a_condensed_history_grows_a_flaw_as_all_its_cycles_do(law):
    counted = count_cycles(np.random.default_rng(0).normal(60, 35, 30000), repeating=True)
    it, whole = study({"growth.law": law, "flaws.0": {"depth": "3 mm", "length": "12 mm"}}), SignalCycles(*counted)
    typical, worst = condense(whole)

    def rates(*signals):
        spectrum = Spectrum(*(Cycles(each.high[:, None], each.low[:, None], each.count) for each in signals))
        return CyclesAtFlaws.of(it.model.under(spectrum), it.sized).rate_at_places

    exact, condensed = rates(whole, whole), rates(typical, worst)
    assert len(typical.count) < len(whole.count) / 10
    assert (condensed / exact).min() > 0.995
    assert (condensed / exact).max() < 1.03


def test_the_outermost_loads_are_the_corners_of_their_hull():
    inside = np.random.default_rng(0).uniform(-0.9, 0.9, (30, 2))
    corners = [(-1, -1), (-1, 1), (1, -1), (1, 1)]
    assert list(map(tuple, outermost(np.vstack([inside, corners])))) == corners
    assert outermost(np.arange(20.0)[:, None])[:, 0].tolist() == [0, 19]


def test_the_root_finder_brackets_a_jump():
    low, high = roots.bracket_root(lambda x: np.where(x > 0.3, 1.0, -1e-9), *np.array([[0.0], [1], [-1e-9], [1]]), 1e-7)
    assert low <= 0.3 < high <= low + 1e-7


def test_random_lives_do_not_depend_on_how_many_are_drawn():
    it, spread = study(), scatter.Scatter(0.2, 0.1, 0.1, 0.5, 1)
    few, many = (
        np.concatenate([lives for lives, _ in scatter.sample_lives(it.model, it.sized, spread, n, 5)])
        for n in (50, 9000)
    )
    assert few == pytest.approx(many[:50], rel=1e-4)


def test_confidence_bounds_match_scipy():
    from scipy.stats import binomtest

    for failures in (0, 7, 200):
        lower = binomtest(failures, 200, alternative="greater").proportion_ci().low
        upper = binomtest(failures, 200, alternative="less").proportion_ci().high
        assert scatter.confidence_bounds(failures, 200) == pytest.approx((lower, upper))


@pytest.mark.parametrize("tolerance", [integration.FINE, integration.COARSE])
def test_a_life_is_right_where_millions_of_small_cycles_cross_a_threshold_together(tolerance):
    """A through crack in a wide plate has K = S·sqrt(πc), so each stretch of its life is a plain integral."""
    ripple = {"max_membrane_stress": "150 MPa", "stress_ratio": 0.9, "cycles": 3e6}
    it = study(
        {
            "plate.width": "10 m",
            "flaws.0": {"type": "through", "length": "10 mm"},
            "loading": {"blocks": [{"max_membrane_stress": "150 MPa", "cycles": 1}, ripple]},
            "growth": {"law": {"kind": "bs7910_steel_air"}, "stop_at": {"length": "30 mm"}},
        }
    )

    def expected(scale):
        def cycles_for_a_millimetre(c):
            k = 150 * scale * math.sqrt(math.pi * c)  # N/mm^1.5
            small = min(2.1e-17 * (k / 10) ** 5.1, 1.29e-12 * (k / 10) ** 2.88) * (k / 10 > 63)
            return (3e6 + 1) / (6.77e-13 * k**2.88 + 3e6 * small)

        crossing = (63 / 15 / scale) ** 2 / math.pi
        return quad(cycles_for_a_millimetre, 5, crossing)[0] + quad(cycles_for_a_millimetre, crossing, 15)[0]

    scales = np.linspace(0.9, 1.05, 100)
    lives = life(it.model.times(stress=scales), it.sized.repeated(100), tolerance=tolerance)
    assert lives == pytest.approx(list(map(expected, scales)), rel=1e-3)


def under_history(changes, mean=60, **loading):
    signal = np.random.default_rng(0).normal(mean, 25, 3000)
    loading["history"] = {"file": "h.csv", "acts_as": loading.pop("acts_as", "membrane"), "duration": "1 day"}
    changes = changes | {"loading": loading, "service": {"required_life": "1 year"}}
    return CrackedStudy(loaded(PLATE, changes, {"h.csv": "stress [MPa]\n" + "".join(f"{it:.2f}\n" for it in signal)}))


@pytest.mark.parametrize("law", random_cases.LAWS[2:], ids=lambda law: law["kind"])
@pytest.mark.parametrize(
    "loading",
    [
        {},
        {"mean": -20},
        {"acts_as": "bending"},
        {"residual_stress": "150 MPa"},
        {"mean": -20, "residual_stress": "30 MPa"},
    ],
    ids=str,
)
def test_a_law_summed_over_a_history_gives_the_rate_of_its_cycles_one_by_one(law, loading):
    it, depths = under_history({"growth.law": law}, **loading), np.geomspace(0.3, 16, 60)
    assert it.model.summed_laws
    cycles = CyclesAtFlaws.of(it.model, flaws_of(depths, 1.1 * depths, 100.0))
    assert cycles.rate_at_places == pytest.approx((cycles.share * cycles.growth).sum(axis=0), rel=1e-9, abs=0)


def test_coarse_lives_under_a_history_with_hundreds_of_thresholds_are_within_a_quarter_of_a_percent():
    it = under_history({"growth.law": {"kind": "bs7910_steel_air"}})
    batch = it.model.times(stress=np.linspace(0.8, 1.3, 40)), it.sized.repeated(40)
    assert life(*batch, tolerance=integration.COARSE) == pytest.approx(life(*batch), rel=2.5e-3)


@pytest.mark.parametrize(("wall", "flaw"), [("axial", "long"), ("plate", "corner"), ("plate", "embedded")])
def test_coarse_lives_across_the_knee_and_threshold_of_the_code_law_are_within_half_a_percent(wall, flaw):
    it = CrackedStudy(loaded(random_geometries.ordinary(wall, flaw, 1), {"growth.law": {"kind": "bs7910_steel_air"}}))
    batch = it.model.times(stress=np.geomspace(0.5, 3, 300)), it.sized.repeated(300)
    fine = life(*batch)
    assert 20 < np.isfinite(fine).sum() < 300
    assert life(*batch, tolerance=integration.COARSE) == pytest.approx(fine, rel=5e-3)
