"""The cracked plate against finite elements, Lee's thesis, closed forms and other programs."""

import csv
import math
from itertools import groupby
from pathlib import Path
from statistics import NormalDist

import numpy as np

from assess.mechanics.flaws import interaction
from assess.mechanics.geometry.base import DEEPEST, SURFACE
from assess.mechanics.geometry.newman_raju import SurfaceCrack, width_factor
from assess.mechanics.numerics.arrays import root_pi
from tests import reference, reference_checks
from tests.support import PLATE, assessed, value
from tests.validation.evidence import Row, Section

MISPRINT = {"table": "7", "point": "deepest", "size_mm": "0.1", "stress_ratio": "0.4", "a_over_c": "1"}
OUTSIDE_FIVE_PERCENT = "Tension, a/c = 0.2, a/t = 0.8, deepest, with c/b = 0.2"
GAPS = (0.05, 0.1, 0.2, 0.3, 0.5, 1, 2)  # over the crack's own radius
EASIGROW_LIFE = 1_791_814
SIZES_AND_CENTRES = ((2, 8, 80), (3, 10, 100), (1.5, 6, 118))
THREE_FLAWS = [
    {"id": f"F{number}", "depth": f"{depth} mm", "length": f"{length} mm", "centre": f"{centre} mm"}
    for number, (depth, length, centre) in enumerate(SIZES_AND_CENTRES, 1)
]


def table(name):
    with (Path(__file__).parent / "data" / name).open(newline="") as file:
        return list(csv.DictReader(file))


def thesis_cell(cell, factor=1.12):
    """Our percentage for one cell of the thesis, through a whole case."""
    size, aspect, ratio = float(cell["size_mm"]), float(cell["a_over_c"]), float(cell["stress_ratio"])
    depth = size if cell["point"] == "deepest" else size * aspect
    result = assessed(
        PLATE,
        {
            "checks": ["threshold"],
            "material": None,
            "growth": None,
            "plate": {"thickness": "10 mm", "width": "50 mm"},
            "flaws": [{"depth": f"{depth:.6f} mm", "length": f"{2 * depth / aspect:.6f} mm"}],
            "loading": {"max_bending_stress": "1 MPa", "stress_ratio": ratio},
            "threshold": {
                "long_crack_range": "5.75 MPa√m",
                "smooth_limit_range": f"{cell['smooth_limit_mpa']} MPa",
                "deepest_point_factor": factor,
            },
        },
    )
    if cell["quantity"] == "limit_reduction":
        return 100 * (
            1 - value(result, f"threshold.limit_{cell['point']}") / (float(cell["smooth_limit_mpa"]) * (1 - ratio))
        )
    return 100 * value(result, f"threshold.threshold_{cell['point']}") / (5.75 * math.sqrt(1 - ratio))


def _thesis():
    cells = [(cell, float(cell["percent"]), thesis_cell(cell)) for cell in table("threshold_tables.csv")]
    (misprint,) = [it for it in cells if MISPRINT.items() <= it[0].items()]
    cells.remove(misprint)
    rows = []
    for (number, point), group in groupby(sorted(cells, key=_place), key=_place):
        group = list(group)
        _, printed, ours = max(group, key=lambda it: abs(it[2] - it[1]))
        within = 1.2 if point == "surface" else 1.0
        rows.append(
            Row(f"Table {number}, {point}: worst of {len(group)} cells", printed, ours, within, "%", absolute=True)
        )
    rows.append(Row("Table 7, deepest, 0.1 mm, R = 0.4, a/c = 1: a misprint", *misprint[1:], None, "%", absolute=True))
    plain = [abs(thesis_cell(cell, factor=1) - printed) for cell, printed, _ in cells if cell["point"] == "deepest"]
    return Section(
        "Small-crack threshold",
        'Lee, "The evaluation of threshold stress intensity factor and the fatigue limit of surface-cracked specimen '
        f'considering the surface condition" (2019). {len(cells)} of its {len(cells) + 1} values are reproduced to 1.2 '
        "percentage points, with a factor of 1.12 at the deepest point.",
        rows,
        "- The thesis does not mention that factor, and Newman and Raju's equations already allow for the free\n"
        "  surface, so `assess` applies it only where a case sets `threshold.deepest_point_factor: 1.12`.\n"
        f"  Without it, {sum(miss > 1.2 for miss in plain)} of the {len(plain)} values for the deepest point miss, by "
        f"up to {max(plain):.1f} points. Those for the surface need no factor.\n"
        "- The thesis calculates and does not test. Its fatigue limits come from a general S-N chart, and its ΔK0\n"
        "  from a correlation with yield strength, so nothing here confirms the method for F690.\n",
    )


def _place(item):
    return item[0]["table"], item[0]["point"]


def _finite_elements():
    rows = []
    for line in table("raju_newman_fe.csv"):
        aspect, depth = float(line["a_over_c"]), float(line["a_over_t"])
        crack, bends = SurfaceCrack(depth, depth / aspect, 1.0), line["load"] == "bending"
        for point in (SURFACE, DEEPEST):
            k = crack.k(point, 1.0 * (not bends), 1.0 * bends)
            name = f"{line['load'].capitalize()}, a/c = {aspect:g}, a/t = {depth:g}, {point.key}"
            rows.append([name, float(line[f"F_{point.key}"]), float(k / root_pi(depth / crack.Q))])
        if (aspect, depth) == (0.2, 0.8):  # where the width matters most
            name, outside, ours = rows[-1]
            rows.append([f"{name}, with c/b = 0.2", outside, ours * float(width_factor(0.2, 1, depth))])
    return Section(
        "Stress intensity of a surface crack",
        "Finite-element values of K/(S·sqrt(πa/Q)) in Newman and Raju, NASA TP-1578, read second-hand. S "
        "is the stress, and Q the shape factor of the ellipse.",
        [Row(*row, 0.05, known_miss=row[0] == OUTSIDE_FIVE_PERCENT) for row in rows],
        "**Against API 579's table** for a flat plate, as transcribed in Sandia's HELPR, these equations lie\n"
        "from 7 % under to 8 % over at the deepest point, and from 6 % under to 24 % over at the surface, in 20\n"
        "cases with a/c ≥ 0.125. Under is unsafe. The table is not part of this project, so these figures are\n"
        "quoted from a separate transcription of the same equations, and no test asserts them.\n\n"
        "The finite-element plates had c/b of 0.2 or less, and ours is taken as infinitely wide. With the width\n"
        "factor for c/b = 0.2, the deepest long crack lies outside 5 %, on the safe side.\n\n"
        "No finite-element value was at hand for bending with a > c. That branch is checked only against\n"
        "`tests/reference.py`, and for continuity at a = c.\n",
    )


def _interaction():
    rows = []
    for ratio in (0.5, 1, 2):
        near, far = [], []
        for gap in GAPS:
            near_tip, far_tip = reference_checks.coplanar_circles(ratio, gap)
            used = interaction.facing_tips(*np.array([[1.0], [ratio], [gap]]))[0][0]
            near.append((float(near_tip), float(used)))
            far.append((float(far_tip), interaction.solve_pair(ratio, gap)[2]))
        for tip, pairs in (("Near", near), ("Far", far)):
            worst = max(pairs, key=lambda pair: abs(pair[1] - pair[0]))
            rows.append(
                Row(f"{tip} tip, radius ratio {ratio}: worst of {len(pairs)} gaps", *worst, 0.002, absolute=True)
            )
    return Section(
        "Interaction of neighbours",
        "A second solution for two coplanar circular cracks, on another mesh, in `tests/reference_checks.py`.",
        rows,
        "Suh, Hwang and Yoon used Murakami and Nemat-Nasser's tables for surface flaws, which were not at hand. The\n"
        "circular solution leaves out the free surface, and has not been compared with them.\n",
    )


def _fracture():
    weld = {
        "material.toughness": "65 MPa√m",
        "material.yield_plateau": True,
        "plate.bending_restraint": "pinned",
        "flaws": [{"depth": "3 mm", "length": "20 mm"}],
        "loading": {"max_membrane_stress": "150 MPa", "residual_stress": "200 MPa"},
    }
    bent = {
        "flaws": [{"depth": "6 mm", "length": "8 mm"}],
        "loading": {"max_membrane_stress": "100 MPa", "max_bending_stress": "120 MPa", "stress_ratio": 0.3},
    }
    collapsing = {"flaws": [{"depth": "12 mm", "length": "80 mm"}], "loading.max_membrane_stress": "300 MPa"}
    second = reference_checks.fracture
    expected = (
        ("Shallow flaw", {}, *second(1, 2, 100)),
        ("Deep, narrow flaw in bending", bent, *second(6, 4, 100, 120)),
        ("Weld with residual stress", weld, *second(3, 10, 150, residual=200, toughness=65, pinned=True, plateau=True)),
        ("Collapse", collapsing, *second(12, 40, 300)),
    )
    rows = []
    for name, changes, *figures in expected:
        result = assessed(PLATE, changes | {"checks": ["fracture"]})
        for (key, label), outside in zip(
            {"lr": "Lr", "kr": "Kr", "reserve_factor": "reserve factor"}.items(), figures, strict=True
        ):
            rows.append(Row(f"{name}: {label}", outside, value(result, f"fracture.{key}"), 1e-4))
    return Section(
        "Fracture and collapse",
        "A second implementation of the same methods, in `tests/reference_checks.py`. This checks the arithmetic, not "
        "the physics.",
        rows,
        "The BS 7910 formulae come from public secondary sources. They have not been compared with the standard.\n",
    )


def _life(changes):
    return value(assessed(PLATE, changes), "growth.life")


def _growth():
    wide = {
        "plate.width": "1000 m",
        "flaws": [{"type": "through", "length": "4 mm"}],
        "growth.stop_at": {"length": "80 mm"},
    }
    closed_form = 2 * (0.002**-0.5 - 0.04**-0.5) / (1e-11 * (100 * math.sqrt(math.pi)) ** 3)
    code_law = {
        "flaws": [{"depth": "1.5 mm", "length": "8 mm"}],
        "loading": {"max_membrane_stress": "140 MPa", "stress_ratio": 0.5},
        "growth.law": {"kind": "bs7910_steel_air"},
    }
    solved, _ = reference.life_to_depth_limit(1, 2, 20, 100, 100, lambda k: 1e-8 * k**3)
    two_stage, _ = reference.life_to_depth_limit(1.5, 4, 20, 100, 70, lambda k: reference_checks.steel_in_air(k, 0.5))
    rows = [
        Row("One surface flaw: easigrow 2.0.1", EASIGROW_LIFE, _life({}), 1e-5, "cycles"),
        Row("One surface flaw: scipy's solve_ivp", solved, _life({}), 1e-5, "cycles"),
        Row("Through crack in a wide plate: closed form", closed_form, _life(wide), 1e-5, "cycles"),
        Row("Two-stage steel law: scipy's solve_ivp", two_stage, _life(code_law), 1e-3, "cycles"),
    ]
    for rule in reference_checks.MERGING_GAPS:
        row = [(depth, length / 2, centre) for depth, length, centre in SIZES_AND_CENTRES]
        life = reference_checks.life_of_a_row(row, rule, 20, 200, lambda k: 1e-8 * (100 * k) ** 3)
        ours = _life({"flaws": THREE_FLAWS, "growth.coalescence": rule, "growth.interaction": False})
        rows.append(Row(f"Three flaws, `{rule}`: scipy's solve_ivp", life, ours, 1e-4, "cycles"))
    return Section(
        "Crack growth and coalescence",
        "The crack growth program easigrow, a closed form, and scipy's integrator as driven by "
        "`tests/reference.py` and `tests/reference_checks.py`.",
        rows,
        'The lives in Suh, Hwang and Yoon, "Fatigue crack growth, coalescence behavior and its simulation on\n'
        'multi-surface cracks under the elevated temperature" (1995), **could not be reproduced**:\n'
        "the text gives no plate "
        "size, spacing or stress, and no units for its laws, whose exponents have lost their minus signs. "
        "With assumed\n"
        "inputs the tests reproduce its findings: equal notches merge first under the BSI rule, then ASME, "
        "then contact;\n"
        "and a large notch governs while its small neighbours hardly grow. The paper prints no formula for those two\n"
        "rules, so `asme_xi_1980` and `pd6493_1980` are unconfirmed. `asme_xi` and `bs7910` were each seen in two\n"
        "secondary sources.\n",
    )


def _probability():
    """A Paris life goes as 1/(C·S³), so lognormal C and S give a lognormal life."""
    variance = math.log(1 + 0.1**2)
    log_life = NormalDist(
        math.log(EASIGROW_LIFE) + 1.5 * variance, math.hypot(0.15 * math.log(10), 3 * math.sqrt(variance))
    )
    scatter = {"allowed_probability": 0.01, "samples": 100000, "growth_rate_log10_sd": 0.15, "stress_cov": 0.1}
    # A strong, tough plate, so that every life ends at the depth limit.
    strong = {"material.yield_strength": "900 MPa", "material.tensile_strength": "1000 MPa"}
    result = assessed(PLATE, strong | {"uncertainty": scatter, "service.required_cycles": 1e6})
    exact = {
        "probability": ("Probability of failing by 10⁶ cycles", log_life.cdf(math.log(1e6)), 0.03, ""),
        "life_median": ("Median life", math.exp(log_life.median), 0.006, "cycles"),
        "life_p05": ("Life that 95 % exceed", math.exp(log_life.inv_cdf(0.05)), 0.01, "cycles"),
    }
    return Section(
        "Probability of failure",
        "The closed form for lognormal growth rate and stress, against 100,000 lives. Each allowance is about three "
        "standard errors of the sampling.",
        [
            Row(name, outside, value(result, f"probability.{key}"), within, unit)
            for key, (name, outside, within, unit) in exact.items()
        ],
    )


SECTIONS = (_finite_elements, _thesis, _fracture, _growth, _interaction, _probability)


def sections():
    return [section() for section in SECTIONS]
