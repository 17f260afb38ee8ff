"""The symbols that one report uses, and how a symbol is printed in a sentence."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

from assess.report.equations.latex import parse, symbols_in
from assess.report.symbols import METHODS, meanings_in
from assess.result import CheckResult, Step

_SUBSCRIPTED = [symbol for method in METHODS for symbol in method.symbols if "_" in symbol] + ["K_min", "ΔK_th"]
# A sentence may leave the underscore out, unless that gives what may be a flaw's name or a word, such as F1 or tu.
_SPELLINGS = {symbol: symbol for symbol in _SUBSCRIPTED} | {
    symbol.replace("_", ""): symbol for symbol in _SUBSCRIPTED if not re.fullmatch(r"[A-Za-z]_\d|[a-z]_.", symbol)
}
_WORD = re.compile(r"(?<![\w.-])[^\W\d](?:'_|\w)+(?![\w-]|\.\w)")


class Definition(NamedTuple):
    symbol: str
    words: str
    unit: str


def symbols_of(steps: Iterable[Step]) -> Iterator[str]:
    return (symbol for step in steps for side in step.sides for symbol in symbols_in(parse(side)))


def entries(checks: Iterable[CheckResult]) -> list[Definition]:
    """In alphabetical order. A symbol with two meanings says where each holds."""
    used: dict[Definition, str] = {}
    for check in checks:
        known = meanings_in(check.id)
        for symbol in filter(known.__contains__, symbols_of(check.steps)):
            used.setdefault(Definition(symbol, *known[symbol]), check.title)
    counts = Counter(entry.symbol for entry in used)
    found = (
        entry._replace(words=f"{entry.words} (in “{title}”)") if counts[entry.symbol] > 1 else entry
        for entry, title in used.items()
    )
    return sorted(found, key=lambda entry: alphabetical(entry.symbol))


def alphabetical(symbol: str) -> tuple[str, bool, str, bool]:
    """Latin before Greek, small letters before capitals, and a range after the quantity itself."""
    letters = symbol.lstrip("ΔΣ")
    return letters[0].lower(), letters[0].isupper(), letters[1:].lower().replace("'", ""), letters != symbol


def explained_steps(check: CheckResult) -> Iterator[Step]:
    """A new symbol with no sentence would seem to belong to the line above, so it takes its meaning for one."""
    unexplained = meanings_in(check.id)
    for step in check.steps:
        meaning = unexplained.pop(next(symbols_in(parse(step.sides[0])), ""), None) if step.sides else None
        yield Step.of(f"{meaning.words}.", *step.sides) if meaning and not step.text else step


def with_subscript(symbol: str) -> Markup:
    """
    >>> str(with_subscript("S'_e"))
    'S′<sub>e</sub>'
    """
    base, _, low = symbol.replace("'", "′").partition("_")
    return Markup("{}<sub>{}</sub>").format(base, low) if low else escape(base)


def with_subscripts(text: str) -> Markup:
    """Escape text, and lower the subscripts of its symbols.

    >>> str(with_subscripts("Kmax of F1 < N_1, in K_r.csv"))
    'K<sub>max</sub> of F1 &lt; N<sub>1</sub>, in K_r.csv'
    """
    parts, start = [], 0
    for word in _WORD.finditer(text := str(text)):
        if word[0] in _SPELLINGS:
            parts += [text[start : word.start()], with_subscript(_SPELLINGS[word[0]])]
            start = word.end()
    return Markup().join([*parts, text[start:]])
