"""What stands at which height inside the shell, from its lower seam upwards."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial

from designgen.equipment.body.builder import Bought, Builder
from designgen.equipment.body.nozzles import BranchSpec, dn_for_flow, require_dn, vapour_velocity
from designgen.equipment.body.siting import Request
from designgen.equipment.body.walls import round_up
from designgen.equipment.column.basis import Traffic
from designgen.equipment.column.packing import Beds
from designgen.equipment.column.trays import Layout, Trays
from designgen.standards.steels import Steel
from designgen.standards.stock import PIPE_DIAMETERS, plate_from
from drawings.language import Text
from geometry.parts.internals import Bed, Ledge
from geometry.parts.trays import Cap, ChordPlate, Deck, Distributor, Riser, TrayRing
from geometry.place import Place, on_axis

ENTERED_FROM = 800.0
"""A narrower column has handholes, and is filled from its top."""
TRAYS_PER_MANHOLE = 12
SUMP_TIME = 120.0
GRID_HEIGHT = 60.0
ORDERS = {"feed": 1, "vapour": 2, "reflux": 3, "bottoms": 4, "boilup": 5}


@dataclass
class Stack:
    """Built by walking up. Each of `fittings` adds some internals to a builder."""

    internals: Trays | Beds
    length: float = 0.0
    level: float = 0.0
    requests: list[Request] = field(default_factory=list)
    fittings: list[Callable[[Builder], None]] = field(default_factory=list)
    ledges: list[float] = field(default_factory=list)
    zones: list[tuple[float, float]] = field(default_factory=list)
    """The spans of the two sections, from the lower."""

    def __post_init__(self) -> None:
        brief, D = self.internals.brief, self.internals.diameter
        self.brief, self.metal, self.diameter = brief, brief.metal, D
        self.way_in = 500 if D >= 1000 else 450 if D >= ENTERED_FROM else 200 if D > 400 else 150
        self.room = round_up(PIPE_DIAMETERS[self.way_in] + 270, 50)
        foot = brief.zones[1].ends[1]
        self.level = round_up(
            min(
                max(SUMP_TIME * foot.liquid / foot.state.density / (math.pi * D**2 / 4e9), 600),
                2500,
            ),
            50,
        )
        boilup = self.vapour_dn(Text("Vapour from the reboiler"), foot)
        first = self.level + round_up(max(self.room + 300, 2 * PIPE_DIAMETERS[boilup] + 500), 50)
        self._nozzle(
            boilup,
            Text("Vapour from the reboiler"),
            ORDERS["boilup"],
            (self.level + first) / 2,
            180.0,
        )
        self._manhole((self.level + first) / 2)
        margin = round_up(60 + math.sqrt(30 * D), 50)  # from a seam, for the thickest usual wall
        for z in (margin, self.level + 150):
            self._nozzle(25, Text("Level gauge"), 20, z, 270.0)
        top = (
            self._trays(self.internals, first)
            if isinstance(self.internals, Trays)
            else self._beds(self.internals, first)
        )
        self.length = round_up(
            max(top, max(self.manholes) + PIPE_DIAMETERS[self.way_in] + margin), 50
        )
        self._nozzle(
            80 if D >= 1200 else 50, Text("Safety valve"), 10, self.length - margin - 60, 270.0
        )

    def vapour_dn(self, service: str, at: Traffic) -> int:
        density = at.state.vapour_density
        flow = at.vapour / density
        usual = vapour_velocity(density)
        if dn := dn_for_flow(flow, usual, self.metal):
            return dn
        # The largest nozzle may be pressed to twice the usual velocity.
        return max(max(PIPE_DIAMETERS), require_dn(service, flow, min(2 * usual, 90.0), self.metal))

    def liquid_dn(self, service: str, flow: float, density: float, velocity: float = 1.5) -> int:
        return require_dn(service, flow / density, velocity, self.metal)

    @cached_property
    def feed_dn(self) -> int:
        separation, state = self.brief.separation, self.brief.zones[0].ends[1].state
        mass = separation.feed.flow * float(self.brief.system.feed @ self.brief.system.masses)
        boiled = min(max(1 - separation.feed.quality, 0.0), 1.0)
        vapour = self.vapour_dn(Text("Feed in"), Traffic(state, boiled * mass, 0.0))
        return max(vapour, self.liquid_dn(Text("Feed in"), mass, state.density))

    @cached_property
    def reflux_dn(self) -> int:
        top = self.brief.zones[0].ends[0]
        return self.liquid_dn(Text("Reflux"), top.liquid, top.state.density)

    def _nozzle(
        self, dn: int, service: str, order: int, z: float, angle: float, inside: float | None = None
    ) -> None:
        self.requests.append(
            Request(
                BranchSpec(dn, self.metal, inside=inside), service, order, float(round(z)), angle
            )
        )

    def _manhole(self, z: float) -> None:
        name = Text("Manhole") if self.diameter >= ENTERED_FROM else Text("Handhole")
        self.requests.append(
            Request(
                BranchSpec(self.way_in, self.metal, blind=True), name, 30, float(round(z)), 90.0
            )
        )

    @property
    def manholes(self) -> list[float]:
        return [r.distance or 0.0 for r in self.requests if r.spec.blind]

    def _trays(self, trays: Trays, z: float) -> float:
        """The lowest tray drains on the +X side, into the sump's liquid."""
        layout = trays.layout
        above, below = trays.counts
        D = self.diameter
        feed_room = max(self.room, round_up(PIPE_DIAMETERS[self.feed_dn] + 400, 50))
        opened = {below - 1}
        for lowest, count in ((0, below), (below, above)):
            groups = math.ceil(count / TRAYS_PER_MANHOLE)
            opened |= {lowest + round(k * count / groups) - 1 for k in range(1, groups)}
        under = self.level - 300 - layout.clearance
        start = z
        for n in range(above + below):
            last = n == above + below - 1
            gap = max(
                feed_room + 200
                if last
                else feed_room
                if n == below - 1
                else self.room * (n in opened),
                layout.spacing,
            )
            self.fittings.append(
                partial(
                    add_tray,
                    layout=layout,
                    deck=trays.decks[n < below].part,
                    steel=self.metal.steel,
                    place=on_axis(z).turned(180 * (n % 2)),
                    drop=z - under - layout.clearance,
                )
            )
            if n in opened or last:
                self._manhole(z + gap / 2)
            # A pipe crosses from the weir's side, and pours where the tray's liquid comes in.
            for dn, service, key in [(self.feed_dn, Text("Feed in"), "feed")] * (n == below - 1) + [
                (self.reflux_dn, Text("Reflux"), "reflux")
            ] * (last and bool(above)):
                self._nozzle(
                    dn,
                    service,
                    ORDERS[key],
                    z + 200 + PIPE_DIAMETERS[dn] / 2,
                    180.0 * (n % 2),
                    float(round(D / 2 + layout.weir_offset - 60 - PIPE_DIAMETERS[dn])),
                )
            if last and not above:
                self._nozzle(
                    self.reflux_dn, Text("Reflux"), ORDERS["reflux"], z + 200, 180.0 * (1 - n % 2)
                )
            self.ledges.append(z)
            under, z = z + layout.thickness, z + gap
            if n == below - 1 or last:
                self.zones.append((start, z))
                start = z
        return z + 100

    def _beds(self, beds: Beds, z: float) -> float:
        D = self.diameter
        steel = self.metal.steel
        thickness = plate_from(2 + self.metal.corrosion)
        ledge = Ledge(D - 100, D, plate_from(max(8, D / 150)))
        pan = Distributor(D - 20, 150.0, thickness)

        def add(builder: Builder, z: float, height: float) -> None:
            above = z + GRID_HEIGHT + height + 200
            builder.add(
                Text("Support ring"),
                ledge,
                steel,
                *(on_axis(at - ledge.thickness) for at in (z, above)),
            )
            builder.add(
                Text("Support grid"),
                Bed(D - 10, GRID_HEIGHT),
                Bought(Text("Bought"), 1200.0),
                on_axis(z),
            )
            builder.add(
                beds.name,
                Bed(D, height),
                Bought(Text("Bought"), beds.packing.density),
                on_axis(z + GRID_HEIGHT),
            )
            builder.add(Text("Liquid distributor"), pan, steel, on_axis(above))

        for n, dn, service, key in (
            (1, self.feed_dn, Text("Feed in"), "feed"),
            (0, self.reflux_dn, Text("Reflux"), "reflux"),
        ):
            start = z
            room = max(self.room, round_up(PIPE_DIAMETERS[dn] + 300, 50))
            for height in beds.beds(n):
                self.fittings.append(partial(add, z=z, height=height))
                self.ledges += (z, z + GRID_HEIGHT + height + 200)
                z += GRID_HEIGHT + height + 200 + pan.height + room
                self._manhole(z - room / 2)
            self._nozzle(dn, service, ORDERS[key], z - room / 2, 0.0, float(round(0.36 * D)))
            self.zones.append((start, z))
        return z + 300


def add_tray(
    builder: Builder, layout: Layout, deck: Deck, steel: Steel, place: Place, drop: float
) -> None:
    """`drop` is how far the downcomer's wall hangs below the deck."""
    a, s, kind = layout.weir_offset, layout.thickness, layout.kind
    width = float(math.floor(math.sqrt(layout.diameter**2 - 4 * (a + s) ** 2)))
    builder.add(Text("Tray deck"), deck, steel, place)
    builder.add(
        Text("Support ring"),
        TrayRing(
            layout.diameter,
            min(40.0, math.floor(layout.diameter / 2 - a - 5)),
            plate_from(s + 2),
            a,
        ),
        steel,
        place,
    )
    builder.add(Text("Weir"), ChordPlate(width, layout.weir_height + s, s), steel, place.moved(x=a))
    builder.add(
        Text("Downcomer apron"), ChordPlate(width, drop, s), steel, place.moved(x=a, z=-drop)
    )
    if kind.element:
        z, way = place.origin[2] + s, place.x[0]
        spots = [Place((way * x + 0.0, way * y + 0.0, z)) for x, y in deck.centres.tolist()]
        cut = [spot for spot in spots if spot.origin[1] == 0]
        if layout.type == "valve-trays":
            builder.add(Text("Valve"), Cap(kind.element, 12.0, 2.0), steel, *spots, sketch=cut)
        else:
            builder.add(
                Text("Riser"),
                Riser(kind.hole + 4, layout.weir_height + 10, 2.0),
                steel,
                *spots,
                sketch=cut,
            )
            builder.add(
                Text("Bubble cap"),
                Cap(kind.element, layout.weir_height + 30, 2.0),
                steel,
                *spots,
                sketch=cut,
            )
