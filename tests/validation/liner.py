"""The table liner against Lee and others' two papers."""

from assess.support.notation import number
from tests import reference_checks
from tests.support import BROKEN_LINER, assessed, value
from tests.validation.evidence import Row, Section

CALIBRATION = [
    {"k_max": f"{k} MPa√m", "depth": f"{depth} mm"} for k, depth in ((14.28, 0.3), (20.47, 0.5), (26.66, 0.7))
]
REAL_LIVES = {"shortest": 4e6, "longest": 8e6}
NOTES = """\
**The life is not reproduced.** The real liners broke after 4×10⁶ to 8×10⁶ cycles, and the S-N line gives {life} at the
inferred load. That errs on the safe side. It takes every roller pass to be at that load, and the papers do not say how
many were.

Errors and gaps in these papers:

- The two stresses are labelled the wrong way round. The larger belongs to the deepest point.
- α = 0.0457 is the slope of a line with an intercept of 0.15 mm, which the paper then drops. Through the origin
  the same three points give α = {alpha:.4f}, hence {stress:.0f} MPa, {load:.1f} MN and a Goodman
  utilisation of {fitted:.2f} in place of {given:.2f}. The overload stands either way, and the
  Goodman verdict does not.
- The conference paper's α = 0.0514 follows from neither fit.
- The liner runs at about 260 °C, but no temperature is given for the yield strength, to which the inferred
  stress is proportional.
- Section 7.2 puts the design load outside the modified Goodman line. It is the failure load that lies outside.
- The specimen's fatigue limit is not printed. Our 181.9 MPa is their 79.7 MPa over their factors, so that row
  checks only the product of the factors.
- No hole-drilling readings are printed, so the search for the knee is tested on made-up readings alone.
"""


def sections():
    journal = assessed(BROKEN_LINER)
    conference = assessed(
        BROKEN_LINER, {"failure.plastic_zone_depth": "0.6 mm", "failure.plastic_zone_coefficient": 0.0514}
    )
    fitted = assessed(BROKEN_LINER, {"failure.plastic_zone_coefficient": None, "failure.calibration": CALIBRATION})
    printed = [
        ("Journal: Kmax", journal, "failure_load.k_max", 25.3, "MPa√m"),
        ("Journal: larger stress", journal, "failure_load.stress_deepest", 142.4, "MPa"),
        ("Journal: smaller stress", journal, "failure_load.stress_surface", 140.1, "MPa"),
        ("Journal: load at failure", journal, "failure_load.load", 11.3, "MN"),
        ("Journal: modified fatigue limit", journal, "goodman.fatigue_limit", 79.7, "MPa"),
        ("Conference: Kmax", conference, "failure_load.k_max", 26.1, "MPa√m"),
        ("Conference: larger stress", conference, "failure_load.stress_deepest", 147.1, "MPa"),
        ("Conference: smaller stress", conference, "failure_load.stress_surface", 144.7, "MPa"),
    ]
    life = value(journal, "goodman.life")
    notes = NOTES.format(
        life=number(life, 2),
        alpha=value(fitted, "failure_load.coefficient"),
        stress=value(fitted, "failure_load.stress_deepest"),
        load=value(fitted, "failure_load.load"),
        fitted=value(fitted, "goodman.utilisation"),
        given=value(journal, "goodman.utilisation"),
    )
    blocks = [{"load": "2.9 MN", "cycles": 97000}, {"load": "12 MN", "cycles": 3000}]
    loaded = assessed(BROKEN_LINER, {"failure": None, "loading": {"blocks": blocks, "duration": "1 day"}})
    second = reference_checks.liner()
    return [
        Section(
            "Table liner: load at failure and fatigue limit",
            'Lee, Hong, Cho and Joo, "A study on the safety estimation of table liner for vertical roller mill using '
            'HDM" (2004), and Lee and others\' conference paper, "A study on failure analysis of table liner for '
            'roller mill". Each row with an allowance must round to the printed figure.',
            [
                Row(name, outside, value(result, key), 0.05, unit, absolute=True)
                for name, result, key, outside, unit in printed
            ]
            + [Row(f"Life in the mill: {which}", real, life, None, "cycles") for which, real in REAL_LIVES.items()],
            notes,
        ),
        Section(
            "Table liner: Goodman, yield and damage",
            "A second implementation of the same methods, in `tests/reference_checks.py`. This checks the "
            "arithmetic, not the physics.",
            [
                Row(
                    "Goodman utilisation at the failure load",
                    second["goodman"],
                    value(journal, "goodman.utilisation"),
                    1e-4,
                ),
                Row("Allowable load", second["allowable_load"], value(journal, "goodman.allowable_load"), 1e-4, "MN"),
                Row("Yield utilisation", second["yield"], value(journal, "yield.utilisation"), 1e-4),
                Row("Life with 3 % of passes at 12 MN", second["life"], value(loaded, "damage.life"), 1e-4, "cycles"),
            ],
        ),
    ]
