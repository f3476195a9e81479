"""Typesetting formulas: fractions, roots, scripts and brackets. Sizes are in millimetres."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from drawings import fonts
from geometry.place import Point

# The proportions are in ems of the font, and are fitted by eye to the STIX letters.
ASCENT, DESCENT, ITALIC_OVERHANG = 0.72, 0.22, 0.04
SIGN_SPACE, DOT_SPACE, BRACKET_SPACE = 0.22, 0.08, 0.03
BRACKET_HEIGHT, BRACKET_DEPTH, TALLEST_UNSTRETCHED = 0.86, 0.18, 1.45
FRACTION_SIZE, SCRIPT_SIZE = 0.94, 0.7
AXIS = 0.26
"""Height of a fraction's bar, which is level with a minus sign."""
GAP = 0.1
"""Clearance above, below and beside a fraction's bar, and the bar's reach beyond its rows."""
SUBSCRIPT_DROP, SUPERSCRIPT_DROP, LEAST_RISE = 0.17, 0.32, 0.25
"""A subscript hangs from the baseline, and a superscript from the top of its base."""
ROOT_HOOK = ((0.05, 0.4), (0.16, 0.48), (0.32, 0.0))
"""The points of a root sign's hook, from the lower left corner."""
ROOT_PEAK, ROOT_WIDTH, ROOT_TAIL, UNDER_ROOF, OVER_ROOF = 0.54, 0.6, 0.05, 0.12, 0.08

WIDEST_BRACKETS, SHORTEST_LINE = 0.8, 0.3
"""Shares of the room: wider brackets may be broken inside, and a shorter line is a last resort."""
SHRINK = 0.97
"""A formula that is too wide is set a little smaller than fits, so that one more try is enough."""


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
    width = fonts.width(text, size, font) + (2 * space + ITALIC_OVERHANG * italic) * size
    glyphs = Glyphs(space * size, 0.0, text, font, size)
    return Setting(width, ASCENT * size, DESCENT * size, [glyphs])


def _bracket(sign: str, inside: Setting, size: float) -> Setting:
    bracket = _word(sign, size, space=BRACKET_SPACE)
    height = inside.ascent + inside.descent
    if height < TALLEST_UNSTRETCHED * size:
        return bracket
    stretch = height / (BRACKET_HEIGHT * size)
    y = BRACKET_DEPTH * size * stretch - inside.descent
    tall = bracket.glyphs[0]._replace(y=y, stretch=stretch)
    return Setting(bracket.width, inside.ascent, inside.descent, [tall])


def _set(node: Node, size: float) -> Setting:
    match node:
        case Word(text, italic):
            return _word(text, size, italic)
        case Operator(text):
            return _word(text, size, space=DOT_SPACE if text == "·" else SIGN_SPACE)
        case Fraction(above, below):
            top = set_row(above, FRACTION_SIZE * size)
            bottom = set_row(below, FRACTION_SIZE * size)
            axis, gap = AXIS * size, GAP * size
            width = max(top.width, bottom.width) + 4 * gap
            whole = Setting(width, rules=[((gap, axis), (width - gap, axis))])
            whole.place(top, (width - top.width) / 2, axis + gap + top.descent)
            return whole.place(bottom, (width - bottom.width) / 2, axis - gap - bottom.ascent)
        case Root(inside):
            body = set_row(inside, size)
            roof = body.ascent + UNDER_ROOF * size
            lead, tail = ROOT_WIDTH * size, ROOT_TAIL * size
            hook = ((x * size, y * size - body.descent) for x, y in ROOT_HOOK)
            sign = (*hook, (ROOT_PEAK * size, roof), (lead + body.width + tail, roof))
            whole = Setting(sign[-1][0] + tail, roof + OVER_ROOF * size, rules=[sign])
            return whole.place(body, lead)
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
            under = set_row(below, SCRIPT_SIZE * size)
            high = set_row(above, SCRIPT_SIZE * size)
            rise = max(whole.ascent - SUPERSCRIPT_DROP * size, high.descent + LEAST_RISE * size)
            whole.place(under, x, -SUBSCRIPT_DROP * size)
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
        if isinstance(node, Fenced) and setting.width > WIDEST_BRACKETS * room:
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
            least = SHORTEST_LINE * room
            late = [n for n in signs if sum(s.width for _, s in pending[:n]) > least] or signs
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
    return lines if widest <= room else set_lines(row, SHRINK * size * room / widest, room)
