"""Make samples/signed/: a report signed three times, and the certificates that verify it."""

import secrets
import shutil
import tempfile
from pathlib import Path

import assess
from assess.archive import keys
from assess.archive.report_file import open_report
from assess.archive.signing import sign
from assess.report.pdf.format import ROLES

ROOT = Path(__file__).parent.parent
CASE = ROOT / "cases" / "plate-one-flaw.yaml"
FOLDER = ROOT / "samples" / "signed"
SIGNERS = dict(zip(ROLES, ("Example Engineer", "Example Reviewer", "Example Manager"), strict=True))


def write_signed(result: assess.Result, pdf: Path) -> None:
    """Replace `pdf`, and the certificates `<role>.pem` beside it. The keys are thrown away."""
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, pdf.name)
        assess.write_report(result, draft)
        for role in ROLES:
            key, password = Path(scratch, f"{role}.p12"), secrets.token_hex()
            keys.generate_key(open_report(draft).recorded.signers.get(role, SIGNERS[role]), key, password)
            sign(open_report(draft), role, keys.unlock(key, key.read_bytes(), password))
        pdf.parent.mkdir(parents=True, exist_ok=True)
        for public in (draft, *Path(scratch).glob("*.pem")):
            shutil.copyfile(public, pdf.parent / public.name)


def main() -> None:
    write_signed(assess.run(assess.load_case(CASE)), FOLDER / f"{CASE.stem}.pdf")


if __name__ == "__main__":
    main()
