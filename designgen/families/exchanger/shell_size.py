"""What one shell diameter settles whatever the bundle: walls, flanges and nozzles."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

from designgen.calc.record import Section
from designgen.catalogues.flanges import StandardFlange
from designgen.catalogues.gaskets import GasketMaterial
from designgen.catalogues.steels import Steel
from designgen.codes.components import Host
from designgen.errors import Infeasible
from designgen.families.exchanger.basis import DesignBasis
from designgen.families.exchanger.duty import Stream
from designgen.mechanical.choice import Checked, choose, hold
from designgen.mechanical.joints import (
    body_flanges,
    bolting_for,
    check_rated_joint,
    joint_of,
    stud_overhang,
)
from designgen.mechanical.nozzles import NozzleDesign, NozzleSpec, design_nozzle
from designgen.mechanical.walls import round_up, stock_walls, weld_gap
from drawings.language import Amount, Text, Units
from geometry.outline import segment_area
from geometry.parts.bolting import Flange
from geometry.parts.seats import Seat
from geometry.parts.walls import Cylinder

VENT_DN = 25
ESCAPE_SHARE = 0.65
"""Flow area past the impingement plate over that of the nozzle: ρw² grows about 2.4 times."""
DRAIN_VELOCITY = 0.4
"""Of condensate under the baffles, m/s."""
TALLEST = 6000.0
"""Of the standard tubes that may stand vertically."""
RING_PROPORTION = 1.25
"""The thickness of a split backing ring over D·√(p/[σ]), with the step to the next plate."""
LEAST_HEADROOM = 0.06
"""Of the bore, kept free of tubes under the shell nozzles."""


def _millimetres(thickness: float) -> Text:
    return Text("{value}", value=Amount(thickness, Units.MM))


def plain_nozzle(dn: int, where: str, host: Host, seat: Seat, lenient: bool) -> NozzleDesign:
    title = Text("Nozzle DN{dn}: {where}", dn=dn, where=where)
    return design_nozzle(title, NozzleSpec(dn, host.metal), host, seat, lenient)


def beside(first: NozzleDesign, second: NozzleDesign, wall: Cylinder) -> float:
    """Return the distance along a wall at which two nozzles neither touch nor weaken each other."""
    flanges = (first.flange.outer_diameter + second.flange.outer_diameter) / 2 + 50
    openings = (first.footprint + second.footprint) / 2 + 2 * weld_gap(wall)
    return round_up(max(flanges, openings), 10)


def _segment_height(radius: float, area: float) -> float:
    height = 8.0
    while segment_area(radius, radius - height) < area:
        height += max(1.0, round(radius / 150))
        if height > 0.7 * radius:
            raise Infeasible(Text("The shell is too narrow for its stream to enter and drain."))
    return height


@dataclass(frozen=True)
class ShellSide:
    """The shell at one wall thickness, with its nozzles."""

    wall: Cylinder
    inlet: NozzleDesign
    outlet: NozzleDesign
    vent: NozzleDesign
    offset: float
    """From a tubesheet to the axes of the nozzles."""
    guard_height: float
    """Of the segment above the impingement plate."""
    guard_thickness: float
    drain: float
    """The height of the gap under the baffles, where there is condensate."""
    relief: NozzleDesign | None

    @property
    def widest(self) -> NozzleDesign:
        return max(self.inlet, self.outlet, key=lambda nozzle: nozzle.dn)

    @property
    def relief_offset(self) -> float:
        """From the front tubesheet to the relief nozzle, which stands behind the first nozzles."""
        return self.offset + (beside(self.widest, self.relief, self.wall) if self.relief else 0.0)

    @property
    def guard_length(self) -> float:
        return round_up(self.inlet.neck.bore + 40, 10)

    @property
    def unguarded(self) -> ShellSide:
        """Without an impingement plate, which a liquid can do without."""
        return replace(self, guard_thickness=0.0)

    @property
    def headroom(self) -> float:
        if not self.guard_thickness:
            return self.widest.neck.bore / 8
        return max(
            self.guard_height + self.guard_thickness + 2,
            self.drain + 8,
            LEAST_HEADROOM * self.wall.inner_diameter,
        )

    @property
    def end_space(self) -> float:
        """The least distance from a tubesheet to the middle of its baffle."""
        half = max(self.guard_length, self.outlet.neck.bore) / 2
        return round_up(self.offset + half + self.guard_height + 10, 10)


class ShellSize:
    """Raises `Infeasible` if the diameter cannot serve with the streams on these sides."""

    def __init__(self, basis: DesignBasis, tube_side: str, diameter: float, lenient: bool) -> None:
        self.basis = basis
        self.tube_side = tube_side
        self.diameter = diameter
        self.lenient = lenient
        self.tube_stream, self.shell_stream = basis.duty.sides(tube_side)
        height = diameter * (2.5 if basis.style.type == "kettle" else 1)
        if basis.style.vertical:
            height = (basis.construction.tube_length or TALLEST) + 2 * diameter
        self.pressures = Section(Text("Design and test pressures"))
        self.tube_chamber, self.shell_chamber = basis.pressure_chambers(
            self.pressures, tube_side, height
        )
        self.joint_chamber = basis.joint_chamber(self.tube_chamber, self.shell_chamber)
        self.check_joint = cache(self._check_joint)
        self._walls: dict[float, Checked[float]] = {}
        self._shell_sides: dict[tuple[float, float], ShellSide] = {}
        thickness = self._thickness(
            basis.construction.channel_thickness,
            Text("Channel"),
            self._check_channel,
            stock_walls(diameter, basis.metal),
        )
        self.channel_advice = thickness.section.advice
        self.channel = basis.metal.catalogue.cylinder(diameter, thickness.part, diameter)
        self.head = basis.metal.catalogue.elliptical_head(diameter, thickness.part)
        host = Host(self.channel, basis.metal, self.tube_chamber, 2 * diameter)
        self.inlet, self.outlet = self._nozzles(self.tube_stream, host, Text("channel"))
        self.channel_vent = self._nozzle(VENT_DN, host, Text("channel"))
        self.relief = self._relief(host, (self.inlet, self.outlet), Text("channel"))
        rows = (
            row for row in body_flanges(diameter, self.joint_chamber) if row.style == "weld-neck"
        )
        self.row = choose(
            Text("Channel flange"),
            rows,
            lambda row: self.check_joint(row, basis.metal.catalogue.plate_from(row.thickness)),
            lenient,
        ).part
        self.flange: Flange = self.row.made_for(self.channel.inner_diameter, self.channel.thickness)

    @property
    def bolting(self) -> tuple[Steel, GasketMaterial]:
        """The studs and the gaskets at the tubesheet."""
        return bolting_for(self.row.bolts, self.row.gasket(), self.joint_chamber)

    @cached_property
    def floating_room(self) -> float:
        """Between the last plate and a floating tubesheet, for the backing ring and its nuts.

        The ring's thickness is estimated, since the tubes are laid out before it is designed.
        """
        chamber = self.tube_chamber.within(self.shell_chamber)
        pressure = max(chamber.design_pressure, chamber.external_pressure)
        stress = self.basis.metal.steel.allowable(chamber.design_temperature, self.diameter)
        ring = RING_PROPORTION * self.diameter * math.sqrt(pressure / stress)
        return round_up(110 + max(ring, self.diameter / 10), 10)

    def _thickness(
        self, fixed: float | None, name: str, check: Callable[[float], Section], stock: list[float]
    ) -> Checked[float]:
        if fixed is None:
            return choose(name, stock, check)
        return hold(fixed, stock, check, _millimetres, self.lenient)

    def _check_channel(self, thickness: float) -> Section:
        """The channel and its head are of one plate."""
        metal, chamber, D = self.basis.metal, self.tube_chamber, self.diameter
        c = metal.code.check_head(
            Text("Channel"), metal.catalogue.elliptical_head(D, thickness), metal, chamber
        )
        c.entries += metal.code.check_cylinder(
            c.title, metal.catalogue.cylinder(D, thickness, D), metal, chamber, 2 * D
        ).entries
        return c

    def _nozzle(self, dn: int, host: Host, where: str) -> NozzleDesign:
        assert isinstance(host.part, Cylinder)
        known = self.basis.nozzles
        key = (dn, host, where, self.lenient)
        if key not in known:
            title = Text("Nozzle DN{dn} in the {where}", dn=dn, where=where)
            known[key] = design_nozzle(
                title, NozzleSpec(dn, host.metal), host, host.part.seat, self.lenient
            )
        return known[key]

    def _relief(
        self, host: Host, mains: tuple[NozzleDesign, NozzleDesign], where: str
    ) -> NozzleDesign | None:
        dn = self.basis.relief_dn(host.chamber, max(nozzle.dn for nozzle in mains))
        return self._nozzle(dn, host, where) if dn else None

    def _nozzles(self, stream: Stream, host: Host, where: str) -> tuple[NozzleDesign, NozzleDesign]:
        first, last = self.basis.nozzle_dns(stream, in_tubes=stream is self.tube_stream)
        inlet = self._nozzle(first, host, where)
        return inlet, inlet if last == first else self._nozzle(last, host, where)

    @property
    def shell_inlet_is_in_front(self) -> bool:
        """Between standing fixed tubesheets the hot stream comes down."""
        style = self.basis.style
        return style.is_removable or (style.vertical and self.shell_stream.key == "cold")

    def _check_joint(self, row: StandardFlange, tubesheet: float) -> Section:
        wall, chamber = self.channel, self.joint_chamber
        joint = joint_of(
            row,
            wall.inner_diameter,
            wall.thickness,
            tubesheet + row.thickness * self.basis.style.is_removable,
            self.basis.metal,
            chamber,
        )
        return check_rated_joint(Text("Channel flange"), row, joint, chamber)

    def check_shell_flange(self, wall: float, tubesheet: float) -> list[Section]:
        """Of a removable bundle. With the channel's wall it is that flange's twin, and passes."""
        if not self.basis.style.is_removable or wall == self.channel.thickness:
            return []
        row, chamber = self.row, self.joint_chamber
        bore = chamber.catalogue.cylinder(self.diameter, wall, 0.0).inner_diameter
        mate = tubesheet + row.thickness
        joint = joint_of(row, bore, wall, mate, self.basis.metal, chamber)
        return [chamber.code.check_joint(Text("Shell flange"), joint, chamber, self.shell_chamber)]

    def with_flange(self, shell: Section, wall: float) -> Section:
        """For choosing a wall: one that holds must also suit its flange."""
        if shell.passed:
            for flange in self.check_shell_flange(
                wall, self.basis.metal.catalogue.plate_from(self.row.thickness)
            ):
                shell.entries += flange.entries
        return shell

    def check_shell(self, thickness: float, length: float) -> Section:
        wall = self.basis.metal.catalogue.cylinder(self.diameter, thickness, length)
        return self.basis.metal.code.check_cylinder(
            Text("Shell"), wall, self.basis.metal, self.shell_chamber, length
        )

    def _span(self, length: float) -> float:
        """Only a vacuum makes the length matter, so without one all lengths share their results."""
        longer = self.diameter * self.basis.style.is_removable
        return length + longer if self.shell_chamber.external_pressure else self.diameter

    def _least_wall(self, span: float) -> Checked[float]:
        stock = stock_walls(self.diameter, self.basis.metal)
        if self.diameter in self.basis.metal.catalogue.pipe_shells:
            # The bundle fills the shell's bore, and must also fit the channel's.
            stock = [s for s in stock if s >= self.channel.thickness]
        return self._thickness(
            self.basis.construction.shell_thickness,
            Text("Shell"),
            lambda s: self.with_flange(self.check_shell(s, span), s),
            stock,
        )

    def least_wall(self, length: float) -> Checked[float]:
        span = self._span(length)
        if span not in self._walls:
            self._walls[span] = self._least_wall(span)
        return self._walls[span]

    def shell_side(self, thickness: float, length: float) -> ShellSide:
        key = (thickness, self._span(length))
        if key not in self._shell_sides:
            self._shell_sides[key] = self._shell_side(*key)
        return self._shell_sides[key]

    def _shell_side(self, thickness: float, span: float) -> ShellSide:
        wall = self.basis.metal.catalogue.cylinder(self.diameter, thickness, span)
        metal = self.basis.metal
        host = Host(wall, metal, self.shell_chamber, span)
        style, stream = self.basis.style, self.shell_stream
        vent = self._nozzle(VENT_DN, host, Text("shell"))
        # A kettle's nozzles are on its drum.
        inlet, outlet = (
            self._nozzles(stream, host, Text("shell")) if style.is_baffled else (vent, vent)
        )
        widest = max(inlet, outlet, key=lambda nozzle: nozzle.dn)
        radius = wall.inner_diameter / 2
        height = _segment_height(radius, ESCAPE_SHARE * math.pi * widest.neck.bore**2 / 8)
        drain = 0.0
        if stream.changes_phase and style.is_baffled and not style.vertical:
            drain = _segment_height(radius, 1e6 * stream.flow / (stream.heaviest * DRAIN_VELOCITY))
        clear_of_studs = (
            widest.flange.outer_diameter / 2
            + stud_overhang(self.row.bolts, self.basis.metal.catalogue)
            + 5
        )
        offset = round_up(max(clear_of_studs, widest.footprint / 2 + weld_gap(wall)), 10)
        if style.is_removable:
            extra = 20 if style.type == "floating-head" else 0
            offset = round_up(self.flange.height + self.channel_offset(widest) + 2 + extra, 10)
        relief = self._relief(host, (inlet, outlet), Text("shell")) if style.is_baffled else None
        return ShellSide(
            wall,
            inlet,
            outlet,
            vent,
            offset,
            height,
            metal.catalogue.plate_from(3 + metal.corrosion),
            drain,
            relief,
        )

    def channel_offset(self, nozzle: NozzleDesign) -> float:
        """From the flange's weld to a nozzle's axis."""
        past_studs = (
            self.flange.back
            + stud_overhang(self.row.bolts, self.basis.metal.catalogue)
            + 5
            - self.flange.height
        )
        clear = max(
            nozzle.flange.outer_diameter / 2 + past_studs,
            nozzle.footprint / 2 + weld_gap(self.channel),
        )
        return round_up(clear, 10)

    def channel_length(self, nozzle: NozzleDesign) -> float:
        return self.channel_offset(nozzle) + round_up(
            nozzle.footprint / 2 + weld_gap(self.channel), 10
        )
