"""What page one says of a specimen: what was asked, what was tested, and what the result may be used for."""

from collections.abc import Iterator

from assess.case.specimen import Specimen
from assess.checks.component import Outcome
from assess.checks.operating import material_line
from assess.checks.specimen.growth.study import GrowthStudy
from assess.checks.specimen.kinetic.study import cycle_of
from assess.result import CheckResult, Verdict
from assess.result.sheet import Answer, Line
from assess.support.notation import amount, celsius, counted, listed, number, with_article

ANSWERS = {Verdict.PASS: "Yes", Verdict.INFO: "Yes", Verdict.FAIL: "No", Verdict.INCONCLUSIVE: "Not shown"}
NOT_PLANT = "This result is about a laboratory specimen. It does not permit any plant to run."


def answers(case: Specimen, outcome: Outcome[Specimen]) -> Iterator[Answer]:
    if life := outcome.check("kinetic_life"):
        asked = ""
        if case.service and (cycles := case.service.required_cycles):
            asked = f" {amount(cycles, 'cycles', 3)}, with a factor of {number(case.service.life_factor)} on life"
        yield Answer(question=f"Will the specimen last{asked}?", answer=ANSWERS[life.verdict])
    if fit := outcome.check("growth_fit"):
        proviso = f"For {fit.capacity}" if fit.verdict == Verdict.INFO else ""
        yield Answer(question="Do the readings give a crack growth law?", answer=ANSWERS[fit.verdict], proviso=proviso)


def found(case: Specimen) -> Iterator[Line]:
    if case.tensile_test and case.tensile_strength:
        strength, temperature = amount(case.tensile_strength, "MPa"), celsius(case.tensile_test.temperature)
        yield Line.of("Tensile test", f"The test piece broke at {strength}, at {temperature}.")
    if case.measured_cycles:
        lasted = "is assumed to have lasted" if case.is_assumed("measured_cycles") else "lasted"
        yield Line.of("Fatigue test", f"The specimen {lasted} {amount(case.measured_cycles, 'cycles', 3)}.")
    if case.growth_test:
        study = GrowthStudy.of(case.growth_test)
        used = f"{study.readings_used:,} of them, from {counted(len(study.tracks), 'specimen')}, can be used."
        yield Line.of("Growth test", f"{counted(len(study.valid), 'reading')} of crack size.", used)


def basis(case: Specimen) -> Iterator[Line]:
    if case.loading:
        crack, cycle = case.specimen and case.specimen.initial_crack, cycle_of(case.loading)
        specimen = f"a specimen with a crack of {amount(crack, 'mm')}" if crack else "a specimen with no crack"
        yield Line.of("Model", f"Zhurkov's kinetic theory of fracture, for {specimen}.")
        span = f"from {number(cycle.mean - cycle.amplitude)} to {amount(cycle.peak, 'MPa')}"
        pace = f"{amount(case.loading.frequency, 'Hz')} and {celsius(case.loading.temperature)}"
        yield Line.of("Loads", f"Stress {span}, as a {case.loading.waveform} wave at {pace}.")
    if test := case.growth_test:
        specimen = with_article(GrowthStudy.of(test).specimen.title.removeprefix("section of the "))
        size = f"{amount(test.width, 'mm')} wide and {amount(test.thickness, 'mm')} thick"
        yield Line.of("Model", f"Paris's law, fitted to the rates of {specimen}, {size}.")
    yield material_line(case.material)


def actions(case: Specimen, governing: CheckResult) -> Iterator[Line]:
    if governing.verdict == Verdict.INFO and (test := case.growth_test):
        conditions = [f"a stress ratio of {number(GrowthStudy.of(test).stress_ratio)}", governing.capacity]
        conditions += [celsius(test.temperature)] if test.temperature else []
        yield Line.of(
            "Use",
            f"Use the law only for this material, at {listed(conditions)}.",
            "It is set out as an input for the assessment of a cracked component.",
            see="paste-growth_fit" if governing.paste else "check-growth_fit",
        )
    yield Line.of("Limits", NOT_PLANT)
