"""Typesetting formulas: fractions, roots, scripts and brackets. Sizes are in millimetres."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from drawings import fonts
from geometry.place import Point


@dataclass(frozen=True)
class Word:
    """A run of letters or digits in a formula."""

    text: str
    italic: bool = False


@dataclass(frozen=True)
class Operator:
    """A sign with space round it, where a long line may break."""

    text: str


@dataclass(frozen=True)
class Fraction:
    """One row over another, with a bar between them."""

    above: Row
    below: Row


@dataclass(frozen=True)
class Root:
    """A square root sign over a row."""

    inside: Row


@dataclass(frozen=True)
class Fenced:
    """A row between brackets that grow to its height."""

    inside: Row
    brackets: str = "()"


@dataclass(frozen=True)
class Scripted:
    """A row with a subscript, a superscript or both."""

    base: Row
    below: Row = ()
    above: Row = ()


Node = Word | Operator | Fraction | Root | Fenced | Scripted
Row = tuple[Node, ...]


class Glyphs(NamedTuple):
    """A run of characters at its place, in one font and size."""

    x: float
    y: float
    text: str
    font: str
    size: float
    stretch: float = 1.0


@dataclass
class Setting:
    """A typeset formula, with its baseline at y = 0."""

    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    glyphs: list[Glyphs] = field(default_factory=list)
    rules: list[tuple[Point, ...]] = field(default_factory=list)

    def place(self, other: Setting, x: float, y: float = 0.0) -> Setting:
        """Add another setting at a position, and return this one."""
        self.glyphs += (
            Glyphs(g.x + x, g.y + y, g.text, g.font, g.size, g.stretch) for g in other.glyphs
        )
        self.rules += (tuple((a + x, b + y) for a, b in rule) for rule in other.rules)
        self.width = max(self.width, x + other.width)
        self.ascent = max(self.ascent, other.ascent + y)
        self.descent = max(self.descent, other.descent - y)
        return self

    def append(self, other: Setting) -> Setting:
        """Add another setting on the right, and return this one."""
        return self.place(other, self.width)


def _word(text: str, size: float, italic: bool = False, space: float = 0.0) -> Setting:
    font = fonts.ITALIC if italic else fonts.MATHS
    font = font if fonts.has_glyphs(text, font) else fonts.SANS
    width = fonts.width(text, size, font) + (2 * space + 0.04 * italic) * size
    return Setting(width, 0.72 * size, 0.22 * size, [Glyphs(space * size, 0.0, text, font, size)])


def _bracket(sign: str, inside: Setting, size: float) -> Setting:
    bracket = _word(sign, size, space=0.03)
    height = inside.ascent + inside.descent
    if height < 1.45 * size:
        return bracket
    stretch = height / (0.86 * size)
    tall = bracket.glyphs[0]._replace(y=0.18 * size * stretch - inside.descent, stretch=stretch)
    return Setting(bracket.width, inside.ascent, inside.descent, [tall])


def _set(node: Node, size: float) -> Setting:
    match node:
        case Word(text, italic):
            return _word(text, size, italic)
        case Operator(text):
            return _word(text, size, space=0.08 if text == "·" else 0.22)
        case Fraction(above, below):
            top = set_row(above, 0.94 * size)
            bottom = set_row(below, 0.94 * size)
            axis = 0.26 * size
            width, gap = max(top.width, bottom.width) + 0.4 * size, 0.1 * size
            whole = Setting(width, rules=[((0.1 * size, axis), (width - 0.1 * size, axis))])
            whole.place(top, (width - top.width) / 2, axis + gap + top.descent)
            return whole.place(bottom, (width - bottom.width) / 2, axis - gap - bottom.ascent)
        case Root(inside):
            body = set_row(inside, size)
            roof = body.ascent + 0.12 * size
            low = -body.descent
            lead = 0.6 * size
            hook = (
                (0.05 * size, low + 0.4 * size),
                (0.16 * size, low + 0.48 * size),
                (0.32 * size, low),
            )
            sign = (*hook, (0.54 * size, roof), (lead + body.width + 0.05 * size, roof))
            return Setting(sign[-1][0] + 0.05 * size, roof + 0.08 * size, rules=[sign]).place(
                body, lead
            )
        case Fenced(inside, brackets):
            body = set_row(inside, size)
            return (
                _bracket(brackets[0], body, size)
                .append(body)
                .append(_bracket(brackets[1], body, size))
            )
        case Scripted(base, below, above):
            whole = set_row(base, size)
            x = whole.width
            under = set_row(below, 0.7 * size)
            high = set_row(above, 0.7 * size)
            rise = max(whole.ascent - 0.32 * size, high.descent + 0.25 * size)
            whole.place(under, x, -0.17 * size)
            return whole.place(high, x, rise) if above else whole


def set_row(row: Sequence[Node], size: float) -> Setting:
    """Set a row of a formula on one line."""
    whole = Setting()
    for node in row:
        whole.append(_set(node, size))
    return whole


def _pieces(row: Sequence[Node], size: float, room: float) -> Iterator[tuple[str, Setting]]:
    """Yield each node with its sign, if it is one; brackets too wide for a line are opened up."""
    for node in row:
        setting = _set(node, size)
        if isinstance(node, Fenced) and setting.width > 0.8 * room:
            body = set_row(node.inside, size)
            yield "", _bracket(node.brackets[0], body, size)
            yield from _pieces(node.inside, size, room)
            yield "", _bracket(node.brackets[1], body, size)
        else:
            yield node.text if isinstance(node, Operator) else "", setting


def _break(row: Sequence[Node], size: float, room: float) -> list[Setting]:
    """Break at the weakest sign in the second half of a line, and repeat the sign on the next."""
    lines: list[Setting] = []
    pending: list[tuple[str, Setting]] = []
    for piece in _pieces(row, size, room):
        pending.append(piece)
        while sum(setting.width for _, setting in pending) > room - size:
            signs = [n for n, (sign, _) in enumerate(pending) if sign and n > 0]
            if not signs:
                break
            late = [n for n in signs if sum(s.width for _, s in pending[:n]) > 0.3 * room] or signs
            cut = max(late, key=lambda n: ({"=": 3, ";": 2, "·": 0}.get(pending[n][0], 1), n))
            sign = pending[cut] if pending[cut][0] != "·" else ("×", _set(Operator("×"), size))
            lines.append(Setting())
            for _, setting in (*pending[:cut], sign):
                lines[-1].append(setting)
            pending = pending[cut + 1 :] if sign[0] == ";" else [sign, *pending[cut + 1 :]]
    last = Setting()
    for _, setting in pending:
        last.append(setting)
    return [*lines, last]


def set_lines(row: Sequence[Node], size: float, room: float) -> list[Setting]:
    """Set a formula on as many lines as it needs, smaller if a piece of it cannot break."""
    lines = _break(row, size, room)
    widest = max(line.width for line in lines)
    return lines if widest <= room else set_lines(row, 0.97 * size * room / widest, room)
