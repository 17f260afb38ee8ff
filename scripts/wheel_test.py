"""Install a built wheel in a fresh environment, and follow the README from a new case to a verified report."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import venv
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

from assess.case.kinds import KINDS
from assess.report.pdf.format import ROLES

ROOT = Path(__file__).parent.parent
SOURCES = ("assess", "templates", "pyproject.toml", "README.md", "LICENSE")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        work, source = Path(scratch), Path(scratch, "source")

        def run(*command: str | Path) -> None:
            password = {"ASSESS_KEY_PASSWORD": "for this trial only"}
            subprocess.run(command, cwd=work, env=os.environ | password, check=True, stdout=subprocess.DEVNULL)

        source.mkdir()  # a copy, so that no earlier build can leak into the wheel
        for name in SOURCES:
            (shutil.copytree if (ROOT / name).is_dir() else shutil.copyfile)(ROOT / name, source / name)
        run(sys.executable, "-m", "build", "--wheel", "--outdir", work, source)
        shutil.rmtree(source)
        venv.create(work / "env", with_pip=True)
        pip, assess = work / "env/bin/pip", work / "env/bin/assess"
        run(pip, "install", "--quiet", "--constraint", ROOT / "constraints.txt", *work.glob("*.whl"))

        for role in ROLES:
            run(assess, "keygen", "--name", f"Example {role}", "-o", f"{role}.p12")
        for kind in KINDS:
            run(assess, "new", kind, "-o", f"{kind}.yaml")
            run(assess, "report", f"{kind}.yaml")
            for role in ROLES:
                run(assess, "sign", f"{kind}.pdf", "--role", role, "--key", f"{role}.p12")
            run(assess, "verify", f"{kind}.pdf", "--recompute", *(f"--trust={role}.pem" for role in ROLES))
            print(f"From the wheel, a new {kind} case was reported, signed and verified.")
        _serve(assess, work)
        print("From the wheel, the folder was served, and Ctrl-C stopped that.")


def _serve(assess: Path, folder: Path) -> None:
    command = [str(assess), "serve", ".", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        try:
            address = urlsplit(server.stdout.readline().strip())
            for page in ("/", "/case/specimen.yaml", "/report/specimen.pdf", "/sketch/specimen", "/static/case.js"):
                with closing(HTTPConnection(address.netloc, timeout=120)) as connection:
                    connection.request("GET", f"{page}?{address.query}")
                    assert connection.getresponse().status == 200, page
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0


if __name__ == "__main__":
    main()
