"""Collecting placed parts, with their checks, into an apparatus."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache

from designgen.calc.record import Section
from designgen.catalogues.gaskets import GasketMaterial
from designgen.catalogues.steels import Steel
from designgen.codes.chamber import Chamber
from designgen.design import Chapter, WallBasis
from geometry.apparatus import Apparatus, Item, Level, Nozzle
from geometry.forms import hull_points
from geometry.parts.bolting import Flange
from geometry.parts.part import Part, Role
from geometry.place import Array, Place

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


Proof = Callable[[Chamber], Section]


@dataclass(frozen=True)
class Bought:
    """Stands for the material of a bought item: its envelope has this effective density."""

    name: str
    density: float


@dataclass
class _Line:
    name: str
    part: Part
    material: str
    density: float
    standard: str
    basis: WallBasis | None
    places: list[Place] = field(default_factory=list)
    sketch_places: list[Place] = field(default_factory=list)


@dataclass(frozen=True)
class Built:
    apparatus: Apparatus
    walls: dict[int, WallBasis]
    chapters: tuple[Chapter, ...]


@lru_cache(maxsize=128)
def _hull(part: Part) -> Array:
    return hull_points(part.outside())


class Builder:
    """Parts are placed about the Z axis; `finish` stands the whole in its working position."""

    def __init__(self) -> None:
        self._lines: dict[tuple[str, Part, str], _Line] = {}
        self._sections: dict[int, tuple[Section, _Line]] = {}
        self._nozzles: list[tuple[int, Nozzle]] = []
        self._frame = Place()
        self.levels: list[Level] = []
        self.proofs: list[Proof] = []
        """The checks that depend on pressure, for finding the highest that is allowed."""

    @contextmanager
    def at(self, frame: Place) -> Iterator[None]:
        """Within it, places are given in another frame."""
        outer, self._frame = self._frame, self._frame @ frame
        yield
        self._frame = outer

    def _placed(self, places: Iterable[Place]) -> list[Place]:
        return list(places) if self._frame == Place() else [self._frame @ p for p in places]

    def add(
        self,
        name: str,
        part: Part,
        material: Steel | GasketMaterial | Bought,
        *places: Place,
        sketch: Iterable[Place] | None = None,
        checks: Iterable[Section] = (),
        basis: WallBasis | None = None,
        standard: str = "",
    ) -> None:
        """Equal parts of one name and material share a line of the parts list."""
        grade = material.grade if isinstance(material, Steel) else material.name
        fresh = _Line(name, part, grade, material.density, standard, basis)
        line = self._lines.setdefault((name, part, grade), fresh)
        line.places += self._placed(places)
        line.sketch_places += self._placed(places if sketch is None else sketch)
        for section in checks:
            self._sections.setdefault(id(section), (section, line))

    def absorb(self, other: Builder) -> None:
        """Take over the parts of a builder that has no checks or nozzles."""
        self._lines |= other._lines

    def prove(self, proof: Proof, chamber: Chamber) -> Section:
        """Run a check, and keep it to be run again at other pressures."""
        self.proofs.append(proof)
        return proof(chamber)

    def add_nozzle(self, order: int, nozzle: Nozzle) -> None:
        """Letters are given out in `order`."""
        self._nozzles.append((order, nozzle.placed(self._frame)))

    @property
    def sections(self) -> list[Section]:
        return [section for section, _ in self._sections.values()]

    @property
    def failed(self) -> list[Section]:
        return [section for section in self.sections if not section.passed]

    @property
    def mass(self) -> float:
        return (
            sum(line.part.volume * line.density * len(line.places) for line in self._lines.values())
            / 1e9
        )

    @property
    def widest_flange(self) -> float:
        return max(
            line.part.outer_diameter
            for line in self._lines.values()
            if isinstance(line.part, Flange)
        )

    @property
    def reach_below(self) -> float:
        """How far the fittings and walls stand out towards -X."""
        outside = [
            line for line in self._lines.values() if line.part.role in (Role.WALL, Role.FITTING)
        ]
        hulls = ((_hull(line.part), line.places) for line in outside)
        return -min(
            float(place.points(envelope)[:, 0].min())
            for envelope, places in hulls
            for place in places
        )

    @property
    def axial_centre(self) -> float:
        """Z of the centre of gravity."""
        moment = 0.0
        for line in self._lines.values():
            x, y, z = map(float, line.part.centroid)
            arms = sum(p.origin[2] + x * p.x[2] + y * p.y[2] + z * p.z[2] for p in line.places)
            moment += line.part.volume * line.density * arms / 1e9
        return moment / self.mass

    def finish(self, frame: Place, language: str) -> Built:
        lines = sorted(self._lines.values(), key=lambda line: _LIST_ORDER.index(line.part.role))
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
            )
            for number, line in enumerate(lines, 1)
        )
        letters, nozzles = _MARKS[language], []
        for index, (_, nozzle) in enumerate(sorted(self._nozzles, key=lambda pair: pair[0])):
            lap, letter = divmod(index, len(letters))
            nozzles.append(replace(nozzle.placed(frame), mark=f"{letters[letter]}{lap or ''}"))
        chapters = (
            Chapter(section, numbers[id(line)]) for section, line in self._sections.values()
        )
        return Built(
            Apparatus(items, tuple(nozzles), frame, tuple(self.levels)),
            {numbers[id(line)]: line.basis for line in lines if line.basis},
            tuple(sorted(chapters, key=lambda chapter: chapter.item or 0)),
        )
