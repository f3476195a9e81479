"""The separator: its size for the vapour, and its shell, head, mist eliminator and nozzles."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from designgen.calc.record import PROCESS, Section
from designgen.calc.sources import DESIGN_RULE, THESIS
from designgen.codes.chamber import Chamber
from designgen.codes.components import Neighbour
from designgen.errors import Infeasible
from designgen.families.evaporator.train import Effect
from designgen.mechanical import lifting_lugs
from designgen.mechanical.builder import Bought, Builder
from designgen.mechanical.course import Course, walls_and_rings
from designgen.mechanical.ends import EndSpec, design_end
from designgen.mechanical.lug_support import ATTACHMENTS, LugSupport, standing
from designgen.mechanical.nozzle_layout import KeepOut, PlacedNozzle, Request
from designgen.mechanical.nozzles import NozzleSpec, dn_for_flow, require_dn, vapour_velocity
from designgen.mechanical.piping import SIGHT_GLASS_DN, add_sight_glass
from designgen.mechanical.rings import Bays
from designgen.mechanical.saddles import support_steel
from designgen.mechanical.walls import round_up
from designgen.process import boiling
from designgen.process import evaporation as ev
from drawings.language import Amount, Text, Units
from geometry.parts.internals import Bed, Ledge
from geometry.place import on_axis

SHELL = Text("Separator shell")
LEAST_HEIGHT, SLENDEREST = 1200.0, 2.5
ROOMY_HEIGHT = 1700.0
"""Tried last, where the manhole finds no room between the lugs and the mist eliminator."""
PAD, ABOVE_PAD = 150.0, 150.0
MESH = Bought(Text("Knitted mesh"), 200.0)
"""With its grids."""
LIQUID_VELOCITY = 0.5
DIAMETERS_TRIED = 3
MOST_VAPOUR_NOZZLES = 3


@dataclass(frozen=True)
class Size:
    """`sump` is the shell under the vapour space."""

    diameter: float
    sump: float
    height: float
    pad: float
    section: Section

    @property
    def length(self) -> float:
        return self.sump + self.height + PAD + ABOVE_PAD


def _size(effect: Effect, diameter: float, sump: float, least: float = LEAST_HEIGHT) -> Size:
    c = Section(Text("Separator"), case=PROCESS)
    heating, basis = effect.heating, effect.heating.basis
    rho_v, W = heating.vapour_density, effect.evaporated
    allowed = c(ev.allowed_load, R=basis.vapour_load, rho_v=rho_v)
    needed = 1e3 * W / allowed / (math.pi / 4 * (diameter / 1e3) ** 2)
    height = basis.task.separator.height or round_up(max(needed, least, 0.8 * diameter), 50)
    c.check(
        "separator.vapour-load",
        Text("Vapour load"),
        THESIS,
        c(ev.vapour_load, W=W, D=diameter / 1e3, H=height / 1e3),
        allowed,
    )
    limit = c(ev.mesh_velocity, rho=heating.liquid.density, rho_v=rho_v)
    # A mesh catches fine drops only near its limit, so the pad is no wider than it must be.
    pad = min(
        round_up(max(1e3 * math.sqrt(4 * W / (math.pi * rho_v * 0.85 * limit)), 200), 50),
        diameter - 100,
    )
    rising = c(boiling.vapour_velocity, G=W, rho_v=rho_v, S=math.pi / 4 * (pad / 1e3) ** 2)
    c.check(
        "separator.mist-eliminator-velocity",
        Text("Velocity in the mist eliminator"),
        DESIGN_RULE,
        rising,
        limit,
    )
    return Size(diameter, sump, height, pad, c)


def vapour_nozzles(effect: Effect) -> tuple[int, int]:
    """Their number and their DN. There is more than one only where the largest will not do."""
    density, metal = effect.heating.vapour_density, effect.heating.basis.metal
    flow, velocity = effect.evaporated / density, vapour_velocity(density)
    for count in range(1, MOST_VAPOUR_NOZZLES + 1):
        if dn := dn_for_flow(flow / count, velocity, metal):
            return count, dn
    raise Infeasible(
        Text(
            "{flow} of vapour is too much for {count} of the largest nozzles.",
            flow=Amount(flow, Units.M3_PER_S),
            count=MOST_VAPOUR_NOZZLES,
        )
    )


def sizes_for(effect: Effect, least: float, sump: float) -> list[Size]:
    """From the narrowest. None is under `least`."""
    table = effect.heating.basis.task.separator
    if table.diameter and table.diameter < least:
        raise Infeasible(
            Text(
                "The separator must be at least {least} wide, as the body under it is.",
                least=Amount(least, Units.MM),
            )
        )
    standard = [
        _size(effect, float(d), sump)
        for d in (*effect.heating.basis.metal.catalogue.diameters, 4500)
        if d >= max(least, 800)
    ]
    sizes = [s for s in standard if s.section.passed and s.height <= SLENDEREST * s.diameter]
    if table.diameter:
        sizes = [_size(effect, table.diameter, sump)]
    if not sizes:
        raise Infeasible(
            Text(
                "The vapour needs a separator over {diameter} wide.",
                diameter=Amount(4500, Units.MM),
            )
        )
    sizes = sizes[:DIAMETERS_TRIED]
    if not table.height and sizes[0].height < ROOMY_HEIGHT:
        sizes.append(_size(effect, sizes[0].diameter, sump, ROOMY_HEIGHT))
    return sizes


def options(
    effect: Effect, least: float, sump: float, chamber: Chamber
) -> Iterator[tuple[Size, float, int]]:
    """Sizes with a wall and a number of rings, from the narrowest. None is under `least`."""
    table, metal = effect.heating.basis.task.separator, effect.heating.basis.metal
    for size in sizes_for(effect, least, sump):
        span = size.length + 0.7 * size.diameter
        for wall, rings in walls_and_rings(
            SHELL, size.diameter, span, metal, chamber, table.thickness
        ):
            # A bay must hold the manhole, and the first ring must not fall on the cone.
            if span / (rings + 1) >= max(1000, 0.62 * size.diameter) or not rings:
                yield size, wall, rings


class Separator:
    """Its shell starts at z = 0. `lead` is the buckling length that the end under it adds."""

    def __init__(
        self,
        effect: Effect,
        option: tuple[Size, float, int],
        chamber: Chamber,
        lead: float,
        lenient: bool,
    ) -> None:
        self.effect = effect
        self.size, wall, rings = option
        self.metal = effect.heating.basis.metal
        size, metal = self.size, self.metal
        self.chamber = chamber = replace(
            chamber, height=round_up(size.length + size.diameter / 4 + 100, 100)
        )
        self.shell = metal.catalogue.cylinder(size.diameter, wall, size.length)
        count, dn = vapour_nozzles(effect)
        on_head = (
            *(Request(NozzleSpec(dn, metal), Text("Vapour"), 2) for _ in range(count)),
            Request(NozzleSpec(50, metal), Text("Relief valve"), 8),
            Request(NozzleSpec(25, metal), Text("Pressure gauge"), 9),
        )
        self.head = design_end(
            EndSpec(Text("Top head"), "elliptical", metal, on_head),
            size.diameter,
            Neighbour(self.shell, metal),
            chamber,
            lenient,
        )
        span = float(math.ceil(lead + size.length + self.head.buckling_length))
        self.course = Course(SHELL, self.shell, metal, chamber, Bays(span, lead, rings), lenient)
        self.glasses: list[PlacedNozzle] = []

    @property
    def capacity(self) -> float:
        return self.shell.capacity + self.head.capacity

    def liquid_nozzle(self, service: str, order: int, flow: float) -> Request:
        dn = require_dn(
            service, flow / self.effect.heating.liquid.density, LIQUID_VELOCITY, self.metal
        )
        return Request(NozzleSpec(dn, self.metal), service, order)

    def reserve(self, carried: float, volume: float, overhang: float) -> None:
        """Keep room for both kinds of lug, and place the nozzles.

        `carried` is the mass of the other parts.
        """
        course, size, metal = self.course, self.size, self.metal
        mass = ATTACHMENTS * (
            carried + 1.5 * (self.shell.volume + self.head.wall.volume) * metal.steel.density / 1e9
        )
        steel = support_steel(metal, 20.0, self.chamber.design_temperature)
        self.lug_support = LugSupport(
            course,
            standing(course, 4, mass, volume),
            steel,
            max(overhang, course.overhang()),
            share=0.15,
        )
        self.lifting_lugs = lifting_lugs.OptionalLiftingLugs(course, 0.0, mass)
        course.surface.taken.append(
            KeepOut(Text("Mist eliminator"), size.length, 0, PAD + ABOVE_PAD - 20, 180)
        )
        middle = size.sump + size.height / 2
        course.site(
            Request(
                NozzleSpec(500 if size.diameter >= 800 else 450, metal, blind=True),
                Text("Manhole"),
                12,
            ),
            middle,
            (0.0, 315.0, 45.0),
        )
        course.site(self.liquid_nozzle(Text("Feed"), 0, self.effect.feed), 0.0, (135.0, 225.0))
        for angle in (180.0, 90.0):
            glass = Request(NozzleSpec(SIGHT_GLASS_DN, metal), Text("Sight glass"), 11)
            self.glasses.append(course.site(glass, size.sump + 500, (angle, angle + 45)))

    def place(self, builder: Builder) -> None:
        size, steel = self.size, self.metal.steel
        self.course.place(builder)
        self.head.place(builder, on_axis(size.length), size.diameter, self.chamber)
        for s in self.glasses:
            add_sight_glass(
                builder, s.nozzle, on_axis(s.distance).radial(s.angle).moved(z=s.nozzle.face)
            )
        ledge = Ledge(
            size.pad - 50,
            size.diameter,
            self.metal.catalogue.plate_from(
                max(6.0, (size.diameter - size.pad) / 150) + 2 * self.metal.corrosion
            ),
        )
        seat = size.sump + size.height
        builder.add(
            Text("Seat of the mist eliminator"), ledge, steel, on_axis(seat - ledge.thickness)
        )
        builder.add(Text("Mist eliminator"), Bed(size.pad, PAD), MESH, on_axis(seat))

    def hang(self, builder: Builder, volume: float, start: float, elsewhere: float = 0.0) -> bool:
        """Add both kinds of lug, and return whether it has lifting lugs.

        `elsewhere` is the mass that other lugs bear.
        """
        with builder.at(on_axis(start)):
            self.lug_support.place(
                builder, standing(self.course, 4, builder.mass - elsewhere, volume)
            )
            return self.lifting_lugs.place(
                builder, builder.mass - elsewhere, builder.axial_centre - start
            )
