"""Rebuild samples/ from cases/: the reports that differ most, their summaries, and the picture for the README."""

import datetime
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import assess
from assess.plant.fleet.run import run_fleet
from scripts import signed_sample

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "samples"
DATE = datetime.date(2026, 12, 21)
PICTURED = "plate-weld.pdf"
SHOWN = {
    "plate-weld": "A FAIL that may run for a year: two flaws that merge at a weld toe, and the loads that would pass",
    "plate-fifty-flaws": "Fifty flaws from an inspector's table, under blocks of load",
    "plate-risk": "A date that the probability of failure sets",
    "plate-f690-ground": "A narrowed scope: whether a shallow flaw can grow at all",
    "plate-equal-notches": "INCONCLUSIVE, and what would settle it; three rules for merging, compared",
    "cylinder-kiln-weld": "A rotating shell with a misaligned weld, run to a shutdown",
    "cylinder-leak": "A pipe that leaks before it breaks",
    "liner-broken": "A FAIL that must stop: the load that broke a liner, from its fracture surface",
    "liner-cracked": "A cracked liner, under its roller load",
    "liner-load-history": "A sound liner under a measured history",
    "specimen-growth": "A growth law fitted to a laboratory test",
    "specimen-ss41-cracked": "A specimen's life from one tensile test",
}
ALSO = {
    "signed/": "One flaw in a plate, which passes: signed three times, with the certificates to verify it",
    "hanger/": "Three inspections of one asset, and their register",
    "summary.pdf": "The reports of this folder, with the most urgent first",
}


def _index() -> str:
    files = {f"{name}.pdf": shows for name, shows in SHOWN.items()} | ALSO
    rows = "".join(f"| [{name}]({name}) | {shows} |\n" for name, shows in files.items())
    return (
        f"# Samples\n\n`make samples` makes these from [`cases/`](../cases).\n\n| Report | Shows |\n|---|---|\n{rows}"
    )


def _one_asset_through_time(name: str) -> None:
    """Each report under its own date, and their register."""
    folder = SAMPLES / name
    folder.mkdir()
    for case in sorted(Path("cases", name).glob("*.yaml")):
        assess.write_report(assess.run(assess.load_case(case)), folder / f"{case.stem}.pdf")
    command = Path(sys.executable).with_name("assess")
    subprocess.run((command, "register", folder.relative_to(ROOT), "--date", str(DATE), "-o", folder), check=True)


def main() -> None:
    os.chdir(ROOT)  # the summary names each case by the path that it is given
    with tempfile.TemporaryDirectory() as scratch:
        run_fleet([Path("cases", f"{name}.yaml") for name in SHOWN], scratch, date=DATE)
        if missing := [name for name in SHOWN if not Path(scratch, f"{name}.pdf").exists()]:
            sys.exit(f"No report was made for {', '.join(missing)}.")
        shutil.rmtree(SAMPLES, ignore_errors=True)
        SAMPLES.mkdir()
        for file in Path(scratch).glob("[!.]*"):
            shutil.copy(file, SAMPLES)
    (SAMPLES / "README.md").write_text(_index(), encoding="utf-8")
    _one_asset_through_time("hanger")
    signed_sample.main()
    picture = ("pdftoppm", "-png", "-r", "80", "-singlefile", str(SAMPLES / PICTURED), str(SAMPLES / "page-one"))
    subprocess.run(picture, check=True)


if __name__ == "__main__":
    main()
