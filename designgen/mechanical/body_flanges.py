"""The flanges of a removable end: weld-neck, or flat on a collar, whichever is lighter."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from designgen.calc.record import Section
from designgen.catalogues.flanges import StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Joint
from designgen.errors import Infeasible
from designgen.mechanical.builder import Builder
from designgen.mechanical.calculated_flanges import calculated_flanges, special_rating
from designgen.mechanical.choice import Mode, choose
from designgen.mechanical.joints import body_flanges, check_rated_joint, joint_of, stud_overhang
from designgen.mechanical.walls import nominal_diameter, round_up, wall_basis
from designgen.rules.sealing import allows_plate_flange
from drawings.language import Amount, Text, Units
from geometry.parts.walls import Cylinder
from geometry.place import Place

TITLE = Text("Body flange")
COLLARS_TRIED = 4


@dataclass(frozen=True)
class BodyFlange:
    """One half of a joint, from its face towards +Z."""

    row: StandardFlange
    joint: Joint
    collar: Cylinder | None = None
    name: str = TITLE
    inside: Chamber | None = None
    """The chamber inside it, where its studs also serve another."""

    @property
    def stud_reach(self) -> float:
        """How far the studs reach past the weld to the shell."""
        return (
            self.joint.flange.back
            + stud_overhang(self.row.bolts, self.joint.metal.catalogue)
            - self.length
        )

    @property
    def length(self) -> float:
        return self.collar.length if self.collar else self.joint.flange.height

    @property
    def steel_volume(self) -> float:
        return self.joint.flange.volume + (self.collar.volume if self.collar else 0.0)

    def bolted_to(self, mate: float, force: float) -> BodyFlange:
        """Return this flange bolted to something `mate` thick, under an outside `force`."""
        grip = self.joint.flange.back + self.joint.gasket.thickness + mate
        return replace(self, joint=replace(self.joint, grip=grip, force=force))

    def check(self, chamber: Chamber) -> Section:
        """Check the joint, and the flange's rating if it has one."""
        return _check(self, chamber)

    def check_collar(self, chamber: Chamber) -> Section:
        """Check the collar of a flat flange as a cylinder."""
        assert self.collar
        return chamber.code.check_cylinder(
            Text("Flange collar"), self.collar, self.joint.metal, chamber, self.collar.length
        )

    def place(
        self,
        builder: Builder,
        face: Place,
        prove: Callable[[Callable[[Chamber], Section]], Section],
        chamber: Chamber,
    ) -> None:
        """Add the flange and any collar, with the checks that `prove` runs."""
        metal = self.joint.metal
        builder.add(
            self.name,
            self.joint.flange,
            metal.steel,
            face,
            checks=[prove(self.check)],
            standard=self.row.standard,
        )
        if self.collar:
            basis = wall_basis(self.collar, metal, chamber)
            builder.add(
                Text("Flange collar"),
                self.collar,
                metal.steel,
                face,
                checks=[prove(self.check_collar)],
                basis=basis,
            )


@lru_cache(maxsize=128)  # the candidates of a search share their flanges
def _check(flange: BodyFlange, chamber: Chamber) -> Section:
    if flange.inside:
        return chamber.code.check_joint(flange.name, flange.joint, chamber, flange.inside)
    return check_rated_joint(flange.name, flange.row, flange.joint, chamber)


def _flange(
    row: StandardFlange,
    bore: float,
    wall: float,
    metal: MaterialSpec,
    chamber: Chamber,
    loads: tuple[float, float],
) -> BodyFlange:
    """Return a flange that is bolted to its like, on a collar if it has no hub."""
    joint = joint_of(row, bore, wall, row.face_height + row.thickness, metal, chamber)
    length = round_up(joint.flange.back + max(50.0, math.sqrt(bore * wall)), 10)
    collar = None if row.hub else Cylinder(bore, wall, length)
    return BodyFlange(row, replace(joint, force=loads[0], moment=loads[1]), collar)


@lru_cache(maxsize=128)
def _calculated(
    shell: Cylinder, metal: MaterialSpec, chamber: Chamber, loads: tuple[float, float]
) -> tuple[BodyFlange, ...]:
    def flange(row: StandardFlange) -> BodyFlange:
        return _flange(row, shell.inner_diameter, shell.thickness, metal, chamber, loads)

    rows = calculated_flanges([shell], chamber, lambda row: flange(row).check(chamber))
    return tuple(map(flange, rows))


def design_body_flange(
    shell: Cylinder,
    metal: MaterialSpec,
    chamber: Chamber,
    loads: tuple[float, float],
    wanted: tuple[str | None, float | None] = (None, None),
    mode: Mode = Mode.DESIGN,
) -> BodyFlange:
    """Return the lightest flange for a shell that bears an outside force and moment.

    `wanted` is the style and the PN, where the task fixes them.
    """
    (style, pn), bore, diameter = wanted, shell.inner_diameter, nominal_diameter(shell)
    if not (style or allows_plate_flange(chamber.design_pressure, chamber.design_temperature)):
        style = "weld-neck"
    flanges = body_flanges(diameter, chamber)
    rows = [r for r in flanges if style in (None, r.style) and pn in (None, r.pn)]
    if not rows:
        offered = [f"{row.style} PN{row.pn:g}" for row in flanges] or Text("none")
        raise Infeasible(
            Text(
                "No such flange is tabulated for a diameter of {diameter}. There are: {offered}.",
                diameter=Amount(diameter, Units.MM),
                offered=offered,
            )
        )
    # A calculated flange takes the place of those that are proportioned for a rating.
    named = special_rating(diameter, chamber)
    calculated = named in rows
    options = []
    for row in (row for row in rows if not (row.is_special and calculated)):
        collars = [s for s in metal.catalogue.plates if s >= max(row.least_wall, shell.thickness)][
            :COLLARS_TRIED
        ]
        for wall in [shell.thickness] if row.hub else collars:
            try:
                options.append(_flange(row, bore, wall, metal, chamber, loads))
            except Infeasible:
                continue  # this wall is too thick for this flange; the next flange is larger

    def mass(option: BodyFlange) -> float:
        """Less the shell that it stands in for."""
        return option.steel_volume - math.pi * bore * shell.thickness * option.length

    def by_mass() -> Iterator[BodyFlange]:
        yield from sorted(options, key=lambda each: (each.row.is_special, mass(each)))
        if calculated:
            yield from _calculated(replace(shell, length=0.0), metal, chamber, loads)

    return choose(TITLE, by_mass(), lambda option: option.check(chamber), mode).part
