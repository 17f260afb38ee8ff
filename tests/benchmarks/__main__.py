"""Run every benchmark, each in a process of its own."""

import subprocess
import sys

for name in ("plate", "growth", "start", "phases", "rainflow", "fleet", "register", "browser"):
    subprocess.run([sys.executable, "-m", f"tests.benchmarks.bench_{name}"], check=True)
