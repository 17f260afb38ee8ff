"""The working of a kinetic life."""

from collections.abc import Iterator

import numpy as np

from assess.checks.specimen.kinetic.study import KineticStudy
from assess.checks.working import ROUNDED_DOWN, Working
from assess.mechanics.fatigue import stress_life, zhurkov
from assess.mechanics.numerics.formula import Number, given, named
from assess.result import Step
from assess.support.notation import ZERO_CELSIUS, at_least_digits, listed

DIGITS = 6  # the exponent is a small difference of large numbers


def steps(study: KineticStudy) -> list[Step]:
    with at_least_digits(DIGITS):
        return list(_steps(study))


def _in_kelvin(subscript: str, temperature: float) -> Number:
    celsius = given(f"θ{subscript}", round(temperature - ZERO_CELSIUS, 9), "°C")
    return named(f"T{subscript}", celsius + ZERO_CELSIUS, "The formula needs the absolute temperature.", "K")


def _sources_of_constants(study: KineticStudy) -> str:
    tabulated = study.bond_energy == zhurkov.BOND_ENERGIES.get(str(study.element))
    published = listed(["U_0 (their Table 1)"] * tabulated + ["τ_0"] + ["γ_s"] * bool(study.crack))
    return f"Kwon and others, in the references, give {published}.{' The case gives U_0.' * (not tabulated)}"


def _steps(study: KineticStudy) -> Iterator[Step]:
    working, cycle = Working(), study.cycle
    U0, Su = given("U_0", study.bond_energy, "kJ/mol"), given("S_u", study.strength, "MPa")
    Sm, Sa = given("S_m", cycle.mean, "MPa"), given("S_a", cycle.amplitude, "MPa")
    yield Step.of(
        "The tensile test reached Su in the time t_u, at the temperature θ_u. U_0 is the bond energy"
        f"{f' of {study.element}' * bool(study.element)}, τ_0 the period of atomic vibration and R the gas constant."
    )
    yield Step.of(_sources_of_constants(study))
    gamma = zhurkov.lethargy(U0, Su, given("t_u", study.test_time, "s"), _in_kelvin("_u", study.test_temperature))
    Wc = 0.0
    if study.crack and study.thickness:
        Wc = zhurkov.crack_energy(given("a_1", study.crack, "mm"), given("B", study.thickness, "mm"))
    f, T = given("f", cycle.frequency, "Hz"), _in_kelvin("", cycle.temperature)
    log_N = zhurkov.log_life(U0, gamma, zhurkov.StressCycle(Sm, Sa, f, T, cycle.waveform), Wc)
    yield from working.steps(gamma, log_N)
    if study.life.fits_a_float:
        yield from working.steps(named("N", np.exp(log_N), f"The life. {ROUNDED_DOWN}", "cycles"))

    yield Step.of("For comparison, the S-N line gives a life, with Goodman's rule for the mean stress.")
    Sar = stress_life.equivalent_amplitude(Sa, Sm, Su)
    yield from working.steps(Sar)
    if study.sn_life.fits_a_float:
        line = stress_life.SNLine(given("S_e", study.sn_line.Se, "MPa"), Su)
        yield from working.steps(named("N_SN", line.life(Sar), unit="cycles"))
