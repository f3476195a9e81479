"""Single-pass trays: their hydraulics in each section, their efficiency and their number."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import cast

from designgen.calc.formula import Quantity
from designgen.calc.record import PROCESS, Batch, Calculator, Section, Value
from designgen.calc.sources import DEFINITION, HANDBOOKS
from designgen.equipment.body.choice import Checked, choose, first_sound
from designgen.equipment.body.walls import round_up
from designgen.equipment.column.basis import Brief, Traffic, Zone, diffusivities, require_working
from designgen.errors import NoFit
from designgen.process import column_hydraulics as flow
from designgen.process import hydraulics, mass_transfer
from designgen.standards.stock import plate_from
from designgen.task.column import MOST_TRAYS
from drawings.language import Text
from geometry.parts.trays import Deck

MOST_ENTRAINED, LEAST_STAY = 0.1, 3.0
MOST_ELEMENTS = 150_000


@dataclass(frozen=True)
class TrayKind:
    """Sizes are in mm, and `pitches` run from the most open."""

    name: str
    hole: float
    element: float
    pitches: tuple[float, ...]
    loss: float
    lift: float = 0.0


KINDS = {
    "sieve-trays": TrayKind(
        Text("sieve trays"), 5.0, 0.0, (12.5, 13.5, 15.0, 16.5, 18.0, 20.0, 22.0, 25.0), 1.82
    ),
    "valve-trays": TrayKind(
        Text("valve trays"), 40.0, 50.0, (85.0, 95.0, 110.0, 130.0, 160.0), 5.34, 210.0
    ),
    "bubble-cap-trays": TrayKind(Text("bubble-cap trays"), 66.0, 100.0, (140.0,), 4.5),
}
SMALL_CAPS = replace(KINDS["bubble-cap-trays"], hole=38.0, element=60.0, pitches=(85.0,))


@dataclass(frozen=True)
class Layout:
    """What all the trays share, in mm."""

    type: str
    diameter: float
    spacing: float
    weir_length: float
    weir_height: float
    thickness: float

    @property
    def kind(self) -> TrayKind:
        return (
            SMALL_CAPS
            if self.type == "bubble-cap-trays" and self.diameter < 1000
            else KINDS[self.type]
        )

    @property
    def weir_offset(self) -> float:
        return float(round(math.sqrt(self.diameter**2 - self.weir_length**2) / 2))

    @property
    def clearance(self) -> float:
        """Under the downcomer: below the weir, so that the liquid seals it."""
        return self.weir_height - (10 if self.weir_height > 30 else 5)

    @property
    def area(self) -> float:
        """m², as are the next two."""
        return math.pi * self.diameter**2 / 4e6

    @property
    def downcomer(self) -> float:
        angle = 2 * math.asin(self.weir_length / self.diameter)
        return self.diameter**2 * (angle - math.sin(angle)) / 8e6

    @property
    def active(self) -> float:
        return self.area - 2 * self.downcomer

    def deck(self, pitch: float) -> Deck:
        return _deck(
            self.diameter - 10,
            self.thickness,
            self.weir_offset,
            self.kind.hole,
            pitch,
            self.kind.element,
        )


_deck = lru_cache(maxsize=64)(Deck)


@dataclass(frozen=True)
class Working:
    """A tray under one load. Heads are in metres of clear liquid."""

    flooding: float
    entrained: float
    drop: float
    head: float
    backup: float
    velocity: float
    weeping: float
    stay: float


def working(c: Calculator, layout: Layout, deck: Deck, at: Traffic, turndown: float) -> Working:
    state = at.state
    h_w = layout.weir_height / 1e3
    B = layout.weir_length / 1e3
    open_area = deck.open_area / 1e6
    rho, rho_v, L = state.density, state.vapour_density, at.liquid
    F = c(flow.flow_parameter, L=L, G=at.vapour, rho=rho, rho_v=rho_v)
    C = c(
        flow.capacity_factor,
        H=layout.spacing / 1e3,
        F=F,
        sigma=state.tension,
        phi=open_area / layout.active,
    )
    net = c(hydraulics.velocity, G=at.vapour, rho=rho_v, S=layout.area - layout.downcomer)
    flooding = c(flow.flooding_share, w=net, w_f=c(flow.tray_flooding, C=C, rho=rho, rho_v=rho_v))
    entrained = c(flow.entrainment, f=flooding, F=F)
    crest = c(flow.crest, L=L, rho=rho, B=B)
    w = c.named(flow.HoleVelocity, c(hydraulics.velocity, G=at.vapour, rho=rho_v, S=open_area))
    drop = c(
        flow.tray_drop,
        xi=layout.kind.loss,
        w=w,
        rho_v=rho_v,
        lift=layout.kind.lift,
        rho=rho,
        h_w=h_w,
        h_ow=crest,
    )
    backup = c(
        flow.backup,
        h_w=h_w,
        h_ow=crest,
        dp=drop,
        rho=rho,
        L=L,
        S=min(B * layout.clearance / 1e3, layout.downcomer),
    )
    weeping = 0.0
    if layout.type == "sieve-trays":
        weeping = c(
            flow.sieve_weeping,
            h_w=h_w,
            h_ow=flow.crest(L=turndown * L, rho=rho, B=B),
            d=layout.kind.hole / 1e3,
            rho_v=rho_v,
        )
    elif layout.type == "valve-trays":
        weeping = c(flow.valve_weeping, rho_v=rho_v)
    return Working(
        flooding,
        entrained,
        drop,
        h_w + crest,
        backup,
        w,
        weeping,
        c(flow.downcomer_time, S=layout.downcomer, h=backup, rho=rho, L=L),
    )


@dataclass(frozen=True)
class Limits:
    flooding: float
    turndown: float


def _check(layout: Layout, deck: Deck, zone: Zone, limits: Limits) -> Section:
    c = Section(Text("Trays: {zone}", zone=zone.name), case=PROCESS)
    if not len(deck.centres):
        raise NoFit(Text("The weirs leave no room for the openings."))
    for heading, at in zip(
        (Text("At the top of the section"), Text("At the bottom of the section")),
        zone.ends,
        strict=True,
    ):
        c.heading(heading)
        tray = working(c, layout, deck, at, limits.turndown)
        c.check(
            Text("Flooding"),
            HANDBOOKS,
            Value(tray.flooding, flow.Flooding),
            Value(limits.flooding, flow.FloodingLimit),
        )
        c.check(
            Text("Entrainment"),
            HANDBOOKS,
            Value(tray.entrained, mass_transfer.Entrained),
            Value(MOST_ENTRAINED, flow.EntrainedLimit),
        )
        if tray.weeping:
            c.check(
                Text("Weeping"),
                HANDBOOKS,
                Value(tray.weeping, flow.WeepVelocity),
                c(flow.lowest_velocity, w=tray.velocity, t=limits.turndown, k=at.compression),
            )
        c.check(
            Text("Backup in the downcomer"),
            HANDBOOKS,
            Value(tray.backup, flow.Backup),
            c(flow.backup_limit, H=layout.spacing / 1e3, h_w=layout.weir_height / 1e3),
        )
        c.check(
            Text("Time in the downcomer"),
            HANDBOOKS,
            Value(LEAST_STAY, flow.LeastStay),
            Value(tray.stay, mass_transfer.Stay),
        )
    return c


@dataclass(frozen=True)
class Trays:
    """Pairs are for above the feed's tray, and for the rest."""

    brief: Brief
    layout: Layout
    limits: Limits
    decks: tuple[Checked[Deck], ...]

    @property
    def diameter(self) -> float:
        return self.layout.diameter

    @property
    def name(self) -> str:
        return self.layout.kind.name

    def at(self, n: int, traffic: Traffic) -> Working:
        return working(Batch(), self.layout, self.decks[n].part, traffic, self.limits.turndown)

    @cached_property
    def floodings(self) -> list[float]:
        return [
            max(float(self.at(n, end).flooding) for end in zone.ends)
            for n, zone in enumerate(self.brief.zones)
        ]

    @cached_property
    def _means(self) -> list[Working]:
        return [self.at(n, zone.mean) for n, zone in enumerate(self.brief.zones)]

    def _units(self, c: Calculator, n: int) -> tuple[float, float]:
        layout, at = self.layout, self.brief.zones[n].mean
        state = at.state
        D_y, D_x = diffusivities(c, self.brief.separation, at.state)
        stream = {
            "w": c(hydraulics.velocity, G=at.vapour, rho=state.vapour_density, S=layout.active),
            "rho": state.vapour_density,
        }
        Sc = c(mass_transfer.schmidt, mu=state.vapour_viscosity, rho=state.vapour_density, D=D_y)
        liquid = at.liquid / state.density
        n_y = c(
            mass_transfer.vapour_units,
            h=layout.weir_height / 1e3,
            q=liquid * 2 * layout.weir_offset / 1e3 / layout.active,
            Sc=Sc,
            **stream,
        )
        if n_y < 0.1:
            raise NoFit(Text("The vapour is too fast for the method of tray efficiency."))
        # The froth holds about half of the liquid that would stand up to the crest.
        return n_y, c(
            mass_transfer.liquid_units,
            D=D_x,
            tau=0.5 * float(self._means[n].head) * layout.active / liquid,
            **stream,
        )

    def _murphree(self, c: Calculator, n: int, units: tuple[float, float], slope: float) -> float:
        wishes = self.brief.task.construction
        if wishes.tray_efficiency:
            return cast(
                float, c.given(mass_transfer.Murphree, wishes.tray_efficiency, Text("the task"))
            )
        lam = c(
            mass_transfer.stripping_factor, m=max(slope, 1e-3), s=self.brief.separation.slopes[n]
        )
        E = c(mass_transfer.point_efficiency, n_y=units[0], n_x=units[1], lam=lam)
        if wishes.mixing_cells:
            E = c(mass_transfer.in_cells, E=E, lam=lam, n=wishes.mixing_cells)
        return min(
            cast(
                float,
                c(
                    mass_transfer.with_entrainment,
                    E=E,
                    psi=min(float(self._means[n].entrained), 0.5),
                ),
            ),
            1.0,
        )

    @cached_property
    def _counted(self) -> tuple[tuple[int, int], list[float], Section]:
        c = Section(Text("Efficiency and number of trays"), case=PROCESS)
        separation = self.brief.separation
        wishes = self.brief.task.construction
        units, means = [], []
        for n, zone in enumerate(self.brief.zones):
            c.heading(zone.name)
            units.append((1.0, 1.0) if wishes.tray_efficiency else self._units(c, n))
            means.append(self._murphree(c, n, units[n], separation.curve_slope(zone.above)))
        needed = separation.trays(
            lambda above, slope: float(self._murphree(Batch(), not above, units[not above], slope))
        )
        c.note(
            Text(
                "Each tray's efficiency follows the slope of the equilibrium there. That takes "
                "{above} trays above the feed's tray, and {below} from it down.",
                above=needed[0],
                below=needed[1],
            )
        )
        counts = max(needed[0], 1), max(needed[1], 1)
        if wishes.trays:
            above = (
                wishes.feed_tray - 1
                if wishes.feed_tray
                else min(max(1, round(wishes.trays * counts[0] / sum(counts))), wishes.trays - 1)
            )
            counts = above, wishes.trays - above
            for zone, need, count in zip(self.brief.zones, needed, counts, strict=True):
                c.check(
                    Text("Trays: {zone}", zone=zone.name),
                    DEFINITION,
                    Value(need, _NEEDED),
                    Value(count or 0.1, _FITTED),
                )
        if (
            sum(counts) > MOST_TRAYS
            or sum(
                n * len(d.part.centres)
                for n, d in zip(counts, self.decks, strict=True)
                if d.part.element
            )
            > MOST_ELEMENTS
        ):
            raise NoFit(
                Text(
                    "The separation takes {count} trays; the limits are {most} trays and "
                    "{elements} caps or valves. Raise the reflux, or ask for less pure products.",
                    count=sum(counts),
                    most=MOST_TRAYS,
                    elements=MOST_ELEMENTS,
                )
            )
        return counts, means, c

    @property
    def counts(self) -> tuple[int, int]:
        return self._counted[0]

    @property
    def efficiencies(self) -> list[float]:
        return self._counted[1]

    @property
    def sections(self) -> list[Section]:
        return [*(deck.section for deck in self.decks), self._counted[2]]

    @property
    def drops(self) -> list[float]:
        return [
            count * float(tray.drop) for count, tray in zip(self.counts, self._means, strict=True)
        ]

    @property
    def holdups(self) -> list[float]:
        """kg of liquid in each section."""
        each = (
            float(tray.head * self.layout.active + tray.backup * self.layout.downcomer)
            for tray in self._means
        )
        return [
            count * volume * zone.mean.state.density
            for count, volume, zone in zip(self.counts, each, self.brief.zones, strict=True)
        ]


_NEEDED, _FITTED = Quantity("N_R", "", "Trays needed"), Quantity("N_t", "", "Trays fitted")


def trays_for(brief: Brief, name: str, diameter: float, lenient: bool, fixed: bool) -> Trays:
    """At the usual spacing and weir if they serve, with the most open deck that does not weep.

    When `lenient`, too few trays are kept; and failing hydraulics if the diameter is `fixed`.
    """
    wishes, operation = brief.task.construction, brief.task.operation
    limits = Limits(operation.max_flooding or 0.8, operation.turndown or 0.7)
    if wishes.weir_length and not 0.55 <= wishes.weir_length / diameter <= 0.9:
        raise NoFit(Text("A weir is from 0.55 to 0.9 of the diameter long."))
    usual = (
        300.0
        if diameter < 800
        else 400.0
        if diameter <= 1600
        else 500.0
        if diameter <= 2400
        else 600.0
    )
    height = wishes.weir_height or (
        50.0 if name == "bubble-cap-trays" else 30.0 if brief.system.pressure < 5e4 else 40.0
    )
    layouts = (
        Layout(name, diameter, spacing, weir, height, plate_from(2 + brief.metal.corrosion))
        for spacing in ([wishes.tray_spacing] if wishes.tray_spacing else (usual, usual + 100))
        for weir in (
            [wishes.weir_length]
            if wishes.weir_length
            else (round_up(share * diameter, 10) for share in (0.7, 0.8))
        )
    )

    def build(layout: Layout) -> Trays:
        decks = (
            choose(
                zone.name,
                map(layout.deck, layout.kind.pitches),
                partial(_check, layout, zone=zone, limits=limits),
                lenient=True,
            )
            for zone in brief.zones
        )
        return Trays(brief, layout, limits, tuple(decks))

    trays = first_sound(
        layouts, build, lambda t: [d.section for d in t.decks if not d.section.passed], True
    )
    require_working([d.section for d in trays.decks], lenient and fixed)
    require_working(trays.sections[-1:], lenient)
    return trays


def floods_anyway(brief: Brief, diameter: float) -> bool:
    """Even at the widest spacing and with no downcomer: a quick way past the narrow sizes."""
    ends = (at for zone in brief.zones for at in zone.ends)
    return any(
        flow.diameter_for(
            G=at.vapour,
            rho_v=at.state.vapour_density,
            w=flow.tray_flooding(C=0.14, rho=at.state.density, rho_v=at.state.vapour_density),
        )
        > diameter / 1e3
        for at in ends
    )
