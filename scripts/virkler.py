"""Predict the lives of Virkler's panels by `cracked_plate`, under Paris laws that were fitted to other panels.

usage: python scripts/virkler.py READINGS.csv

The data (Virkler, Hillberry and Goel, 1979) are not part of this project. Give your own copy, headed
`specimen,cycles,half length [mm]`. Each half of the panels is predicted from the other half, and then each panel from
all the others.
"""

import argparse
import statistics
import sys
from collections.abc import Collection
from pathlib import Path

import assess
from assess.case.load import parse_case
from assess.case.specimen import Specimen
from assess.checks.specimen.growth.study import GrowthStudy

TEST = b"""
format: 1
kind: specimen
asset: {tag: Virkler}
growth_test:
  geometry: middle_tension
  width: 152.4 mm
  thickness: 2.54 mm
  max_stress: 60.35 MPa
  stress_ratio: 0.2
  readings: {file: panels.csv}
"""
PLATE = """
format: 1
kind: cracked_plate
asset: {{tag: Virkler}}
checks: [growth]
material: {{name: 2024-T3}}
plate: {{thickness: 2.54 mm, width: 152.4 mm}}
flaws: [{{id: F1, type: through, length: {first} mm}}]
loading: {{max_membrane_stress: 60.35 MPa, stress_ratio: 0.2}}
{law}
"""


def panels(lines: list[str], names: Collection[str]) -> Specimen:
    readings = "\n".join([lines[0], *(line for line in lines[1:] if line.partition(",")[0] in names)])
    case = parse_case("virkler.yaml", TEST, lambda _: readings.encode())
    assert isinstance(case, Specimen)
    return case


def plate_life(law: str, first: float, last: float) -> float:
    """The cycles between two whole lengths of crack, under the block that the fit prints."""
    law = law.replace("growth:\n", f"growth:\n  stop_at: {{length: {last} mm}}\n")
    case = parse_case("plate.yaml", PLATE.format(first=first, law=law).encode(), lambda _: b"")
    return assess.run(case).check("growth").values["life"].number


def error(fitted: Specimen, tried: Specimen) -> float:
    """The life under the law of the fitted panels, over the median life of those tried, less 1."""
    assert tried.growth_test
    tracks = GrowthStudy.of(tried.growth_test).tracks
    first, last = (2 * statistics.median(float(track.crack.size[end]) for track in tracks) for end in (0, -1))
    law = assess.run(fitted).check("growth_fit").paste
    return plate_life(law, first, last) / statistics.median(track.life for track in tracks) - 1


def compare(lines: list[str]) -> None:
    names = list(dict.fromkeys(line.partition(",")[0] for line in lines[1:]))
    fit = assess.run(panels(lines, names)).check("growth_fit")
    print(f"All {len(names)} panels. {fit.finding}", fit.paste, sep="\n")
    for fitted, tried in ((names[::2], names[1::2]), (names[1::2], names[::2])):
        found = error(panels(lines, fitted), panels(lines, tried))
        print(f"Fitted to {', '.join(fitted[:3])} ...: {found:+.1%} on the median of {', '.join(tried[:3])} ...")
    errors = [error(panels(lines, set(names) - {name}), panels(lines, {name})) for name in names]
    print(
        f"Each panel from all the others: median {statistics.median(errors):+.1%}, from {min(errors):+.1%} to "
        f"{max(errors):+.1%}. {sum(it > 0 for it in errors)} predictions are longer than the real life."
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.usage = argparse.SUPPRESS
    parser.add_argument("file", type=Path, metavar="CSV")
    try:
        compare(parser.parse_args().file.read_text(encoding="utf-8").splitlines())
    except (OSError, assess.InputError) as problem:
        print(problem, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
