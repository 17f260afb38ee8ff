"""Growth of flaws that have a fixed side or change their type, against scipy's integrator."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

from assess.mechanics.cracked_wall import CrackedWall, FractureProperties, GrowthModel, Loading
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture import points
from assess.mechanics.geometry.base import Ending
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.reference_stress import on_net_section
from assess.mechanics.geometry.registry import kind_of
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.growth import integration
from assess.mechanics.laws.paris import Paris
from assess.mechanics.loads.cycles import Spectrum
from assess.mechanics.loads.stresses import Mode
from tests import reference, reference_checks
from tests import reference_geometries as second
from tests.geometry_support import from_zero

WALL = FlatPlate(20.0, 400.0, pinned=False)


def rate(k):
    return 1e-8 * np.power(k, 3)


def model(**growth):
    cycles = from_zero(np.array([100.0]))
    return CrackedWall(
        WALL,
        Loading((Mode.MEMBRANE,), (Spectrum.of(cycles),), cycles.ends),
        growth=GrowthModel(Paris(1e-8, 3), **growth),
    )


def flaw(flaw_type, *sides):
    return Flaws.of(WALL, Box(*sides), kind_of(WALL, flaw_type))


def test_a_buried_flaw_grows_to_the_face_and_on_as_a_surface_flaw():
    def slopes(_, state):
        near, far, c = state
        return rate(second.embedded((far - near) / 2, c, near, 20, 200, 100, 0)[:3]) * [-1, 1, 1]

    def breaks_face(_, state):
        return state[0] - (state[1] - state[0]) / 2

    breaks_face.terminal = True
    buried = solve_ivp(slopes, (0, 1e8), (4, 6, 3), events=breaks_face, rtol=1e-8)
    _, depth, c = buried.y[:, -1]
    rest, _ = reference.life_to_depth_limit(depth, max(c + depth / 2, depth), 20, 200, 100, rate)
    lives = integration.grow(model(), flaw("embedded", 4, 6, 197, 203))
    assert (lives.cycles.item(), lives.ending.item()) == (
        pytest.approx(buried.t[-1] + rest, rel=1e-4),
        Ending.DEPTH_LIMIT,
    )


@pytest.mark.parametrize("sides", [(0, 5), (395, 400)])
def test_an_edge_crack_grows_only_at_its_tip(sides):
    expected, _ = quad(lambda a: 1 / rate(second.edge(a, 400, 100, 0, 0, False)[0]), 5, 40)
    lives = integration.grow(model(stop_length=40), flaw("edge", 0, 20, *sides))
    assert lives.cycles.item() == pytest.approx(expected, rel=1e-4)


def test_a_leak_comes_when_the_depth_limit_is_reached():
    expected, _ = reference.life_to_depth_limit(10, 15, 20, 200, 100, rate)
    lives = integration.grow(model(through_wall=True, stops_at_leak=True), flaw("surface", 0, 10, 185, 215))
    assert (lives.cycles.item(), lives.ending.item()) == (pytest.approx(expected, rel=1e-4), Ending.LEAK)


def test_a_flaw_outside_its_limits_has_no_reserve_factor_and_is_not_said_to_break():
    brittle = replace(model(), material=FractureProperties(355, 510, 207e3, 5, yield_plateau=False))
    too_deep = flaw("surface", 0, 17, 180, 220)
    assert np.isnan(points.reserve_factors(brittle, too_deep)).all()
    assert not points.breaks(brittle, too_deep).any()
    beside_a_harmless_one = flaw("surface", 0, *np.array([[[0.1], [17]], [[50], [180]], [[50.4], [220]]]))
    assert not points.breaks(brittle, beside_a_harmless_one).any()


def test_a_flaw_breaks_just_past_the_curve():
    wall = replace(model(), material=FractureProperties(355, 510, 207e3, 30, yield_plateau=False))
    reserve = reference_checks.fracture(4, 8, 100, toughness=30)[2]
    near_the_curve = wall.times(stress=reserve * np.array([0.98, 1.02]))
    assert points.breaks(near_the_curve, flaw("surface", 0, 4, 192, 208).repeated(2)).tolist() == [False, True]


def test_each_stress_in_a_batch_counts_by_its_magnitude():
    assert on_net_section(0.5, np.array([-100, 100]), 0.0) == pytest.approx([200, 200])
