"""An equation's tree as lines of boxes, each of which also reads correctly as plain text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from assess.report import fonts
from assess.report.equations.boxes import Stroke, TextBox, characters, in_a_row, overlaid, unseen
from assess.report.equations.latex import (
    Bracketed,
    Fraction,
    Function,
    Large,
    Name,
    Node,
    Operator,
    Root,
    Scripts,
    SideBySide,
    Upright,
    parse,
)

POINT_SIZE = 10.0
LINE_WIDTH = 460.0  # that of A4, which is the narrower paper, less the margins and the indent
# These are shares of the size of the type.
_SCRIPT = 0.72
_AXIS = 0.255  # the height of a minus sign, and of a fraction's bar
_RULE = 0.05
_GAP = 0.17
_SUMS, _PRODUCTS = ("+", "−"), ("×", "·")


@lru_cache(maxsize=2048)
def typeset(sides: tuple[str, ...]) -> tuple[TextBox, ...]:
    r"""The lines of an equation. It breaks before '=' where that is enough, and otherwise before '+' or '×'.

    >>> typeset(("K", r"\frac{a + b}{2 \, \sqrt{\pi \, c}}", r"1.5{\times}10^{-6}"))[0].text
    'K = (a + b)/(2·√(π·c)) = 1.5×10^(−6)'
    """
    first, *others = (_parts(parse(side)) for side in sides)
    lines = [_row(first, POINT_SIZE)]
    indent = min(lines[0].width, LINE_WIDTH / 8)
    for number, side in enumerate(others):
        is_related = side[0] in (Operator("≈"), Operator("≤"), Operator("≥"))
        pieces = list(_pieces(side if is_related else (Operator("="), *side), LINE_WIDTH - indent - POINT_SIZE))
        for index, piece in enumerate(pieces):
            starts_a_long_side = number and not index and len(pieces) > 1
            if starts_a_long_side or lines[-1].width + piece.width > LINE_WIDTH:
                lines.append(piece.moved(indent + POINT_SIZE * bool(index)))
            else:
                lines[-1] = in_a_row(lines[-1], piece)
    return tuple(lines)


def _parts(node: Node) -> tuple[Node, ...]:
    return node.parts if isinstance(node, SideBySide) else (node,)


def _pieces(parts: Sequence[Node], room: float) -> Iterator[TextBox]:
    """The fewest kinds of break that let each piece fit. One that cannot be broken is set smaller."""
    whole = _row(parts, POINT_SIZE, continues=True)
    if whole.width <= room:
        yield whole
        return
    for signs in (_SUMS, _PRODUCTS):
        if cuts := [at for at, part in enumerate(parts) if at > 1 and _is_sign(part, signs)]:
            for start, end in zip([0, *cuts], [*cuts, len(parts)], strict=True):
                yield from _pieces(parts[start:end], room)
            return
    yield _row(parts, POINT_SIZE * room / whole.width, continues=True)


def _is_sign(node: Node, signs: Sequence[str]) -> bool:
    return isinstance(node, Operator) and node.text in signs


def _row(parts: Sequence[Node], size: float, *, continues: bool = False, nested: bool = False) -> TextBox:
    boxes = []
    for index, part in enumerate(parts):
        before, after = parts[max(index - 1, 0) : index], parts[index + 1 : index + 2]
        if isinstance(part, Operator):
            is_unary = _opens_a_term(before[0]) if before else not continues
            boxes.append(characters(part.text, size) if is_unary else _operator(part.text, size))
            continue
        box = _box(part, size, nested=nested)
        if isinstance(part, Fraction) and any(_is_sign(it, _PRODUCTS) for it in (*before, *after)):
            box = _grouped(box, size)
        leads = isinstance(part.base if isinstance(part, Scripts) else part, Function | Large)
        if leads and after and not isinstance(after[0], Bracketed):
            box = in_a_row(box, characters(" ", size))
        boxes.append(box)
    return in_a_row(*boxes)


def _opens_a_term(node: Node) -> bool:
    return isinstance(node, Operator) or node in (Upright("("), Upright(", "), Upright("; "))


def _operator(sign: str, size: float) -> TextBox:
    return unseen(sign, size).padded(0.08 * size, 0.08 * size) if sign == "·" else characters(f" {sign} ", size)


def _box(node: Node, size: float, *, nested: bool = False) -> TextBox:
    """`nested` is true within a fraction or a power, where a further fraction is set smaller."""
    match node:
        case Name(text):
            return _name(text, size)
        case Upright(text) | Function(text) | Operator(text):
            return characters(text, size)
        case Large(text):
            sign = characters(text, 1.45 * size)
            return sign.moved(y=_AXIS * size - (sign.top + sign.bottom) / 2)
        case SideBySide(parts):
            return _row(parts, size, nested=nested)
        case Fraction():
            return _fraction(node, size, 0.85 * size if nested else size)
        case Root(body):
            inside = _box(body, size, nested=nested)
            return _root(inside if isinstance(body, Name | Upright) else _grouped(inside, size), size)
        case Bracketed(opening, body, closing):
            inside = _box(body, size, nested=nested)
            return in_a_row(_bracket(opening, inside, size), inside, _bracket(closing, inside, size))
        case Scripts():
            return _scripts(node, size, nested=nested)


def _name(text: str, size: float) -> TextBox:
    upright, letters, prime = text[0] * (text[0] in "ΔΣ"), text.lstrip("ΔΣ").rstrip("'"), "′" * text.endswith("'")
    faces = (upright, fonts.MATH), (letters, fonts.MATH_ITALIC), (prime, fonts.MATH)
    return in_a_row(*(characters(part, size, face) for part, face in faces if part))


def _grouped(box: TextBox, size: float) -> TextBox:
    return in_a_row(unseen("(", size), box, unseen(")", size))


def _is_one_term(node: Node) -> bool:
    """Whether it needs no brackets after the / or ^ of plain text."""
    match node:
        case SideBySide((Function(), Bracketed())):
            return True
        case SideBySide((Upright("("), *inside, Upright(")"))):
            return Upright(")") not in inside
        case Name(text):
            return "/" not in text
    return not isinstance(node, SideBySide | Fraction)


def _fraction(node: Fraction, size: float, inner_size: float) -> TextBox:
    over, under = (_box(it, inner_size, nested=True) for it in (node.over, node.under))
    if isinstance(node.over, Fraction) or any(_is_sign(it, _SUMS) for it in _parts(node.over)):
        over = _grouped(over, size)
    if not _is_one_term(node.under):
        under = _grouped(under, size)
    width, axis, gap = max(over.width, under.width) + 0.2 * size, _AXIS * size, _GAP * inner_size
    # The least rise and drop keep the baselines of neighbouring fractions level.
    rise, drop = gap + max(-over.bottom, 0.22 * inner_size), gap + max(under.top, 0.72 * inner_size)
    return overlaid(
        [
            over.moved((width - over.width) / 2, axis + rise),
            replace(unseen("/", size).moved(width), strokes=(Stroke(((0, axis), (width, axis)), _RULE * size),)),
            under.moved((width - under.width) / 2, axis - drop),
        ]
    ).padded(0.08 * size, 0.08 * size)


def _root(inside: TextBox, size: float) -> TextBox:
    top, bottom = max(inside.top, 0.5 * size) + 0.15 * size, min(inside.bottom, -0.08 * size)
    width, knee = 0.5 * size + 0.06 * (top - bottom), bottom + min(0.5 * (top - bottom), 0.7 * size)
    end, tick, foot = width + inside.width + 0.12 * size, (0.15 * size, knee), (0.36 * size, bottom)
    strokes = (
        Stroke(((0.04 * size, knee - 0.07 * size), tick, foot, (width, top), (end, top)), _RULE * size),
        Stroke((tick, foot), 1.7 * _RULE * size),
    )
    sign = TextBox(end, top + _RULE * size, bottom, unseen("√", size).runs, strokes)
    return overlaid([sign, inside.moved(width + 0.06 * size)])


def _bracket(sign: str, inside: TextBox, size: float) -> TextBox:
    """The font's own bracket, drawn as tall as what it holds."""
    plain = characters(sign, size)
    if inside.top - inside.bottom <= 1.25 * size:
        return plain
    stretch = (inside.top - inside.bottom + 0.1 * size) / (plain.top - plain.bottom)
    tall, narrowing = characters(sign, stretch * size), stretch**-0.7
    tall = replace(tall, width=tall.width * narrowing, runs=(tall.runs[0]._replace(narrowing=narrowing),))
    return tall.moved(y=(inside.top + inside.bottom - tall.top - tall.bottom) / 2)


def _scripts(node: Scripts, size: float, *, nested: bool) -> TextBox:
    if isinstance(node.base, Scripts) and node.base.high is None and node.low is None:
        node = replace(node.base, high=node.high)  # a power stands over its base's subscript
    base, small, is_large = _box(node.base, size, nested=nested), _SCRIPT * size, isinstance(node.base, Large)
    if isinstance(node.base, Fraction | Root):
        base = in_a_row(_bracket("(", base, size), base, _bracket(")", base, size))
    scripts = []
    if node.low:
        low = _box(node.low, small, nested=True).moved(y=base.bottom if is_large else -0.2 * size)
        scripts.append(in_a_row(unseen("_", size), _grouped(low, size)) if is_large else low)
    if node.high:
        high = _box(node.high, small, nested=True)
        high = high if _is_one_term(node.high) else _grouped(high, size)
        rise = max(0.42 * size, base.top - 0.4 * size, 0.2 * size - high.bottom)
        scripts.append(in_a_row(unseen("^", size), high.moved(0.03 * size, rise)))
    return in_a_row(base, overlaid(scripts).padded(0, 0.03 * size))
