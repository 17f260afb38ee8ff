import datetime
import math

import pytest

import assess
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from tests import random_cases, reference
from tests.support import CASES, PLATE, TODAY, assessed, assessed_in_full, loaded, remedy, value

THRESHOLD = {"long_crack_range": "5.75 MPa√m", "smooth_limit_range": "414 MPa"}
CODE_LAW = {"growth.law": {"kind": "bs7910_steel_air"}}
TABLE = {"kind": "table", "points": [{"k_range": f"{k} MPa√m", "rate": f"{1e-11 * k**3:g} m/cycle"} for k in (6, 12)]}
SCATTER = {"allowed_probability": 0.01, "samples": 4000, "growth_rate_log10_sd": 0.2}
ASTM_SIGNAL = (40, 100, 20, 180, 60, 140, 0, 160, 40)
LIFE = 1_791_814  # of PLATE, by easigrow


def flaw(depth, length, **more):
    return {"flaws": [{"depth": f"{depth} mm", "length": f"{length} mm", **more}]}


def history(**more):
    record = {"file": "h.csv", "acts_as": "membrane", "duration": "1 hour"} | more
    return {"loading": {"history": record}, "service": {"required_life": "1 year"}}


def life(changes=None, files=None):
    return value(assessed(PLATE, changes, files), "growth.life")


def test_the_next_inspection_is_the_life_over_the_life_factor():
    result = assessed(PLATE)
    days = math.floor(LIFE / 2 / 2e5 * 365.25)
    assert (result.verdict, result.next_inspection) == ("pass", datetime.date(2026, 12, 1) + datetime.timedelta(days))
    assert assessed(PLATE, {"service.max_interval": "90 day"}).next_inspection == datetime.date(2027, 3, 1)


def test_a_fail_with_a_date_says_repair_or_reassess():
    assert assessed(PLATE, {"service.required_cycles": 1e6}).decision == "Repair or reassess by 25 May 2031"


def test_a_date_already_past_voids_a_life_that_would_pass():
    yearly = loaded(PLATE, {"service.max_interval": "1 year"})
    result = assess.run(yearly, date=datetime.date(2027, 12, 2))
    assert (result.verdict, result.next_inspection, result.missed_inspection) == (
        "inconclusive",
        None,
        datetime.date(2027, 12, 1),
    )
    assert assess.run(yearly, date=datetime.date(2027, 12, 1)).verdict == "pass"


@pytest.mark.parametrize(
    "changes",
    [
        {"inspection.date": None},
        {"inspection.date": "2062-12-01"},
        {"service.cycles_per_year": None},
        {"checks": ["growth"]},
        {"checks": ["fracture"]},
        {"checks": ["fracture", "growth"], "uncertainty": SCATTER},
        {"checks": ["fracture", "threshold"], "threshold": THRESHOLD, "loading.max_membrane_stress": "20 MPa"},
    ],
    ids=str,
)
def test_a_pass_gives_no_date_without_every_ground_for_one(changes):
    result = assessed(PLATE, changes)
    assert (result.verdict, result.next_inspection) == ("pass", None)
    assert "Keep running" not in result.decision
    assert result.complete == ("checks" not in changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"material.toughness": None},
        {"material.elastic_modulus": None},
        {"growth": None},
        {"service.required_cycles": None},
        {"service": {"required_life": "1 year"}},
        flaw(16.1, 40),
        flaw(4.1, 4),
        flaw(2, 20, centre="12 mm"),
        flaw(15.5, 40) | {"inspection.sizing_error": {"depth": "5 mm", "length": "0 mm"}},
        flaw(2, 20, centre="14 mm") | {"inspection.sizing_error": {"depth": "0 mm", "length": "10 mm"}},
        {"flaws": [{"depth": "1 mm", "length": "85 mm", "centre": f"{centre} mm"} for centre in (57.5, 142.5)]},
        {"loading": {"max_membrane_stress": "9 MPa", "min_membrane_stress": "9 MPa"}},
        {"loading": {"max_membrane_stress": "370 MPa", "stress_ratio": 0.99}},
        {
            "loading": {"max_membrane_stress": "0 MPa", "min_membrane_stress": "-370 MPa"},
            "growth": None,
            "threshold": THRESHOLD,
        },
        {"service.temperature": "400 °C"},
        {"growth.law.temperature": "20 °C", "service.temperature": "71 °C"},
        {"growth.law.stress_ratio": 0.1, "loading.stress_ratio": 0.21},
        {"growth.law.stress_ratio": 0.1, "loading.residual_stress": "100 MPa"},
        {"growth.law.stress_ratio": -1},
        {"growth.law": TABLE} | flaw(8, 30),
        CODE_LAW | {"service.temperature": "101 °C"},
        CODE_LAW | {"material.elastic_modulus": "70 GPa"},
        CODE_LAW | {"material.yield_strength": "701 MPa", "material.tensile_strength": "800 MPa"},
        {"material.yield_plateau": True, "material.yield_strength": "950 MPa", "material.tensile_strength": "999 MPa"},
        {"uncertainty": SCATTER | {"samples": 100}},
    ],
    ids=str,
)
def test_missing_data_or_a_case_outside_the_limits_is_inconclusive(changes):
    result = assessed(PLATE, changes)
    assert (result.verdict, result.next_inspection) == ("inconclusive", None)
    assert "no grounds to keep running" in result.sheet.why[-1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "No sizing error"),
        ({}, "clear of welds. A residual stress at yield (355\u00a0MPa), as in a weld, would not change the verdict"),
        ({"material.toughness": "35 MPa√m"}, "would change the verdict: it would not pass"),
        ({"loading.extreme": {"max_membrane_stress": "390 MPa"}}, "reserve factor is only"),
        ({"service.temperature": "-40 °C"}, "taken to be for room temperature"),
        ({"growth.law.rate_unit": "mm/cycle", "growth.law.source": "Our own tests"}, "Check its units"),
        ({"growth.law.valid_range": {"min": "4 MPa√m", "max": "10 MPa√m"}}, "extrapolated"),
        ({"growth.further_laws": [PLATE["growth"]["law"] | {"c": 1e-10}]}, "too short under another growth law"),
        ({"checks": ["growth"], "material.toughness": None}, "does not allow for fracture"),
    ],
)
def test_page_one_warns(changes, words):
    assert words in " ".join(assessed_in_full(PLATE, changes).warnings)


@pytest.mark.parametrize(
    ("changes", "ending"),
    [
        ({}, "depth_limit"),
        ({"material.toughness": "15 MPa√m"}, "fracture"),
        ({"flaws.0.centre": "8 mm"}, "width_limit"),
        ({"growth.stop_at": {"depth": "5 mm"}}, "size_limit"),
        ({"growth.law": TABLE}, "law_limit"),
        ({"threshold": THRESHOLD, "loading.max_membrane_stress": "30 MPa"}, "no_growth"),
        ({"loading": {"max_membrane_stress": "0 MPa", "min_membrane_stress": "-100 MPa"}}, "no_growth"),
        (
            flaw(12, 14)
            | {
                "loading": {"max_membrane_stress": "30 MPa", "max_bending_stress": "-60 MPa"},
                "plate.thickness": "17 mm",
            }
            | {"flaws.0.length": "12.2 mm"},
            "shape_limit",
        ),
    ],
)
def test_growth_says_why_it_ended(changes, ending):
    assert value(assessed(PLATE, changes), "growth.limited_by") == ending


def test_the_life_goes_as_the_cube_of_the_range_not_the_amplitude():
    assert life({"loading.stress_ratio": 0.5}) == pytest.approx(8 * LIFE, rel=1e-4)
    assert life({"loading.stress_ratio": -1}) == pytest.approx(LIFE / 8, rel=1e-4)


def test_residual_tension_opens_a_compressive_cycle_and_compression_earns_nothing():
    welded = {"max_membrane_stress": "0 MPa", "min_membrane_stress": "-100 MPa", "residual_stress": "300 MPa"}
    assert life({"loading": welded, "material.toughness": "250 MPa√m"}) == pytest.approx(LIFE, rel=1e-4)
    assert life({"loading.residual_stress": "-300 MPa"}) == pytest.approx(LIFE, rel=1e-4)


def test_sizing_error_is_added_to_the_flaw():
    sized = flaw(0.5, 1) | {"inspection.sizing_error": {"depth": "0.5 mm", "length": "3 mm"}}
    assert life(sized) == pytest.approx(LIFE, rel=1e-4)


def test_the_critical_size_comes_from_the_maximum_stress_and_lies_on_the_curve():
    brittle = {"material.toughness": "12 MPa√m", "loading.stress_ratio": 0.9}
    depth = value(assessed(PLATE, brittle), "fracture.critical_depth")
    lr = 100 / (1 - depth / 20 / (1 + 20 / (2 * depth))) / 355
    height = (0.3 + 0.7 * math.exp(-207 / 355 * lr**6)) / math.sqrt(1 + lr**2 / 2)
    assert 100 * reference.k_per_stress(depth, 2 * depth, 20, 100, math.pi / 2)[0] / 12 == pytest.approx(
        height, rel=1e-3
    )


def test_the_worse_face_of_a_through_crack_governs_whatever_the_sign_of_bending():
    for bending in (40, -40):
        changes = {"flaws": [{"type": "through", "length": "40 mm"}], "loading.max_bending_stress": f"{bending} MPa"}
        k = 140 * math.sqrt(math.pi * 0.02 / math.cos(math.pi * 0.1))
        assert value(assessed(PLATE, changes), "fracture.kr") == pytest.approx(k / 120)


def test_flaws_weaken_the_section_together():
    cracks = [{"type": "through", "length": "19 mm", "centre": f"{centre} mm"} for centre in (60, 100, 140)]
    assert value(assessed(PLATE, {"flaws": cracks}), "fracture.lr") == pytest.approx(100 / (1 - 57 / 200) / 355)


def test_a_flaw_outside_the_limits_does_not_hide_a_neighbour_that_fails():
    flaws = [
        {"depth": "5 mm", "length": "2 mm", "centre": "20 mm"},
        {"depth": "12 mm", "length": "80 mm", "centre": "120 mm"},
    ]
    assert assessed(PLATE, {"flaws": flaws, "loading.max_membrane_stress": "300 MPa"}).verdict == "fail"


def test_toughness_follows_from_charpy_energy():
    result = assessed(PLATE, {"material.toughness": None, "material.charpy_energy": "27 J"})
    assert value(result, "fracture.toughness") == pytest.approx(20 + (12 * 27**0.5 - 20) * 1.25**0.25)


def test_what_would_pass_does_pass_and_only_just():
    failing = {"service.required_cycles": 2e6}
    result = assessed_in_full(PLATE, failing)
    stress, smaller = remedy(result, "lower-load")["max_membrane_stress"], remedy(result, "smaller-flaws")
    depth, length = smaller["depth"], smaller["length"]
    assert stress == math.floor(100 * (LIFE / 4e6) ** (1 / 3))
    assert assessed(PLATE, failing | {"loading.max_membrane_stress": f"{stress} MPa"}).verdict == "pass"
    assert 0.98 < value(assessed(PLATE, failing | flaw(depth, length)), "growth.utilisation") <= 1


def test_the_largest_harmless_depth_is_just_at_the_threshold():
    changes = {"growth": None, "threshold": THRESHOLD}
    depth = value(assessed(PLATE, changes), "threshold.harmless_depth")
    k = reference.k_per_stress(depth, 2 * depth, 20, 100, math.pi / 2)[0]
    assert reference.ando_limit(k, 5.75, 414) == pytest.approx(125, rel=1e-3)


def test_a_flaw_below_the_treated_layer_gains_nothing_from_peening():
    def limit(**surface):
        return value(assessed(PLATE, {"threshold": THRESHOLD | surface}), "threshold.limit_deepest")

    treated = {"untreated_limit_range": "338 MPa"}
    assert limit(treated_depth="0.9 mm", **treated) == limit(smooth_limit_range="338 MPa") < limit()
    assert limit(treated_depth="1.1 mm", **treated) == limit()


def test_with_two_thresholds_exceeding_either_is_enough():
    low = CODE_LAW | {"loading": {"max_membrane_stress": "120 MPa", "stress_ratio": 0.5}}
    result = assessed(PLATE, low | {"threshold": THRESHOLD | {"long_crack_range": "9 MPa√m"}})
    assert (result.check("threshold").verdict, result.check("threshold").utilisation < 1) == ("info", True)
    assert value(result, "growth.life") == pytest.approx(life(low), rel=1e-3)


def test_blocks_grow_a_flaw_at_their_mean_rate():
    blocks = [{"max_membrane_stress": "100 MPa", "cycles": 1000}, {"max_membrane_stress": "50 MPa", "cycles": 8000}]
    result = assessed(
        PLATE, {"loading": {"blocks": blocks, "duration": "1 day"}, "service": {"required_life": "1 year"}}
    )
    assert value(result, "growth.life") == pytest.approx(4.5 * LIFE, rel=1e-4)
    assert value(result, "growth.life_years") == pytest.approx(4.5 * LIFE / 9000 / 365.25, rel=1e-4)


@pytest.mark.parametrize(
    ("heading", "gain", "keys"),
    [
        ("stress [MPa]", 1, {}),
        ("strain [µε]", 1 / 0.207, {}),
        ("load [kN]", 4, {"stress_per_load": "250 MPa/MN"}),
        ("volts", -0.5, {"column": "volts", "scale": "-2 MPa"}),
    ],
)
def test_a_history_is_counted_with_no_residue_lost(heading, gain, keys):
    """ASTM E1049's example, repeating, has whole cycles of range 3, 4, 7 and 9."""
    files = {"h.csv": "\n".join([heading, *(f"{gain * stress:.5f}" for stress in ASTM_SIGNAL)])}
    mean_cube = sum((0.2 * size) ** 3 for size in (3, 4, 7, 9)) / 4
    strong = {"material.yield_strength": "690 MPa", "material.tensile_strength": "800 MPa"}
    assert life(strong | history(**keys), files) == pytest.approx(LIFE / mean_cube, rel=1e-4)


def test_fracture_takes_the_peak_of_a_history_with_its_offset_or_the_extreme():
    files = {"h.csv": "stress [MPa]\n0\n50\n10"}
    kr = value(assessed(PLATE), "fracture.kr")
    result = assessed(PLATE, history(offset="50 MPa"), files)
    assert value(result, "fracture.kr") == pytest.approx(kr)
    assert "loading.extreme" in " ".join(result.warnings)
    extreme = history() | {"loading.extreme": {"max_membrane_stress": "200 MPa"}}
    assert value(assessed(PLATE, extreme, files), "fracture.kr") == pytest.approx(2 * kr)


@pytest.mark.parametrize("scope", [None, ["fracture"], ["growth"]])
def test_a_flat_history_is_inconclusive(scope):
    assert assessed(PLATE, history() | {"checks": scope}, {"h.csv": "stress [MPa]\n50\n50"}).verdict == "inconclusive"


def _path(name, rule):
    case = assess.load_case(CASES / name)
    return GrowthPath(
        CrackedStudy(case.model_copy(update={"growth": case.growth.model_copy(update={"coalescence": rule})}))
    )


def test_equal_notches_merge_first_under_bsi_then_asme_then_contact():
    paths = [_path("plate-equal-notches.yaml", rule) for rule in ("pd6493_1980", "asme_xi_1980", "contact")]
    bsi, asme, contact = (path.cycles[path.merges[0].moment] for path in paths)
    assert 0 < bsi < asme < contact


def test_a_large_notch_governs_while_its_small_neighbours_hardly_grow():
    path = _path("plate-unequal-notches.yaml", "contact")
    small, large, _ = (path.at(0.9 * path.life).depth - path.flaws.depth[:, :1])[:, 0]
    assert small < 0.15 * large


def test_interaction_shortens_life_and_moves_a_flaw_towards_its_neighbour():
    pair = {
        "flaws": [{"depth": "3 mm", "length": "8 mm", "centre": f"{at} mm"} for at in (90, 110)],
        "growth.coalescence": "contact",
    }
    assert life(pair) < life(pair | {"growth.interaction": False})
    path = GrowthPath(CrackedStudy(loaded(PLATE, pair)))
    assert path.flaws.centre[0, path.merges[0].moment - 1] > 90.1


def test_the_risk_bounds_the_next_inspection_and_is_repeatable():
    changes = {"uncertainty": SCATTER | {"samples": 30000}, "service.required_cycles": 8e5}
    result = assessed(PLATE, changes)
    exact = LIFE * 10 ** (-2.3263 * 0.2) / 2e5 * 365.25
    assert (result.verdict, result.check("growth").verdict) == ("fail", "pass")
    assert 0.95 * exact < (result.next_inspection - datetime.date(2026, 12, 1)).days < 1.02 * exact
    assert result == assessed(PLATE, changes)
    assert result.checks != assessed(PLATE, changes | {"uncertainty.seed": 2}).checks


def test_samples_outside_the_limits_count_as_failed():
    scatter = {"allowed_probability": 0.01, "samples": 4000, "depth_sd": "1 mm"}
    result = assessed(PLATE, flaw(15, 40) | {"uncertainty": scatter, "service.required_cycles": 1})
    assert value(result, "probability.samples_outside_limits") == pytest.approx(0.1587 * 4000, rel=0.1)
    assert value(result, "probability.probability") == pytest.approx(0.1587, rel=0.1)


def test_the_sensitivity_of_a_paris_life_is_that_of_its_formula():
    swings = {swing.label: swing for swing in assessed_in_full(PLATE).sensitivity.swings}
    assert next(iter(swings)) == "Applied stress"
    assert swings["Applied stress"].raised == pytest.approx(LIFE / 1.1**3, rel=1e-4)
    assert swings["Growth rate"].lowered == pytest.approx(LIFE / 0.9, rel=1e-4)


def _outcome(result):
    keys = ("fracture.reserve_factor", "growth.life")
    return [(result.next_inspection or TODAY).toordinal(), *(value(result, key) for key in keys)]


@pytest.mark.parametrize("seed", range(6))
def test_units_order_and_mirroring_change_nothing(seed):
    flaws = random_cases.flaws(random_cases.Dice(seed), 4, through=0.1)
    base = {"flaws": flaws, "growth.coalescence": random_cases.RULES[seed % 5], "loading.max_bending_stress": "30 MPa"}
    mirrored = [flaw | {"centre": f"{200 - float(flaw['centre'][:-3]):.2f} mm"} for flaw in flaws]
    inches = [
        {k: f"{float(v[:-3]) / 25.4:.12f} in" if v.endswith("mm") else v for k, v in flaw.items()} for flaw in flaws
    ]
    other_units = {
        "flaws": inches,
        "plate.thickness": "2 cm",
        "loading.max_membrane_stress": "0.1 GPa",
        "growth.law": {"kind": "paris", "c": 1e-8 / 1000**1.5, "m": 3, "rate_unit": "mm/cycle", "k_unit": "N/mm^1.5"},
    }
    expected = pytest.approx(_outcome(assessed(PLATE, base)), rel=2e-5)
    for changes in ({"flaws": flaws[::-1]}, {"flaws": mirrored}, other_units):
        assert _outcome(assessed(PLATE, base | changes)) == expected


@pytest.mark.parametrize("seeds", [range(start, start + 15) for start in (200, 215, 230)], ids=str)
def test_random_plates_pass_only_within_their_limits_and_get_dates_only_with_grounds(seeds):
    for case, files in map(random_cases.plate, seeds):
        result = assessed(case, files=files)
        for check in result.checks:
            assert check.verdict != "pass" or (check.utilisation <= 1 and all(limit.within for limit in check.limits))
        if result.next_inspection:
            assert result.complete
            assert result.check("fracture").verdict == "pass"
            assert value(result, "fracture.lr") <= 1
            assert all(check.verdict != "inconclusive" for check in result.checks)
