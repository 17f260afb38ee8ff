"""The assessment diagram and the toughness, against a second implementation and values worked by hand."""

import itertools
import math

import numpy as np
import pytest

from assess.checks.cracked.study import CrackedStudy
from assess.checks.working import Working
from assess.mechanics.fracture import diagram, points, toughness
from assess.mechanics.fracture.each_flaw import FlawOnDiagram, governing
from tests import reference_checks as second
from tests.support import PLATE, loaded


@pytest.mark.parametrize(("sy", "su"), [(235, 400), (355, 510), (700, 800)])
def test_the_curve(sy, su):
    lr = np.array([0, 0.3, 0.7, 0.95, 0.999, 1, 1.01, 1.05])
    heights = {it: [second.curve(x, sy, su, 207e3, it) for x in lr] for it in (True, False)}
    for plateau, expected in (heights | {None: np.minimum(*heights.values())}).items():
        assert diagram.Curve(sy, su, 207e3, plateau).height(lr) == pytest.approx(expected)


def test_a_point_is_outside_the_curve_above_it_or_past_its_cut_off():
    curve = diagram.Curve(400, 600, 207e3, yield_plateau=False)
    assert curve.cut_off == 1.25
    assert curve.excess(np.array([0, 0, 1.3]), np.array([0.9, 1.2, 0])) == pytest.approx([-0.1, 0.2, 0.05])


def test_the_plasticity_correction():
    for kp, ks, lr in itertools.product((0, 0.5, 10), (-5, 0, 0.5, 20, 78, 82, 300), (0.5, 0.8, 0.9, 1.04, 1.2)):
        assert diagram.plasticity_correction(kp, ks, lr) == pytest.approx(second.rho(kp, ks, lr))


@pytest.mark.parametrize(("kp", "ks", "kr"), [(-10, None, 0), (30, -50, 0), (30, -10, 0.2), (-10, 20, 0.45)])
def test_a_k_that_closes_the_crack_counts_as_zero(kp, ks, kr):
    assert diagram.fracture_ratio(kp, ks, 0.5, 100) == pytest.approx(kr)


@pytest.mark.parametrize(("energy", "thickness", "k"), [(36, 25, 72), (36, 400, 46), (49, 25, 81.46), (200, 25, 163)])
def test_toughness_from_charpy_energy_and_its_cap(energy, thickness, k):
    assert toughness.from_charpy(energy, thickness) == pytest.approx(k)


@pytest.mark.parametrize(("warmer", "thickness", "size_factor"), [(0, 25, 1), (-60, 400, 0.5), (30, 25, 1)])
def test_the_master_curve_is_the_fifth_percentile_of_wallins_distribution(warmer, thickness, size_factor):
    k = toughness.master_curve(-13 + warmer, -20, thickness)
    scale = (11 + 77 * math.exp(0.019 * warmer)) * size_factor
    assert 1 - math.exp(-(((k - 20) / scale) ** 4)) == pytest.approx(0.05)


@pytest.mark.parametrize(
    ("a", "c", "sm", "sb", "residual", "kmat", "pinned"),
    [
        (6, 4, 100, 120, 0, 120, False),
        (3, 10, 150, 0, 200, 65, True),
        (12, 40, 300, 0, 0, 120, False),
        (8, 30, 90, 40, 30, 30, True),
    ],
)
def test_a_flaws_place_on_the_diagram_and_its_working(a, c, sm, sb, residual, kmat, pinned):
    loading = {"max_membrane_stress": sm, "max_bending_stress": sb, "residual_stress": residual}
    changes = {
        "material.toughness": f"{kmat} MPa√m",
        "plate.bending_restraint": "pinned" if pinned else "normal",
        "flaws": [{"depth": f"{a} mm", "length": f"{2 * c} mm"}],
        "loading": {key: f"{value} MPa" for key, value in loading.items() if value} | {"stress_ratio": 0},
    }
    study = CrackedStudy(loaded(PLATE, changes))
    model, flaws = study.model, study.sized
    lr, kr, reserve = second.fracture(a, c, sm, sb, residual, kmat, pinned)
    (flaw,) = FlawOnDiagram.of_each(model, flaws)
    assert (flaw.lr, flaw.kr, flaw.reserve_factor) == pytest.approx((lr, kr, reserve))
    loaded_further, on_the_curve = flaw.on_the_curve(model)
    assert [float(term) for term in on_the_curve.working(loaded_further)[1:3]] == pytest.approx(
        second.fracture(a, c, reserve * sm, reserve * sb, residual, kmat, pinned)[:2]
    )
    assert points.reserve_factors(model, flaws) == pytest.approx([reserve])
    assert (points.breaks(model, flaws).item(), points.yielded(model, flaws).item()) == (reserve < 1, lr > 1)
    terms = flaw.working(model)
    assert [float(term) for term in terms[1:4]] == pytest.approx([lr, kr, 865 / 710])
    assert ("f(L_r)" in [step.sides[0] for step in Working().steps(*terms) if step.sides]) == (lr < 865 / 710)

    weaker = model.times(toughness=0.5, stress=0.8)
    halved = second.fracture(a, c, 0.8 * sm, 0.8 * sb, residual, kmat / 2, pinned)
    (flaw,) = FlawOnDiagram.of_each(weaker, flaws)
    assert (flaw.lr, flaw.kr) == pytest.approx(halved[:2])
    assert FlawOnDiagram.of_each(model.times(yield_strength=0.5), flaws)[0].lr == pytest.approx(2 * lr)
    curve = points.curve_of(model.times(yield_strength=0.8, tensile_strength=1.2))
    assert (curve.Sy, curve.Su) == pytest.approx((284, 612))


def test_flaws_weaken_the_section_together_and_the_largest_governs():
    flaws = [
        {"type": "through", "length": f"{length} mm", "centre": f"{centre} mm"}
        for length, centre in ((10, 40), (20, 100), (10, 160))
    ]
    study = CrackedStudy(loaded(PLATE, {"flaws": flaws}))
    each = FlawOnDiagram.of_each(study.model, study.sized)
    assert [flaw.lr for flaw in each] == pytest.approx([100 / 0.8 / 355] * 3)
    assert float(each[0].working(study.model)[1]) == pytest.approx(100 / 0.8 / 355)
    assert governing(each).row == 1
