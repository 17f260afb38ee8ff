"""The small part of LaTeX that the working is written in, as a tree."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

_FUNCTIONS = {"ln", "log", "exp", "sin", "cos", "tan", "tanh", "arcsin", "arccos", "min", "max"}
_OPERATORS = {"+": "+", "-": "−", "=": "=", r"\times": "×", r"\approx": "≈", r"\le": "≤", r"\ge": "≥", r"\,": "·"}
_UPRIGHT = {r"\infty": "∞", r"\;": "", ",": ", ", ";": "; "} | {it: it for it in "()[]|/"}
_LARGE = {r"\sum": "∑", r"\int": "∫"}
_TOKEN = re.compile(r"\\(?:text|mathrm)\{[^{}]*\}|\\[A-Za-z]+|\\.|d[a-z]/dN|\d+(?:\.\d+)?|\S")


@dataclass(frozen=True)
class Name:
    """A symbol, without its subscript."""

    text: str


@dataclass(frozen=True)
class Upright:
    """A number, a word or a mark."""

    text: str


@dataclass(frozen=True)
class Function:
    text: str


@dataclass(frozen=True)
class Operator:
    """A sign between two terms, or before one."""

    text: str


@dataclass(frozen=True)
class Large:
    """The sign of a sum or an integral."""

    text: str


@dataclass(frozen=True)
class SideBySide:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Fraction:
    over: "Node"
    under: "Node"


@dataclass(frozen=True)
class Root:
    body: "Node"


@dataclass(frozen=True)
class Bracketed:
    opening: str
    body: "Node"
    closing: str


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    low: "Node | None" = None
    high: "Node | None" = None


Node: TypeAlias = Name | Upright | Function | Operator | Large | SideBySide | Fraction | Root | Bracketed | Scripts


def parse(latex: str) -> Node:
    r"""Raises `ValueError` for a command that is not known, so that no equation is ever printed wrongly.

    >>> parse(r"\frac{\Delta K}{2}")
    Fraction(over=Name(text='ΔK'), under=Upright(text='2'))
    """
    return _Parser(latex).row(until="")


def symbols_in(node: Node | None) -> Iterator[str]:
    r"""As a formula writes them.

    >>> list(symbols_in(parse(r"\pi \, {S_\mathrm{ref}}^{m} + \sqrt{\Delta \sigma _w} \text{ MPa}")))
    ['S_ref', 'm', 'Δσ_w']
    """
    match node:
        case Name(text) if text != "π":
            yield text
        case Scripts(Name(text), Name(low) | Upright(low), high):
            yield f"{text}_{low}"
            yield from symbols_in(high)
        case Scripts(first, _, second) | Fraction(first, second):
            yield from symbols_in(first)
            yield from symbols_in(second)
        case Root(body) | Bracketed(_, body, _):
            yield from symbols_in(body)
        case SideBySide(parts):
            yield from (symbol for part in parts for symbol in symbols_in(part))


class _Parser:
    def __init__(self, latex: str) -> None:
        self._latex, self._tokens = latex, _TOKEN.findall(latex)[::-1]

    @property
    def _next(self) -> str:
        return str(self._tokens[-1]) if self._tokens else ""

    def _take(self) -> str:
        if not self._tokens:
            raise ValueError(f"this equation ends too soon: {self._latex}")
        return str(self._tokens.pop())

    def row(self, until: str) -> Node:
        parts: list[Node] = []
        while self._next != until:
            part = self._with_scripts(self._atom())
            is_only_a_space = part == Operator("·") and parts[-1:] in ([Upright(", ")], [Upright("; ")])
            if part != Upright("") and not is_only_a_space:
                parts.append(part)
        if until:
            self._take()
        return parts[0] if len(parts) == 1 else SideBySide(tuple(parts))

    def _with_scripts(self, base: Node) -> Node:
        scripts = {}
        while self._next in ("_", "^"):
            place = self._take()
            scripts[place] = self._atom()
        return Scripts(base, scripts.get("_"), scripts.get("^")) if scripts else base

    def _atom(self) -> Node:
        match token := self._take():
            case "{":
                group = self.row(until="}")
                return Upright(group.text) if isinstance(group, Operator) else group  # braces take away its spaces
            case r"\frac":
                return Fraction(self._atom(), self._atom())
            case r"\sqrt":
                return Root(self._atom())
            case r"\left":
                return Bracketed(self._take(), self.row(until=r"\right"), self._take())
        return self._single(token)

    def _single(self, token: str) -> Node:
        for kind, spellings in ((Operator, _OPERATORS), (Upright, _UPRIGHT), (Large, _LARGE)):
            if token in spellings:
                return kind(spellings[token])
        if token.startswith((r"\text{", r"\mathrm{")):
            return Upright(token[token.index("{") + 1 : -1])
        if token[0].isdigit():
            return Upright(token)
        if token[1:] in _FUNCTIONS:
            return Function(token[1:])
        text = self._letters(token)
        if text in ("Δ", "Σ"):
            text += self._letters(self._take())
        if self._next == "'":
            text += self._take()
        return Name(text)

    def _letters(self, token: str) -> str:
        if token[0].isalpha():
            return token
        name = token.removeprefix("\\")
        case = "CAPITAL" if name[0].isupper() else "SMALL"
        try:
            return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
        except KeyError:
            raise ValueError(f"{token} cannot be typeset, in {self._latex}") from None
