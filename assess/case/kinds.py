"""The kinds of case, by the name that a case file gives them."""

import datetime
from importlib.resources import files

from assess.case.common import Case
from assess.case.cracked.cylinder import CrackedCylinder
from assess.case.cracked.plate import CrackedPlate
from assess.case.liner import TableLiner
from assess.case.specimen import Specimen

KINDS: dict[str, type[Case]] = {
    "table_liner": TableLiner,
    "cracked_plate": CrackedPlate,
    "cracked_cylinder": CrackedCylinder,
    "specimen": Specimen,
}


EXAMPLE_VALUES = "Example values from the starter"
"""The reason that a starter gives for each block that it marks as assumed."""


def starter(kind: str) -> bytes:
    """A commented case, which runs as it is."""
    text = (files("assess.templates") / "starters" / f"{kind}.yaml").read_text("utf-8")
    return text.replace("{{ today }}", datetime.date.today().isoformat()).encode()
