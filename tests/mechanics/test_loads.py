"""How each kind of load reaches a flaw. Each is set against an equal load of a simpler kind."""

import math
from dataclasses import replace

import numpy as np
import pytest

from assess.mechanics.cracked_wall import CrackedWall, FractureProperties, GrowthModel, Loading, Residual
from assess.mechanics.flaws import coalescence
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture import points
from assess.mechanics.fracture.each_flaw import FlawOnDiagram
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import kind_of
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.paris import Paris
from assess.mechanics.loads.cycles import Cycles, Spectrum, condense
from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.rainflow import SignalCycles
from assess.mechanics.loads.stresses import Mode, Stresses
from assess.mechanics.loads.weld import WeldToe
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions
from assess.mechanics.solutions.intensity import intensity
from tests import reference, reference_geometries
from tests.geometry_support import from_zero

WALL = FlatPlate(20.0, 200.0, pinned=False)
MEMBRANE, BENDING = np.array([reference.k_per_stress(4, 8, 20, 100, angle) for angle in (math.pi / 2, 0)]).T
"""K for 1 MPa, at the deepest point and the surface of `flaw()`."""


def flaw(depth=4, half_length=8, flaw_type="surface", on_back=False):
    return Flaws.of(WALL, Box(0, depth, 100 - half_length, 100 + half_length), kind_of(WALL, flaw_type), on_back)


def model(loads, **options):
    cycles = from_zero(np.array(list(loads.values()), float))
    loading = Loading(tuple(loads), (Spectrum.of(cycles),), cycles.ends, **options)
    return CrackedWall(WALL, loading, FractureProperties(355, 510, 207e3, 60, False), GrowthModel(Paris(1e-8, 3)))


def k_range(wall, flaws):
    return CyclesAtFlaws.of(wall, flaws).typical.k_range.ravel()


def straight(front, back, depths=(0, 20)):
    return Profile(np.array(depths, float), np.array([front, back], float), 20)


@pytest.mark.parametrize(("on_back", "sign"), [(False, 1), (True, -1)])
def test_a_straight_profile_acts_as_membrane_and_bending_stress(on_back, sign):
    flaws, plain = flaw(on_back=on_back), model({Mode.MEMBRANE: 110, Mode.BENDING: 40})
    shaped = model({Mode.MEMBRANE: 10, Mode.PROFILE: 2}, profile=straight(70, 30))
    assert k_range(plain, flaws) == pytest.approx(110 * MEMBRANE + sign * 40 * BENDING)
    assert k_range(shaped, flaws) == pytest.approx(k_range(plain, flaws), rel=0.06)
    assert CyclesAtFlaws.of(shaped, flaws).stress_range == pytest.approx(150)
    solutions = Solutions(WALL, flaws)
    assert points.load_ratios(shaped, solutions) == pytest.approx(points.load_ratios(plain, solutions))


def test_a_profile_must_cover_the_flaw_from_its_face():
    assert [straight(1, 1, depths).reach for depths in ((0, 6), (0.01, 20), (0.1, 20))] == [6, 20, 0]
    for wall in (
        model({Mode.PROFILE: 1}, profile=straight(70, 30, (0, 5))),
        model({Mode.MEMBRANE: 1}, residual=Residual(profile=straight(70, 30, (0, 5)))),
    ):
        flaws = flaw(4), flaw(6), flaw(4, on_back=True), flaw(20, flaw_type="through")
        assert [limits.outside_limits(wall, it).item() for it in flaws] == [False, True, True, True]


def test_a_simulated_flaw_may_be_as_deep_as_the_limit_on_its_shape():
    """a/c = 2, so the depth equals the whole length."""
    assert flaw().geometry(0).shapes == (0, 1)


def test_either_end_of_a_range_of_shapes_is_a_limit():
    corners = [Flaws.of(WALL, Box(0, 4, 0, length), kind_of(WALL, "corner")) for length in (1.9, 4, 21)]
    assert [limits.outside_limits(model({Mode.MEMBRANE: 1}), it).item() for it in corners] == [True, False, True]


@pytest.mark.parametrize(("stress", "credit", "counted"), [(100, False, 100), (-100, False, 0), (-100, True, -100)])
def test_a_compressive_residual_profile_counts_only_on_request(stress, credit, counted):
    wall = model({Mode.MEMBRANE: 1}, residual=Residual(0, straight(stress, stress), credit)).times(residual_stress=0.5)
    assert intensity(wall, Solutions(WALL, flaw())).residual.ravel() == pytest.approx(counted / 2 * MEMBRANE, rel=0.06)


def test_a_weld_toe_and_a_stress_concentration_multiply():
    toe = WeldToe()
    wall = model({Mode.MEMBRANE: 100, Mode.BENDING: 50}, concentration=2, toe=toe)
    membrane, bending = toe.membrane(np.array([4, 0.15]), 20), toe.bending(np.array([4, 0.15]), 20)
    assert k_range(wall, flaw()) == pytest.approx(2 * (100 * membrane * MEMBRANE + 50 * bending * BENDING))
    assert CyclesAtFlaws.of(wall, flaw()).stress_range == pytest.approx(2 * (100 * membrane[1] + 50 * bending[1]))


def test_stresses_add_by_magnitude_and_an_absent_one_is_zero():
    assert (Stresses().magnitude, Stresses(Sm=1, Sb=-2, Si=4, Sg=-8).magnitude) == (0, 15)


def test_the_worse_sign_of_a_load_governs_growth():
    signs = (Spectrum.of(from_zero(np.array([100.0, bending]))) for bending in (-50, 50))
    rates = CyclesAtFlaws.of(model({Mode.MEMBRANE: 0, Mode.BENDING: 0}).under(*signs), flaw()).rate_at_places
    assert rates.ravel() == pytest.approx(1e-8 * (100 * MEMBRANE + 50 * BENDING) ** 3)


def test_of_two_loads_that_collapse_alike_the_one_with_the_higher_k_is_reported():
    """The second has the higher K at the surface, and the lower at the deepest point."""
    wall = model({Mode.MEMBRANE: 0, Mode.BENDING: 0})
    peaks, flaws = np.array([[100.0, -20], [100, 20]]), flaw(16, 16)
    wall = replace(wall, material=replace(wall.material, toughness=1e4))
    for order in ([0, 1], [1, 0]):
        (result,) = FlawOnDiagram.of_each(replace(wall, loading=replace(wall.loading, peaks=peaks[order])), flaws)
        assert (order[result.load], result.point.key) == (1, "surface")
        assert result.kr == pytest.approx(np.dot(reference.k_per_stress(16, 16, 20, 100, 0), (100, 20)) / 1e4)


@pytest.mark.parametrize(("depth", "gap", "count"), [(11, 12, 1), (11, 12.1, 2), (10, 12, 2)])
def test_two_flaws_past_half_the_wall_merge_at_the_greater_depth(depth, gap, count):
    box = Box(0, np.array([[12], [depth]]), np.array([[50], [80 + gap]]), np.array([[80], [110 + gap]]))
    assert coalescence.merged_with_deep_pairs(Flaws.of(WALL, box), WALL, coalescence.Neighbours()).rows == count


@pytest.mark.parametrize("edge", [-3, -1, 1, 3])
def test_condensing_keeps_cycles_apart_where_a_law_changes(edge):
    """Mean over amplitude is 3 at R = 0.5, 1 at R = 0 and −1 where the crack stops opening."""
    means = np.repeat([edge - 0.01, edge + 0.01], 60)
    typical, _ = condense(SignalCycles(means - 1, means + 1, np.ones(120)))
    assert (typical.low + typical.high) / 2 == pytest.approx([edge - 0.01, edge + 0.01])


def test_one_kind_of_cycle_on_its_own_counts_once():
    one = Cycles(np.array([[1.0], [5]]), np.array([[0.0], [2]]), np.array([7.0, 9])).only(1)
    assert (one.ranges.tolist(), one.means.tolist(), one.count.tolist()) == ([[3]], [[3.5]], [1])


@pytest.mark.parametrize("length", [2, 8, 19, 21, 39, 41])
def test_the_toe_changes_its_row_at_the_published_depths(length):
    depths, toe = np.geomspace(0.15, 10, 300), WeldToe(length)
    expected = np.array([reference_geometries.toe(z, 20, length) for z in depths]).T
    assert np.array([toe.membrane(depths, 20), toe.bending(depths, 20)]) == pytest.approx(expected)
