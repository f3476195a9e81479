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
from designgen.mechanical.calculated_flanges import (
    calculated_flanges,
    own_rating,
    tabulated_weld_necks,
)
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
    shell: Cylinder, metal: MaterialSpec, chamber: Chamber, loads: tuple[float, float], pn: float
) -> tuple[BodyFlange, ...]:
    """A flange is sized for its PN, so that a fixed one does not grow with the pressure."""
    test = chamber.test_pressure * pn / max(10 * chamber.design_pressure, 1.0)
    rated = replace(chamber, design_pressure=pn / 10, test_pressure=test)

    def flange(row: StandardFlange) -> BodyFlange:
        return _flange(row, shell.inner_diameter, shell.thickness, metal, rated, loads)

    rows = calculated_flanges([shell], rated, lambda row: flange(row).check(rated))
    return tuple(flange(replace(row, pn=pn)) for row in rows)


def _is_beyond_tables(
    shell: Cylinder, metal: MaterialSpec, chamber: Chamber, loads: tuple[float, float], pn: float
) -> bool:
    """Tell whether a PN that no table lists names a calculated flange, and is no slip."""
    listed = tabulated_weld_necks(nominal_diameter(shell), chamber)
    if all(row.pn < pn for row in listed):
        return True
    return design_body_flange(shell, metal, chamber, loads).row.is_calculated


def design_body_flange(
    shell: Cylinder,
    metal: MaterialSpec,
    chamber: Chamber,
    loads: tuple[float, float],
    wanted: tuple[str | None, float | None] = (None, None),
    mode: Mode = Mode.DESIGN,
) -> BodyFlange:
    """Return the lightest flange for a shell that bears an outside force and moment.

    `wanted` is the style and the PN, where the task fixes them. Where no tabulated flange holds,
    one is calculated; its PN is then the pressure in bar that it is sized for.
    """
    (style, pn), bore, diameter = wanted, shell.inner_diameter, nominal_diameter(shell)
    if not (style or allows_plate_flange(chamber.design_pressure, chamber.design_temperature)):
        style = "weld-neck"
    flanges, bare = body_flanges(diameter, chamber), replace(shell, length=0.0)
    rows = [r for r in flanges if style in (None, r.style) and pn in (None, r.pn)]
    if pn and not rows and style != "flat" and _is_beyond_tables(shell, metal, chamber, loads, pn):
        made = _calculated(bare, metal, chamber, loads, pn)
        return choose(TITLE, made, lambda option: option.check(chamber), mode).part
    calculated = pn is None and style != "flat"
    if not (rows or calculated):
        offered = [f"{row.style} PN{row.pn:g}" for row in flanges] or Text("none")
        raise Infeasible(
            Text(
                "No such flange is tabulated for a diameter of {diameter}. There are: {offered}.",
                diameter=Amount(diameter, Units.MM),
                offered=offered,
            )
        )
    # A calculated flange takes the place of those that are proportioned for a rating.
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
            yield from _calculated(bare, metal, chamber, loads, own_rating(diameter, chamber))

    return choose(TITLE, by_mass(), lambda option: option.check(chamber), mode).part
