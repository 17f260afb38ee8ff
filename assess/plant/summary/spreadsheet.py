"""The summary as CSV, in which a spreadsheet takes no cell for a formula."""

import codecs
import csv
import io
import math
import re

from assess.plant.summary.editions import FLEET, Edition
from assess.plant.summary.rows import Summary, SummaryRow

COLUMNS = (
    *("rank", "verdict", "asset", "name", "site", "next_inspection", "missed_inspection"),
    *("governing_check", "utilisation", "scope", "not_assessed", "decision", "warning_count"),
    *("report_file", "report_date", "signed", "case", "notes", "error", "act_by"),
)
REGISTER_COLUMNS = ("kind", "report_number", "revision", "signatures", "sign_off", "last_approved")
LAST_COLUMNS = ("may_run", "operating_limits")  # after the register's own, whose places are promised
# Where Excel's separator is the semicolon, a cell starts after each one, whatever the quotes.
_FORMULA_START = re.compile(r'(^|(?<=;))(?=[\s"]*[-=+@＝＋－＠])')


def render(summary: Summary, edition: Edition = FLEET) -> bytes:
    text = io.StringIO()
    table = csv.DictWriter(text, COLUMNS + REGISTER_COLUMNS * edition.is_register + LAST_COLUMNS)
    table.writeheader()
    for rank, row in enumerate(summary.rows, start=1):
        table.writerow({"rank": rank} | {column: _inert(cell) for column, cell in _cells(row).items()})
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel reads it in the machine's own code page


def is_summary(data: bytes) -> bool:
    return data.removeprefix(codecs.BOM_UTF8).startswith(",".join(COLUMNS[:3]).encode())


def _inert(cell: object) -> object:
    return _FORMULA_START.sub("'", cell) if isinstance(cell, str) else cell


def _cells(row: SummaryRow) -> dict[str, object]:
    cells: dict[str, object] = {"verdict": row.standing, "case": row.case, "notes": " ".join(row.notes)}
    cells["act_by"] = row.act_by
    if row.failure:
        cells |= {"asset": row.failure.tag, "error": " | ".join(row.failure.messages)}
        cells |= {"signatures": "ALTERED"} if row.failure.altered else {}
    if row.finding and (sign_off := row.sign_off):
        cells |= {
            "kind": row.finding.kind,
            "report_number": sign_off.number,
            "revision": sign_off.revision,
            "signatures": sign_off.conclusion,
            "sign_off": sign_off.words,
            "last_approved": sign_off.last_approved,
        }
    if finding := row.finding:
        cells |= {
            "asset": finding.tag,
            "name": finding.name,
            "site": finding.site,
            "next_inspection": finding.next_inspection,
            "missed_inspection": finding.missed_inspection,
            "governing_check": finding.governing_check,
            "utilisation": "unlimited" if finding.utilisation == math.inf else finding.utilisation,
            "scope": "partial" if finding.not_assessed else "complete",
            "not_assessed": " ".join(finding.not_assessed),
            "decision": finding.decision,
            "warning_count": finding.warnings,
            "report_file": row.report,
            "report_date": finding.date,
            "may_run": finding.may_run,
            "operating_limits": finding.limits,
            "signed": "yes" if row.signed else "no",
        }
    return cells
