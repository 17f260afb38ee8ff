"""Write the symbols of docs/glossary.md from those of the reports."""

from pathlib import Path

from assess.report.nomenclature import alphabetical, with_subscript
from assess.report.symbols import METHODS

PAGE = Path(__file__).parent.parent / "docs" / "glossary.md"
SYMBOLS = "\n## Symbols\n"
INTRODUCTION = """
`make docs` writes this section from `assess/report/symbols.py`, which also gives each report its nomenclature.
A formula keeps the symbols of its source, so a letter's meaning depends on the method. Where two tables apply, the
later holds.
"""


def text() -> str:
    lines = [PAGE.read_text(encoding="utf-8").partition(SYMBOLS)[0] + SYMBOLS + INTRODUCTION]
    for method in METHODS:
        lines += [f"### {method.title}\n"]
        if method.checks:
            lines += [f"In {', '.join(f'`{check}`' for check in method.checks)}.\n"]
        lines += ["| Symbol | Meaning | Unit |", "|---|---|---|"]
        for symbol in sorted(method.symbols, key=alphabetical):
            lines.append(f"| {with_subscript(symbol)} | {' | '.join(method.symbols[symbol])} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
