"""Cases for tests to vary, and ways to run them."""

import copy
import datetime
import json
from pathlib import Path

import pypdf
import pytest

import assess
from assess.case.load import parse_case

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"
TODAY = datetime.date(2026, 12, 21)

LINER = {
    "format": 1,
    "kind": "table_liner",
    "asset": {"tag": "L-1"},
    "inspection": {"date": "2026-12-01"},
    "material": {"yield_strength": "241.6 MPa", "tensile_strength": "474 MPa"},
    "fatigue_limit": {
        "specimen_amplitude": "181.9 MPa",
        "factors": {"load": 1, "size": 0.6, "surface": 0.814, "temperature": 1, "reliability": 0.897},
    },
    "load_response": {"slope": "12.518 MPa/MN", "intercept": "0.5282 MPa"},
    "design_load": "2.9 MN",
    "service": {"required_cycles": 4e7},
}
BROKEN_LINER = LINER | {
    "failure": {
        "plastic_zone_depth": "0.5 mm",
        "plastic_zone_coefficient": 0.0457,
        "crack": {"depth": "20 mm", "length": "51.2 mm"},
        "thickness": "423 mm",
    }
}
PLATE = {
    "format": 1,
    "kind": "cracked_plate",
    "asset": {"tag": "P-1"},
    "inspection": {"date": "2026-12-01"},
    "material": {
        "yield_strength": "355 MPa",
        "tensile_strength": "510 MPa",
        "elastic_modulus": "207 GPa",
        "toughness": "120 MPa√m",
        "yield_plateau": False,
    },
    "plate": {"thickness": "20 mm", "width": "200 mm", "bending_restraint": "normal"},
    "flaws": [{"id": "F1", "depth": "1 mm", "length": "4 mm"}],
    "loading": {"max_membrane_stress": "100 MPa", "stress_ratio": 0},
    "growth": {"law": {"kind": "paris", "c": 1e-11, "m": 3, "rate_unit": "m/cycle", "k_unit": "MPa√m"}},
    "service": {"required_cycles": 5e5, "cycles_per_year": 2e5},
}
PIPE = {name: block for name, block in PLATE.items() if name != "plate"} | {
    "kind": "cracked_cylinder",
    "cylinder": {"outside_diameter": "610 mm", "thickness": "20 mm"},
    "orientation": "axial",
    "flaws": [{"id": "F1", "side": "inside", "depth": "1 mm", "length": "4 mm"}],
    "loading": {"max_pressure": "6 MPa", "residual_stress": "0 MPa"},
}
CRACKED_LINER = LINER | {
    "material": LINER["material"] | {"elastic_modulus": "207 GPa", "toughness": "100 MPa√m"},
    "liner": {"thickness": "120 mm", "width": "800 mm"},
    "flaws": [{"id": "F1", "depth": "4 mm", "length": "40 mm"}],
    "growth": PLATE["growth"],
    "service": {"required_life": "1 year", "cycles_per_year": 2e6},
}


def changed(case, changes):
    """A copy with each dotted key set, or removed where the value is None."""
    case = copy.deepcopy(case)
    for dotted, value in changes.items():
        *parents, last = [int(part) if part.isdigit() else part for part in dotted.split(".")]
        block = case
        for parent in parents:
            block = block[parent] if isinstance(block, list) else block.setdefault(parent, {})
        if value is None:
            block.pop(last, None)
        else:
            block[last] = copy.deepcopy(value)
    return case


def as_bytes(case):
    return json.dumps(case, indent=1, ensure_ascii=False).encode()


def loaded(case, changes=None, files=None):
    def fetch(name):
        if name not in (files or {}):
            raise ValueError(f"there is no file {name!r}")
        return files[name].encode() if isinstance(files[name], str) else files[name]

    return parse_case("case.json", as_bytes(changed(case, changes or {})), fetch)


def assessed(case, changes=None, files=None):
    """Without the searches for remedies and tolerable flaws, which take most of the time."""
    return assess.run(loaded(case, changes, files), date=TODAY, brief=True)


def assessed_in_full(case, changes=None, files=None):
    return assess.run(loaded(case, changes, files), date=TODAY)


def refused(case, changes=None, files=None):
    """The message with which a case is refused."""
    with pytest.raises(assess.InputError) as error:
        loaded(case, changes, files)
    return str(error.value)


def value(result, dotted):
    check, name = dotted.split(".")
    found = result.check(check).values[name]
    return found.value if isinstance(found.value, str) else found.number


def remedy(result, name):
    """The numbers of the change under which page one says that the case would pass."""
    (found,) = (it for it in result.remedies if it.id == name)
    return {key: it.value for key, it in found.values.items()}


def said(result):
    """All the sentences of page one."""
    return " ".join((result.decision, *result.reasons, *result.warnings)).replace("\u00a0", " ")


def doubts(result):
    return {doubt.topic for check in result.checks for doubt in check.doubts}


def page_texts(pdf):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(pdf).pages]
