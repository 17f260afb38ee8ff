"""The embedded case run again, and compared with the embedded result."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from assess.archive.corrections import Correction, accounting_for, applying_to, release_of
from assess.archive.report_file import ReportFile
from assess.assessment.runner import run
from assess.support.errors import InputError
from assess.support.notation import listed
from assess.support.version import SOFTWARE

RELATIVE_TOLERANCE = 1e-5
"""Well above what another machine's arithmetic moves, and below the last digit that a report prints."""
SEARCH_TOLERANCE = 3e-4
NEGLIGIBLE = 1e-9
"""In any of the result's units. A value with no unit may be a growth coefficient, which is smaller still."""

_OUTCOMES = ("verdict", "complete", "not_assessed", "next_inspection", "missed_inspection")
_JUDGEMENTS = ("verdict", "next_inspection", "missed_inspection")
_RISK = ("utilisation", "probability", "probability_upper")
_IDENTITY = ("asset", "report")


@dataclass(frozen=True)
class Amount:
    value: float | str | None
    unit: str

    def __str__(self) -> str:
        if self.value is None:
            return "unlimited"
        return self.value if isinstance(self.value, str) else f"{self.value:.7g} {self.unit}".rstrip()


@dataclass(frozen=True)
class Recomputation:
    software: str
    differences: Sequence[str]
    corrections: Sequence[Correction] = ()
    """Those that account for any of the differences."""
    all_explained: bool = False

    def lines(self) -> Iterator[str]:
        outcome = "these differ." if self.differences else "every verdict, date and value agrees."
        yield f"Recorded by {self.software}, recomputed by {SOFTWARE}: {outcome}"
        yield from (f"  {difference}" for difference in self.differences)
        yield from (f"Correction since that release: {it.name}. {it.rule}" for it in self.corrections)

    @property
    def conclusion(self) -> str:
        if not self.differences:
            return ""
        if self.all_explained:
            names = listed(it.name[0].lower() + it.name[1:] for it in self.corrections)
            return f"CORRECTED: the result differs because the method has been corrected ({names}). Redo this report."
        return "DIFFERS: the recorded result does not follow from the embedded case in this release."


def compare(report: ReportFile) -> Recomputation:
    """Wording, plots, and values that only a later release computes are not compared."""
    software = report.recorded.software
    try:
        result = run(report.open_case(), date=report.recorded.date, brief=True)
    except InputError as error:
        return Recomputation(software, [f"the embedded case does not run: {problem}" for problem in error.problems])
    try:
        then = _findings(report.recorded.content)
    except (KeyError, TypeError, ValueError, AttributeError):
        return Recomputation(software, ["the embedded result is not as assess writes it"])

    now = _findings(json.loads(result.model_dump_json()))
    changed = [
        name
        for name in then
        if not (_agree(then[name], now.get(name), _tolerance(name, software)) or _was_redefined(name, then, now))
    ]
    if not changed:
        return Recomputation(software, [])
    differences = [f"{name}: recorded {_shown(then[name])}, recomputed {_shown(now.get(name))}" for name in changed]
    moved = {name.split(".")[0] for name in changed if isinstance(then[name], Amount)}
    named = accounting_for(moved, applying_to(result, software))
    values_explained = moved <= {check for it in named for check in it.moves}
    others_explained = all(isinstance(then[name], Amount) or name.endswith(_JUDGEMENTS) for name in changed)
    return Recomputation(software, differences, named, bool(named) and values_explained and others_explained)


def _was_redefined(name: str, then: dict[str, object], now: dict[str, object]) -> bool:
    return _became_a_margin(name, then, now) or (name == "probability.utilisation" and _was_of_the_estimate(then, now))


def _was_of_the_estimate(then: dict[str, object], now: dict[str, object]) -> bool:
    """The risk's utilisation was once the estimate over the allowed probability, and is now the upper bound over it."""
    match [then["probability.utilisation"], *(now.get(f"probability.{it}") for it in _RISK)]:
        case [Amount(float(recorded)), Amount(float(used)), Amount(float(estimate)), Amount(float(upper))]:
            return math.isclose(recorded, used * estimate / upper, rel_tol=RELATIVE_TOLERANCE)
    return False


def _became_a_margin(name: str, then: dict[str, object], now: dict[str, object]) -> bool:
    """An unlimited life once had a utilisation of 0. The margin that now stands there is a new value."""
    margin = name.removesuffix("utilisation") + "threshold_margin"
    return then[name] == Amount(0.0, "") and margin in now and margin not in then


def _findings(result: dict[str, Any]) -> dict[str, object]:
    findings = {name: result[name] for name in _OUTCOMES}
    for name in _IDENTITY:
        findings.update(_leaves(name, result[name]))
    # The trend check joins an older report's checks only where its table has several dates, and a correction says so.
    findings["checks"] = sorted(check["id"] for check in result["checks"] if check["id"] != "trend")
    for check in result["checks"]:
        findings[f"{check['id']}.verdict"] = check["verdict"]
        for name, entry in check["values"].items():
            value = entry["value"] if isinstance(entry["value"], str | None) else float(entry["value"])
            findings[f"{check['id']}.{name}"] = Amount(value, entry["unit"])
    return findings


def _leaves(name: str, value: object) -> Iterator[tuple[str, object]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(f"{name}.{key}", inner)
    else:
        yield name, value


def _tolerance(name: str, software: str) -> float:
    """Release 1.0.0 searched for critical and harmless sizes only to about one part in 10⁴."""
    searched = ".critical_" in name or ".harmless_" in name
    return SEARCH_TOLERANCE if searched and release_of(software) < (1, 1, 0) else RELATIVE_TOLERANCE


def _agree(then: object, now: object, tolerance: float) -> bool:
    match then, now:
        case Amount(float(recorded), unit), Amount(float(recomputed), same) if unit == same:
            return math.isclose(recorded, recomputed, rel_tol=tolerance, abs_tol=NEGLIGIBLE if unit else 0)
        case _:
            return then == now


def _shown(finding: object) -> str:
    return "none" if finding is None else str(finding)
