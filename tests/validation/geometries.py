"""Every further geometry beside values from outside, with the unsafe errors shown."""

import json
from functools import cache
from itertools import groupby

import numpy as np

from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.loads.weld import WeldToe
from tests.geometry_support import cylinder, flaw, k_at_each_point, plate, reference_stress
from tests.validation.evidence import Row, Section
from tests.validation.plate import table

TYPES = ("embedded", "surface", "long", "edge", "through")


def geometry_of(line):
    given, words = json.loads(line["inputs"]), line["quantity"].split(".")[0].split("_")
    if words[0] in ("axial", "girth"):
        wall = cylinder(words[0], given["ri"], given["t"])
    else:
        wall = plate(given.get("t", 10), given.get("w", 2 * given.get("b", 1e6)), given.get("pinned", True))
    flaw_type = next((word for word in words if word in TYPES), "surface")
    return flaw(wall, flaw_type, given.get("a"), given.get("c"), given.get("p", 0), given.get("inside", False))


def ours(line):
    given, (quantity, _, point) = json.loads(line["inputs"]), line["quantity"].partition(".")
    if quantity == "toe_2d":
        return float(getattr(WeldToe(given["length"]), point)(given["z"], given["t"]))
    geometry = geometry_of(line)
    index = [it.key for it in geometry.points].index(point) if point else -1
    if quantity == "shaped_k":
        share = np.linspace(0, 1, 401)
        shape = {"rising": share, "falling": 1 - share, "decaying": np.exp(-share)}[given["law"]] ** given["n"]
        return geometry.k_profile(
            geometry.points[index], Profile(given["a"] * share, 100 * shape), residual=True
        ).item()
    stresses = {name.capitalize(): float(given[name]) for name in ("sm", "sb", "sg") if name in given}
    if "pressure" in given:
        stresses = vars(geometry.wall.stresses({Mode.PRESSURE: given["pressure"]}))
    return (
        reference_stress(geometry, **stresses)
        if quantity.endswith("ref")
        else k_at_each_point(geometry, **stresses)[index]
    )


@cache
def compared():
    """Each line of the table, with our value."""
    return [(line, ours(line)) for line in table("geometry_values.csv")]


def _quantity(line):
    quantity, _, point = line["quantity"].partition(".")
    name = "Reference stress" if quantity.endswith("ref") else "Mk" if quantity == "toe_2d" else "K"
    return f"{name}, {point}" if point else name


def rows(keep=lambda _: True):
    """The least and the most error for each quantity and source."""

    def group_of(pair):
        return pair[0]["geometry"], _quantity(pair[0]), pair[0]["source"]

    pairs = sorted((pair for pair in compared() if keep(pair[0])), key=group_of)
    for (geometry, quantity, source), group in groupby(pairs, group_of):
        group = sorted(group, key=lambda pair: pair[1] / float(pair[0]["value"]))
        ends = {"": group[0]} if len(group) == 1 else {f": lowest of {len(group)}": group[0], ": highest": group[-1]}
        for which, (line, value) in ends.items():
            unsafe = " **(unsafe)**" if value < 0.995 * float(line["value"]) else ""
            yield Row(
                f"{geometry.capitalize()}. {quantity}. {source}{which}{unsafe}", float(line["value"]), value, None
            )


def sections():
    return [
        Section(
            "Further geometries",
            "Handbook tables and fits, as transcribed in public programs. These are other approximations, not "
            "measurements. A negative difference in K or in a reference stress is unsafe. The tests hold each of the "
            f"{len(compared())} differences to within 0.02 % of the one that `data/geometry_values.csv` records.",
            list(rows()),
            "- Nothing from outside checks the corner flaw's K, an embedded flaw's far tip and ends, or the embedded\n"
            "  and long flaws in a cylinder. They are checked against `tests/reference_geometries.py`, which checks\n"
            "  only the copying.\n"
            "- The bulging factor of an outside axial flaw, and the factors on through cracks in a cylinder, were\n"
            "  fitted to API 579's and Zang's tables. Only the rows from Raju and Newman and from BS 7910 are\n"
            "  independent of them.\n"
            "- These rows are a selection. Over the whole of API 579's and Chapuliot's tables, a surface flaw's K in\n"
            "  a cylinder has been found up to 8 % low.\n",
        ),
        Section(
            "Wide-plate tests",
            "Thirteen steel plates that were loaded to failure, from the public program monicanicoreac/FAD, with "
            "toughness from the mean CTOD. `scripts/wide_plates.py` assesses each at its test load, from your own "
            "copy of the data.",
            [],
            "- Twelve fail the fracture check at their test load, as they should. Their reserve factors are 0.47 to\n"
            "  0.98 with pinned ends, and 0.65 to 0.98 with normal restraint.\n"
            "- **One passes (unsafe):** plate 1A, a through crack, has a reserve factor of 1.02 on its mean\n"
            "  toughness. On its lowest toughness, 186.7 MPa√m, it has 0.90. Give the lowest, never the mean.\n"
            "- The test load is taken to be the failure load.\n",
        ),
    ]
