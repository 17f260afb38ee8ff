"""The part of a result that the summary needs. The rest is not kept."""

import datetime
import math
from typing import Any, Self

from assess.assessment.decision import after
from assess.case.common import PlantCase, Service
from assess.case.kinds import KINDS
from assess.result import Result, Value, Verdict
from assess.result.figure import Record
from assess.result.sheet import LIMITS, OPEN_POINT, Answer, MayRun
from assess.support.notation import long_date

_RECORDED_AS_THEY_ARE = (
    *("kind", "date", "verdict", "not_assessed", "next_inspection", "missed_inspection"),
    *("governing_check", "decision"),
)


class Finding(Record):
    tag: str
    name: str
    site: str
    organisation: str
    paper: str
    date: datetime.date
    verdict: Verdict
    not_assessed: tuple[str, ...]
    next_inspection: datetime.date | None
    missed_inspection: datetime.date | None
    stale_after: datetime.date | None
    """The day when the inspection becomes too old, whether or not the report gives a date."""
    governing_check: str
    governing_title: str
    governing_utilisation: Value | None
    decision: str
    warnings: int
    kind: str = ""
    """This and the rest are empty for a report or a ledger of an earlier release."""
    must_stop: bool = False
    asked: str = ""
    """The question, its answer, and the first doubt that stands in its way."""
    limits: str = ""

    @classmethod
    def of(cls, result: Result) -> Self:
        governing = result.check(result.governing_check)
        service, inspected = getattr(result.case, "service", None), result.case.inspection.date
        return cls(
            tag=result.asset.tag,
            name=result.asset.name or "",
            site=result.asset.site or "",
            organisation=result.report.organisation or "",
            paper=result.report.paper,
            date=result.date,
            verdict=result.verdict,
            not_assessed=result.not_assessed,
            next_inspection=result.next_inspection,
            missed_inspection=result.missed_inspection,
            stale_after=after(inspected, service.max_interval) if inspected and isinstance(service, Service) else None,
            governing_check=governing.id,
            governing_title=governing.title,
            governing_utilisation=governing.values.get("utilisation"),
            decision=result.decision,
            warnings=len(result.warnings),
            kind=result.kind,
            **_from_page_one(result.model_dump(include={"sheet", "may_run"})),
        )

    @classmethod
    def recorded(cls, result: dict[str, Any]) -> Self:
        """From the JSON in a report of any release."""
        asset, report = result["asset"], result["report"]
        governing = {check["id"]: check for check in result["checks"]}[result["governing_check"]]
        used = governing["values"].get("utilisation")
        return cls(
            tag=asset["tag"],
            name=asset["name"] or "",
            site=asset["site"] or "",
            organisation=report["organisation"] or "",
            paper=report["paper"],
            stale_after=None,  # it is not recorded, and a report with no date calls for action now in any case
            governing_title=governing.get("title") or governing["id"],
            governing_utilisation=used and Value.of("", math.inf if used["value"] is None else used["value"]),
            warnings=len(result["warnings"]),
            **_from_page_one(result),
            **{key: result[key] for key in _RECORDED_AS_THEY_ARE},
        )

    @property
    def asset(self) -> tuple[str, str]:
        """What two reports share if they are about one asset."""
        return self.tag.casefold(), self.kind

    @property
    def is_plant(self) -> bool:
        return self.kind not in KINDS or issubclass(KINDS[self.kind], PlantCase)

    @property
    def utilisation(self) -> float | None:
        return self.governing_utilisation.number if self.governing_utilisation else None

    @property
    def may_run(self) -> MayRun | None:
        if not self.is_plant:
            return None
        return "yes" if self.next_inspection else "no" if self.must_stop else "not shown"

    @property
    def due(self) -> datetime.date | None:
        return self.next_inspection or self.missed_inspection

    def as_of(self, day: datetime.date) -> Self:
        """The finding as it stands on this day. An older report's next inspection may have passed since."""
        if self.date > day and (self.verdict == Verdict.PASS or self.next_inspection):
            decision = f"Check the case's dates: its report is dated {long_date(self.date)}, after this summary"
            return self.void(decision, None)
        due = self.next_inspection or (self.stale_after if self.verdict == Verdict.PASS else None)
        if due is None or due >= day:
            return self
        action = "Repair or reassess" if self.verdict == Verdict.FAIL else "Inspect"
        return self.void(f"{action} now: the report holds only until {long_date(due)}", due)

    def void(self, decision: str, missed: datetime.date | None) -> Self:
        return self.model_copy(
            update={
                "verdict": Verdict.worst([self.verdict, Verdict.INCONCLUSIVE]),
                "next_inspection": None,
                "missed_inspection": missed,
                "must_stop": self.must_stop or (self.verdict == Verdict.FAIL and missed is not None),
                "decision": decision,
                "asked": "",
                "limits": "",
            }
        )


def _from_page_one(result: dict[str, Any]) -> dict[str, Any]:
    if (sheet := result.get("sheet")) is None:
        return {}
    asked = Answer(**{key: sheet["answers"][0][key] for key in Answer.model_fields}).in_words
    doubts = [it["text"] for it in sheet["actions"] if it["label"] == OPEN_POINT]
    return {
        "must_stop": result["may_run"] == "no",
        "asked": " ".join([asked, *doubts[:1]]),
        "limits": " ".join(
            it["text"] for it in sheet["actions"] if it["label"] == LIMITS and result["may_run"] == "yes"
        ),
    }
