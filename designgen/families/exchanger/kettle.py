"""A kettle's shell: a neck for the bundle, an oblique cone, and the wide drum over the pool."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Section
from designgen.calc.sources import DESIGN_RULE
from designgen.codes.components import Host, Neighbour
from designgen.errors import Infeasible
from designgen.families.exchanger.basis import LEAST_RELIEF_DN
from designgen.families.exchanger.rating import POOL_COVER
from designgen.families.exchanger.shell_size import VENT_DN, ShellSize, plain_nozzle
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose
from designgen.mechanical.nozzle_layout import Request, Surface, ligaments
from designgen.mechanical.nozzles import NozzleDesign
from designgen.mechanical.walls import round_up, stock_walls, wall_basis
from designgen.process import boiling
from designgen.process.quantities import FlowArea
from drawings.language import Amount, Text, Units
from geometry.outline import segment_area
from geometry.parts.bundle import Weir
from geometry.parts.walls import Cone, Cylinder, DishedHead, ObliqueCone
from geometry.place import Place, on_axis

Freeboard = Annotated[Number, Quantity("h_v", "mm", "Height of the vapour space")]
LeastFreeboard = Annotated[Number, Quantity("h_min", "mm", "Least height of the vapour space")]

SLOPE = 30.0
NECK = 100.0
OVERFLOW = 600.0
FREEBOARD = 250.0
"""The least height of the vapour space over the liquid, in mm."""
"""The length behind a weir."""


@dataclass(frozen=True)
class Drum:
    neck: Cylinder
    cone: ObliqueCone
    shell: Cylinder
    head: DishedHead
    level: float
    """Of the liquid, above the bottom."""
    weir: float | None
    """From the shell's start."""
    separation: Section
    outlet: NozzleDesign
    inlet: NozzleDesign

    @property
    def length(self) -> float:
        """Up to the dish."""
        return self.neck.length + self.cone.length + self.shell.length + self.head.skirt

    @property
    def capacity(self) -> float:
        return sum(wall.capacity for wall in (self.neck, self.cone, self.shell, self.head))


def _separation(shell_size: ShellSize, diameter: float, level: float, length: float) -> Section:
    c = Section(Text("Vapour space"), case=PROCESS)
    stream = shell_size.shell_stream
    state = stream.heat_curve.saturation(stream.vapours[1])
    radius = diameter / 2e3
    least = c.given(
        LeastFreeboard,
        max(FREEBOARD, diameter / 4),
        Text("a quarter of the diameter, and {least}", least=Amount(FREEBOARD, Units.MM)),
    )
    if level >= diameter:
        raise Infeasible(Text("The kettle's shell is too narrow to cover the bundle."))
    c.check(
        "kettle.vapour-space-height",
        Text("Height of the vapour space"),
        DESIGN_RULE,
        least,
        c.given(Freeboard, diameter - level),
    )
    allowed = c(boiling.entraining_velocity, rho=state.liquid.density, rho_v=state.vapour.density)
    surface = 2e-6 * math.sqrt(level * (diameter - level)) * length
    ways = (
        ("kettle.vapour-velocity-at-surface", Text("Vapour leaving the pool"), surface),
        (
            "kettle.vapour-velocity-to-outlet",
            Text("Vapour on its way to the outlet"),
            2 * segment_area(radius, level / 1e3 - radius),
        ),
    )
    for check_id, name, area in ways:
        w = c(
            boiling.vapour_velocity,
            G=stream.flow * stream.vapours[1],
            rho_v=state.vapour.density,
            S=c.given(FlowArea, area, name),
        )
        c.check(check_id, name, DESIGN_RULE, w, allowed)
    return c


def _check_cone(
    shell_size: ShellSize, drum_cone: ObliqueCone, shell: Cylinder, neck: Cylinder
) -> Section:
    """As a right cone of its steepest side."""
    metal = shell_size.basis.metal
    like = Cone(
        drum_cone.inner_diameter, drum_cone.thickness, drum_cone.small_diameter, SLOPE, 0.0, 0.0
    )
    return metal.code.check_cone(
        Text("Oblique cone"),
        like,
        metal,
        shell_size.shell_chamber,
        Neighbour(shell, metal),
        Neighbour(neck, metal),
    )


def _nozzle(shell_size: ShellSize, dn: int, shell: Cylinder, span: float) -> NozzleDesign:
    host = Host(shell, shell_size.basis.metal, shell_size.shell_chamber, span)
    return plain_nozzle(dn, Text("Shell"), host, shell.seat, shell_size.lenient)


def design_drum(shell_size: ShellSize, bore: float, top: float, reach: float) -> Drum:
    """The bundle's `top` is above its axis; it ends at `reach` from the neck's start."""
    construction = shell_size.basis.construction
    metal = shell_size.basis.metal
    chamber = shell_size.shell_chamber
    stream = shell_size.shell_stream
    level = round_up(bore / 2 + top + 1e3 * POOL_COVER, 10)
    title = Text("Shell")
    usual = [float(d) for d in (600, 700, 800, 900, *range(1000, 3001, 200)) if d >= bore + 200]
    widths = [construction.kettle_diameter] if construction.kettle_diameter else usual

    def slope(diameter: float) -> float:
        return round_up((diameter - bore) / math.tan(math.radians(SLOPE)), 10)

    chosen = choose(
        title,
        widths,
        lambda d: _separation(shell_size, d, level, reach - NECK - slope(d)),
        shell_size.lenient,
    )
    diameter = chosen.part
    overflows = stream.vapours[1] < 1
    pool = round_up(reach - NECK - slope(diameter) + 80, 10)
    if pool < diameter:
        raise Infeasible(Text("The tubes are too short for so wide a kettle."))

    def walls(s: float) -> tuple[Cylinder, ObliqueCone, Cylinder, DishedHead]:
        return (
            Cylinder(bore, s, NECK),
            ObliqueCone(diameter, s, bore, slope(diameter)),
            metal.catalogue.cylinder(diameter, s, pool + OVERFLOW * overflows),
            metal.catalogue.elliptical_head(diameter, s),
        )

    def check(s: float) -> Section:
        neck, cone, shell, head = walls(s)
        c = _check_cone(shell_size, cone, shell, neck)
        c.entries += metal.code.check_cylinder(
            title, shell, metal, chamber, shell.length + cone.length + head.height
        ).entries
        c.entries += metal.code.check_head(title, head, metal, chamber).entries
        return shell_size.with_flange(c, s)

    stock = (
        [construction.shell_thickness]
        if construction.shell_thickness
        else stock_walls(diameter, metal)
    )
    neck, cone, shell, head = walls(choose(title, stock, check, shell_size.lenient).part)
    inlet, outlet = (
        _nozzle(shell_size, dn, shell, shell.length + cone.length + head.height)
        for dn in shell_size.basis.nozzle_dns(stream, in_tubes=False)
    )
    return Drum(
        neck, cone, shell, head, level, pool if overflows else None, chosen.section, outlet, inlet
    )


def add_drum(
    builder: Builder, shell_size: ShellSize, drum: Drum, z: float, surface: Surface
) -> None:
    """About the drum's own axis, with the neck starting at `z`. `surface` holds the saddles."""
    metal = shell_size.basis.metal
    chamber = shell_size.shell_chamber
    stream = shell_size.shell_stream
    shell = drum.shell
    span = shell.length + drum.cone.length + drum.head.height
    low = Place((-drum.cone.offset, 0.0, z))
    start = on_axis(z + NECK + drum.cone.length)
    fluid = stream.fluid.label
    small = _nozzle(shell_size, VENT_DN, shell, span)
    pool = drum.weir or shell.length
    valve = shell_size.basis.relief_dn(chamber, drum.outlet.dn) or LEAST_RELIEF_DN
    ports = [
        (
            drum.outlet,
            Text("Vapour: {fluid}", fluid=fluid),
            3,
            0.0,
            (pool - drum.cone.length / 2) / 2,
        ),
        (drum.inlet, Text("Inlet: {fluid}", fluid=fluid), 2, 180.0, pool / 2),
        (small, Text("Drain, {space}", space=Text("shell side")), 5, 180.0, pool / 2),
        (_nozzle(shell_size, valve, shell, span), Text("Safety valve"), 4, 0.0, 0.8 * pool),
        *((small, Text("Level gauge"), 8, angle, shell.length) for angle in (315.0, 225.0)),
    ]
    if drum.weir:
        left = stream.flow * (1 - stream.vapours[1]) / stream.heaviest
        outlet = _nozzle(shell_size, shell_size.basis.gravity_dn(left), shell, span)
        ports.insert(0, (outlet, Text("Liquid: {fluid}", fluid=fluid), 3, 180.0, shell.length))
        weir = Weir(
            shell.inner_diameter, drum.level, metal.catalogue.plate_from(4 + 2 * metal.corrosion)
        )
        builder.add(Text("Weir"), weir, metal.steel, start.moved(z=drum.weir))
    placed = [
        surface.site(Request(nozzle.spec, service, order, angle=angle), nozzle, wanted, ())
        for nozzle, service, order, angle, wanted in ports
    ]
    if drum.weir:
        overflow, _, feed, drain, *_ = placed
        pool_side = max(s.distance + s.nozzle.footprint / 2 for s in (feed, drain))
        far_side = overflow.distance - overflow.nozzle.footprint / 2 - 20
        if not pool_side < drum.weir < far_side:
            raise Infeasible(Text("The kettle's nozzles do not fit on their sides of the weir."))
    holes = tuple(
        s.nozzle.place(
            builder, start, on_axis(s.distance).radial(s.angle), s.request.service, s.request.order
        )
        for s in placed
    )
    between = [proof(chamber) for proof in ligaments(placed, on_shell=True)]

    def add(
        name: str, wall: Cylinder | ObliqueCone | DishedHead, place: Place, *checks: Section
    ) -> None:
        standard = (
            metal.catalogue.head_standard(shell.inner_diameter, drum.head)
            if wall is drum.head
            else ""
        )
        basis = wall_basis(wall, metal, chamber)
        builder.add(name, wall, metal.steel, place, checks=checks, basis=basis, standard=standard)

    check = metal.code.check_cylinder(Text("Shell"), shell, metal, chamber, span)
    add(Text("Shell"), replace(shell, openings=holes), start, check, *between)
    check = metal.code.check_cylinder(
        Text("Neck"), drum.neck, metal, chamber, NECK + drum.cone.length
    )
    add(Text("Neck"), drum.neck, low, check)
    check = _check_cone(shell_size, drum.cone, shell, drum.neck)
    add(Text("Oblique cone"), drum.cone, low.moved(z=NECK), check)
    check = metal.code.check_head(Text("Shell head"), drum.head, metal, chamber)
    add(Text("Shell head"), drum.head, start.moved(z=shell.length), check)
