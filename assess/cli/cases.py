"""The commands that work on one case file."""

import datetime
import json
from pathlib import Path
from typing import Annotated

import typer

import assess
from assess.case.json_schema import json_schema
from assess.case.kinds import KINDS, starter
from assess.case.section import as_keyword, did_you_mean
from assess.cli.terminal import STATUS, Status, say, show_verdicts, write
from assess.reading.dates import parse_date
from assess.support.errors import refusal
from assess.support.writing import write_atomically

PLANT = "plant"


def parse_day(text: str) -> datetime.date:
    try:
        return parse_date(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from error


CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A case file, in YAML or JSON.")]
ReportDate = Annotated[
    datetime.date | None,
    typer.Option(
        "--date", parser=parse_day, metavar="DATE", help="The report's date, in place of report.date or today."
    ),
]


def new(
    kind: Annotated[
        str, typer.Argument(metavar="KIND", help=f"One of: {', '.join(KINDS)}; or {PLANT}, for a workbook of many.")
    ],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A new file to write; else print.")] = None,
) -> None:
    """Start a commented case, which runs as it is."""
    if (kind := as_keyword(kind)) == PLANT:
        _new_plant(output)
        return
    if kind not in KINDS:
        raise refusal(kind, f"unknown kind of case; {did_you_mean(kind, [*KINDS, PLANT])}")
    case = starter(kind)
    if output is None:
        write(case)
        return
    write_atomically(output, case, replace=False)
    say(f"Wrote {output}. Edit it, then run: assess report {output}")


def _new_plant(output: Path | None) -> None:
    from assess.plant.workbook.starter import starter_workbook

    if output is None or output.suffix.lower() != ".xlsx":
        raise refusal(output or PLANT, "a plant is an Excel workbook; name it with -o, such as -o works.xlsx")
    write_atomically(output, starter_workbook(datetime.date.today()), replace=False)
    say(f"Wrote {output}. Edit it, then run: assess fleet {output} -o reports")


def check(
    case: CaseFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole result as JSON.")] = False,
    date: ReportDate = None,
) -> None:
    """Print the verdicts. Exits 0 for pass or info, 1 for fail, 3 for inconclusive."""
    result = assess.run(assess.load_case(case), date=date)
    if as_json:
        write(f"{result.model_dump_json()}\n".encode())
    else:
        show_verdicts(result)
    raise typer.Exit(STATUS.get(result.verdict, Status.OK))


def report(
    case: CaseFile,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The PDF; else beside the case.")] = None,
    date: ReportDate = None,
) -> None:
    """Write the PDF report, and print the verdicts."""
    result = assess.run(assess.load_case(case), date=date)
    output = output or case.with_suffix(".pdf")
    assess.write_report(result, output)
    show_verdicts(result)
    say(f"Wrote {output}")


def schema() -> None:
    """Print the JSON Schema of case files, for completion in editors."""
    write(json.dumps(json_schema(), indent=2) + "\n")


COMMANDS = (new, check, report, schema)
