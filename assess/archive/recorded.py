"""The result inside a report, as plain JSON.

Every later release must read every old report, so this asks only for what format 1 promised,
and shares nothing with today's `Result`.
"""

import datetime
import json
from dataclasses import dataclass
from typing import Any, Self

from assess.report.pdf.format import ROLES

NEWEST_FORMAT = 1


@dataclass(frozen=True)
class RecordedFile:
    name: str
    sha256: str
    """Of what is embedded: the file, or an excerpt of it."""
    is_excerpt: bool = False

    @classmethod
    def of(cls, file: dict[str, Any]) -> Self:
        return cls(str(file["name"]), str(file.get("excerpt_sha256", file["sha256"])), "excerpt_sha256" in file)


@dataclass(frozen=True)
class Recorded:
    content: dict[str, Any]
    software: str
    date: datetime.date
    identity: str
    verdict: str
    decision: str
    warnings: tuple[str, ...]
    supersedes: str | None
    reason: str | None
    signers: dict[str, str]
    """The name that the case gives for each role, where it gives one."""
    case: RecordedFile
    named_files: tuple[RecordedFile, ...]

    @classmethod
    def of(cls, content: dict[str, Any]) -> Self:
        report = content["report"]
        case, *named = map(RecordedFile.of, content["files"])
        number, revision = report["number"], report["revision"]
        identity = (content["asset"]["tag"], number and f"report {number}", revision and f"revision {revision}")
        return cls(
            content=content,
            software=str(content["software"]),
            date=datetime.date.fromisoformat(content["date"]),
            identity=", ".join(filter(None, identity)),
            verdict=content["verdict"].upper() + ("" if content["complete"] else " (PARTIAL)"),
            decision=str(content["decision"]),
            warnings=tuple(map(str, content["warnings"])),
            supersedes=report["supersedes"],
            reason=report.get("reason"),
            signers={role: str(report[f"{role}_by"]["name"]) for role in ROLES if report[f"{role}_by"]},
            case=case,
            named_files=tuple(named),
        )

    @property
    def files(self) -> tuple[RecordedFile, ...]:
        return self.case, *self.named_files


def is_result(content: object) -> bool:
    return isinstance(content, dict) and str(content.get("software")).startswith("assess ")


def parse_result(data: bytes) -> dict[str, Any]:
    """Raises ValueError if this is some other program's file of the same name."""
    content: dict[str, Any] = json.loads(data)
    if not is_result(content):
        raise ValueError("not a result of assess")
    return content
