"""The kinds of case, by the name that a case file gives them."""

import datetime
from importlib.resources import files
from typing import Any

from assess.case.common import Case
from assess.case.cracked.cylinder import CrackedCylinder
from assess.case.cracked.plate import CrackedPlate
from assess.case.liner import TableLiner
from assess.case.section import as_keyword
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


def kind_in(keys: dict[str, Any]) -> str | None:
    """The kind of a case that is not yet validated, however it is spelt. None if there is no such kind."""
    kind = as_keyword(str(keys.get("kind")))
    return kind if kind in KINDS else None


def tag_in(keys: object) -> str:
    """The asset's tag in a case that is not yet validated. Empty if it gives none."""
    asset = keys.get("asset") if isinstance(keys, dict) else None
    return str(asset.get("tag") or "") if isinstance(asset, dict) else ""
