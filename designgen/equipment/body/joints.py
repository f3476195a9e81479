"""Bolted body joints: the flange, and its gasket, studs and nuts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache

from designgen.calc.record import Section
from designgen.equipment.body.builder import Builder
from designgen.equipment.body.walls import PIPE_SHELLS, round_up
from designgen.errors import NoFit
from designgen.standards.flanges import (
    GASKET_THICKNESS,
    PARONITE,
    StandardFlange,
    nut_for,
    pipe_flanges,
    vessel_flanges,
)
from designgen.standards.steels import Steel, stud_steel
from designgen.strength.basis import Metal, Space
from designgen.strength.flanges import Joint, check_joint, check_rating
from drawings.language import Text
from geometry.parts.bolting import BoltCircle, Gasket, Stud
from geometry.place import Place

PARONITE_LIMIT = 400.0
"""°C; hotter joints get a warning."""


def body_flanges(diameter: float) -> tuple[StandardFlange, ...]:
    return (
        pipe_flanges(PIPE_SHELLS[diameter]) if diameter in PIPE_SHELLS else vessel_flanges(diameter)
    )


def joint_of(
    row: StandardFlange, bore: float, wall: float, mate: float, metal: Metal, temperature: float
) -> Joint:
    """`mate` is the thickness of what the flange is bolted to, from its face to its nuts."""
    flange, gasket = row.made_for(bore, wall), row.gasket()
    if (
        row.bolts.diameter - nut_for(row.bolts.thread).across_flats < bore + 2 * wall + 4
        or gasket.inner_diameter < flange.bore
    ):
        raise NoFit(
            Text("A wall of {wall} mm is too thick for the flange's nuts or gasket.", wall=wall)
        )
    grip = flange.back + GASKET_THICKNESS + mate
    return Joint(flange, gasket, bore, wall, grip, metal, stud_steel(metal.steel, temperature))


def check_rated_joint(title: str, row: StandardFlange, joint: Joint, space: Space) -> Section:
    c = check_joint(title, joint, space)
    if row.standard:
        check_rating(c, row.pn, joint.metal, space)
    return c


def stud_overhang(bolts: BoltCircle) -> float:
    """The most that a stud stands out of the joint at either end."""
    return nut_for(bolts.thread).height + 0.25 * bolts.thread + 5


@lru_cache(maxsize=128)  # the candidates of a search share their joints
def _spots(face: Place, angles: tuple[float, ...], radius: float, z: float) -> tuple[Place, ...]:
    return tuple(face.turned(angle).moved(x=radius, z=z) for angle in angles)


def add_bolting(
    builder: Builder,
    face: Place,
    gasket: Gasket,
    bolts: BoltCircle,
    sides: tuple[float, float],
    studs: Steel,
) -> None:
    """Seal and bolt a joint whose gasket starts at `face` and lies along its Z.

    `sides` are the thicknesses that are clamped before and after the gasket.
    """
    nut = nut_for(bolts.thread)
    first, last = -sides[0], gasket.thickness + sides[1]
    stud = Stud(bolts.thread, round_up(last - first + 2 * (nut.height + 0.25 * bolts.thread), 10))

    def spots(angles: Iterable[float], z: float) -> tuple[Place, ...]:
        return _spots(face, tuple(angles), bolts.diameter / 2, z)

    def nuts(angles: Sequence[float]) -> tuple[Place, ...]:
        return spots(angles, first - nut.height) + spots(angles, last)

    start = (first + last - stud.length) / 2
    builder.add(
        Text("Gasket with pass ribs") if gasket.ribs else Text("Gasket"), gasket, PARONITE, face
    )
    builder.add(
        Text("Stud"), stud, studs, *spots(bolts.angles, start), sketch=spots((0, 180), start)
    )
    builder.add(Text("Nut"), nut, studs, *nuts(bolts.angles), sketch=nuts((0, 180)))
