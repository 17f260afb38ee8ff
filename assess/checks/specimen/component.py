"""The specimen: its checks, and what its report says around them."""

from assess.case.specimen import Specimen
from assess.checks.component import Component, Outcome, Plan, Remarks
from assess.checks.specimen import page_one
from assess.checks.specimen.growth.check import CHECK as GROWTH_FIT
from assess.checks.specimen.kinetic.check import CHECK as KINETIC_LIFE
from assess.checks.specimen.sketch import sketches
from assess.result import CheckResult, Verdict

CHECKS = (KINETIC_LIFE, GROWTH_FIT)
LIFE_DECISIONS = {
    Verdict.PASS: "The specimen meets its required life",
    Verdict.FAIL: "The specimen does not meet its required life",
    Verdict.INCONCLUSIVE: "Get more evidence before relying on this specimen's life",
}


def remarks(case: Specimen, outcome: Outcome[Specimen]) -> Remarks:
    governing = outcome.governing
    return Remarks(
        decision=_decision(governing),
        answers=list(page_one.answers(case, outcome)),
        found=list(page_one.found(case)),
        basis=list(page_one.basis(case)),
        plan=Plan(list(page_one.actions(case, governing))),
        out_of_scope=(
            "Any component in service: its size, surface, welds, loads and surroundings all differ from a specimen's.",
            "Corrosion, creep and loads of varying amplitude.",
        ),
        sketches=list(sketches(case)),
    )


def _decision(governing: CheckResult) -> str:
    if governing.id == KINETIC_LIFE.id:
        return LIFE_DECISIONS[governing.verdict]
    if governing.verdict == Verdict.INFO:
        return "Use the fitted growth law, within the range tested"
    return "Get better readings before using a growth law"


SPECIMEN = Component[Specimen]("Laboratory specimen", lambda case: case, CHECKS, remarks)
