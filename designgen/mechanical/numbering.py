"""Turning the placed parts into an apparatus, with item numbers and nozzle marks."""

from __future__ import annotations

from dataclasses import dataclass, replace

from designgen.design import Chapter, WallBasis
from designgen.mechanical.builder import Builder
from geometry.apparatus import Apparatus, Item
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


def finish(builder: Builder, frame: Place, language: str) -> Built:
    """Number the parts, mark the nozzles, and stand the whole in its working position."""
    lines = sorted(builder.lines, key=lambda line: _LIST_ORDER.index(line.part.role))
    numbers = {id(line): number for number, line in enumerate(lines, 1)}
    items = tuple(
        Item(
            number,
            line.name,
            line.part,
            line.material,
            line.density,
            tuple(frame @ place for place in line.places),
            tuple(frame @ place for place in line.sketch_places),
            line.standard,
            tuple(line.assemblies),
        )
        for number, line in enumerate(lines, 1)
    )
    letters, nozzles = _MARKS[language], []
    for index, (_, nozzle) in enumerate(sorted(builder.nozzles, key=lambda pair: pair[0])):
        lap, letter = divmod(index, len(letters))
        nozzles.append(replace(nozzle.placed(frame), mark=f"{letters[letter]}{lap or ''}"))
    chapters = (Chapter(section, numbers[id(line)]) for section, line in builder.checked)
    return Built(
        Apparatus(items, tuple(nozzles), frame, tuple(builder.levels)),
        {numbers[id(line)]: line.basis for line in lines if line.basis},
        tuple(sorted(chapters, key=lambda chapter: chapter.item or 0)),
    )
