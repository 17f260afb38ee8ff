"""What must hold of every geometry, tried on seeded random flaws and loads."""

import math

import pytest

from tests import printed_equations
from tests.random_cases import Dice
from tests.random_geometries import CYLINDER_TYPES, GEOMETRIES, any_combination, flaw, ordinary, profile
from tests.support import PLATE, assessed, assessed_in_full, changed, remedy, value

every_geometry = pytest.mark.parametrize(("wall", "flaw_type"), GEOMETRIES)
OUTCOME = ("fracture.kr", "fracture.lr", "growth.life")


def outcome(case, changes=None, names=OUTCOME):
    result = assessed(changed(case, {"service.required_cycles": 1}), changes)
    return [value(result, name) for name in names]


def numbers(result):
    values = {f"{check.id}.{name}": it for check in result.checks for name, it in check.values.items()}
    return {name: it.number for name, it in values.items() if not isinstance(it.value, str)}


@pytest.mark.parametrize("orientation", ["axial", "circumferential"])
@pytest.mark.parametrize("flaw_type", [it for it in CYLINDER_TYPES if it != "through"])
@pytest.mark.parametrize("seed", range(2))
def test_a_very_large_cylinder_tends_to_the_plate(orientation, flaw_type, seed):
    """Through cracks are left out, since their solutions end at Ri/t = 100."""
    plate = ordinary("plate", flaw_type, seed)
    changes = {"plate": {"thickness": "20 mm", "width": "100 m"}, "growth.stop_at": {"depth": "6 mm"}}
    plate = changed(plate, changes)
    side = {"side": "outside"} if flaw_type != "embedded" else {}
    changes = {"kind": "cracked_cylinder", "plate": None, "orientation": orientation}
    changes |= {"cylinder": {"outside_diameter": "100 m", "thickness": "20 mm"}, "flaws": [plate["flaws"][0] | side]}
    names = ("fracture.k_deepest", "growth.life")
    assert outcome(plate, changes, names) == pytest.approx(outcome(plate, names=names), rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_a_uniform_profile_is_a_membrane_stress(seed):
    dice = Dice(seed)
    applied, residual = dice.spread(50, 150), dice.spread(50, 300)
    case = changed(PLATE, {"flaws": [flaw(dice, "plate", "surface")], "plate.width": "100 m"})
    uniform = {"max_membrane_stress": f"{applied} MPa", "residual_stress": f"{residual} MPa"}
    profiles = {"max_stress_profile": profile(*[applied] * 4), "residual_profile": profile(*[residual] * 3)}
    assert outcome(case, {"loading": profiles}) == pytest.approx(outcome(case, {"loading": uniform}), rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_mirroring_across_the_width_changes_nothing(seed):
    dice = Dice(seed)
    at_edge = flaw(dice, "plate", dice.pick(["corner", "edge"]))
    others = [(flaw(dice, "plate", it), dice.spread(35, 110)) for it in ("surface", dice.pick(["embedded", "through"]))]
    left = [at_edge | {"edge": "left"}, *(it | {"centre": f"{centre} mm"} for it, centre in others)]
    right = [at_edge | {"edge": "right"}, *(it | {"centre": f"{200 - centre} mm"} for it, centre in others)]
    case = changed(PLATE, {"loading.max_bending_stress": "30 MPa", "service.required_cycles": 1})
    one, other = assessed(case, {"flaws": left}), assessed(case, {"flaws": right})
    assert one.verdict == other.verdict
    assert numbers(one) == pytest.approx(numbers(other), rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_mirroring_through_the_wall_changes_nothing(seed):
    case = ordinary("plate", "embedded", seed)
    height, ligament = (float(case["flaws"][0][name].split()[0]) for name in ("height", "ligament"))
    mirrored = {
        "flaws.0.ligament": f"{20 - height - ligament} mm",
        "loading.max_bending_stress": f"-{case['loading']['max_bending_stress']}",
    }
    assert outcome(case, mirrored) == pytest.approx(outcome(case), rel=1e-4)


@every_geometry
def test_no_load_is_without_effect(wall, flaw_type):
    case = ordinary(wall, flaw_type, seed=0)
    case["growth"]["stop_at"] = {"length": "25 mm"} if flaw_type in ("through", "edge") else {"depth": "6 mm"}
    before = outcome(case)
    for name, size in case["loading"].items():
        if name.startswith("max_"):
            number, unit = size.split()
            after = outcome(case, {f"loading.{name}": f"{1.5 * float(number)} {unit}"})
            assert all(abs(new / old - 1) > 1e-5 for new, old in zip(after, before, strict=True)), name


@every_geometry
@pytest.mark.parametrize(
    "changes",
    [
        {"loading.residual_stress": "100 MPa"},
        {"loading.residual_stress": None, "loading.residual_profile": profile(200, 100, 200)},
        {"loading.stress_concentration": 1.5},
        {"weld": {"offset": "2 mm"}},
        {"weld": {"peaking": {"height": "3 mm", "span": "300 mm"}}},
        {"inspection.sizing_error": {"depth": "0.5 mm", "length": "1 mm"}},
        {"loading.extreme": {"max_membrane_stress": "150 MPa"}},
    ],
    ids=lambda changes: list(changes)[-1],
)
def test_whatever_makes_a_flaw_worse_raises_the_utilisation_or_is_said_to_have_no_solution(wall, flaw_type, changes):
    case = changed(ordinary(wall, flaw_type, seed=1), {"checks": ["fracture"], "growth": None})
    case["material"]["toughness"] = "20 MPa√m"  # so that fracture governs
    check = assessed(case, changes).check("fracture")
    if check.values:
        assert check.values["utilisation"].number > value(assessed(case), "fracture.utilisation")
    else:
        assert check.verdict == "inconclusive"
        assert [limit.name for limit in check.limits if not limit.within] == ["The combination"]


@every_geometry
def test_every_geometry_works_with_every_feature(wall, flaw_type):
    case = ordinary(wall, flaw_type, seed=2)
    cycle = {name: size for name, size in case["loading"].items() if name.startswith("max_")}
    (life,) = outcome(case, names=["growth.life"])
    idle = {"max_membrane_stress": "1 MPa", "cycles": 3}
    changes = {
        "loading": {"blocks": [cycle | {"cycles": 1}, idle], "residual_stress": "0 MPa"},
        "threshold": {"long_crack_range": "1 MPa√m", "smooth_limit_range": "340 MPa"},
        "uncertainty": {"allowed_probability": 0.05, "samples": 100, "stress_cov": 0.05},
        "service.required_cycles": 4 * life,
    }
    result = assessed_in_full(case, changes)
    assert value(result, "growth.life") == pytest.approx(4 * life, rel=0.01)
    assert value(result, "threshold.utilisation") > 1
    assert 0.2 < value(result, "probability.probability") < 0.8
    assert result.sensitivity
    assert 0 < remedy(result, "lower-load")["share"] < 1


@pytest.mark.parametrize("seed", range(28))
def test_any_combination_gives_numbers_that_follow_or_says_why_not(seed):
    case, files = any_combination(seed)
    result = assessed(case, files=files)
    for check in result.checks:
        assert check.values or (check.verdict == "inconclusive" and check.finding)
    assert not any(map(math.isnan, numbers(result).values()))
    assert printed_equations.wrong_equations(result)[0] == []
