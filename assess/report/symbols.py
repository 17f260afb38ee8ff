"""What each symbol of the working means. A report's nomenclature and the glossary are both made from this page.

A formula keeps the symbols of its source, so a letter's meaning depends on the method.
"""

from dataclasses import dataclass
from typing import NamedTuple

K_UNIT = "MPa√m"


class Meaning(NamedTuple):
    words: str
    unit: str = ""


@dataclass(frozen=True)
class Method:
    title: str
    checks: tuple[str, ...]
    symbols: dict[str, Meaning]


_ANY_CHECK = {
    "a": Meaning("Depth of a flaw; half its height if embedded; length of an edge crack", "mm"),
    "b": Meaning("Distance from the flaw's centre to the nearer edge", "mm"),
    "c": Meaning("Half the length of a flaw; the whole length of a corner flaw", "mm"),
    "C": Meaning("Coefficient of the growth law"),
    "da/dN": Meaning("Growth of one tip in one cycle", "mm/cycle"),
    "E": Meaning("Elastic modulus", "MPa"),
    "f_w": Meaning("Factor for finite width"),
    "f_φ": Meaning("Factor for the point's place on the ellipse"),
    "g": Meaning("Correction near a free surface"),
    "G_1": Meaning("First coefficient of H"),
    "G_2": Meaning("Second coefficient of H"),
    "H": Meaning("Share of the bending stress that acts at a point"),
    "K_max": Meaning("Peak stress intensity in a cycle", K_UNIT),
    "ΔK": Meaning("Range of stress intensity", K_UNIT),
    "m": Meaning("Exponent of the growth law"),
    "M": Meaning("Correction for the free faces"),
    "M_1": Meaning("First coefficient of M"),
    "M_2": Meaning("Second coefficient of M"),
    "M_3": Meaning("Third coefficient of M"),
    "n": Meaning("Safety factor on life"),
    "N": Meaning("Life", "cycles"),
    "N_req": Meaning("Required life", "cycles"),
    "q": Meaning("Inverse of the aspect ratio; the formulae in q apply where a/c is over 1"),
    "Q": Meaning("Shape factor of the ellipse"),
    "r": Meaning("Aspect ratio, a/c"),
    "R": Meaning("Stress ratio: a cycle's minimum over its peak"),
    "S_b": Meaning("Bending stress through the wall", "MPa"),
    "S_m": Meaning("Membrane stress", "MPa"),
    "S_max": Meaning("Peak stress in a cycle", "MPa"),
    "S_u": Meaning("Tensile strength", "MPa"),
    "S_y": Meaning("Yield strength", "MPa"),
    "t": Meaning("Wall thickness", "mm"),
    "U": Meaning("Utilisation: demand over capacity"),
    "W": Meaning("Width", "mm"),
    "x": Meaning("Share of the wall that is cracked, a/t"),
}

_CRACKED_WALL = {
    "A": Meaning("Zahoor's factor for the wall's slenderness"),
    "a_0": Meaning("Crack size at which the fatigue limit meets the threshold", "mm"),
    "B": Meaning("Bending stress on the ligament", "MPa"),
    "c_e": Meaning("Half-length of the through crack with the same K", "mm"),
    "C_v": Meaning("Charpy energy", "J"),
    "dc/dN": Meaning("Growth of one tip along the wall in one cycle", "mm/cycle"),
    "D": Meaning("Share of the bending strength that the ligament keeps"),
    "e": Meaning("Offset between the plates", "mm"),
    "f": Meaning("Height of the failure assessment curve"),
    "f_t": Meaning("Measured growth rate over that of the model"),
    "F": Meaning("Reserve factor on the applied loads"),
    "F_0": Meaning("Common part of Tada's factors"),
    "F_a": Meaning("Axial force", "MN"),
    "F_b": Meaning("Tada's factor for bending"),
    "F_g": Meaning("Zahoor's factor for a moment"),
    "F_m": Meaning("Tada's factor for tension"),
    "F_t": Meaning("Zahoor's factor for tension"),
    "G": Meaning("Collapse factor for bending of the whole cylinder"),
    **{f"I_{n}": Meaning(f"Moment of order {n} of the stress profile over the flaw", "MPa") for n in range(4)},
    "k": Meaning("Factor on K from mid-wall to the worse face"),
    "k_e": Meaning("Bending from offset, over the membrane stress"),
    "k_p": Meaning("Factor on the stress profile"),
    "k_y": Meaning("Bending from peaking, over the membrane stress"),
    "K_Cv": Meaning("Toughness from the Charpy energy", K_UNIT),
    "K_mat": Meaning("Fracture toughness", K_UNIT),
    "K_MC": Meaning("Toughness from the Master Curve", K_UNIT),
    "K_p": Meaning("Stress intensity from the applied loads", K_UNIT),
    "K_r": Meaning("Fracture ratio"),
    "K_s": Meaning("Stress intensity from residual stress", K_UNIT),
    "K_t": Meaning("Stress concentration factor"),
    "ΔK_0": Meaning("Threshold of a long crack at R = 0", K_UNIT),
    "ΔK_A": Meaning("ΔK at the lower of two points of the law's table", K_UNIT),
    "ΔK_B": Meaning("ΔK at the higher of those points", K_UNIT),
    "ΔK_l": Meaning("Threshold of a long crack at this stress ratio", K_UNIT),
    "l": Meaning("Span of the peaking", "mm"),
    "l_1": Meaning("Flaw size in one row of the growth table", "mm"),
    "l_2": Meaning("Flaw size in the next row", "mm"),
    "L": Meaning("Length of the weld, from toe to toe", "mm"),
    "L_max": Meaning("Load ratio at plastic collapse"),
    "L_r": Meaning("Load ratio"),
    **{f"m_{n}": Meaning(f"Coefficient {n} of the weight function") for n in (1, 2, 3)},
    "M_g": Meaning("Bending moment on the whole cylinder", "N·m"),
    "M_kb": Meaning("Weld toe's magnification of bending stress"),
    "M_km": Meaning("Weld toe's magnification of membrane stress"),
    "M_s": Meaning("Bulging factor for a flaw part of the way through"),
    "M_t": Meaning("Bulging factor, on the mean radius"),
    "M_th": Meaning("Factor on the stresses at which growth starts"),
    "M_ti": Meaning("Bulging factor, on the inner radius"),
    "n_h": Meaning("Strain-hardening exponent"),
    "ΔN": Meaning("Cycles between two rows of the growth table", "cycles"),
    "N_hand": Meaning("Cycles summed from the growth table", "cycles"),
    "p": Meaning("Ligament between an embedded flaw and the nearer face", "mm"),
    "P": Meaning("Internal pressure", "MPa"),
    "R_i": Meaning("Inner radius", "mm"),
    "R_m": Meaning("Mean radius", "mm"),
    "R_o": Meaning("Outer radius", "mm"),
    "s": Meaning("Share of the girth that is cracked"),
    "S_0": Meaning("Membrane stress across the joint", "MPa"),
    "S_a": Meaning("Axial stress", "MPa"),
    "S_c": Meaning("Stress at the flaw's centre", "MPa"),
    "S_d": Meaning("Stress that the gradient adds at a tip", "MPa"),
    "S_g": Meaning("Stress from bending of the whole cylinder", "MPa"),
    "S_h": Meaning("Hoop stress", "MPa"),
    "S_i": Meaning("Bending stress in the plate's plane", "MPa"),
    "S_p": Meaning("Reference stress in the plate's plane", "MPa"),
    "S_r": Meaning("Residual stress", "MPa"),
    "S_ref": Meaning("Reference stress, which is set against yield", "MPa"),
    "S_s": Meaning("Bending stress from misalignment", "MPa"),
    "S_w": Meaning("Bending stress, with that from the pressure", "MPa"),
    "t_2": Meaning("Thickness of the other plate", "mm"),
    "T_0": Meaning("Transition temperature of the Master Curve", "°C"),
    "T_min": Meaning("Lowest temperature under load", "°C"),
    "T_v": Meaning("Temperature of the Charpy test", "°C"),
    "u": Meaning("Length of the weld over the thickness"),
    "v_1": Meaning("Rate of growth in one row of the growth table", "mm/cycle"),
    "v_2": Meaning("Rate of growth in the next row", "mm/cycle"),
    "v_A": Meaning("Rate at the lower of two points of the law's table", "mm/cycle"),
    "v_B": Meaning("Rate at the higher of those points", "mm/cycle"),
    "v_depth": Meaning("Rate of growth of the whole depth", "mm/cycle"),
    "v_length": Meaning("Rate of growth of the whole length", "mm/cycle"),
    "x_w": Meaning("Share of the width that is cracked"),
    "y": Meaning("Height of the peaking", "mm"),
    "y_c": Meaning("A corner flaw's smaller size over the thickness"),
    "y_e": Meaning("Nearness of an embedded flaw to its face"),
    "Y_0": Meaning("Geometry factor for a uniform stress"),
    "Y_1": Meaning("Geometry factor for a stress that rises with depth"),
    "z": Meaning("Depth of the point below the weld toe; 0.15 mm at the surface", "mm"),
    "z_kb": Meaning("Depth at which the toe's factor for bending changes its formula", "mm"),
    "z_km": Meaning("Depth at which the toe's factor for membrane stress changes its formula", "mm"),
    "α": Meaning("Share of the section that is lost"),
    "β": Meaning("Straightening of a peaked joint under load"),
    "β_b": Meaning("Share of K that bulging adds, by this software's own fit"),
    "γ": Meaning("Walker's exponent"),
    "γ_n": Meaning("Magnification of K by a neighbouring flaw"),
    "θ": Meaning("Half the angle that the flaw spans", "rad"),
    "θ_s": Meaning("Angle in Tada's factors", "rad"),
    "λ": Meaning("Strain at the end of the yield plateau, over that at its start"),
    "λ_w": Meaning("A corner flaw's size against the width"),
    "μ": Meaning("Shape constant of the assessment curve"),
    "ρ": Meaning("Allowance for yielding under residual stress; at most 0.25"),
    "Δσ": Meaning("Range of stress at the flaw's face", "MPa"),
    "Δσ_w": Meaning("Fatigue limit of the uncracked surface at this stress ratio, as a range", "MPa"),
    "Δσ_w0": Meaning("Fatigue limit of the uncracked surface at R = 0, as a range", "MPa"),
    "Δσ_wc": Meaning("Fatigue limit of the cracked surface, as a range", "MPa"),
    "χ": Meaning("Weight of residual stress against the applied loads"),
}

_LOAD_RANGES = {
    f"Δ{symbol}": Meaning(f"Range of the {meaning.words[0].lower()}{meaning.words[1:]}", meaning.unit)
    for symbol, meaning in (_ANY_CHECK | _CRACKED_WALL).items()
    if symbol in ("S_m", "S_b", "S_i", "S_s", "P", "F_a", "M_g", "k_p")
}

_S_N_LINE = {
    "k": Meaning("Exponent of the S-N line"),
    "k_H": Meaning("Haibach's exponent, below the fatigue limit"),
    "N_e": Meaning("Life at the fatigue limit", "cycles"),
    "S_a": Meaning("Stress amplitude", "MPa"),
    "S_ar": Meaning("Fully reversed amplitude that does the same damage", "MPa"),
    "S_e": Meaning("Fatigue limit, as a fully reversed amplitude", "MPa"),
    "S_m": Meaning("Mean stress", "MPa"),
}

_LINER = {
    "C_load": Meaning("Fatigue factor for the kind of load"),
    "C_rel": Meaning("Fatigue factor for reliability"),
    "C_size": Meaning("Fatigue factor for size"),
    "C_surf": Meaning("Fatigue factor for surface finish"),
    "C_temp": Meaning("Fatigue factor for temperature"),
    "d": Meaning("Equivalent diameter", "mm"),
    "D": Meaning("Miner's sum of damage"),
    "M_e": Meaning("Factor on the loads that reaches the fatigue limit"),
    "Σn": Meaning("Number of cycles that the loads list", "cycles"),
    "N_i": Meaning("Life under the most harmful cycle alone", "cycles"),
    "P": Meaning("Roller load", "MN"),
    "P_allow": Meaning("Allowable roller load", "MN"),
    "s": Meaning("Stress per unit of roller load", "MPa/MN"),
    "S_0": Meaning("Stress at no roller load", "MPa"),
    "S_allow": Meaning("Allowable peak stress", "MPa"),
    "S_design": Meaning("Peak stress at the design load", "MPa"),
    "S'_e": Meaning("Fatigue limit of a polished specimen", "MPa"),
    "S_min": Meaning("Least stress in a cycle", "MPa"),
    "S_xx": Meaning("Sum of squares in the calibration", "mm²"),
    "S_xy": Meaning("Sum of products in the calibration", "mm²"),
    "ΔT": Meaning("Excess of the temperature over 450 °C", "°C"),
    "z": Meaning("Normal deviate of the share that survives"),
    "α": Meaning("Plastic-zone coefficient"),
    "ω": Meaning("Depth of the plastic zone", "mm"),
}

_KINETIC_LIFE = {
    "A": Meaning("Life under no stress, over the time of the tensile test"),
    "a_1": Meaning("Initial length of the crack", "mm"),
    "B": Meaning("Thickness of the specimen", "mm"),
    "f": Meaning("Frequency", "Hz"),
    "I_0": Meaning("Modified Bessel function of order 0"),
    "N_SN": Meaning("Life from the S-N line", "cycles"),
    "p": Meaning("Share of the cycle that is held at the peak"),
    "q": Meaning("Share of the cycle that is held at the trough"),
    "R": Meaning("Gas constant", "kJ/(mol·K)"),
    "t_u": Meaning("Time to fracture in the tensile test", "s"),
    "T": Meaning("Absolute temperature of the fatigue test", "K"),
    "T_u": Meaning("Absolute temperature of the tensile test", "K"),
    "U_0": Meaning("Bond energy", "kJ/mol"),
    "w": Meaning("Mean rate of damage over that at the peak"),
    "W_c": Meaning("Energy by which the crack lowers the barrier", "kJ/mol"),
    "x": Meaning("Amplitude of the exponent"),
    "y": Meaning("Exponent at fracture in the tensile test"),
    "γ": Meaning("Lethargy coefficient", "kJ/mol/MPa"),
    "γ_s": Meaning("Energy of plastic deformation", "kJ/mol"),
    "θ": Meaning("Temperature of the fatigue test", "°C"),
    "θ_u": Meaning("Temperature of the tensile test", "°C"),
    "τ_0": Meaning("Period of atomic vibration", "s"),
}

_GROWTH_TEST = {
    "a": Meaning("Crack size whose rate is fitted", "mm"),
    "a_1": Meaning("Crack size at the first reading", "mm"),
    "a_2": Meaning("Crack size at the second reading", "mm"),
    "B": Meaning("Thickness of the specimen", "mm"),
    "F": Meaning("Geometry factor"),
    "M_b": Meaning("Peak bending moment", "N·m"),
    "n": Meaning("Number of specimens"),
    "N_1": Meaning("Cycles at the first reading", "cycles"),
    "N_2": Meaning("Cycles at the second reading", "cycles"),
    "N_law": Meaning("Mean life from the fitted law", "cycles"),
    "N_test": Meaning("Mean life measured", "cycles"),
    "P": Meaning("Peak tensile force", "MN"),
    "Q_C": Meaning("Sum of squares of log₁₀ C about its mean"),
    "r_N": Meaning("Life from the law over that measured"),
    "s": Meaning("Standard deviation of log₁₀ C"),
    "S_xx": Meaning("Sum of squares in the fit"),
    "S_xy": Meaning("Sum of products in the fit"),
    "x_mean": Meaning("Mean of log₁₀ ΔK"),
    "y_mean": Meaning("Mean of log₁₀ of the rate"),
    "z": Meaning("Crack size over the width"),
}

_PROBABILITY = {
    "B": Meaning("Cumulative beta distribution"),
    "k": Meaning("Number of simulated lives that fall short"),
    "n": Meaning("Number of simulated lives"),
    "p": Meaning("Estimated probability of failure"),
    "p_upper": Meaning("Upper bound on that probability, at 95 % confidence"),
}

_TREND = {
    "n_y": Meaning("Cycles a year"),
    "t_y": Meaning("Time between the inspections", "years"),
    "N_model": Meaning("Cycles that the model needs for the measured growth", "cycles"),
    "N_passed": Meaning("Cycles between the inspections", "cycles"),
}

METHODS = (
    Method("Any check", (), _ANY_CHECK),
    Method("Cracked walls", ("fracture", "threshold", "growth", "trend"), _CRACKED_WALL | _LOAD_RANGES),
    Method("The threshold check", ("threshold",), {"n": Meaning("Safety factor on the stress range")}),
    Method("The probability of failure", ("probability",), _PROBABILITY),
    Method("The trend", ("trend",), _TREND),
    Method("Liners", ("failure_load", "goodman", "yield", "damage"), _LINER),
    Method("The S-N line", ("goodman", "damage", "kinetic_life"), _S_N_LINE),
    Method("The kinetic life", ("kinetic_life",), _KINETIC_LIFE),
    Method("Growth tests", ("growth_fit",), _GROWTH_TEST),
)
"""Where two of these give a symbol for one check, the later holds."""


def meanings_in(check_id: str) -> dict[str, Meaning]:
    methods = (method for method in METHODS if check_id in method.checks or not method.checks)
    return {symbol: meaning for method in methods for symbol, meaning in method.symbols.items()}
