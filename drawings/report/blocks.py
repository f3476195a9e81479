"""What a document is made of. All text is final: translated, and never markup."""

from __future__ import annotations

from dataclasses import dataclass

from PIL import Image

from drawings.paper import Figure
from drawings.report.maths import Row

Colour = tuple[float, float, float]
BLACK, GREY, PALE = (0.0, 0.0, 0.0), (0.38, 0.38, 0.38), (0.92, 0.92, 0.92)
GREEN, RED, BLUE = (0.0, 0.42, 0.16), (0.75, 0.05, 0.05), (0.1, 0.22, 0.55)


@dataclass(frozen=True)
class Heading:
    """A heading. Levels 1 and 2 go into the contents and bookmarks; level 0 is a cover's title."""

    text: str
    level: int


@dataclass(frozen=True)
class Paragraph:
    """A paragraph of text, which may have a bullet."""

    text: str
    colour: Colour = BLACK
    bullet: str = ""
    centred: bool = False


@dataclass(frozen=True)
class Gauge:
    """A table cell with a bar for a share of a limit."""

    text: str
    share: float


@dataclass(frozen=True)
class Grid:
    """A table. A short row's last cell spans the rest."""

    caption: str
    head: tuple[str, ...]
    rows: tuple[tuple[str | Gauge, ...], ...]


@dataclass(frozen=True)
class Equation:
    """A numbered formula line under its name, with new symbols explained after it."""

    name: str
    source: str
    number: str
    row: Row
    where: str = ""
    symbols: tuple[tuple[Row, str], ...] = ()


@dataclass(frozen=True)
class Statement:
    """Words on the left and a short piece of maths on the right: a given value, or a verdict."""

    words: str
    row: Row
    colour: Colour = BLACK


@dataclass(frozen=True)
class Series:
    """One labelled line of a chart."""

    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]


@dataclass(frozen=True)
class Chart:
    """A chart of lines on two labelled axes."""

    caption: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]


@dataclass(frozen=True)
class Sketch:
    """A line drawing with its caption."""

    caption: str
    figure: Figure


@dataclass(frozen=True)
class Picture:
    """An image, with the greatest height that it may take in mm."""

    image: Image.Image
    height: float


@dataclass(frozen=True)
class Seal:
    """The cover's stamp: a verdict, facts, and cells to sign."""

    verdict: str
    colour: Colour
    facts: tuple[tuple[str, str], ...]
    signatures: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Contents:
    """The place of the list of headings with their pages."""


@dataclass(frozen=True)
class PageBreak:
    """A break after which the next block starts a page."""


Block = (
    Heading
    | Paragraph
    | Grid
    | Equation
    | Statement
    | Chart
    | Sketch
    | Picture
    | Seal
    | Contents
    | PageBreak
)
