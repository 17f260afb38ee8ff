import re

import numpy as np
import pint
import pytest

from assess.reading import units
from assess.reading.units import convert, parse_quantity
from assess.reading.units.names import UNITS

QUANTITIES = [value for value in vars(units).values() if isinstance(value, units.Quantity)]


# The factors for customary units are those of NIST SP 811.
@pytest.mark.parametrize(
    ("quantity", "value", "spellings"),
    [
        (
            units.LENGTH,
            25.4,
            ["25.4mm", "25,4 MM", "2.54 cm", "1 in", '1"', "1 inches", "25400 µm", "25.4 ㎜"],
        ),
        (
            units.STRESS,
            355,
            ["355 MPA", "355 Mpa", "355 N/mm²", "355 N/mm2", "355 N·mm⁻²", "0.355 GPa", "355 MN/m^2"],
        ),
        (units.STRESS, 6.894757, ["1 ksi", "1000 psi", "1000 lbf/in^2"]),
        (units.STRESS, 9.80665, ["1 kgf/mm2", "1 kg/mm²", "100 kgf/cm2"]),
        (
            units.STRESS_INTENSITY,
            50,
            ["50 MPa√m", "50 MPa sqrt(m)", "50 MPa·m^(1/2)", "50 MPa m1/2", "50 MPam^0.5"],
        ),
        (
            units.STRESS_INTENSITY,
            50,
            ["50 MN/m^1.5", "50 MNm^-3/2", "50 MPa.m½", "50 MPa root m", "50 MPa*m**.5"],
        ),
        (units.STRESS_INTENSITY, 1.098843, ["1 ksi√in", "1 ksi-in^0.5"]),
        (units.STRESS_INTENSITY, 1000**0.5, ["1000 N/mm^3/2", "1000 MPa√mm", "1000 N/(mm√mm)"]),
        (units.FORCE, 2.9, ["2.9MN", "2,9 MN", "2900 KN", "2,900,000 N", "2.9e6N"]),
        (units.FORCE, 0.00980665, ["1 tf", "1000 kgf"]),
        (units.FORCE, 0.004448222, ["1 kip", "1 kips", "1000 lbs"]),
        (units.MOMENT, 300, ["300 Nm", "300 N·m", "300 N-m", "0.3 kNm", "300000 N mm"]),
        (units.STRESS_PER_FORCE, 12.5, ["0.0125 MPa/kN", "12.5 N/mm²/MN", "12.5 MPa per MN"]),
        (units.TEMPERATURE, 293.15, ["20 °C", "20degC", "20 ℃", "20 ºC", "20 deg C", "68 °F", "293.15 K"]),
        (units.TEMPERATURE, 233.15, ["−40 C", "-40 degrees Fahrenheit"]),
        (units.TIME, 5400, ["1.5 h", "90 min", "1.5 hours"]),
        (units.PERIOD, 2, ["2 years", "24 months", "730.5 d", "17532 hr"]),
        (units.FREQUENCY, 2, ["2 hz", "120 rpm", "120 1/min", "2 cycles/s", "2 s^-1", "120 rev/min"]),
        (units.ENERGY, 1.355818, ["1 ft·lbf", "1 ft-lb", "1 ftlb"]),
        (units.MOLAR_ENERGY, 418.4, ["100 kcal/mol", "418400 J/mol"]),
        (units.GROWTH_RATE, 1e-5, ["1e-8 m/cycle", "10 nm/cycle", "1e-5 mm per cycle"]),
        (
            units.STRAIN,
            1000,
            ["1000 µε", "1000 ue", "1000 µm/m", "0.1 %", "0.001 mm/mm", "1000 micro strain"],
        ),
    ],
)
def test_spellings(quantity, value, spellings):
    for text in spellings:
        assert parse_quantity(text, quantity) == pytest.approx(value, rel=1e-6), text


@pytest.mark.parametrize(
    ("text", "quantity", "words"),
    [
        ("355", units.STRESS, "no unit.*355 MPa"),
        ("355 mPa", units.STRESS, "write MPa"),
        ("2.9 mN", units.FORCE, "write MN"),
        ("300 ton", units.FORCE, "write tf"),
        ("300 Tons", units.FORCE, "write tf"),
        ("5 mil", units.LENGTH, "mm or thou"),
        ("1 1/2 in", units.LENGTH, "fraction"),
        ("2,900 kN", units.FORCE, "two ways"),
        ("2 mm 3", units.LENGTH, "not a unit"),
        ("2 ± 0.5 mm", units.LENGTH, "not a unit"),
        ("120 MPa", units.STRESS_INTENSITY, "not a unit of stress intensity"),
        ("120 MPa/m^0.5", units.STRESS_INTENSITY, "not a unit of stress intensity"),
        ("1e-8 mm", units.GROWTH_RATE, "mm/cycle"),
        ("1e-8 mm/s", units.GROWTH_RATE, "mm/cycle"),
        ("6 rad/s", units.FREQUENCY, "not a known unit"),
        ("6 m", units.PERIOD, "not a unit of period"),
        ("20 MPa", units.TEMPERATURE, "not a unit of temperature"),
        ("-300 °C", units.TEMPERATURE, "absolute zero"),
    ],
)
def test_refusals(text, quantity, words):
    with pytest.raises(ValueError, match=words):
        parse_quantity(text, quantity)


@pytest.mark.parametrize("quantity", QUANTITIES, ids=lambda quantity: quantity.name)
def test_a_quantity_reads_its_own_unit_symbol_and_example(quantity):
    assert convert(3.0, quantity.unit, quantity) == convert(3.0, quantity.symbol, quantity) == 3
    assert parse_quantity(quantity.example, quantity) > 0


IN_PINTS_WORDS = {"um": "micrometer", "uin": "microinch", "Msi": "megapsi", "eV": "eV * N_A", "cycle": "count"}
IN_PINTS_WORDS |= {"rpm": "1/minute", "strain": "count", "millistrain": "permille", "microstrain": "ppm"}


def test_every_unit_agrees_with_pints_own_registry():
    registry = pint.UnitRegistry()
    for name, (definition, _) in UNITS.items():
        if not definition.startswith("["):
            base = definition.split()[1]
            theirs = registry(IN_PINTS_WORDS.get(name, name)) / registry(re.sub("cycle|strain", "count", base))
            ours = convert(1.0, name, units.Quantity("any", base, base, ""))
            assert ours == pytest.approx(theirs.m_as(""), rel=1e-9), name


def test_equal_lengths_in_different_units_compare_equal():
    assert parse_quantity("0.07 cm", units.LENGTH) == 0.7


def test_arrays_are_converted():
    assert convert(np.array([0.0, 100.0]), "°C", units.TEMPERATURE) == pytest.approx([273.15, 373.15])
