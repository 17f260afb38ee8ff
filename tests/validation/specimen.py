"""Specimens against published tests, closed forms and handbook solutions."""

import math

import numpy as np
from scipy.integrate import quad

import assess
from assess.mechanics.fatigue import zhurkov
from assess.mechanics.geometry.specimens.base import CrackSize
from assess.mechanics.geometry.specimens.compact_tension import CompactTension
from assess.mechanics.geometry.specimens.edge_bend import EdgeBend
from assess.mechanics.geometry.specimens.middle_tension import MiddleTension
from assess.mechanics.geometry.specimens.surface_crack import SurfaceCracked
from assess.mechanics.numerics.arrays import root_pi
from tests.checks.specimen_support import wide_panel_result
from tests.support import CASES, TODAY, value
from tests.validation.evidence import Row, Section

PAPER = "Kwon, Song, Kim, Kang and Yang, “Life prediction by lethargy coefficient under dynamic load”"
R, TAU = 8.314462618e-3, 1e-13

PAPER_NOTES = """\
Both lives are within a factor of 1.5 of those measured, with no fitting factor. That is two tests, at 94 and 96 %
of the tensile strength, and is all the evidence that the method has. Away from them it is unsafe: for a fully
reversed 330 MPa, far above this steel's fatigue limit, it gives 3×10²⁰ cycles.

Errors in the paper:

- Its predicted lives do not follow from its inputs.
- It prints the gas constant as 8.384×10⁻³ kJ/(mol·K), and τ0 as both 10¹³ and 10⁻¹⁴ s. We use 8.314×10⁻³ and 10⁻¹³.
- Its γ = 0.7667 needs that gas constant, 10⁻¹³ s and 293 K, where its tables state 300 K.
- Equations 8 to 12 carry a stray ω.
- Equation 7 grows the crack as exp(t), with t in seconds. Over half a cycle, as equation 8 takes it, this changes
  the life by 0.1 %. We leave it out.
"""

VIRKLER_NOTES = """\
Virkler, Hillberry and Goel (1979) grew cracks from 18 to 99.6 mm in 68 centre-cracked panels of 2024-T3 aluminium. The
34 odd-numbered panels were at hand. Each life below is that of a `cracked_plate`, under a law fitted to
**other** panels.

| Law fitted to | Tried on | Predicted life against measured |
|---|---|--:|
| Panels 1, 5, 9 … | The median of panels 3, 7, 11 … | +0.4 % |
| Panels 3, 7, 11 … | The median of panels 1, 5, 9 … | −7.3 % |
| All panels but one | That panel, for each of the 34 | −24 to +11 %; median −2.8 % |

All the panels share one alloy, shape and load, so this tests the fit and the integration, and not the transfer of a law
to a plant. Fitted to all 34 by the secant method, C is 9.002×10⁻¹¹ (m/cycle, MPa√m) and m is 2.873, for ΔK from 8.2 to
26.5 MPa√m. The standard deviation of log₁₀ C is 0.034 between panels, and 0.106 between single rates.

The data are not part of this project, so these figures are quoted, and no test asserts them. To repeat them, run
`python scripts/virkler.py YOUR_COPY.csv`. The width of 152.4 mm is not confirmed from the paper.

## Repeat inspections

The `trend` check was tried on Virkler's panels and on the 21 Alloy-A specimens of Hudak and others (1978), with the
fitted law made three times too slow. Each specimen was inspected at every pair of the readings nearest 0, 20, 40, 60
and 80 % of its life, with a sizing error of 0.5 mm and the default life factor of 2. Its life ends at its last
reading. Alloy-A's geometry and load are not published, so a wide panel is assumed. To repeat this, run `python
scripts/two_inspections.py`.

| | Trials | Dates later than the real life | Share of the remaining life allowed: median, most |
|---|--:|--:|--:|
| Virkler, one inspection | 136 | 136 | 1.47, 1.77 |
| Virkler, two inspections | 340 | 0 | 0.49, 0.95 |
| Alloy-A, one inspection | 84 | 83 | 1.51, 1.93 |
| Alloy-A, two inspections | 210 | 0 | 0.45, 0.68 |

Every trial was given a date.
"""


def sections() -> list[Section]:
    return [_ss41(), _closed_forms(), _equation_14(), _intensities(), _growth_fit()]


def _ss41():
    rows = []
    for name, measured, printed in (("cracked", 2.3e4, 1.99e4), ("smooth", 5.35e5, 5.03e5)):
        result = assess.run(assess.load_case(CASES / f"specimen-ss41-{name}.yaml"), date=TODAY)
        life = value(result, "kinetic_life.life")
        rows.append(Row(f"Life, {name}: measured", measured, life, 0.5 if life > measured else 1 / 3, "cycles"))
        rows.append(Row(f"Life, {name}: the paper's prediction", printed, life, None, "cycles"))
    with_misprint = zhurkov.lethargy(418.4, 450.8, 103, 293 * 8.384e-3 / R)
    rows.append(Row("γ, cracked, with the paper's gas constant at 293 K", 0.7667, with_misprint, 1e-4, "kJ/mol/MPa"))
    return Section("Kinetic life of SS41 steel", f"{PAPER}, Tables 4 and 5.", rows, PAPER_NOTES)


def _closed_forms():
    gamma, heat = zhurkov.lethargy(418.4, 450.8, 103, 300), R * 300

    def damage(stress, duration, corners=None):
        def rate(share):
            return math.exp((gamma * stress(share) - 418.4) / heat) / TAU

        return duration * quad(rate, 0, 1, points=corners, epsabs=0, epsrel=1e-11, limit=200)[0]

    waves = {
        "sine": (zhurkov.Sine(), lambda t: math.cos(2 * math.pi * t)),
        "triangle": (zhurkov.Trapezoid(), lambda t: np.interp(t, (0, 0.5, 1), (-1, 1, -1))),
        "trapezoid": (zhurkov.Trapezoid(0.2, 0.3), lambda t: np.interp(t, (0, 0.1, 0.3, 0.7, 1), (-1, 1, 1, -1, -1))),
    }
    rows = [Row("Damage at the end of the tensile test", damage(lambda t: 450.8 * t, 103), 1, 1e-8)]
    for name, (waveform, shape) in waves.items():
        integrated = 1 / damage(lambda t, shape=shape: 299.39 + 132.3 * shape(t), 1 / 15, (0.1, 0.3, 0.5, 0.7))
        closed = math.exp(zhurkov.log_life(418.4, gamma, zhurkov.StressCycle(299.39, 132.3, 15, 300, waveform)))
        rows.append(Row(f"Life under a {name}, with no crack", integrated, closed, 1e-8, "cycles"))
    source = "Zhurkov's rate of damage, integrated by adaptive quadrature at the stresses of the cracked SS41 test."
    return Section("Kinetic life: closed forms", source, rows)


def _equation_14():
    def approximate(energy, strength):
        barrier, log_time = energy / (R * 300), math.log(103 / TAU)
        rest = barrier - log_time
        eta = log_time / barrier * (1 - math.log(rest) / (log_time * (1 - 1 / rest)))
        return energy / strength * (1 - eta)

    rows = [
        Row(
            f"γ of {metal} at {strength} MPa",
            approximate(zhurkov.BOND_ENERGIES[metal], strength),
            zhurkov.lethargy(zhurkov.BOND_ENERGIES[metal], strength, 103, 300),
            within,
            "kJ/mol/MPa",
        )
        for metal, strength, within in (("Fe", 450.8, 1e-5), ("Fe", 472.36, 1e-5), ("Nb", 300, 1e-5), ("Cd", 70, 2e-3))
    ]
    notes = (
        "Equation 14 is a perturbation solution, and ours is the exact root of equation 13. Its last bracket is read "
        "as 1 − (U0/RT − ln(tu/τ0))⁻¹. Niobium and cadmium have the highest and lowest bond energies of the metals."
    )
    return Section("Lethargy coefficient", f"{PAPER}, equation 14, for 103 s at 300 K.", rows, notes)


def _k(geometry, size, half_length=None):
    return float(geometry.k_max(CrackSize(np.array(size), np.array(half_length or size))))


def _intensities():
    def tada(z):
        angle = math.pi * z / 2
        return math.sqrt(math.tan(angle) / angle) * (0.923 + 0.199 * (1 - math.sin(angle)) ** 4) / math.cos(angle)

    def wessel(z):
        return math.sqrt(z) * (29.6 - 185.5 * z + 655.7 * z**2 - 1017 * z**3 + 638.9 * z**4)

    bend, panel, compact = (
        EdgeBend(100, 10, max_bending_stress=1),
        MiddleTension(200, 10, max_stress=1),
        CompactTension(1000, 1000, max_load=1),
    )
    rows = [
        Row(f"Edge bend, F at a/W = {z}: Tada", tada(z), _k(bend, 100 * z) / float(root_pi(100 * z)), 0.025)
        for z in (0.1, 0.3, 0.6)
    ]
    rows += [
        Row(f"Middle tension, F at 2a/W = {z}: Isida", isida, _k(panel, 100 * z) / float(root_pi(100 * z)), 0.01)
        for z, isida in ((0.2, 1.0246), (0.5, 1.1867), (0.8, 1.816))
    ]
    rows += [
        Row(f"Compact tension, F at a/W = {z}: the 1972 polynomial", wessel(z), _k(compact, 1000 * z), 0.01)
        for z in (0.4, 0.5, 0.6)
    ]
    for load, key, finite_element in (("tension", "max_stress", 1.049), ("bending", "max_bending_stress", 0.742)):
        factor = _k(SurfaceCracked(1000, 10, **{key: 1}), 2.0, 2.0) / float(root_pi(2 / 2.464))
        rows.append(
            Row(f"Surface crack in {load}, F at a/c = 1, a/t = 0.2: Raju and Newman", finite_element, factor, 0.05)
        )
    source = (
        "Tada's bending formula, Isida's series for a centre crack, the compact-tension polynomial of ASTM E399-72, "
        "and the finite elements of NASA TP-1578. None is checked against its original."
    )
    notes = "The reference solutions differ from those that the fit uses, so agreement is only approximate."
    return Section("Stress intensity in growth specimens", source, rows, notes)


def _growth_fit():
    rows = []
    for reduction in ("secant", "incremental_polynomial"):
        result, name = wide_panel_result(reduction), reduction.replace("_", " ")
        rows.append(Row(f"m, by {name}", 3, value(result, "growth_fit.m"), 0.005))
        rows.append(Row(f"C, by {name}", 1e-11, value(result, "growth_fit.c"), 0.02, "m/cycle"))
    source = "Readings made from the closed-form life of a centre crack in a wide panel, and then Virkler's tests."
    return Section("Growth laws from readings", source, rows, VIRKLER_NOTES)
