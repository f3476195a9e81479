"""Flanges and bolting to GOST: the standard ones, then those made to measure."""

from __future__ import annotations

from functools import cache
from typing import get_args

from designgen.catalogues.flanges import StandardFlange, Style
from designgen.catalogues.gaskets import Facing
from designgen.catalogues.gost import special_flanges
from designgen.catalogues.gost.stock import PIPE_DIAMETERS
from designgen.catalogues.tables import read_table
from drawings.language import Text
from geometry.parts.bolting import BoltCircle, Hub, Nut

VESSEL_FACE_HEIGHT = 3.0
"""The transcribed tables give no height for the raised face; it is added to the ring."""

VESSEL_NECK_STRAIGHT = 5.0
"""The straight end of a vessel flange's hub, in mm, which is left for the weld."""

LEAST_RING_JOINT = 63.0
"""The lowest rating that is made with a groove for a ring."""

_PIPE_STANDARDS: dict[Facing, str] = {
    "raised": Text("11-B GOST 33259"),
    "male-female": Text("11-E/F GOST 33259"),
    "tongue-groove": Text("11-C/D GOST 33259"),
    "ring-joint": Text("11-J GOST 33259"),
}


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
    tongue = next(row for row in read_table("gost/confined_faces") if int(row["dn"]) == dn)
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
        if made := special_flanges.rated(size, diameter, rating, on_pipe=on_pipe):
            flanges.append(made)
    least = LEAST_RING_JOINT if facing == "ring-joint" else 0.0
    return tuple(sorted((f for f in flanges if f.pn >= least), key=lambda flange: flange.pn))


@cache
def vessel_flanges(bore: float, facing: Facing = "raised") -> tuple[StandardFlange, ...]:
    """Return the flat and the weld-neck flanges for a shell, by rising rating."""
    flanges: list[StandardFlange] = []
    for style in get_args(Style) if facing != "ring-joint" else ():
        rows = [r for r in read_table("gost/vessel_flanges") if r["style"] == style]
        size = min((float(r["bore"]) for r in rows if float(r["bore"]) >= bore), default=None)
        found = (_vessel_flange(row) for row in rows if float(row["bore"]) == size)
        flanges += found if size == bore else (flange.shrunk_to(bore) for flange in found)
    return _with_special(flanges, round(bore), bore, facing, on_pipe=False)


@cache
def pipe_flanges(dn: int, facing: Facing = "raised") -> tuple[StandardFlange, ...]:
    """Return the weld-neck flanges for a pipe, by rising rating."""
    rows = (row for row in read_table("gost/pipe_flanges") if int(row["dn"]) == dn)
    tabulated = [_pipe_flange(row, facing) for row in rows]
    return _with_special(tabulated, dn, PIPE_DIAMETERS[dn], facing, on_pipe=True)


@cache
def _thread(diameter: float) -> dict[str, str]:
    return next(row for row in read_table("gost/threads") if float(row["thread"]) == diameter)


def root_area(thread: float) -> float:
    """Return the section of a stud at the root of its thread, in mm²."""
    return float(_thread(thread)["root_area"])


def nut_for(thread: float) -> Nut:
    """Return the hexagon nut for a metric thread."""
    row = _thread(thread)
    return Nut(thread, float(row["across_flats"]), float(row["nut_height"]))
