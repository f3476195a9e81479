"""A tray under a load: flooding, entrainment, weeping, backup and pressure drop."""

from __future__ import annotations

from dataclasses import dataclass

from designgen.calc.record import PROCESS, Calculator, Section, Value
from designgen.calc.sources import HANDBOOKS
from designgen.errors import Infeasible
from designgen.families.column.basis import DesignBasis, Traffic, Zone, at_both_ends
from designgen.families.column.tray_layout import Layout
from designgen.families.column.working_range import WEEPING
from designgen.process import column_hydraulics as flow
from designgen.process import hydraulics, mass_transfer
from drawings.language import Text
from geometry.parts.trays import Deck

BEST_CAPACITY = 0.14
"""The capacity factor in m/s that stands for the widest spacing, to rule out narrow columns."""
MOST_ENTRAINED = 0.1
LEAST_STAY = 3.0
"""The liquid must stay in the downcomer for at least this many seconds."""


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
    """Calculate a tray's hydraulics under one load. Weeping is taken at the `turndown` share."""
    state = at.state
    h_w = layout.weir_height / 1e3
    B = layout.weir_length / 1e3
    open_area = deck.open_area / 1e6
    rho, rho_v, L = state.density, state.vapour_density, at.liquid
    F = c(flow.flow_parameter, L=L, G=at.vapour, rho=rho, rho_v=rho_v)
    phi = open_area / layout.active
    C = c(flow.capacity_factor, H=layout.spacing / 1e3, F=F, sigma=state.tension, phi=phi)
    net = c(hydraulics.velocity, G=at.vapour, rho=rho_v, S=layout.area - layout.downcomer)
    flooding = c(flow.flooding_share, w=net, w_f=c(flow.tray_flooding, C=C, rho=rho, rho_v=rho_v))
    entrained = c(flow.entrainment, f=flooding, F=F)
    crest = c(flow.crest, L=L, rho=rho, B=B)
    w = c.named(flow.HoleVelocity, c(hydraulics.velocity, G=at.vapour, rho=rho_v, S=open_area))
    xi, lift = layout.kind.loss, layout.kind.lift
    drop = c(flow.tray_drop, xi=xi, w=w, rho_v=rho_v, lift=lift, rho=rho, h_w=h_w, h_ow=crest)
    narrowest = min(B * layout.clearance / 1e3, layout.downcomer)
    backup = c(flow.backup, h_w=h_w, h_ow=crest, dp=drop, rho=rho, L=L, S=narrowest)
    weeping = 0.0
    if layout.type == "sieve-trays":
        lowest = flow.crest(L=turndown * L, rho=rho, B=B)
        weeping = c(flow.sieve_weeping, h_w=h_w, h_ow=lowest, d=layout.kind.hole / 1e3, rho_v=rho_v)
    elif layout.type == "valve-trays":
        weeping = c(flow.valve_weeping, rho_v=rho_v)
    stay = c(flow.downcomer_time, S=layout.downcomer, h=backup, rho=rho, L=L)
    return Working(flooding, entrained, drop, h_w + crest, backup, w, weeping, stay)


@dataclass(frozen=True)
class Limits:
    """The highest share of flooding, and the lowest share of the load that must not weep."""

    flooding: float
    turndown: float


def check_deck(layout: Layout, deck: Deck, zone: Zone, limits: Limits) -> Section:
    """Check the hydraulics of a deck at both ends of its section."""
    c = Section(Text("Trays: {zone}", zone=zone.name), case=PROCESS)
    if not len(deck.centres):
        raise Infeasible(Text("The weirs leave no room for the openings."))
    for at, here in at_both_ends(c, zone):
        tray = working(c, layout, deck, at, limits.turndown)
        c.check(
            "tray.flooding",
            here(Text("Flooding")),
            HANDBOOKS,
            Value(tray.flooding, flow.Flooding),
            Value(limits.flooding, flow.FloodingLimit),
        )
        c.check(
            "tray.entrainment",
            here(Text("Entrainment")),
            HANDBOOKS,
            Value(tray.entrained, mass_transfer.Entrained),
            Value(MOST_ENTRAINED, flow.EntrainedLimit),
        )
        if tray.weeping:
            c.check(
                WEEPING,
                here(Text("Weeping")),
                HANDBOOKS,
                Value(tray.weeping, flow.WeepVelocity),
                c(flow.lowest_velocity, w=tray.velocity, t=limits.turndown, k=at.compression),
            )
        c.check(
            "tray.downcomer-backup",
            here(Text("Backup in the downcomer")),
            HANDBOOKS,
            Value(tray.backup, flow.Backup),
            c(flow.backup_limit, H=layout.spacing / 1e3, h_w=layout.weir_height / 1e3),
        )
        c.check(
            "tray.downcomer-residence-time",
            here(Text("Time in the downcomer")),
            HANDBOOKS,
            Value(LEAST_STAY, flow.LeastStay),
            Value(tray.stay, mass_transfer.Stay),
        )
    return c


def floods_anyway(basis: DesignBasis, diameter: float) -> bool:
    """Tell whether trays flood even at the widest spacing and with no downcomer."""

    def narrowest(at: Traffic) -> float:
        rho, rho_v = at.state.density, at.state.vapour_density
        fastest = flow.tray_flooding(C=BEST_CAPACITY, rho=rho, rho_v=rho_v)
        return float(flow.diameter_for(G=at.vapour, rho_v=rho_v, w=fastest))

    return any(narrowest(at) > diameter / 1e3 for zone in basis.zones for at in zone.ends)
