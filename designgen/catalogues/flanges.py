"""Flanges with their gaskets and bolting: the standard ones, then those made to measure."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal, get_args

from designgen.catalogues import special_flanges
from designgen.catalogues.gaskets import Facing
from designgen.catalogues.stock import PIPE_DIAMETERS
from designgen.catalogues.tables import read_table
from drawings.language import Text
from geometry.parts.bolting import BoltCircle, Flange, Gasket, Hub, Nut
from geometry.parts.part import mm

Style = Literal["flat", "weld-neck"]

GASKET_THICKNESS = 2.0
"""The gap between two faces. Their recesses and grooves are not modelled."""
VESSEL_FACE_HEIGHT = 3.0
"""The transcribed tables give no height for the raised face; it is added to the ring."""
VESSEL_NECK_STRAIGHT = 5.0
LEAST_RING_JOINT = 63.0
"""The lowest rating that is made with a groove for a ring."""
_PIPE_STANDARDS: dict[Facing, str] = {
    "raised": Text("11-B GOST 33259"),
    "male-female": Text("11-E/F GOST 33259"),
    "tongue-groove": Text("11-C/D GOST 33259"),
    "ring-joint": Text("11-J GOST 33259"),
}


@dataclass(frozen=True)
class StandardFlange:
    """A row of a flange table; `made_for` turns it into a part.

    Without a `standard` it is made to measure, and has no rating but its own calculation.
    """

    standard: str
    style: Style
    size: int
    pn: float
    outside: float
    thickness: float
    face: float
    face_height: float
    bolts: BoltCircle
    hub: Hub | None
    gasket_diameter: float
    gasket_width: float
    least_wall: float
    """That the table asks of the wall in a flat flange, or that a special one is made for."""

    @property
    def is_special(self) -> bool:
        """Whether it is proportioned by rule, beyond the ratings of the tables."""
        return bool(self.hub and self.least_wall)

    def made_for(self, bore: float, wall: float) -> Flange:
        """Bore a weld-neck flange to match the wall, or a flat one to slip over it."""
        designation = f"DN{self.size} PN{self.pn:g}"
        if not self.standard:
            designation = f"Ø{mm(self.outside)}/{mm(bore)}×{mm(self.thickness)}"
        opening = bore if self.hub else bore + 2 * wall
        ring = (self.outside, self.thickness, self.face, self.face_height)
        return Flange(opening, *ring, self.bolts, self.hub, designation)

    def shrunk_to(self, bore: float) -> StandardFlange:
        """The same section on a smaller, non-standard shell; it then bears no designation."""
        less = self.size - bore
        circle = round(self.bolts.diameter - less)
        count = 4 * math.ceil(self.bolts.count * circle / self.bolts.diameter / 4 - 0.25)
        hub = self.hub and replace(
            self.hub,
            large_diameter=self.hub.large_diameter - less,
            small_diameter=self.hub.small_diameter - less,
        )
        return replace(
            self,
            standard="",
            outside=float(round(self.outside - less)),
            face=float(round(self.face - less)),
            gasket_diameter=float(round(self.gasket_diameter - less)),
            bolts=replace(self.bolts, diameter=float(circle), count=count),
            hub=hub,
        )

    def gasket(self, ribs: tuple[float, ...] = (), rib_width: float = 0.0) -> Gasket:
        inner = self.gasket_diameter - 2 * self.gasket_width
        return Gasket(inner, self.gasket_diameter, GASKET_THICKNESS, ribs, rib_width)


def _bolts(row: dict[str, str]) -> BoltCircle:
    return BoltCircle(
        float(row["bolt_circle"]), int(row["bolts"]), float(row["hole"]), float(row["thread"])
    )


def _vessel_flange(row: dict[str, str]) -> StandardFlange:
    n = {name: float(cell) for name, cell in row.items() if cell and name != "style"}
    hub = None
    if row["style"] == "weld-neck":
        taper = n["height"] - n["thickness"] - VESSEL_NECK_STRAIGHT
        hub = Hub(n["hub_large"], n["hub_small"], taper, VESSEL_NECK_STRAIGHT)
    return StandardFlange(
        standard=Text("GOST 28759.3") if hub else Text("GOST 28759.2"),
        style="weld-neck" if hub else "flat",
        size=int(n["bore"]),
        pn=n["pn"],
        outside=n["outside"],
        thickness=n["thickness"],
        face=n["face"],
        face_height=VESSEL_FACE_HEIGHT,
        bolts=_bolts(row),
        hub=hub,
        gasket_diameter=n["gasket"],
        gasket_width=n["gasket_width"],
        least_wall=0.0 if hub else n["wall"],
    )


def _pipe_gasket(
    dn: int, pn: float, face: float, hub: float, facing: Facing
) -> tuple[float, float]:
    """Return the outside diameter and the width of the gasket of a pipe flange."""
    if facing == "raised":
        return face, min(20.0, round((face - hub) / 3))
    if facing == "ring-joint":
        # No table of rings was at hand: this one lies in the middle of the face.
        width = float(8 if dn < 50 else 11 if dn <= 150 or pn < 160 else 16)
        return float(round((face + hub) / 2 + width)), width
    tongue = next(row for row in read_table("confined_faces") if int(row["dn"]) == dn)
    return float(tongue["outer"]), (float(tongue["outer"]) - float(tongue["inner"])) / 2


def _pipe_flange(row: dict[str, str], facing: Facing) -> StandardFlange:
    n = {name: float(cell) for name, cell in row.items()}
    taper = n["height"] - n["thickness"] - n["straight"]
    gasket = _pipe_gasket(int(n["dn"]), n["pn"], n["face"], n["hub_small"], facing)
    return StandardFlange(
        standard=_PIPE_STANDARDS[facing],
        style="weld-neck",
        size=int(n["dn"]),
        pn=n["pn"],
        outside=n["outside"],
        thickness=n["thickness"] - n["face_height"],
        face=n["face"],
        face_height=n["face_height"],
        bolts=_bolts(row),
        hub=Hub(n["hub_large"], n["hub_small"], taper, n["straight"]),
        gasket_diameter=gasket[0],
        gasket_width=gasket[1],
        least_wall=0.0,
    )


def _with_special(
    tabulated: list[StandardFlange], size: int, diameter: float, facing: Facing, on_pipe: bool
) -> tuple[StandardFlange, ...]:
    """Continue a table by rising rating with flanges that are made to measure."""
    top = max((flange.pn for flange in tabulated if flange.hub), default=0.0)
    flanges = list(tabulated)
    for rating in (pn for pn in special_flanges.RATINGS if pn > top):
        if made := special_flanges.proportions(diameter, rating, on_pipe=on_pipe):
            ring = (made.outside, made.thickness, made.face, VESSEL_FACE_HEIGHT, made.bolts)
            gasket = (made.gasket_diameter, made.gasket_width)
            flanges.append(
                StandardFlange("", "weld-neck", size, rating, *ring, made.hub, *gasket, made.wall)
            )
    least = LEAST_RING_JOINT if facing == "ring-joint" else 0.0
    return tuple(sorted((f for f in flanges if f.pn >= least), key=lambda flange: flange.pn))


@cache
def vessel_flanges(bore: float, facing: Facing = "raised") -> tuple[StandardFlange, ...]:
    """Flat and weld-neck flanges for a shell, by rising pressure rating."""
    flanges: list[StandardFlange] = []
    for style in get_args(Style) if facing != "ring-joint" else ():
        rows = [r for r in read_table("vessel_flanges") if r["style"] == style]
        size = min((float(r["bore"]) for r in rows if float(r["bore"]) >= bore), default=None)
        found = (_vessel_flange(row) for row in rows if float(row["bore"]) == size)
        flanges += found if size == bore else (flange.shrunk_to(bore) for flange in found)
    return _with_special(flanges, round(bore), bore, facing, on_pipe=False)


@cache
def pipe_flanges(dn: int, facing: Facing = "raised") -> tuple[StandardFlange, ...]:
    """Weld-neck flanges for a pipe, by rising pressure rating."""
    rows = (row for row in read_table("pipe_flanges") if int(row["dn"]) == dn)
    tabulated = [_pipe_flange(row, facing) for row in rows]
    return _with_special(tabulated, dn, PIPE_DIAMETERS[dn], facing, on_pipe=True)


@cache
def _thread(diameter: float) -> dict[str, str]:
    return next(row for row in read_table("threads") if float(row["thread"]) == diameter)


def root_area(thread: float) -> float:
    return float(_thread(thread)["root_area"])


def nut_for(thread: float) -> Nut:
    row = _thread(thread)
    return Nut(thread, float(row["across_flats"]), float(row["nut_height"]))
