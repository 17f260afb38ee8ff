"""Lines of working, printed from the terms that a formula recorded."""

import math
import re
import unicodedata
from collections.abc import Iterator

from assess.mechanics.numerics.formula import Number, Term
from assess.result import Step
from assess.support.notation import amount, listed, tex

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
"""How tightly each form binds, which decides where brackets are needed."""
_FUNCTIONS = {"log": r"\ln"} | {name: f"\\{name}" for name in ("sin", "cos", "tan", "tanh", "exp", "arcsin", "arccos")}
ROUNDED_DOWN = "Page one and the tables round it down, to three digits."


class Working:
    """Prints each term once, after those that it is made of. A term that comes again is not explained again."""

    def __init__(self) -> None:
        self._shown: set[tuple[str, float]] = set()
        self._explained: set[tuple[str, str]] = set()
        self._formulae: dict[str, set[str]] = {}

    def steps(self, *results: Number) -> Iterator[Step]:
        for result in results:
            new = list(self._not_yet_shown(result))
            if inputs := [f"{it.symbol}\u00a0=\u00a0{amount(it.value, it.unit)}" for it in new if not it.operands]:
                yield Step.of(f"With {listed(sorted(inputs, key=str.casefold))}:")
            for term in (it for it in new if it.operands):
                yield self._step(term, _sides(term))

    def further_formulae(self, result: Number) -> Iterator[Step]:
        """In symbols alone, those behind this result that have not been printed."""
        for term in (it for it in Working()._not_yet_shown(result) if it.operands):
            formula = _written(term.operands[0], numbers=False)[0]
            if formula not in self._formulae.get(term.symbol, ()):
                yield self._step(term, (symbol_in_tex(term.symbol), formula))

    def has_formula_for(self, symbol: str) -> bool:
        return symbol in self._formulae

    def _step(self, term: Term, sides: tuple[str, ...]) -> Step:
        is_repeat = (term.symbol, term.meaning) in self._explained
        self._explained.add((term.symbol, term.meaning))
        self._formulae.setdefault(term.symbol, set()).add(sides[1])
        return Step.of("" if is_repeat else term.meaning, *sides)

    def _not_yet_shown(self, term: Number) -> Iterator[Term]:
        if not isinstance(term, Term) or (term.symbol, term.value) in self._shown:
            return
        for operand in term.operands:
            yield from self._not_yet_shown(operand)
        if term.symbol:
            self._shown.add((term.symbol, term.value))
            yield term


def _sides(term: Term) -> tuple[str, ...]:
    (definition,) = term.operands
    result = tex(term.value).strip("()") + (rf"\text{{ {term.unit}}}" if term.unit else "")
    with_numbers = (
        [_written(definition, numbers=True)[0]] if isinstance(definition, Term) and not definition.symbol else []
    )
    return symbol_in_tex(term.symbol), _written(definition, numbers=False)[0], *with_numbers, result


def symbol_in_tex(symbol: str) -> str:
    r"""
    >>> print(symbol_in_tex("ΔS_ref"), symbol_in_tex("f(L_r)"))
    \Delta S_\mathrm{ref} f(L_r)
    """
    letters = "".join(map(_letter, symbol)).rstrip()
    base, _, subscript = letters.partition("_")
    return rf"{base.rstrip()}_\mathrm{{{subscript}}}" if len(subscript) > 1 and subscript.isalnum() else letters


def _letter(character: str) -> str:
    name = unicodedata.name(character).replace("LAMDA", "LAMBDA").split()
    if name[0] != "GREEK":
        return character
    return f"\\{name[-1].capitalize() if 'CAPITAL' in name else name[-1].lower()} "


def _written(term: Term | float, *, numbers: bool) -> tuple[str, int]:
    """In LaTeX, in symbols or with their values put in; and how tightly that binds."""
    if not isinstance(term, Term):
        return (r"\pi", _ATOM) if term == math.pi else _number(term, digits=5)
    if term.symbol:
        return _number(term.value) if numbers else (symbol_in_tex(term.symbol), _ATOM)

    def part(index: int, binding: int = _SUM) -> str:
        text, binds = _written(term.operands[index], numbers=numbers)
        return text if binds >= binding else rf"\left({text}\right)"

    match term.operation:
        case "add":
            return f"{_bare(part(0))} + {part(1)}", _SUM
        case "subtract":
            return f"{_bare(part(0))} - {part(1, _PRODUCT)}", _SUM
        case "negative":
            return f"-{part(0, _PRODUCT)}", _SUM
        case "multiply":
            first, second = part(0, _PRODUCT), part(1, _PRODUCT)
            sign = r"\times" if numbers or second[0].isdigit() or second.startswith("({-}") else r"\,"
            return f"{first} {sign} {second}", _PRODUCT
        case "divide":
            return rf"\frac{{{part(0)}}}{{{part(1)}}}", _POWER
        case "power":
            return f"{{{part(0, _ATOM)}}}^{{{_bare(part(1))}}}", _POWER
        case "square":
            return f"{{{part(0, _ATOM)}}}^{{2}}", _POWER
        case "sqrt":
            return rf"\sqrt{{{part(0)}}}", _POWER
        case "absolute":
            return rf"\left|{part(0)}\right|", _ATOM
        case "minimum" | "maximum":
            return rf"\{term.operation[:3]}\left({part(0)}, \; {part(1)}\right)", _POWER
        case name:
            return rf"{_FUNCTIONS[name]}\left({part(0)}\right)", _POWER


def _bare(text: str) -> str:
    """A negative number needs no brackets where it opens a sum or is a power."""
    return text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text


def _number(value: float, digits: int = 4) -> tuple[str, int]:
    text = tex(value, digits)
    return text, _PRODUCT if "times" in text and value > 0 else _ATOM
