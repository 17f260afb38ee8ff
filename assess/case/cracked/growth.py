"""How flaws grow, and when they do not."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, ClassVar

from assess.case.fields import (
    Allowance,
    Choice,
    Flag,
    Label,
    Length,
    Number,
    Strength,
    StressIntensity,
    StressRatio,
    Temperature,
    Text,
    UnitOf,
    Word,
)
from assess.case.rows import RowSection, rows_of
from assess.case.section import Errors, Section, key, rule
from assess.mechanics.flaws.coalescence import Rule
from assess.mechanics.laws.registry import LAWS
from assess.reading import units
from assess.reading.limits import MAX_POINTS
from assess.support.notation import listed

MOST_CURVES = 3
MOST_FURTHER_LAWS = 6

_TEST_CONDITIONS = ("valid_range", "temperature", "stress_ratio", "source", "mean")


class RatePoint(RowSection):
    HEADINGS: ClassVar[Mapping[str, tuple[str, ...]]] = {"k_range": ("delta k", "Δk", "dk"), "rate": ("da/dn",)}

    k_range: StressIntensity = key("Range of stress intensity", "Range of stress intensity, ΔK.", symbol="ΔK")
    rate: Annotated[float, Number(units.GROWTH_RATE, 1e-15, 100)] = key(
        "Growth rate", "Growth per cycle at that ΔK.", symbol="da/dN"
    )


class KRange(Section):
    min: StressIntensity = key("Lowest", "The lowest ΔK tested.")
    max: StressIntensity = key("Highest", "The highest ΔK tested.")

    @rule
    def _ordered(self) -> Errors:
        if self.min >= self.max:
            yield "max", "this must be above min"


class GrowthLaw(Section):
    kind: Annotated[str, Word(tuple(LAWS))] = key("Form", f"The form of the law: {listed(LAWS, 'or')}.")
    name: Label | None = key("Name", "What to call it in the report.", None)
    c: Annotated[float, Number(least=1e-60, most=1)] | None = key(
        "Coefficient", "Coefficient C, in rate_unit and k_unit.", None, symbol="C"
    )
    m: Annotated[float, Number(least=1, most=20)] | None = key("Exponent", "Exponent m.", None, symbol="m")
    gamma: Annotated[float, Number(least=0, most=1)] | None = key(
        "Walker exponent", "Walker's γ. At 1, R has no effect.", None, symbol="γ"
    )
    rate_unit: Annotated[str, UnitOf(units.GROWTH_RATE)] | None = key(
        "Unit of growth rate",
        "The unit of growth that c gives, such as m/cycle. A wrong unit can change the life 1000 times.",
        None,
    )
    k_unit: Annotated[str, UnitOf(units.STRESS_INTENSITY)] | None = key(
        "Unit of ΔK", "The unit of ΔK that c expects, such as MPa*m^0.5.", None
    )
    points: Annotated[tuple[RatePoint, ...], rows_of(RatePoint, least=2, most=MAX_POINTS)] | None = key(
        "Measured rates", "A table's rates, in rising order of ΔK.", None
    )
    valid_range: KRange | None = key(
        "Tested range of ΔK", "The range of ΔK that was tested. Growth outside it is flagged.", None
    )
    temperature: Temperature | None = key(
        "Test temperature", "Temperature of the tests. Service 50 °C above it is inconclusive.", None
    )
    stress_ratio: StressRatio | None = key(
        "Test stress ratio", "R of the tests. Service 0.1 above it is inconclusive.", None
    )
    source: Text | None = key(
        "Source", "Where the law comes from. A steel's law that is unusually slow needs this.", None
    )
    mean: Flag | None = key(
        "Mean of test results", "True for a law through the middle of test results. Page one then says so.", None
    )

    @rule
    def _keys_fit_the_kind(self) -> Errors:
        needed = LAWS[self.kind].keys
        for name in needed:
            if getattr(self, name) is None:
                yield name, f"missing; a {self.kind} law needs it. {GrowthLaw.model_fields[name].description}"
        optional = _TEST_CONDITIONS if needed else ()
        for name in self.given(*GrowthLaw.model_fields):
            if name not in ("kind", "name", *needed, *optional):
                yield name, f"a {self.kind} law has no use for this; remove it, or change the kind"

    @rule
    def _points_rise(self) -> Errors:
        for index, (before, after) in enumerate(pairwise(self.points or ()), 1):
            if after.k_range <= before.k_range or after.rate <= before.rate:
                yield f"points.{index}", "both k_range and rate must be above those of the point before"


class StopAt(Section):
    depth: Length | None = key("Depth", "Life ends at this depth.", None)
    length: Length | None = key("Length", "Life ends at this whole length.", None)

    @rule
    def _some_size(self) -> Errors:
        if not self.given("depth", "length"):
            yield "", "add depth or length"


class Growth(Section):
    law: GrowthLaw | None = key("Growth law", "The growth law.", None)
    coalescence: Annotated[Rule, Choice(Rule)] = key(
        "Rule for merging flaws", "When neighbouring flaws merge, in every check.", "bs7910"
    )
    interaction: Flag | None = key(
        "Neighbouring flaws magnify K",
        "Whether neighbours magnify K.",
        None,
        implied="true under the contact rule, otherwise false",
    )
    coplanar_within: Allowance | None = key(
        "Distance within which flaws share a plane",
        "Flaws in planes this close count as in one plane. If left out, 13 mm or the sum of their depths.",
        None,
    )
    through_wall: Flag | None = key(
        "Growth followed through the wall",
        "Follow a flaw on as a through crack, once it passes 80 % of the wall.",
        None,
    )
    stop_at: StopAt | None = key(
        "Size at which life ends", "A size at which life ends, such as the limit for repair.", None
    )
    compare_rules: Flag | None = key("Merging rules compared", "Also show the life under each coalescence rule.", None)
    further_laws: tuple[GrowthLaw, ...] = key(
        "Laws for comparison", "Other laws to show as a band. They do not decide the verdict.", ()
    )

    def implied(self, name: str) -> str:
        if name == "interaction":
            return "yes" if self.coalescence == "contact" else "no"
        return super().implied(name)

    @rule
    def _options_need_a_law(self) -> Errors:
        for name in ("stop_at", "compare_rules", "further_laws"):
            if self.law is None and getattr(self, name):
                yield name, "this needs a growth law; add law"
        if len(self.further_laws) > MOST_FURTHER_LAWS:
            yield "further_laws", f"found {len(self.further_laws)} laws; give at most {MOST_FURTHER_LAWS}"


class Surface(Section):
    name: Label = key("Surface condition", "The surface condition, such as shot peened.")
    smooth_limit_range: Strength = key("Fatigue limit as a range", "Its fatigue limit at R = 0, as a range.")


class Curves(Section):
    stress_ratios: tuple[Annotated[float, Number(least=0, most=0.95)], ...] = key(
        "Stress ratios", "Values of R.", ("0", "0.4", "0.8")
    )
    aspect_ratios: tuple[Annotated[float, Number(least=0.05, most=2)], ...] = key(
        "Aspect ratios", "Values of a/c.", ("1", "0.4")
    )
    surfaces: tuple[Surface, ...] = key("Other surfaces", "Further surface conditions, beside the case's own.", ())

    @rule
    def _few_enough_to_read(self) -> Errors:
        for name, least, most in (("stress_ratios", 1, MOST_CURVES), ("aspect_ratios", 1, 2), ("surfaces", 0, 5)):
            if not least <= len(getattr(self, name)) <= most:
                yield name, f"give from {least} to {most} values"


class Threshold(Section):
    long_crack_range: Annotated[float, Number(units.STRESS_INTENSITY, 0.1, 30)] = key(
        "Threshold of a long crack at R = 0", "Threshold ΔK0 of a long crack at R = 0.", symbol="ΔK_0"
    )
    smooth_limit_range: Strength = key(
        "Fatigue limit of the surface at R = 0",
        "Fatigue limit Δσw0 of the uncracked surface at R = 0, as a range.",
        symbol="Δσ_w0",
    )
    surface: Label | None = key(
        "Surface condition", "The surface condition that this limit belongs to. A record only.", None
    )
    treated_depth: Length | None = key(
        "Depth of the treated layer", "Depth of a peened or otherwise treated layer.", None
    )
    untreated_limit_range: Strength | None = key(
        "Fatigue limit below the treated layer", "Δσw0 for flaws deeper than treated_depth.", None
    )
    factor: Annotated[float, Number(least=1, most=100)] = key(
        "Safety factor on the stress range", "Safety factor on the stress range.", "1.25", symbol="n"
    )
    deepest_point_factor: Annotated[float, Number(least=1, most=10)] = key(
        "Factor on K at the deepest point", "Multiplies β at the deepest point. Lee's tables need 1.12.", "1"
    )
    curves: Curves | None = key(
        "Curves to plot", "Plot families of curves against stress ratio, shape and surface.", None
    )

    @rule
    def _treated_layer(self) -> Errors:
        if self.treated_depth and not self.untreated_limit_range:
            yield "untreated_limit_range", "missing; it goes with treated_depth"
        elif self.untreated_limit_range and not self.treated_depth:
            yield "treated_depth", "missing; it goes with untreated_limit_range"
        elif self.untreated_limit_range and self.untreated_limit_range > self.smooth_limit_range:
            yield "untreated_limit_range", "this is above smooth_limit_range; check whether the two are swapped"
