"""What must hold of any case, tried on seeded random ones."""

import re

import numpy as np
import pytest

from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.growth import integration
from assess.mechanics.growth.rates import grows_at_all
from tests import random_cases
from tests.support import LINER, PLATE, TODAY, assessed, assessed_in_full, changed, loaded, said


def with_stresses_times(block, factor):
    if isinstance(block, list):
        return [with_stresses_times(entry, factor) for entry in block]
    scaled = dict(block)
    for key, given in block.items():
        if re.fullmatch(r"(max|min)_\w+_stress", key):
            scaled[key] = f"{factor * float(given.split()[0])} MPa"
        elif key in ("blocks", "extreme"):
            scaled[key] = with_stresses_times(given, factor)
    return scaled


def with_flaws_times(flaws, factor):
    return [
        flaw | {key: f"{factor * float(flaw[key].split()[0])} mm" for key in ("depth", "length") if key in flaw}
        for flaw in flaws
    ]


def remedies(case, result):
    """Each change that page one says would pass, or would not change a pass."""
    for remedy in result.remedies:
        values = {name: it.value for name, it in remedy.values.items()}
        if "design_load" in values and "loading" not in case:
            yield {"design_load": f"{values['design_load']} MN"}
        elif not remedy.complete:
            continue
        elif remedy.id == "lower-load":
            yield {"loading": with_stresses_times(case["loading"], values["share"])}
        elif remedy.id == "smaller-flaws" and len(case["flaws"]) > 1:
            yield {"flaws": with_flaws_times(case["flaws"], values["share"])}
        elif remedy.id == "smaller-flaws":
            yield {f"flaws.0.{size}": f"{values[size]} mm" for size in ("depth", "length") if size in values}
        else:
            yield {"service.run_until": values["run_until"]}
    if result.verdict == "pass" and "loading" not in case:
        yield {"design_load": f"{result.operating_limits['max_roller_load'].value} MN"}
    if "would not change the verdict" in said(result):
        yield {"loading.residual_stress": case["material"]["yield_strength"]}


@pytest.mark.parametrize("first", range(0, 36, 12))
def test_every_remedy_and_limit_on_a_plates_page_one_passes_when_fed_back(first):
    tried = 0
    for seed in range(first, first + 12):
        case = random_cases.plate_in_service(seed)
        for changes in remedies(case, assessed_in_full(case)):
            assert assessed(case, changes).verdict == "pass", (seed, changes)
            tried += 1
    assert tried >= 4


def test_every_remedy_and_limit_on_a_liners_page_one_passes_when_fed_back():
    tried = 0
    for seed in range(60):
        dice = random_cases.Dice(seed)
        changes = {
            "design_load": f"{dice.spread(2, 25)} MN",
            "material.yield_strength": f"{dice.spread(100, 400)} MPa",
            "load_response.intercept": f"{dice.pick([0, 20, -20])} MPa",
        }
        if dice.chance(0.4):
            mix = [{"load": f"{dice.spread(6, 12)} MN", "cycles": 1000}]
            changes |= {"loading": {"blocks": mix, "duration": "1 day"}, "service": {"time_to_date": "1 year"}}
        case = changed(LINER, changes)
        for remedy in remedies(case, assessed_in_full(case)):
            assert assessed(case, remedy).verdict == "pass", (seed, remedy)
            tried += 1
    assert tried >= 30


def due(case, changes):
    return assessed(case, changes).next_inspection or TODAY


@pytest.mark.parametrize("seed", range(5))
def test_more_stress_never_gives_a_later_date(seed):
    case = changed(PLATE, random_cases.near_a_threshold(seed) | {"loading.residual_stress": "0 MPa"})
    case["service"] = {"required_life": "30 day", "cycles_per_year": 1e6}
    onset = _onset(CrackedStudy(loaded(case)))
    factors = onset * np.array([0.7, 0.85, 0.99, 1.01, 1.3])
    dates = [due(case, {"loading": with_stresses_times(case["loading"], factor)}) for factor in factors]
    assert dates == sorted(dates, reverse=True)


@pytest.mark.parametrize("seed", range(4))
def test_a_colder_start_never_gives_a_later_date(seed):
    dice = random_cases.Dice(seed)
    tested = {"toughness": "45 MPa√m"} if seed == 0 else {"charpy_energy": f"{dice.spread(20, 90)} J"}
    case = changed(PLATE, {"material.toughness": None, "loading.residual_stress": f"{dice.spread(50, 150)} MPa"})
    case["material"] |= tested
    dates = [due(case, {"service.min_temperature": f"{celsius} °C"}) for celsius in (20, 10, 9, -10, -40, -90)]
    assert dates == sorted(dates, reverse=True)
    assert dates[0] > dates[-1]


def _onset(study):
    """The factor on the stresses at which growth starts."""
    factors = np.geomspace(0.02, 5, 2000)
    return factors[grows_at_all(study.model.times(stress=factors), study.sized.repeated(len(factors))).argmax()]


@pytest.mark.parametrize("seed", [2, 7, 11, 27, 29, 39])
def test_the_coarse_integration_is_within_half_a_percent_near_a_threshold(seed):
    study = CrackedStudy(loaded(PLATE, random_cases.near_a_threshold(seed)))
    plate = study.model.times(stress=_onset(study) * np.geomspace(1, 2.2, 40))
    lives = [
        integration.grow(plate, study.sized.take([0] * 40), tolerance=it).cycles for it in (integration.COARSE, 1e-7)
    ]
    assert lives[0] == pytest.approx(lives[1], rel=0.005)


@pytest.mark.parametrize("seed", range(12))
def test_the_coarse_integration_is_within_half_a_percent_of_the_fine(seed):
    study = CrackedStudy(loaded(random_cases.plate_in_service(seed)))
    lives = [integration.grow(*study.variants, tolerance=it).cycles for it in (integration.COARSE, integration.FINE)]
    assert lives[0] == pytest.approx(lives[1], rel=0.005)
