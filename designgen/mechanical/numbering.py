"""Turning the placed parts into an apparatus, with item numbers and nozzle marks."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace

from designgen.design import Chapter, WallBasis
from designgen.mechanical.builder import Builder, Line
from designgen.mechanical.nozzle_layout import ListedNozzle, PlacedNozzle
from designgen.task.apparatus import FrozenItem
from geometry.apparatus import Apparatus, Item, Nozzle
from geometry.parts.part import Role
from geometry.place import Place

_MARKS = {"en": "ABCDEFGHJKLMNPQRSTUWYZ", "ru": "АБВГДЕЖИКЛМНПРСТУФЦШЭЮЯ"}
"""Letters that cannot be taken for a figure or a Roman numeral."""


_LIST_ORDER = (
    Role.WALL,
    Role.TUBE,
    Role.FITTING,
    Role.INTERNAL,
    Role.ROD,
    Role.FILL,
    Role.BOUGHT,
    Role.SUPPORT,
    Role.GASKET,
    Role.FASTENER,
)


@dataclass(frozen=True)
class Built:
    """A finished apparatus, with the basis of each wall and the checks, by item number."""

    apparatus: Apparatus
    walls: dict[int, WallBasis]
    chapters: tuple[Chapter, ...]
    nozzles: dict[str, PlacedNozzle]
    """The design of each nozzle that stands in a wall, by its mark."""


def _free_marks(language: str, taken: set[str]) -> Iterator[str]:
    marks = (f"{letter}{lap or ''}" for lap in itertools.count() for letter in _MARKS[language])
    return (mark for mark in marks if mark not in taken)


def _numbers(lines: Sequence[Line], kept: Sequence[FrozenItem]) -> dict[int, int]:
    """A part keeps its number, also if only its size has changed. A new part is numbered last."""
    numbers, left = dict[int, int](), list({item.number: item for item in kept}.values())
    for by_size in (True, False):
        for line in (each for each in lines if id(each) not in numbers):
            alike = (
                i for i in left if i.name == line.name and (i.size == line.part.size or not by_size)
            )
            if item := next(alike, None):
                numbers[id(line)] = item.number
                left.remove(item)
    fresh = itertools.count(max((item.number for item in kept), default=0) + 1)
    return {id(line): numbers.get(id(line)) or next(fresh) for line in lines}


def finish(builder: Builder, frame: Place, language: str, kept: Sequence[FrozenItem] = ()) -> Built:
    """Number the parts, mark the nozzles, and stand the whole in its working position."""
    lines = sorted(builder.lines, key=lambda line: _LIST_ORDER.index(line.part.role))
    numbers = _numbers(lines, kept)
    items = tuple(
        Item(
            numbers[id(line)],
            line.name,
            line.part,
            line.material,
            line.density,
            tuple(frame @ place for place in line.places),
            tuple(frame @ place for place in line.sketch_places),
            line.standard,
            tuple(line.assemblies),
        )
        for line in sorted(lines, key=lambda each: numbers[id(each)])
    )
    listed = [nozzle for _, nozzle in sorted(builder.nozzles, key=lambda pair: pair[0])]
    free = _free_marks(language, {nozzle.mark for nozzle in listed})
    marked = [replace(each.placed(frame), mark=each.mark or next(free)) for each in listed]
    nozzles = [Nozzle(*(getattr(each, key.name) for key in fields(Nozzle))) for each in marked]
    chapters = (Chapter(section, numbers[id(line)]) for section, line in builder.checked)
    return Built(
        Apparatus(items, tuple(nozzles), frame, tuple(builder.levels)),
        {numbers[id(line)]: line.basis for line in lines if line.basis},
        tuple(sorted(chapters, key=lambda chapter: chapter.item or 0)),
        {each.mark: each.design for each in marked if isinstance(each, ListedNozzle)},
    )
