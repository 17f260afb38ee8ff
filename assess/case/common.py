"""What every kind of case has: who and what it is about, the material, and the service asked of it."""

import datetime
import math
from collections.abc import Collection
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, PrivateAttr

from assess.case.attachments import Attachment, Picture
from assess.case.fields import (
    Choice,
    CycleRate,
    Cycles,
    Day,
    FileName,
    Label,
    Modulus,
    Number,
    Period,
    Prose,
    Reading,
    Strength,
    Temperature,
    Text,
)
from assess.case.files import InputFile
from assess.case.grades import GRADES, GradeName
from assess.case.section import Errors, Section, did_you_mean, found, key, rule
from assess.case.supersedes import Superseded, read_superseded
from assess.reading import units
from assess.support.notation import DAYS_PER_YEAR, amount

FORMAT = 1
Paper = Literal["A4", "Letter"]


def _known_format(version: int) -> int:
    if version != FORMAT:
        raise ValueError(f"found {version}, and this release reads format {FORMAT}; use a later release of assess")
    return version


def _one_or_more(texts: object) -> object:
    return [texts] if isinstance(texts, str) else texts


class Person(Section):
    SHORTHAND = "name"
    MAY_BE_BLANK = ("title",)

    name: Text = key("Name", "Full name, as on their signing certificate.")
    title: Text | None = key("Job title", "Job title.", None)


class Report(Section):
    MAY_BE_BLANK = (
        *("number", "revision", "date", "supersedes", "reason", "recommendations", "organisation", "logo"),
        *("prepared_by", "reviewed_by", "approved_by"),
    )

    number: Label | None = key("Report number", "Report number.", None)
    revision: Label | None = key("Revision", "Revision.", None)
    date: Day | None = key("Report date", "Date of the report. Today, if left out.", None)
    supersedes: Annotated[FileName, AfterValidator(read_superseded)] | None = key(
        "Report superseded", "The report that this revision replaces: the path of its PDF, or its SHA-256.", None
    )
    reason: Text | None = key("Reason for the revision", "Why this revision was made.", None)
    recommendations: Annotated[
        tuple[Prose, ...], BeforeValidator(_one_or_more, json_schema_input_type=str | list[str])
    ] = key("Recommendations", "The engineer's own recommendations, for page one: one text, or a list of them.", ())
    organisation: Text | None = key("Organisation", "The plant or company, printed at the head of page one.", None)
    logo: Picture | None = key("Logo", "Path of a PNG or JPEG logo for page one.", None)
    paper: Annotated[Paper, Choice(Paper)] = key("Paper size", "Paper size.", "A4")
    prepared_by: Person | None = key("Prepared by", "Who prepared the report.", None)
    reviewed_by: Person | None = key("Reviewed by", "Who reviews it.", None)
    approved_by: Person | None = key("Approved by", "Who approves it.", None)

    @rule
    def _supersedes_another_revision(self) -> Errors:
        old = self.supersedes
        if isinstance(old, Superseded) and self.revision and (old.number, old.revision) == (self.number, self.revision):
            yield "supersedes", f"this is {old.words}, so the revision would supersede itself; give a new revision"


class Asset(Section):
    MAY_BE_BLANK = ("name", "site")

    tag: Label = key("Asset tag", "The asset's tag in the plant's register, such as RM1-TL.")
    name: Text | None = key("Asset name", "What it is.", None)
    site: Text | None = key("Site", "Where it is.", None)


class Inspection(Section):
    MAY_BE_BLANK = ("method", "record", "findings", "attachments")

    date: Day | None = key(
        "Inspection date", "When it was inspected. The next inspection is counted from this day.", None
    )
    method: Text | None = key("Inspection method", "How it was inspected. A record only.", None)
    record: Text | None = key("Inspection record", "Number of the inspection record. A record only.", None)
    findings: Prose | None = key("Findings", "What was seen. A record only.", None)
    attachments: tuple[Attachment, ...] = key("Attachments", "Photographs to print, and other records to embed.", ())

    @property
    def measured_on(self) -> datetime.date | None:
        """The day up to which growth is counted."""
        return self.date


class Material(Section):
    MAY_BE_BLANK = ("name",)

    name: Text | None = key("Material name", "Name or grade. A record only.", None)
    yield_strength: Strength | None = key("Yield strength", "Yield strength, Sy.", None, symbol="S_y")
    tensile_strength: Strength | None = key("Tensile strength", "Tensile strength, Su.", None, symbol="S_u")

    @rule
    def _yield_below_tensile(self) -> Errors:
        if self.yield_strength and self.tensile_strength and self.yield_strength > self.tensile_strength:
            yield (
                "yield_strength",
                f"found {amount(self.yield_strength, 'MPa')}, above the tensile_strength of "
                f"{amount(self.tensile_strength, 'MPa')}; check whether the two are swapped",
            )


class PlantMaterial(Material):
    grade: Annotated[str, GradeName()] | None = key(
        "Steel grade", "Supplies the minimum strengths and the modulus, where the case does not give them.", None
    )
    elastic_modulus: Modulus | None = key("Elastic modulus", "Young's modulus, E.", None, symbol="E")
    temperature: Temperature | None = key(
        "Temperature at which the properties hold",
        "The temperature at which these properties hold.",
        None,
        implied="20 °C",
    )

    _from_grade: tuple[str, ...] = PrivateAttr(())

    @property
    def from_grade(self) -> tuple[str, ...]:
        """The keys whose values the grade supplied."""
        return self._from_grade

    def with_grade(self, thickness: float) -> Self:
        if self.grade is None:
            return self
        minima = {name: value for name, value in GRADES[self.grade].minima(thickness).items() if not self.given(name)}
        material = self.model_copy()
        # Not as an update, which would count them among the keys that the case gives.
        vars(material).update({name: Reading.of(it, f"{it:g} MPa", units.STRESS) for name, it in minima.items()})
        material._from_grade = tuple(minima)
        return material

    def origin_of(self, name: str) -> str:
        standing = "usual" if name == "elastic_modulus" else "minimum"
        return f"{standing} for {self.grade} at room temperature" if name in self.from_grade else ""


class LifeAsked(Section):
    required_cycles: Cycles | None = key(
        "Required life in cycles", "The life asked for, in cycles.", None, symbol="N_req"
    )
    life_factor: Annotated[float, Number(least=1, most=1000)] = key(
        "Safety factor on life", "A life passes when it is this many times the required life.", "2", symbol="n"
    )


class Service(LifeAsked):
    required_life: Period | None = key("Required life", "The life asked for, as a time from the inspection.", None)
    run_until: Day | None = key(
        "Date to run until", "The life asked for, as a date, such as that of the next shutdown.", None
    )
    cycles_per_year: CycleRate | None = key(
        "Cycles a year", "How fast cycles accumulate. A speed means continuous running.", None
    )
    max_interval: Period = key(
        "Longest time between inspections", "The longest time allowed between inspections.", "10 year"
    )
    temperature: Temperature | None = key("Service temperature", "Metal temperature in service.", None)
    creep_assessed: Text | None = key(
        "Creep assessment", "Names the creep assessment. Plant above 370 °C cannot pass without one.", None
    )

    @rule
    def _one_required_life(self) -> Errors:
        yield from self.one_of("required_cycles", "required_life", "run_until", required=False)


class Case(Section):
    """A component, its loads and what is asked of it."""

    CHECKS: ClassVar[tuple[str, ...]]
    MAY_BE_BLANK = ("report", "assumed", "sources", "notes")

    format: Annotated[int, Number(whole=True), AfterValidator(_known_format)] = key(
        "Format version", "Version of the case format: write 1."
    )
    kind: str
    extends: FileName | None = key(
        "File of defaults", "Path of a partial case, which gives every key that this one leaves out.", None
    )
    report: Report = key("Report", "The report's identity, and who signs it.", {})
    asset: Asset = key("Asset", "The component assessed, such as {tag: RM1-TL}.")
    inspection: Inspection = key("Inspection", "The inspection that the case rests on.", {})
    checks: tuple[Label, ...] | None = key(
        "Checks to run", "Narrows the scope to these checks. Page one then says so.", None
    )
    assumed: dict[str, Text] = key(
        "Assumed inputs",
        "Inputs that are assumed or illustrative, each with its reason, such as {plate.width: Not measured}.",
        {},
    )
    sources: dict[str, Text] = key(
        "Sources of the inputs", "Where each input or block comes from, such as {plate: Drawing 12-345}.", {}
    )
    notes: Prose | None = key("Background", "Background, printed in the report. A record only.", None)

    _files: tuple[InputFile, ...] = PrivateAttr(())

    @property
    def files(self) -> tuple[InputFile, ...]:
        """The case file, then every file that it names."""
        return self._files

    def is_assumed(self, dotted: str) -> bool:
        return any(f"{dotted}.".startswith(f"{stem}.") for stem in self.assumed)

    def idle_keys(self) -> Collection[str]:
        """Keys that have no part in this case, so that their defaults are not listed as inputs."""
        return ()

    @rule
    def _known_checks(self) -> Errors:
        if self.checks == ():
            yield "checks", "found an empty list; name a check, or remove the key to run them all"
        for index, name in enumerate(self.checks or ()):
            if name not in self.CHECKS:
                yield f"checks.{index}", f"{found(name)}; {did_you_mean(name, self.CHECKS)}"

    @rule
    def _assumed_keys_exist(self) -> Errors:
        yield from self._keys_exist("assumed")

    @rule
    def _keys_with_sources_exist(self) -> Errors:
        yield from self._keys_exist("sources")

    def _keys_exist(self, block: str) -> Errors:
        for dotted in getattr(self, block):
            value: object = self
            for name in dotted.split("."):
                known = type(value).model_fields if isinstance(value, Section) else {}
                value = getattr(value, name) if name in known else None
            if value is None:
                yield block, f"{found(dotted)}, which is not in this case; write a key such as material.name"

    @rule
    def _supersedes_the_same_asset(self) -> Errors:
        old = self.report.supersedes
        if isinstance(old, Superseded) and old.tag.casefold() != self.asset.tag.casefold():
            yield "report.supersedes", f"that report is on {old.tag}, not {self.asset.tag}; name this asset's report"

    @rule
    def _inspected_before_reported(self) -> Errors:
        if self.report.date and self.inspection.date and self.inspection.date > self.report.date:
            advice = f". Unless this case gives its own, {self.extends} sets that date" if self.extends else ""
            yield (
                "inspection.date",
                f"found {self.inspection.date}, after the report.date of {self.report.date}; check both dates{advice}",
            )


class PlantCase(Case):
    """A component in service, as opposed to a specimen."""

    if TYPE_CHECKING:  # each kind declares its own, where it wants them listed
        material: PlantMaterial
        service: Service

    @property
    def thickness(self) -> float | None:
        """Of the section that is assessed, where the case gives one."""
        return None

    def completed(self) -> Self:
        if self.material.grade is None:
            return self
        return self.model_copy(update={"material": self.material.with_grade(self.thickness or math.inf)})

    @property
    def required_years(self) -> float | None:
        """The life asked for, where the case gives it as a time or a date."""
        if self.service.run_until and self.inspection.date:
            return (self.service.run_until - self.inspection.date).days / DAYS_PER_YEAR
        return self.service.required_life

    @property
    def service_temperature(self) -> float | None:
        """The hottest that the case states for the metal in service."""
        return self.service.temperature

    @rule
    def _grade_supplies_the_strengths(self) -> Errors:
        material = self.material
        if material.grade is None:
            return
        most = GRADES[material.grade].thickest
        if (self.thickness or math.inf) > most:
            section = f"is {amount(self.thickness, 'mm')} thick" if self.thickness else "has no thickness in the case"
            for name in ("yield_strength", "tensile_strength"):
                if not material.given(name):
                    yield (
                        f"material.{name}",
                        f"missing; the minima of {material.grade} are known up to {amount(most, 'mm')}, and this "
                        f"section {section}. Give it from the mill certificate or the standard",
                    )
        elif material.from_grade and (material.yield_strength or 0) > (material.tensile_strength or math.inf):
            yield (
                "material.grade",
                "the strength given and this grade's other one put yield above tensile; give both strengths",
            )

    @rule
    def _runs_on_from_the_inspection(self) -> Errors:
        if until := self.service.run_until:
            if self.inspection.date is None:
                yield "service.run_until", "this counts from the inspection; add inspection.date"
            elif until <= self.inspection.date:
                yield "service.run_until", f"found {until}, which is not after the inspection.date; check both dates"
