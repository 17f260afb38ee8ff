import math

import numpy as np
import pytest

import assess
from tests.checks.specimen_support import FROM_EXPORT, SS41, table
from tests.support import CASES, TODAY, assessed, value

LIFE = 33944.5  # from a second implementation


def life(changes=None, files=None):
    return value(assessed(SS41, changes, files), "kinetic_life.life")


def test_a_pass_is_about_the_specimen_and_shows_how_frail_it_is():
    result = assessed(SS41)
    assert result.verdict == "pass"
    assert value(result, "kinetic_life.utilisation") == pytest.approx(2e4 / LIFE, rel=1e-4)
    assert result.next_inspection is None
    assert "does not permit any plant to run" in " ".join(result.reasons)
    assert sum("would not pass" in warning for warning in result.warnings) == 2


def test_the_life_at_lower_strength_is_that_of_the_weaker_metal():
    weaker = life({"material.tensile_strength": "446.292 MPa"})
    assert value(assessed(SS41), "kinetic_life.life_at_lower_strength") == pytest.approx(weaker)


@pytest.mark.parametrize(("given", "limit"), [(None, 225.4), ("180 MPa", 180)])
def test_the_sn_estimate_follows_goodman_and_basquin(given, limit):
    amplitude = 132.3 / (1 - 299.39 / 450.8)
    expected = 1e6 * (limit / amplitude) ** (3 / math.log10(0.9 * 450.8 / limit))
    assert value(assessed(SS41, {"material.fatigue_limit_amplitude": given}), "kinetic_life.sn_life") == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("measured", "required", "verdict"), [(19000, 1e4, "fail"), (2e4, 1e4, "pass"), (1e9, 2e4, "fail")]
)
def test_the_shorter_of_the_predicted_and_measured_lives_decides(measured, required, verdict):
    result = assessed(SS41, {"measured_cycles": measured, "service.required_cycles": required})
    assert result.verdict == verdict
    assert value(result, "kinetic_life.life") == pytest.approx(LIFE, rel=1e-4)


@pytest.mark.parametrize(
    "changes",
    [
        {"kinetics.element": "Ni"},
        {"kinetics": {"bond_energy": "430 kJ/mol"}},
        {"loading.temperature": "289 K"},
        {"loading.temperature": "311 K"},
        {"tensile_test.temperature": "311 K"},
        {"loading.frequency": "9.9 Hz"},
        {"loading.frequency": "21 Hz"},
        {"loading.mean_stress": "305 MPa", "loading.stress_amplitude": "126 MPa"},
        {"loading.mean_stress": "245 MPa", "loading.stress_amplitude": "186 MPa"},
        {"material.tensile_strength": "459.3 MPa"},
        {"specimen.initial_crack": "4.01 mm"},
        {"loading.mean_stress": "-132.3 MPa"},
    ],
    ids=str,
)
def test_outside_its_limits_the_life_is_marked_and_decides_nothing(changes):
    result = assessed(SS41, changes | {"service.required_cycles": 1, "measured_cycles": 1e9})
    check = result.check("kinetic_life")
    assert result.verdict == "inconclusive"
    assert check.values["life"].label == "Extrapolated life"
    assert {"life_at_lower_strength", "sn_life"} <= check.values.keys()
    assert check.utilisation is None


@pytest.mark.parametrize(
    "untested",
    [
        {"loading.waveform": "triangle"},
        {"tensile_test.time_to_fracture": "1 hour"},
        {"tensile_test.temperature": "310 K"},
        {
            "material.tensile_strength": "1803.2 MPa",
            "loading.mean_stress": "1197.56 MPa",
            "loading.stress_amplitude": "529.2 MPa",
            "service.required_cycles": 1e4,
        },
    ],
    ids=["triangle", "slow", "warm", "strong"],
)
def test_a_pass_on_untested_terms_needs_a_measured_life(untested):
    changes = {"service.required_cycles": 2e4} | untested
    assert assessed(SS41, changes).verdict == "inconclusive"
    assert assessed(SS41, changes | {"measured_cycles": 5e4}).verdict == "pass"


def test_a_triangle_passes_where_a_sine_would_too():
    assert assessed(SS41, {"loading.waveform": "triangle"}).verdict == "pass"


def test_holds_are_shares_of_the_period():
    held = {"loading.waveform": "trapezoid", "loading.frequency": "10 Hz", "loading.hold_at_trough": "50 ms"}
    square, ramped = (life(held | {"loading.hold_at_peak": hold}) for hold in ("50 ms", "0 s"))
    swing = 0.764124 * 132.3 / (8.314462618e-3 * 300)
    assert ramped / square == pytest.approx(2 * swing, rel=1e-5)


def test_a_bond_energy_stands_for_its_element():
    result = assessed(SS41, {"kinetics": {"bond_energy": "100 kcal/mol"}})
    assert (result.verdict, value(result, "kinetic_life.life")) == ("pass", pytest.approx(LIFE, rel=1e-4))


@pytest.mark.parametrize("more", [{}, {"tensile_test": None}, {"kinetics.element": "Al"}, {"service": None}], ids=str)
def test_a_peak_at_the_strength_fails_whatever_else_is_known(more):
    assert assessed(SS41, {"loading.stress_amplitude": "151.41 MPa"} | more).verdict == "fail"


@pytest.mark.parametrize("key", ["service", "tensile_test", "kinetics", "loading", "material.tensile_strength"])
def test_missing_data_is_inconclusive_and_named(key):
    result = assessed(SS41, {key: None})
    assert result.verdict == "inconclusive"
    assert key in result.check("kinetic_life").advice


def test_a_life_too_long_for_a_float_stays_finite():
    result = assessed(SS41, {"loading.temperature": "4 K", "loading.mean_stress": "0 MPa"})
    found = result.check("kinetic_life").values["life"]
    assert (found.value, found.unlimited) == (1e300, False)
    assert "at least" in found.label
    barrier = (418.4 - 0.764124 * 132.3 - 1.505) / (8.314462618e-3 * 4 * math.log(10))
    assert value(result, "kinetic_life.log10_life") == pytest.approx(barrier, abs=12)


def test_a_life_too_short_for_a_float_fails():
    result = assessed(SS41, {"specimen.thickness": "0.001 mm"})
    assert result.verdict == "fail"
    assert "less than one cycle" in result.sheet.why[0]


def test_a_test_too_hot_for_the_metal_is_inconclusive():
    result = assessed(SS41, {"kinetics.element": "Zn", "tensile_test.temperature": "600 K"})
    assert result.verdict == "inconclusive"
    assert "life" not in result.check("kinetic_life").values


@pytest.mark.parametrize(
    ("heading", "per_mpa", "section"),
    [
        ("Stress (MPa)", 1, {}),
        ("Load (kN)", math.pi * 25 / 1000, {"tensile_test.diameter": "10 mm"}),
        ("Force [N]", 80, {"tensile_test.width": "25 mm", "tensile_test.thickness": "3.2 mm"}),
    ],
)
def test_an_export_with_idle_time_gives_the_same_life(heading, per_mpa, section):
    time = np.arange(620)
    stress = np.interp(time, (500, 603, 604), (0, 450.8, 0))
    files = {"t.csv": table(f"Time (s),{heading}", time, stress * per_mpa)}
    assert life(FROM_EXPORT | section, files) == pytest.approx(LIFE, rel=1e-4)


def test_the_starter_passes_as_it_is(cli, tmp_path):
    cli("new", "specimen", "-o", tmp_path / "case.yaml")
    assert cli("check", tmp_path / "case.yaml").status == 0


def test_page_one_marks_an_extrapolated_life():
    result = assess.run(assess.load_case(CASES / "specimen-extrapolated.yaml"), date=TODAY)
    assert result.verdict == "inconclusive"
    assert "extrapolated" in result.sheet.why[0]
    assert any("S-N estimate" in warning for warning in result.warnings)
