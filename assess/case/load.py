"""Case file to `Case`, or to a list of everything that is wrong with it."""

from os import PathLike
from pathlib import Path

from pydantic import ValidationError

from assess.case import extends
from assess.case.common import Case
from assess.case.files import Fetch, FileCache, InputFile, fetch_from, read_or_refuse
from assess.case.kinds import KINDS, kind_in
from assess.case.section import all_faults, did_you_mean, found
from assess.reading.limits import MAX_CASE_BYTES
from assess.reading.workbooks.read import is_workbook
from assess.reading.yaml.write import as_yaml
from assess.support.errors import InputError, Problem, refusal
from assess.support.notation import listed


def load_case(path: str | PathLike[str]) -> Case:
    """Read a YAML or JSON case and the files that it names. Raises `InputError`."""
    path = Path(path)
    data = read_or_refuse(path, MAX_CASE_BYTES)
    if is_workbook(data):
        raise refusal(path, "this is a workbook, not one case; for a plant workbook, use `assess fleet`")
    return parse_case(str(path), data, fetch_from(path.parent))


def parse_case(name: str, data: bytes, fetch: Fetch) -> Case:
    """As `load_case`, for a case whose files are not on this disk."""
    return parse_with(name, data, FileCache(fetch))


def parse_with(name: str, data: bytes, cache: FileCache) -> Case:
    """As `parse_case`. The cache then shows how each file was read, even where the case is refused."""
    layers = extends.layers_of(name, data, cache.read_part)
    keys = extends.merged(layers)
    if (kind := kind_in(keys)) is None:
        typed = keys.get("kind")
        raise InputError([extends.problem_at(layers, ("kind",), f"{found(typed)}; {did_you_mean(str(typed), KINDS)}")])
    try:
        case = KINDS[kind].model_validate(keys, context=cache)
    except ValidationError as error:
        problems = [
            fault.what if isinstance(fault.what, Problem) else extends.problem_at(layers, fault.path, fault.what)
            for fault in all_faults(error)
        ]
        raise InputError(sorted(problems, key=lambda p: (p.file != name, p.file, p.line or 0))) from None
    for layer in layers[1:]:
        _record_defaults(layer, cache)
    if len(layers) > 1:
        cache.flag(layers[1].name, warnings=extends.cautions(layers))
    case._files = (InputFile(Path(name).name, data, f"{layers[0].document.how_read}."), *cache.to_embed())
    return case


def _record_defaults(layer: extends.Layer, cache: FileCache) -> None:
    cache.record(layer.name, f"{layer.document.how_read}. Defaults, for the keys that the case leaves out.")
    if withheld := listed(layer.withheld):
        cache.record(layer.name, f"Never inherited, and so not read: {withheld}.")
        cache.cut(layer.name, as_yaml(extends.inheritable(layer.document.data), f"An excerpt, without {withheld}."))
